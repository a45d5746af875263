//! Random grammars and inputs.

use lexgen_core::internal::{
    Grammar, Lookahead, Mode, ModeId, Pattern, Rule, RuleKind, Site, Source,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::dynamic::Action;
use crate::oracle::Regex;

#[derive(Clone, Debug)]
pub struct RuleCase {
    /// Empty for `_`.
    pub regex: String,
    /// Whether it is negated, and its regex.
    pub lookahead: Option<(bool, String)>,
    pub guarded: bool,
    pub skip: bool,
    pub mode: usize,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub rules: Vec<RuleCase>,
    pub wide_errors: bool,
    pub inputs: Vec<String>,
}

pub const MODE_DEPTH: usize = 3;

impl Case {
    /// Mode 2 inherits from mode 0.
    pub fn grammar(&self, bytes: bool) -> Grammar {
        let pattern = |text: &String| {
            let source = Source::Regex { text: text.clone(), unicode: true };
            Vec::from_iter((!text.is_empty()).then(|| Pattern::new(Site::new(0), source, text)))
        };
        let mut grammar = Grammar { bytes, wide_errors: self.wide_errors, ..Grammar::default() };
        (grammar.limits.mode_depth, grammar.limits.dfa_states) = (MODE_DEPTH, 3_000);
        if self.rules.iter().any(|rule| rule.mode > 0 || rule.action != Action::Nothing) {
            grammar.modes.push(Mode { name: "Alone".into(), ancestors: Vec::new() });
            grammar.modes.push(Mode { name: "Heir".into(), ancestors: vec![ModeId::MAIN] });
        }
        grammar.rules.extend(self.rules.iter().map(|rule| {
            Rule {
                mode: ModeId::new(rule.mode),
                lookahead: rule.lookahead.as_ref().map(|(negated, text)| Lookahead {
                    negated: *negated,
                    patterns: pattern(text),
                }),
                kind: if rule.regex.is_empty() { RuleKind::Wildcard } else { RuleKind::Patterns },
                guarded: rule.guarded,
                skip: rule.skip,
                ..Rule::new(Site::new(0), pattern(&rule.regex))
            }
        }));
        grammar
    }

    pub fn actions(&self) -> Vec<Action> {
        self.rules.iter().map(|rule| rule.action).collect()
    }
}

#[derive(Clone, Copy, Default)]
pub struct Features {
    pub assertions: bool,
    pub lazy: bool,
    pub lookahead: bool,
    pub guards: bool,
    pub modes: bool,
    pub bump: bool,
    /// `less`, `_` and `#[wide_errors]`.
    pub recovery: bool,
    pub captures: bool,
}

impl Features {
    pub const ALL: Self = Self {
        assertions: true,
        lazy: true,
        lookahead: true,
        guards: true,
        modes: true,
        bump: true,
        recovery: true,
        captures: false,
    };
}

const ATOMS: &[&str] = &[
    "a", "a", "b", "b", "c", "0", " ", "\"", "é", "€", "𝄞", r"\n", "[ab]", "[a-c]", "[a-z]",
    "[0-9]", "[^a]", "[^\"]", ".", "(?s:.)", r"[ \r\n]", "[é-€]", "[^€]", r"\S", "(?i:k)", "ab",
];
const ASSERTIONS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\<)",
    r"(?-u:\>)",
];
/// Rules with the shapes that a plan has short cuts for.
const REALISTIC: &[&str] = &[
    "[a-z]+",
    "[a-zA-Zé_][a-zA-Z0-9é_]*",
    "[0-9]+",
    r"0|[1-9][0-9]*(\.[0-9]+)?",
    r"[ \r\n]+",
    "\"[^\"]*\"",
    "\"[^\"é]*\"",
    r#""([^"\\]|\\.)*""#,
    "c.*",
    "ab",
    "abc",
    "ba",
    "cab|cabab",
    "(?i)kab",
    "(?i)ab0",
    "abababababab",
    "ababababababababab",
    "a+b",
    "(aa)+c",
    "(?s).",
    " +",
    r"\s+",
    "[a-zA-Z]+",
    "a?\"[^\"]*\"",
    "(?i)kab|(?i)ba|(?i)cabk",
    "a|b|ab|abc|ba|bab|cab",
    "KaB|kab|abab0",
    r"\w+",
    "[^ \"]+",
    "[^ €é]+",
    "[^acegk0€]+",
    // A closer of two bytes.
    "c0([^a]|a+[^ab])*a+b",
    "(?s)c.*?ab",
    // Keywords that go on past a name, share a slot, or ignore case in part.
    "ab|cab|cab ab|ab\\.0",
    "kab|KaB|Kab",
    "abababababababababa|abababababababababb",
    "(?i:k)ab|(?i:abab)c",
];
const PIECES: &[&str] = &[
    "a",
    "a",
    "a",
    "b",
    "b",
    "c",
    "ab",
    "ab",
    "abc",
    "cab",
    "0",
    "1",
    ".",
    " ",
    " ",
    "\"",
    "\\",
    "\n",
    "\r",
    "\r\n",
    "é",
    "€",
    "𝄞",
    "—",
    "\u{A0}",
    "cab ab",
    "c0",
    "abababab",
    "kab",
    "KaB",
    "\u{212A}ab",
    "A",
    "z",
    "\0",
    "\u{FEFF}",
];

