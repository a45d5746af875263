//! The lexer equals the textbook walk, in each way of walking and as a stream.
//!
//! A case is a grammar with one regex to a line, then an empty line, then the input. A line that
//! begins with `-` is a skipped rule, and `>` or `!` begins a lookahead or its negation.

#![no_main]

#[allow(dead_code)]
#[path = "../../tests/support/dynamic.rs"]
mod dynamic;

use dynamic::{Item, Machine, WALKS};
use lexgen::__private::{Input, Vectorized};
use lexgen::Fed;
use lexgen_core::internal::{Grammar, Lookahead, Pattern, Rule, Site, Source};

libfuzzer_sys::fuzz_target!(|case: &[u8]| {
    let Some(split) = case.windows(2).position(|pair| pair == b"\n\n") else { return };
    let (Ok(rules), input) = (str::from_utf8(&case[..split]), &case[split + 2..]) else { return };
    match str::from_utf8(input) {
        Ok(text) => check(&grammar(rules, false), text, |at| text.ceil_char_boundary(at + 1)),
        Err(_) => check(&grammar(rules, true), input, |at| at + 1),
    }
});

fn grammar(rules: &str, bytes: bool) -> Grammar {
    let mut grammar = Grammar { bytes, keep_bom: true, ..Grammar::default() };
    (grammar.limits.nfa_states, grammar.limits.dfa_states, grammar.limits.work) =
        (2_000, 600, 100_000);
    let patterns = |text: &str| {
        vec![Pattern::new(
            Site::new(0),
            Source::Regex { text: text.to_owned(), unicode: !bytes },
            "",
        )]
    };
    for line in rules.lines() {
        let (own, ahead) = line.split_at(line.find(['>', '!']).unwrap_or(line.len()));
        let mut rule = Rule::new(Site::new(0), patterns(own.trim_start_matches('-')));
        rule.skip = own.starts_with('-');
        rule.lookahead = ahead
            .get(1..)
            .map(|text| Lookahead { negated: ahead.starts_with('!'), patterns: patterns(text) });
        grammar.rules.push(rule);
    }
    grammar
}

fn check<I: Input + ?Sized>(grammar: &Grammar, input: &I, after: impl Fn(usize) -> usize) {
    let Some(machine) = Machine::new(grammar, &[]) else { return };
    let (bytes, mut expected, mut start) = (input.raw(), Vec::new(), 0);
    while start < bytes.len() {
        let found = machine.longest_match(bytes, start);
        let end = found.map_or_else(|| after(start), |found| start + found.len);
        if !found.is_some_and(|found| grammar.rules[found.rule].skip) {
            expected.push((found.map(|found| found.rule), start..end));
        }
        start = end;
    }
    let plain = |items: Vec<Item>| {
        items.into_iter().map(|item| (item.rule.ok(), item.span)).collect::<Vec<_>>()
    };
    for walk in WALKS {
        assert_eq!(plain(machine.items(input, walk)), expected, "{walk:?}");
    }

    let (mut stream, mut items) = (machine.stream::<I, Vectorized, _>(Fed::default()), Vec::new());
    for chunk in bytes.chunks(1 + bytes.len() % 71).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.feed(chunk),
            None => stream.finish(),
        }
        while let Some(item) = stream.next_token() {
            items.push(Item::new(item, stream.span(), stream.position()));
        }
    }
    assert_eq!(items, machine.items(input, WALKS[0]));
}
