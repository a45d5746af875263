//! Captures equal `regex-automata`'s.

use lexgen::__private::{
    Captures, Code, Cursor, Input, Interpreter, InterpreterParts, RuleId, Vectorized,
    collect_captures,
};
use lexgen_core::internal::{Arena, compile};
use proptest::collection::vec;
use proptest::prelude::*;
use regex_automata::Anchored;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::cases::{Case, Features, RuleCase, regex};
use crate::dynamic::Action;

/// Checks each match of its one rule.
struct Checker<'a> {
    table: Captures<'static>,
    /// Each name, and whether it is an `Option`.
    names: Vec<(String, bool)>,
    regex: &'a str,
    text: &'a str,
    matches: &'a mut usize,
}

impl Code for Checker<'_> {
    fn act<I: Input + ?Sized>(&mut self, _: RuleId, cursor: &mut Cursor<'_, I, InterpreterParts>) {
        // The oracle must end where the token does, and still see what follows.
        let (span, rest) = (cursor.span(), cursor.remainder().raw().len());
        let oracle = PikeVM::new(&format!(
            r"(?:{})(?s:.){{{}}}\z",
            self.regex,
            self.text[span.end..].chars().count()
        ))
        .unwrap();
        let mut expected = oracle.create_captures();
        let input = regex_automata::Input::new(self.text).range(span.start..span.end + rest);
        oracle.captures(&mut oracle.create_cache(), input.anchored(Anchored::Yes), &mut expected);
        for ((name, is_optional), found) in
            self.names.iter().zip(collect_captures(&self.table, cursor))
        {
            let offset = |part: &I| part.raw().as_ptr().addr() - self.text.as_ptr().addr();
            let found = found.map(|part| offset(part)..offset(part) + part.raw().len());
            let expected = expected.get_group_by_name(name).map(|it| it.range());
            assert_eq!(
                found, expected,
                "`{name}` of {} at {span:?} of {:?}",
                self.regex, self.text
            );
            assert!(found.is_some() || *is_optional);
        }
        *self.matches += 1;
    }

    fn guard<I: Input + ?Sized>(&self, _: RuleId, _: &Cursor<'_, I, InterpreterParts>) -> bool {
        true
    }
}

/// Gives how many matches were checked.
fn check(regex: &str, lookahead: Option<&str>, texts: &[String]) -> usize {
    let rule = RuleCase {
        regex: regex.into(),
        lookahead: lookahead.map(|ahead| (false, ahead.to_owned())),
        guarded: false,
        skip: false,
        mode: 0,
        action: Action::Nothing,
    };
    let grammar = Case { rules: vec![rule], wide_errors: false, inputs: Vec::new() }.grammar(false);
    let Some(compiled) = compile(&grammar, &mut Vec::new()).filter(|it| !it.captures.is_empty())
    else {
        return 0;
    };
    let tables = compiled.tables(Box::leak(Box::<Arena>::default()));
    let (table, (program, plans), mut matches) = (tables.captures[0].1, tables.leak(), 0);
    for text in texts {
        let names =
            compiled.captures[0].captures.iter().map(|it| (it.name.clone(), it.is_optional));
        let checker = Checker { table, names: names.collect(), regex, text, matches: &mut matches };
        Interpreter::<_, _, Vectorized>::new(program, plans, checker, text.as_str()).for_each(drop);
    }
    matches
}

const AMBIGUOUS: [&str; 8] = [
    "(?<left>[ab]*)(?<right>ab*)!",
    "(?<left>[ab]*?)(?<right>ab*)!",
    "(?<one>a|ab)(?<two>b?a|b)*!?",
    "(?<outer>(?<inner>a*)*)b",
    "(?:(?<a>a)|(?<b>b))+",
    "(?<head>[ab]{2})[ab]*(?<tail>a.)",
    "(?<maybe>a?)+b(?<empty>)",
    r"(?<word>a+\b)?(?<rest>[ab!]+)",
];

/// The middle of their matches may be skipped, or nearly so.
const LONG: [&str; 9] = [
    r"#\s*(?<title>[^\n]*?)\s*\n",
    r"#+ *(?<title>[^\n]*[^ \n])(?<blanks> *)\n",
    r"#(?<head>[^\n]*) (?<last>[^ \n]*)\n",
    r"#(?:(?<word>[abé]+)|[^abé\n])*\n",
    r"#(?<first>[^ \n]*)(?<rest> [^\n]*?)?\b *\n",
    r#"(?<prefix>[ab#]*)"(?<body>(?:[^"\\]|\\.)*)"(?<suffix>[ab]*)"#,
    r"(?s)#\*+(?<body>.*?)\*+\n",
    r"(?s)#.*?(?<left>a+)(?<gap>[^a]*)(?<right>a*)\n",
    r"#(?:[^\n]|(?<quoted>\x22[ab]*\x22))*?(?<end>[é*]*)\n",
];

proptest! {
    #![proptest_config(super::config())]

    #[test]
    fn random_patterns(
        regex in regex(Features { captures: true, ..Features::ALL }),
        texts in vec("(a|a|b|ab|c|0| |\"|é|€|𝄞|\n|k){1,12}", 1..12),
    ) {
        check(&regex, None, &texts);
        check(&regex, Some(r"ab|c|\z"), &texts);
    }

    #[test]
    fn ambiguous_patterns(regex in prop::sample::select(&AMBIGUOUS[..]), text in "[ab!]{0,9}") {
        let texts = [text + " aaab!"];
        prop_assert!(check(regex, None, &texts) > 0);
        check(regex, Some("b!|!| "), &texts);
    }
}

proptest! {
    // The oracle is slow on long texts.
    #![proptest_config(ProptestConfig { cases: super::config().cases / 3, ..super::config() })]

    #[test]
    fn long_matches(
        regex in prop::sample::select(&LONG[..]),
        mut texts in vec(r#"#\*?"?(a|b|ab| |  |é|\u{A0}|\*|\\|\\"|x{9}){0,24}"?[ab *]{0,3}\n"#, 1..6),
    ) {
        texts.push("#*\"a\" b*\n#a b\n".to_owned());
        prop_assert!(check(regex, None, &texts) > 0);
    }
}