pub fn regex(features: Features) -> impl Strategy<Value = String> {
    let assertions = if features.assertions { ASSERTIONS } else { &[] };
    let leaf = select([ATOMS, ATOMS, assertions].concat()).prop_map(str::to_owned);
    let repeats = ["*", "+", "+", "?", "{2}", "{1,3}", "*?", "+?", "??", "{0,2}?"];
    let repeats = repeats[..if features.lazy { 10 } else { 6 }].to_vec();
    let random = leaf.prop_recursive(if features.captures { 5 } else { 3 }, 10, 3, move |inner| {
        prop_oneof![
            3 => vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => vec(inner.clone(), 2..4).prop_map(|parts| format!("(?:{})", parts.join("|"))),
            if features.captures { 4 } else { 0 } => inner.clone().prop_map(|body| format!("(?<>{body})")),
            3 => (inner, select(repeats.clone())).prop_map(|(body, repeat)| format!("(?:{body}){repeat}")),
        ]
    });
    // The compiler refuses a pattern that can be empty.
    let anchored = (random, select(ATOMS), any::<bool>()).prop_map(|(regex, atom, first)| {
        let named = |(number, part): (usize, &str)| {
            if number == 0 { part.to_owned() } else { format!("<g{number}>{part}") }
        };
        let regex: String = regex.split("<>").enumerate().map(named).collect();
        match regex_automata::util::syntax::parse(&regex).unwrap().properties().minimum_len() {
            Some(0) if first => format!("{atom}{regex}"),
            Some(0) => format!("{regex}{atom}"),
            _ => regex,
        }
    });
    prop_oneof![anchored, select(REALISTIC).prop_map(str::to_owned)]
}

fn rule(features: Features) -> impl Strategy<Value = RuleCase> {
    let sometimes = |on: bool| (0..4).prop_map(move |roll| on && roll == 0);
    let mut actions = vec![Action::Nothing; 6];
    if features.modes {
        actions.extend([
            Action::Push(0),
            Action::Push(1),
            Action::Push(2),
            Action::Switch(2),
            Action::Pop,
            Action::Pop,
        ]);
    }
    actions.extend(features.bump.then_some(Action::Bump));
    if features.recovery {
        actions.extend([Action::Less, Action::Less, Action::Leave]);
    }
    let regex_or_wildcard = (regex(features), sometimes(features.recovery))
        .prop_map(|(regex, is_wildcard)| if is_wildcard { String::new() } else { regex });
    let ends = if features.assertions { vec!["", "", "|$", r"|\b"] } else { vec![""] };
    let lookahead = (sometimes(features.lookahead), any::<bool>(), regex(features), select(ends));
    let modes = select(if features.modes { vec![0, 0, 0, 1, 1, 2] } else { vec![0] });
    (
        regex_or_wildcard,
        lookahead,
        sometimes(features.guards),
        sometimes(true),
        modes,
        select(actions),
    )
        .prop_map(|(regex, (looks, negated, ahead, end), guarded, skip, mode, action)| {
            RuleCase {
                lookahead: (looks && !regex.is_empty())
                    .then(|| (negated, format!("(?:{ahead}){end}"))),
                regex,
                guarded,
                skip: skip && action == Action::Nothing,
                mode,
                action,
            }
        })
}

