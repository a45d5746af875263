//! Ordinary grammars stay on the walk: on their own texts, whole and half typed, few steps are a scan's.

use lexgen::__private::{Vectorized, scan_steps_of, steps_of};
use lexgen::Fed;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::cases::{Case, RuleCase};
use crate::config;
use crate::dynamic::{Action, Machine};

/// One way to write a kind of token: its rules, and texts that they match. A rule is a regex, after
/// which may come ` if ` or ` unless ` and a lookahead, ` guarded`, or ` skip`.
type Style = (&'static [&'static str], &'static [&'static str]);

/// A grammar takes one style of each kind, in this order.
#[rustfmt::skip]
const KINDS: &[&[Style]] = &[
    &[
        (&["if|else|while|return"], &["if", "else", "while", "return", "iffy"]),
        (&["true|True|TRUE", "null|Null|NULL"], &["true", "True", "NULL", "nULL"]),
        (&["(?i)select|(?i)from|(?i)where"], &["SELECT", "from", "Where", "selected"]),
        (&["ends", "ends with", "group::by", "not in"], &["ends", "ends with", "group::by", "not"]),
        (&["current_date_one", "current_date_two"], &["current_date_two"]),
        (&[r"(?i:end)\s+(?i:if)", "(?i)end"], &["END IF", "end  if", "End"]),
        (&[r"async if \s+fn", r"get unless \s*[(=]"], &["async fn", "async", "get x", "get("]),
        (&[r"\b(and|or|not)\b"], &["and", "or", "note"]),
    ],
    &[
        (&[], &[]),
        (&[r"[a-z_]+ if \s*\("], &["call(", "print  (", "plain"]),
        (&[r"[a-z]+ unless :|\s*=[^=]"], &["label:", "key = 1", "same == 1"]),
        (&["[a-z]+ guarded"], &["name", "of", "some", "type"]),
        (&["(?m:^)#[a-z]+"], &["\n#include", "\n#define"]),
    ],
    &[
        (&["[A-Za-z_][A-Za-z0-9_]*"], &["x", "count", "snake_case_name", "CamelCase2"]),
        (&[r"[_\p{XID_Start}]\p{XID_Continue}*"], &["größe", "имя", "名前", "plain"]),
        (&[r"[A-Za-z_]\w*(-\w+)*"], &["kebab-case", "a-", "word"]),
        (&["[a-z_][A-Za-z0-9_']*", "[A-Z][A-Za-z0-9_]*"], &["x'", "Maybe", "foldr"]),
    ],
    &[
        (&["[0-9]+"], &["0", "42", "1000000"]),
        (&[r"[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?", "0x[0-9a-f]+|[0-9]+"], &["3.25", "1e", "1..2", "0xff"]),
        (&[r"[0-9]+\. unless [.a-z]", "[0-9]+"], &["1.", "1..2", "1.max"]),
        (&["[0-9]{4}-[0-9]{2}-[0-9]{2}", "[0-9]+"], &["2024-01-31", "2024-1", "7"]),
    ],
    &[
        (&[r#""([^"\\]|\\.)*""#], &[r#""""#, r#""some text""#, r#""a\tb \"c\" é""#]),
        (&[r#""[^"\n]*""#, "'[^']*'"], &[r#""some text""#, "'x'", "'two\nlines'"]),
        (&[r#"(?s)""".*?""""#, r#""[^"\n]*""#], &[r#""""a "long" one""""#, r#""short""#]),
        (&[r"/([^/\\\n*]|\\.)+/[a-z]* guarded"], &["/a+b/g", "x / y / z", r"/\d/"]),
    ],
    &[
        (&[r"//[^\n]* skip"], &["// a remark\n"]),
        (&[r"/\*([^*]|\*+[^*/])*\*+/ skip"], &["/* a remark */", "/**\n * Starred, *too*.\n */"]),
        (&[r"(?s)/\*.*?\*/", r"#[^\n]* skip"], &["/* é * x */", "# a remark\n"]),
        (&[r"(?s)<!--.*?--> skip"], &["<!-- a - remark -->"]),
    ],
    &[
        (&[r"[-+*/=<>(),.:;!]"], &["+", "(", ")", ",", "=", "→"]),
        (&[r"\.\.\.|<<=?|[=<>!]=|->", r"[-+*/=<>(),.:;!]"], &["..", "...", "<<=", "==", "->", ";"]),
        (&[">> guarded", r"[-+*/=<>(),.:;!]", ""], &[">>", ">", "(", "€", "@"]),
    ],
    &[
        (&[r"\s+ skip"], &["\n    "]),
        (&[r"[ \t] skip", r"\r?\n"], &["\n\t", "\r\n"]),
        (&[r"\s+"], &["\n"]),
    ],
];

fn rule(written: &str) -> RuleCase {
    let (written, skip) = written.strip_suffix(" skip").map_or((written, false), |it| (it, true));
    let (written, guarded) =
        written.strip_suffix(" guarded").map_or((written, false), |it| (it, true));
    let split = |word, negated| written.split_once(word).map(|(own, ahead)| (own, negated, ahead));
    let looking = split(" if ", false).or(split(" unless ", true));
    RuleCase {
        regex: looking.map_or(written, |it| it.0).to_owned(),
        lookahead: looking.map(|(_, negated, ahead)| (negated, ahead.to_owned())),
        guarded,
        skip,
        mode: 0,
        action: Action::Nothing,
    }
}

/// Steps in scans, and then all counted steps: in memory, and in a stream of usual reads.
fn steps(machine: Machine, text: &str) -> [[usize; 2]; 2] {
    let in_memory = || _ = machine.lexer::<str, Vectorized>(text).count();
    let streamed = || {
        let mut stream = machine.stream::<str, Vectorized, _>(Fed::default());
        for chunk in text.as_bytes().chunks(4096).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.feed(chunk),
                None => stream.finish(),
            }
            while stream.next_token().is_some() {}
        }
    };
    [[scan_steps_of(in_memory), steps_of(in_memory)], [scan_steps_of(streamed), steps_of(streamed)]]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: config().cases / 4, ..config() })]

    #[test]
    fn realistic_grammars_seldom_scan(
        styles in KINDS.iter().map(|&styles| select(styles)).collect::<Vec<_>>(),
        picks in vec(any::<Index>(), 1_500).no_shrink(),
        cuts in vec(any::<(Index, Index)>(), 2),
    ) {
        let rules = styles.iter().flat_map(|style| style.0).map(|it| rule(it)).collect();
        let grammar = Case { rules, wide_errors: false, inputs: Vec::new() }.grammar(false);
        let machine = Machine::new(&grammar, &[]).unwrap();
        let samples: Vec<&str> = styles.iter().flat_map(|style| style.1).copied().collect();
        let mut tokens: Vec<&str> = picks.iter().map(|pick| *pick.get(&samples)).collect();
        let whole = tokens.join(" ");
        for [scanned, all] in steps(machine, &whole) {
            prop_assert!(scanned <= whole.len() / 10, "{scanned} in scans of {}", whole.len());
            prop_assert!(all <= 3 * whole.len(), "{all} steps in {}", whole.len());
        }

        // Tokens are left unfinished. An opener is at its worst when nothing closes it.
        for (token, len) in cuts {
            let (sample, at) = (*token.get(&samples), token.index(tokens.len() / 2));
            let ends: Vec<usize> = sample.char_indices().map(|(at, _)| at).collect();
            let typed = &sample[..*len.get(&ends)];
            let opener = sample.trim_start().chars().next().filter(char::is_ascii_punctuation);
            tokens.retain(|it| opener.is_none_or(|opener| !it.starts_with(opener)));
            tokens.insert(at, typed);
        }
        let typed = tokens.join(" ");
        for [scanned, _] in steps(machine, &typed) {
            prop_assert!(scanned <= typed.len() / 3, "{scanned} in scans of {}", typed.len());
        }
    }
}
