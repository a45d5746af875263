//! What a lexer needs of its grammar, besides the plan of each mode.

use crate::dfa::Dfa;
use crate::outcome::{Guard, Outcome};

#[derive(Clone, Copy)]
pub struct Program<'t> {
    pub dfa: &'t Dfa<'t>,
    /// How many rules there are.
    pub rules: u16,
    pub guards: &'t [Guard],
    /// For each mode, the outcome of its `eof` rules. Empty if no mode has one.
    pub eof_rules: &'t [Outcome],
    /// For each mode, the outcome of its `_` rules. Empty if no mode has one.
    pub wildcards: &'t [Outcome],
    pub keep_bom: bool,
    pub wide_errors: bool,
}
