//! The textbook constructions, on any NFA. The `lexer!` macro runs this same code.
//!
//! ```
//! use lexgen_core::automata::{Nfa, Symbol};
//!
//! // Words over {a, b} that end in "ab".
//! let (a, b) = (Symbol::new(0), Symbol::new(1));
//! let mut nfa = Nfa::new(2);
//! let (p, q, r) = (nfa.start(), nfa.add_state(), nfa.add_state());
//! nfa.add_move(p, a, p);
//! nfa.add_move(p, b, p);
//! nfa.add_move(p, a, q);
//! nfa.add_move(q, b, r);
//! nfa.set_accepting(r);
//! assert!(nfa.accepts(&[b, a, b]));
//!
//! let subsets = nfa.determinize(1_000)?;
//! let dfa = subsets.dfa();
//! assert_eq!(subsets.members(dfa.next(dfa.start(), a)), [p, q]);
//! assert_eq!(dfa.minimize().state_count(), 3);
//! assert_eq!(dfa.distinguishing_word(&dfa.minimize()), None);
//! # Ok::<(), lexgen_core::automata::TooLarge>(())
//! ```

#[doc(inline)]
pub use lexgen_compiler::automata::{Dfa, Nfa, StateId, Subsets, Symbol, TooLarge};
