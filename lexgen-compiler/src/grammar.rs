//! A grammar as plain data: what the automata stages start from. It knows no Rust syntax.

use crate::id::id;
use crate::printable::printable;

/// The tables count rules in 16 bits.
pub const MAX_RULES: usize = 0xFFF0;

id! {
    /// A place in the user's source. The front end knows where.
    Site
}
id! {
    /// A rule, counted in source order through all modes.
    RuleId
}
id! {
    /// A mode. `Main` is the first.
    ModeId
}

impl RuleId {
    pub(crate) fn in_tables(self) -> lexgen_tables::RuleId {
        lexgen_tables::RuleId(self.0 as u16)
    }
}

impl ModeId {
    pub const MAIN: Self = Self(0);
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// Whether the input is `[u8]` and not `str`.
    pub bytes: bool,
    pub keep_bom: bool,
    pub wide_errors: bool,
    pub limits: Limits,
    pub definitions: Vec<Definition>,
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
}

impl Default for Grammar {
    fn default() -> Self {
        Self {
            bytes: false,
            keep_bom: false,
            wide_errors: false,
            limits: Limits::default(),
            definitions: Vec::new(),
            modes: vec![Mode { name: "Main".to_owned(), ancestors: Vec::new() }],
            rules: Vec::new(),
        }
    }
}

impl Grammar {
    /// `mode`, then the modes that it inherits from, in order of priority.
    pub fn lineage(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::once(mode).chain(self.modes[mode.index()].ancestors.iter().copied())
    }

    /// Orders the rules that apply in `mode`, as [`rules_in`](Self::rules_in) lists them.
    pub fn priority_in(&self, mode: ModeId, rule: RuleId) -> impl Ord + use<> {
        let home = self.rules[rule.index()].mode;
        (self.lineage(mode).position(|ancestor| ancestor == home), rule)
    }

    /// `name` may have `r#` before it.
    pub fn mode_named(&self, name: &str) -> Option<ModeId> {
        let name = name.strip_prefix("r#").unwrap_or(name);
        self.modes.iter().position(|mode| mode.name == name).map(ModeId::new)
    }

    /// The rules that apply in `mode`, in order of priority.
    pub fn rules_in(&self, mode: ModeId) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.lineage(mode).flat_map(|mode| {
            let rules = self.rules.iter().enumerate();
            rules
                .filter(move |(_, rule)| rule.mode == mode)
                .map(|(id, rule)| (RuleId::new(id), rule))
        })
    }
}

/// The fields of `#[limits(..)]`.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub nesting: usize,
    pub nfa_states: usize,
    pub dfa_states: usize,
    pub work: usize,
    pub failed_scans: usize,
    pub mode_depth: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 250,
            nfa_states: 500_000,
            dfa_states: 150_000,
            work: 25_000_000,
            failed_scans: 5_000,
            mode_depth: 256,
        }
    }
}

/// `let name = P | Q;`
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub site: Site,
    pub patterns: Vec<Pattern>,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    /// The modes that it inherits from, directly or not: each once, in order of priority.
    pub ancestors: Vec<ModeId>,
}

/// Which letters match their other case too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    #[default]
    Exact,
    Ascii,
    Unicode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    Patterns,
    Eof,
    /// `_`
    Wildcard,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub site: Site,
    pub mode: ModeId,
    pub kind: RuleKind,
    /// Empty for the other kinds of rule.
    pub patterns: Vec<Pattern>,
    pub lookahead: Option<Lookahead>,
    pub case: Case,
    /// It has a Rust guard.
    pub guarded: bool,
    /// Its action is a bare `continue`.
    pub skip: bool,
    pub allow_unreachable: bool,
    /// `#[allow(deprecated)]`, since that is what rustc calls the macro's warnings.
    pub allow_warnings: bool,
    pub examples: Vec<Example>,
}

impl Rule {
    /// A rule of the main mode, with no condition.
    pub fn new(site: Site, patterns: Vec<Pattern>) -> Self {
        Self {
            site,
            mode: ModeId::MAIN,
            kind: RuleKind::Patterns,
            patterns,
            lookahead: None,
            case: Case::Exact,
            guarded: false,
            skip: false,
            allow_unreachable: false,
            allow_warnings: false,
            examples: Vec::new(),
        }
    }

    pub fn is_conditional(&self) -> bool {
        self.guarded || self.lookahead.is_some()
    }

    /// The rule as messages quote it.
    pub fn written(&self) -> String {
        self.joined(|pattern| &pattern.written)
    }

    pub fn written_in_full(&self) -> String {
        self.joined(|pattern| &pattern.written_in_full)
    }

    fn joined(&self, text_of: fn(&Pattern) -> &str) -> String {
        let patterns: Vec<&str> = self.patterns.iter().map(text_of).collect();
        match self.kind {
            RuleKind::Patterns => patterns.join(" | "),
            RuleKind::Eof => "eof".to_owned(),
            RuleKind::Wildcard => "_".to_owned(),
        }
    }
}

/// A text of `#[matches]` or of `#[rejects]`.
#[derive(Clone, Debug)]
pub struct Example {
    pub site: Site,
    pub text: Vec<u8>,
    /// Whether its rule must win on all of it, or must not.
    pub must_win: bool,
}

/// `followed_by(P | Q)` or its negation.
#[derive(Clone, Debug)]
pub struct Lookahead {
    pub negated: bool,
    pub patterns: Vec<Pattern>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub site: Site,
    pub source: Source,
    /// The pattern as messages quote it.
    pub written: String,
    pub written_in_full: String,
    /// It draws no warning for a part that means something else than it seems to.
    pub allow_misleading: bool,
}

impl Pattern {
    /// `written` is cut short if it is long.
    pub fn new(site: Site, source: Source, written: &str) -> Self {
        let mut short: String = written.chars().take(60).collect();
        if short.len() < written.len() {
            short.push_str("...");
        }
        Self {
            site,
            source,
            written: printable(&short),
            written_in_full: written.to_owned(),
            allow_misleading: false,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Source {
    Text(String),
    Bytes(Vec<u8>),
    Regex { text: String, unicode: bool },
}
