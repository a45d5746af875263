//! What every automaton numbers.

use crate::id::id;

id! {
    /// A state of one automaton.
    StateId
}
id! {
    /// A letter of an automaton's alphabet. In a lexer, it stands for a class of characters.
    Symbol
}
