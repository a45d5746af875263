//! What a lexer needs of its grammar, besides the plan of each mode.

use crate::dfa::Dfa;
use crate::outcome::{Check, Outcome};

#[derive(Clone, Copy)]
pub struct Program<'t> {
    pub dfa: &'t Dfa<'t>,
    /// How many rules there are.
    pub rules: u16,
    pub checks: &'t [Check],
    /// Whether any rule has a Rust guard.
    pub has_guards: bool,
    /// Whether any rule has a lookahead, or ends in an assertion.
    pub looks_ahead: bool,
    /// How many past scans may have to be remembered at once.
    pub failed_scans: usize,
    /// For each mode, the outcome of its `eof` rules. Empty if no mode has one.
    pub eof_rules: &'t [Outcome],
    /// For each mode, the outcome of its `_` rules. Empty if no mode has one.
    pub wildcards: &'t [Outcome],
    pub keep_bom: bool,
    pub wide_errors: bool,
}
