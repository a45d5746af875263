//! A lexer that is yet to be printed.

use crate::from_logos::read::derive::Case;
use crate::from_logos::remark::Remark;

/// The lifetime of the input.
pub const INPUT: &str = "'s";
pub const WIDTH: usize = 100;
pub const INDENT: &str = "    ";
/// The room for an action on a line of its own, before its comma.
pub const ACTION_WIDTH: usize = WIDTH - 2 * INDENT.len() - 1;

#[derive(Default)]
pub struct Draft {
    /// Lines of comment above it.
    pub comments: Vec<String>,
    /// The predicates of `cfg` on all of it.
    pub conditions: Vec<String>,
    /// With a blank after it, unless it is empty.
    pub visibility: String,
    pub name: String,
    pub enum_name: String,
    /// The first is `'s`.
    pub lifetimes: Vec<String>,
    /// The same with their bounds, as one list.
    pub generics: String,
    pub token_type: String,
    /// As `("Error", "MyError")`.
    pub types: Vec<(&'static str, String)>,
    pub named_patterns: Vec<(String, String)>,
    pub rules: Vec<Rule>,
    pub methods: Vec<String>,
    /// Whether an action gives `self` to code that the macro cannot see.
    pub lends_self: bool,
    pub warnings: Vec<Remark>,
}

pub struct Rule {
    pub comments: Vec<String>,
    pub conditions: Vec<String>,
    pub allowed: Vec<&'static str>,
    pub case: Case,
    pub patterns: Vec<String>,
    pub action: Action,
}

#[derive(Clone, PartialEq)]
pub struct Action {
    /// Whether it wants the match bound to `text`.
    pub binds_text: bool,
    pub code: String,
}

impl Rule {
    pub fn new(pattern: String, case: Case, conditions: Vec<String>, action: Action) -> Self {
        Self {
            comments: Vec::new(),
            conditions,
            allowed: Vec::new(),
            case,
            patterns: vec![pattern],
            action,
        }
    }

    /// Its attributes, but for those of `cfg`.
    pub fn attributes(&self) -> Vec<String> {
        let case = match self.case {
            Case::Matters => None,
            Case::Ignored => Some("#[ignore_case]".to_owned()),
            Case::IgnoredInAscii => Some("#[ignore_case(ascii)]".to_owned()),
        };
        self.allowed.iter().map(|name| format!("#[allow({name})]")).chain(case).collect()
    }
}

impl Draft {
    /// The parts that are Rust code of the user's.
    pub fn code(&self) -> impl Iterator<Item = &String> {
        let (types, actions) = (self.types.iter(), self.rules.iter().map(|it| &it.action.code));
        types.map(|it| &it.1).chain([&self.token_type]).chain(actions)
    }

    /// Joins neighbours that differ only in their patterns.
    pub fn merge_rules(&mut self) {
        self.rules.dedup_by(|later, earlier| {
            let is_plain =
                later.allowed.is_empty() && earlier.allowed.is_empty() && later.patterns != ["_"];
            let is_alike = (later.case, &later.conditions, &later.action)
                == (earlier.case, &earlier.conditions, &earlier.action);
            if is_plain && is_alike {
                earlier.patterns.append(&mut later.patterns);
            }
            is_plain && is_alike
        });
    }
}

pub fn lexer_name(enum_name: &str) -> String {
    format!("{}Lexer", enum_name.trim_start_matches("r#"))
}
