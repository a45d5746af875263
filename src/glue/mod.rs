//! What only generated code and lexgen's own command call.

pub mod captures;
pub mod diagnostics;
pub mod fields;
pub mod in_action;
#[cfg(feature = "alloc")]
pub mod interpreter;
pub mod let_guards;
