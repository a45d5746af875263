//! The matching rules of the reference, by brute force on `regex-automata`.

use std::collections::HashSet;
use std::ops::Range;

use lexgen::{ErrorKind, Position};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::State;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use crate::cases::{Case, MODE_DEPTH, RuleCase};
use crate::dynamic::{Action, guard};

pub struct Regex {
    vm: PikeVM,
    begins_lazily: bool,
}

impl Regex {
    pub fn new(regex: &str) -> Self {
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| regex.contains(lazy));
        // `regex-syntax` drops the laziness of a repeat whose count is fixed.
        let hir = regex_automata::util::syntax::parse(regex).unwrap();
        let (begins_lazily, hir) = (begins_lazily(&hir), hir.to_string());
        let is_lazy = is_lazy && ["*?", "+?", "??", "}?"].iter().any(|lazy| hir.contains(lazy));
        let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let vm = PikeVM::builder().configure(PikeVM::config().match_kind(kind)).build(regex);
        Self { vm: vm.unwrap(), begins_lazily }
    }

    /// Where the match at `span.start` ends, if it may not pass `span.end`.
    pub fn end(&self, text: &str, span: Range<usize>) -> Option<usize> {
        let input = Input::new(text).span(span).anchored(Anchored::Yes);
        self.vm.find(&mut self.vm.create_cache(), input).map(|found| found.end())
    }

    pub fn is_lazy(&self) -> bool {
        self.vm.get_config().get_match_kind() == MatchKind::LeftmostFirst
    }

    /// The same, as a backtracking matcher finds it when a test of the end follows the pattern.
    fn end_where(
        &self,
        text: &str,
        span: Range<usize>,
        holds: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let (nfa, bytes) = (self.vm.get_nfa(), text.as_bytes());
        let (mut stack, mut tried) = (vec![(nfa.start_anchored(), span.start)], HashSet::new());
        while let Some((state, at)) = stack.pop() {
            if at > span.end || !tried.insert((state, at)) {
                continue;
            }
            let byte = bytes[..span.end].get(at).copied();
            let read = |next: Option<_>| next.map(|next| (next, at + 1));
            match nfa.state(state) {
                State::Match { .. } if holds(at) => return Some(at),
                State::Match { .. } | State::Fail => {}
                State::ByteRange { trans } => stack
                    .extend(read(byte.filter(|&it| trans.matches_byte(it)).map(|_| trans.next))),
                State::Sparse(moves) => {
                    stack.extend(read(byte.and_then(|it| moves.matches_byte(it))))
                }
                State::Dense(moves) => {
                    stack.extend(read(byte.and_then(|it| moves.matches_byte(it))))
                }
                &State::Look { look, next } => {
                    stack.extend(nfa.look_matcher().matches(look, bytes, at).then_some((next, at)))
                }
                State::Union { alternates } => {
                    stack.extend(alternates.iter().rev().map(|&it| (it, at)))
                }
                &State::BinaryUnion { alt1, alt2 } => stack.extend([(alt2, at), (alt1, at)]),
                &State::Capture { next, .. } => stack.push((next, at)),
            }
        }
        None
    }
}

fn begins_lazily(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(it) => !it.greedy || begins_lazily(&it.sub),
        HirKind::Alternation(parts) => parts.iter().any(begins_lazily),
        HirKind::Concat(parts) => {
            let optional = parts.iter().take_while(|it| it.properties().minimum_len() == Some(0));
            parts.iter().take(optional.count() + 1).any(begins_lazily)
        }
        kind => kind.subs().iter().any(begins_lazily),
    }
}

