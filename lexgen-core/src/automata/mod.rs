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

// A procedural macro runs unoptimised, where an iterator costs several calls an item. The inner
// loops of `closure`, `subset` and `minimize` index slices in `while` loops for that reason.

mod closure;
pub(crate) mod context;
pub(crate) mod dfa;
mod epsilon;
mod equivalence;
mod ids;
pub(crate) mod minimize;
pub(crate) mod nfa;
mod set_table;
pub(crate) mod subset;

pub use dfa::Dfa;
pub use ids::{StateId, Symbol};
pub use nfa::Nfa;
pub use subset::{Subsets, TooLarge};
