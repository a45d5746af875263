//! The textbook constructions, on any NFA. `lexgen-core` makes them public.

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
