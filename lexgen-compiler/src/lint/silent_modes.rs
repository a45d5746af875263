//! Finds modes in which input can vanish. If a comment's mode gives no token and has no `eof`
//! rule, an unclosed comment takes the rest of the input without an error.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ModeId, RuleKind};

/// What an action plainly does. Where that is unclear, it enters nothing and is not silent, so
/// that there is no warning.
pub struct Conduct {
    /// The modes that it enters, without holding its text for them.
    pub enters: Vec<ModeId>,
    /// It gives no token, and holds no text.
    pub is_silent: bool,
}

/// A warning for each such mode, on the first rule that enters it. `conduct` is for each rule.
pub fn find(grammar: &Grammar, conduct: &[Conduct]) -> Vec<Diagnostic> {
    let warning = |mode: ModeId| {
        let mut rules = grammar.rules_in(mode).peekable();
        let is_silent = rules.peek().is_some()
            && rules.all(|(id, rule)| rule.kind != RuleKind::Eof && conduct[id.index()].is_silent);
        // An attribute of the mode reaches all its rules.
        let mut own = grammar.rules.iter().filter(|rule| rule.mode == mode).peekable();
        let is_allowed = own.peek().is_some() && own.all(|rule| rule.allow_warnings);
        let mut all = grammar.rules.iter().zip(conduct).filter(|_| is_silent && !is_allowed);
        let (rule, _) = all.find(|(rule, conduct)| {
            rule.mode != mode && !rule.allow_warnings && conduct.enters.contains(&mode)
        })?;
        let name = &grammar.modes[mode.index()].name;
        let message = format!(
            "this rule enters the mode `{name}`, which gives no token and has no `eof` rule: if the \
             input ends there, its text is dropped without an error"
        );
        let help = format!(
            "give `{name}` the rule `eof => Err(...)?` (or `eof => continue`, if the input may end there)"
        );
        Some(Diagnostic::warning(rule.site, message, help).or_allow("deprecated"))
    };
    let modes = (0..grammar.modes.len()).map(ModeId::new);
    modes.filter(|&mode| mode != ModeId::MAIN).filter_map(warning).collect()
}