/// Some pieces come in runs that are longer than a block, and than an overrun worth remembering.
fn input() -> impl Strategy<Value = String> {
    let piece = (
        select(PIECES),
        prop_oneof![36 => Just(1), 6 => 2..9_usize, 2 => 30..70_usize, 1 => 120..140_usize],
    );
    vec(piece.prop_map(|(piece, count)| piece.repeat(count)), 0..40)
        .prop_map(|pieces| pieces.concat())
}

pub fn case(features: Features) -> impl Strategy<Value = Case> {
    (vec(rule(features), 1..8), any::<bool>(), vec(input(), 1..6)).prop_map(
        move |(rules, wide, inputs)| {
            // The oracle cannot tell how far such a rule could have gone on.
            let runs_on = |it: &RuleCase| it.lookahead.is_some() && Regex::new(&it.regex).is_lazy();
            let wide_errors = wide && features.recovery && !rules.iter().any(runs_on);
            Case { rules, wide_errors, inputs }
        },
    )
}

/// One or two lazy rules with a lookahead among others, on inputs that often nearly have a delimiter.
pub fn delimited_case() -> impl Strategy<Value = Case> {
    const LAZY: &[&str] = &[
        "(?s).+?",
        "(?s).+?",
        "[^0]+?",
        "(?:ab|.)+?",
        "(?:..)+?",
        "a.*?",
        "[ab]+?c?",
        "[ab]+c*?",
        "(?s)a.*?b",
        r".+?\b",
        ".{2,9}?",
        "(?:a+|b)+?",
    ];
    const DELIMITERS: &[&str] = &[
        "a", "aa", "aab", "aba", "abc", "aa|ab", r"aa|\z", r"abc|\z", "a *b", "a+c", "[^c]*0",
        "é€", "(?m:^)ab", r"\bab\b", "a.?b", "(?i)kab", "(?m:$)",
    ];
    let features = Features { modes: false, bump: false, recovery: false, ..Features::ALL };
    let often = |list: &'static [&str]| prop_oneof![3 => select(list).prop_map(str::to_owned), 1 => regex(features)];
    let lazy = (rule(features), often(LAZY), 0..4, often(DELIMITERS)).prop_map(
        |(rule, regex, roll, ahead)| RuleCase {
            regex,
            lookahead: Some((roll == 0, ahead)),
            ..rule
        },
    );
    let other = (rule(features), often(&["a", "aa", "ab", "aab", "a+", "."]));
    let other = other.prop_map(|(rule, regex)| RuleCase { regex, ..rule });
    let rules = (vec(lazy, 1..3), vec(other, 0..3));
    let rules = rules.prop_map(|(lazy, others)| [lazy, others].concat()).prop_shuffle();
    let inputs = vec(
        prop_oneof![2 => "(a|a|b|ab|c| |\n|0|é€){0,40}", 2 => "(a|a|b|c|[ z]{1,9}|z{17}){0,30}", 1 => input()],
        1..6,
    );
    (rules, inputs).prop_map(|(rules, inputs)| Case { rules, wide_errors: false, inputs })
}

/// Keywords, beside names after a prefix that is no token by itself. No rule has a condition.
pub fn prefixed_case() -> impl Strategy<Value = Case> {
    #[rustfmt::skip]
    const RULES: &[&str] = &[
        "if|else|elif", "(?i)select", r"\$if|\$else", "@if", "0xif", "[a-z]+", "[A-Za-z]+",
        r"\$[a-z]+", "@[a-z]+", "::[a-z]+", "[0-9]+", "0x[a-z]+", ":", " ", "",
    ];
    let input = r"(if|else|el|select|SELect|a|\$|@|::?|0x|0| | ){0,12}";
    (proptest::sample::subsequence(RULES, 6..=RULES.len()), vec(input, 8)).prop_map(
        |(rules, inputs)| Case {
            rules: rules.into_iter().map(plain_rule).collect(),
            wide_errors: false,
            inputs,
        },
    )
}

pub fn plain_rule(regex: &str) -> RuleCase {
    let (regex, action) = (regex.to_owned(), Action::Nothing);
    RuleCase { regex, lookahead: None, guarded: false, skip: false, mode: 0, action }
}
