//! The matching rules of the reference, by brute force on `regex-automata`.

use std::ops::Range;

use lexgen::{ErrorKind, Position};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use crate::cases::{Case, MODE_DEPTH, RuleCase};
use crate::dynamic::{Action, guard};

pub struct Regex(PikeVM);

impl Regex {
    pub fn new(regex: &str) -> Self {
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| regex.contains(lazy));
        // `regex-syntax` drops the laziness of a repeat whose count is fixed.
        let hir = regex_automata::util::syntax::parse(regex).unwrap().to_string();
        let is_lazy = is_lazy && ["*?", "+?", "??", "}?"].iter().any(|lazy| hir.contains(lazy));
        let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        Self(PikeVM::builder().configure(PikeVM::config().match_kind(kind)).build(regex).unwrap())
    }

    /// Where the match at `span.start` ends, if it may not pass `span.end`.
    pub fn end(&self, text: &str, span: Range<usize>) -> Option<usize> {
        let input = Input::new(text).span(span).anchored(Anchored::Yes);
        self.0.find(&mut self.0.create_cache(), input).map(|found| found.end())
    }
}

pub struct Oracle<'c>(Vec<(&'c RuleCase, Regex, Option<Regex>)>);

pub type Expected = (Result<usize, ErrorKind>, Range<usize>, Position);

impl<'c> Oracle<'c> {
    pub fn new(case: &'c Case) -> Self {
        let compile = |rule: &'c RuleCase| {
            (
                rule,
                Regex::new(&rule.regex),
                rule.lookahead.as_ref().map(|(_, text)| Regex::new(text)),
            )
        };
        Self(case.rules.iter().map(compile).collect())
    }

    /// The winning rule at `start`, and its end.
    pub fn longest(&self, mode: usize, text: &str, start: usize) -> Option<(usize, usize)> {
        let lineage: &[usize] = if mode == 2 { &[2, 0] } else { &[mode] };
        let rules = lineage.iter().flat_map(|&mode| {
            self.0.iter().enumerate().filter(move |(_, rule)| rule.0.mode == mode)
        });
        let matches = rules.filter_map(|(index, (rule, regex, ahead))| {
            let mut ends = std::iter::successors(regex.end(text, start..text.len()), |end| {
                regex.end(text, start..end - 1)
            });
            let end = ends.find(|&end| {
                let follows =
                    ahead.as_ref().map(|ahead| ahead.end(text, end..text.len()).is_some());
                follows == rule.lookahead.as_ref().map(|(negated, _)| !negated)
                    && (!rule.guarded || guard(index, &text.as_bytes()[start..end]))
            });
            Some((index, end?))
        });
        matches.min_by_key(|&(_, end)| std::cmp::Reverse(end))
    }

    pub fn items(&self, input: &str) -> Vec<Expected> {
        let text = input.strip_prefix('\u{FEFF}').unwrap_or(input);
        let (mut items, mut modes, mut start) = (Vec::new(), vec![0], 0);
        while start < text.len() {
            let top = modes.len() - 1;
            let found = self.longest(modes[top], text, start);
            let mut end = found.map_or(text.ceil_char_boundary(start + 1), |found| found.1);
            let rule = found.map(|found| self.0[found.0].0);
            let mut results = vec![found.map(|found| found.0).ok_or(ErrorKind::NoMatch)];
            match rule.map_or(Action::Nothing, |rule| rule.action) {
                Action::Nothing => results.retain(|_| !rule.is_some_and(|rule| rule.skip)),
                Action::Push(_) if top == MODE_DEPTH => results.push(Err(ErrorKind::TooManyModes)),
                Action::Push(mode) => modes.push(mode.into()),
                Action::Switch(mode) => modes[top] = mode.into(),
                Action::Pop => modes.truncate(top.max(1)),
                Action::Bump => end = text.ceil_char_boundary(end + 1),
            }
            let mark = input.len() - text.len();
            items.extend(
                results
                    .into_iter()
                    .map(|result| (result, mark + start..mark + end, position(text, start))),
            );
            start = end;
        }
        items
    }
}

pub fn position(text: &str, offset: usize) -> Position {
    let mut position = Position { line: 1, column: 1 };
    for (at, c) in text[..offset].char_indices() {
        position = match c {
            '\r' if text[at..].starts_with("\r\n") => {
                Position { column: position.column + 1, ..position }
            }
            '\n' | '\r' => Position { line: position.line + 1, column: 1 },
            _ => Position { column: position.column + 1, ..position },
        };
    }
    position
}