/// The rules, and whether errors are wide.
pub struct Oracle<'c>(Vec<(&'c RuleCase, Regex, Option<Regex>)>, bool);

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
        Self(case.rules.iter().map(compile).collect(), case.wide_errors)
    }

    /// The `_` rules of `mode`, or its others, in order of priority.
    fn rules(&self, mode: usize, wildcards: bool) -> impl Iterator<Item = usize> {
        let lineage = if mode == 2 { vec![2, 0] } else { vec![mode] };
        let applies =
            move |rule: &RuleCase, mode| rule.mode == mode && rule.regex.is_empty() == wildcards;
        lineage
            .into_iter()
            .flat_map(move |mode| (0..self.0.len()).filter(move |&at| applies(self.0[at].0, mode)))
    }

    /// The end of the text that an error at `start` covers.
    fn error_end(&self, mode: usize, text: &str, start: usize) -> usize {
        let rules = self.rules(mode, false).filter(|_| self.1);
        rules
            .map(|index| viable_end(&self.0[index].0.regex, text, start))
            .fold(char_end(text, start), usize::max)
    }

    /// Whether the rule is lazy and has a lookahead.
    fn runs_on(&self, rule: usize) -> bool {
        self.0[rule].2.is_some() && self.0[rule].1.is_lazy()
    }

    /// The winning rule at `start`, and its end.
    pub fn longest(&self, mode: usize, text: &str, start: usize) -> Option<(usize, usize)> {
        let matches = self.rules(mode, false).filter_map(|index| {
            let (rule, regex, ahead) = &self.0[index];
            let looks_ahead = |end: usize| {
                let follows =
                    ahead.as_ref().map(|ahead| ahead.end(text, end..text.len()).is_some());
                follows == rule.lookahead.as_ref().map(|(negated, _)| !negated)
            };
            let is_text = |rule: usize| self.runs_on(rule) && self.0[rule].1.begins_lazily;
            let is_at_delimiter = is_text(index) && looks_ahead(start);
            let shortest = |other: usize| {
                let end = |most: usize| self.0[other].1.end(text, start..most);
                (start + 1..=end(text.len())?).find(|&most| end(most).is_some())
            };
            let others = self.rules(mode, false).filter(|&it| is_at_delimiter && !is_text(it));
            let bound = others.filter_map(shortest).min().unwrap_or(text.len());
            let end_up_to = |most: usize| match self.runs_on(index) {
                true => regex.end_where(text, start..most.min(bound), looks_ahead),
                false => regex.end(text, start..most),
            };
            let mut ends = std::iter::successors(end_up_to(text.len()), |end| end_up_to(end - 1));
            let end = ends.find(|&end| {
                looks_ahead(end) && (!rule.guarded || guard(index, &text.as_bytes()[start..end]))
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
            let mut end =
                found.map_or_else(|| self.error_end(modes[top], text, start), |found| found.1);
            let takes = |&index: &usize| {
                !self.0[index].0.guarded || guard(index, &text.as_bytes()[start..end])
            };
            let found = found.or_else(|| Some((self.rules(modes[top], true).find(takes)?, end)));
            let rule = found.map(|found| self.0[found.0].0);
            let mut results = vec![found.map(|found| found.0).ok_or(ErrorKind::NoMatch)];
            match rule.map_or(Action::Nothing, |rule| rule.action) {
                Action::Nothing => results.retain(|_| !rule.is_some_and(|rule| rule.skip)),
                Action::Push(_) if top == MODE_DEPTH => results.push(Err(ErrorKind::TooManyModes)),
                Action::Push(mode) => modes.push(mode.into()),
                Action::Switch(mode) => modes[top] = mode.into(),
                Action::Pop => modes.truncate(top.max(1)),
                Action::Bump => end = char_end(text, end),
                Action::Less => end = char_end(text, start),
                Action::Leave if top > 0 => (end, _) = (start, modes.pop()),
                Action::Leave => {}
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

fn char_end(text: &str, at: usize) -> usize {
    at + text[at..].chars().next().map_or(0, char::len_utf8)
}

/// How far `regex`, which has no assertion, could still have gone on from `start`.
fn viable_end(regex: &str, text: &str, start: usize) -> usize {
    let kind = Regex::new(regex).vm.get_config().get_match_kind();
    let config = dense::Config::new().match_kind(kind).start_kind(StartKind::Anchored);
    let dfa = dense::Builder::new().configure(config).build(regex).unwrap();
    let mut state = dfa.start_state_forward(&Input::new("").anchored(Anchored::Yes)).unwrap();
    // This DFA reports a match one byte late, so a state that is alive may yet lead nowhere.
    let goes_on = |state| {
        dfa.is_match_state(dfa.next_eoi_state(state))
            || (0..=255).any(|byte| !dfa.is_dead_state(dfa.next_state(state, byte)))
    };
    let stuck = text[start..].char_indices().find(|&(_, c)| {
        state = c.to_string().bytes().fold(state, |state, byte| dfa.next_state(state, byte));
        !goes_on(state)
    });
    stuck.map_or(text.len(), |(at, _)| start + at)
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
