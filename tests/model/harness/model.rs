//! A lexer as docs/reference.md describes it, with no thought for speed. Its members have the names
//! of the real ones, so that one action compiles for both.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::VecDeque;
use std::mem::take;
use std::ops::Range;
use std::rc::Rc;

use lexgen::{ErrorKind, Position};

use super::pattern::Pattern;
use super::types::{Acted, Failure, Fault, Item, State, Token};

/// The limit `mode_depth` of every grammar.
const MODE_DEPTH: usize = 3;
/// The reference's "some hundreds".
const MOST_STALLS: usize = 256 + MODE_DEPTH;
/// Actions can loop for ever, so a case ends once it has tried so many matches.
const MOST_STEPS: usize = 3000;

/// A grammar has the first so many.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Main,
    First,
    Second,
    Third,
}

pub struct Grammar {
    pub attributes: &'static [&'static str],
    /// For each mode, its own rules and its parents.
    pub modes: &'static [(&'static [Rule], &'static [Mode])],
}

pub struct Rule {
    /// `eof`, `_` or a raw string, as written.
    pub pattern: &'static str,
    /// Asks the condition. If that holds, it sets the flag and runs the action.
    pub run: for<'s> fn(&mut Model<'s>, &mut bool) -> Acted<'s>,
}

impl Grammar {
    fn rules_in(&self, mode: Mode) -> Vec<&'static Rule> {
        let (own, parents) = self.modes[mode as usize];
        own.iter().chain(parents.iter().flat_map(|&parent| self.rules_in(parent))).collect()
    }
}

fn regex_of(written: &'static str) -> Option<&'static Pattern> {
    Some(Pattern::of(written.strip_prefix("r\"")?.strip_suffix('"')?))
}

/// An item and its span. An action's own item has none, and gets that of the match.
type Waiting<'s> = (Result<Token<'s>, Fault>, Option<Range<usize>>);

#[derive(Clone)]
pub struct Model<'s> {
    pub state: State,
    grammar: &'static Grammar,
    input: &'s str,
    /// The length of the byte-order mark that is stepped over.
    floor: usize,
    /// The last match of a rule. The next one begins at its end.
    matched: Range<usize>,
    /// The span of the last item, if that was emitted.
    emitted: Option<Range<usize>>,
    waiting: VecDeque<Waiting<'s>>,
    held: Option<usize>,
    modes: Vec<Mode>,
    has_overflowed: bool,
    /// Where `less` last went, and how often in a row.
    stalls: (usize, usize),
    is_stalled: bool,
    has_met_end: bool,
    is_stopped: bool,
    /// Shared with its clones.
    steps: Rc<Cell<usize>>,
    has_roamed: Cell<bool>,
}

#[derive(Clone)]
pub struct Checkpoint<'s>(Model<'s>);

impl Checkpoint<'_> {
    pub fn offset(&self) -> usize {
        self.0.matched.end
    }
}

/// Finding items.
impl<'s> Model<'s> {
    pub fn new(grammar: &'static Grammar, input: &'s str, state: State) -> Self {
        let has_bom = input.starts_with('\u{FEFF}') && !grammar.attributes.contains(&"keep_bom");
        let floor = if has_bom { 3 } else { 0 };
        Self {
            state,
            grammar,
            input,
            floor,
            matched: floor..floor,
            emitted: None,
            waiting: VecDeque::new(),
            held: None,
            modes: vec![Mode::Main],
            has_overflowed: false,
            stalls: (0, 0),
            is_stalled: false,
            has_met_end: false,
            is_stopped: false,
            steps: Rc::default(),
            has_roamed: Cell::new(false),
        }
    }

    /// Once it has, its answers mean nothing.
    pub fn has_given_up(&self) -> bool {
        self.steps.get() > MOST_STEPS
    }

    /// Whether it has been asked for more than a stream would have.
    pub fn has_roamed(&self) -> bool {
        self.has_roamed.get()
    }

    pub fn next(&mut self) -> Option<Item<'s>> {
        while !self.has_given_up() {
            self.steps.set(self.steps.get() + 1);
            self.emitted = None;
            if let Some((item, span)) = self.waiting.pop_front() {
                let span = span.unwrap_or(self.matched.clone());
                self.emitted =
                    Some(span).filter(|it| *it != self.matched || !self.waiting.is_empty());
                return Some(item.map_err(|it| Failure::new(ErrorKind::Action(it), self.span())));
            } else if self.is_stopped {
                self.matched.start = self.held.take()?;
                return Some(Err(self.no_match(self.matched.end, true)));
            } else if take(&mut self.has_overflowed) {
                return Some(Err(Failure::new(ErrorKind::TooManyModes, self.span())));
            }
            self.matched.start = self.matched.end;
            if take(&mut self.is_stalled) {
                (self.stalls, self.held) = ((0, 0), None);
                self.matched.end = self.input.ceil_char_boundary(self.matched.start + 1);
                return Some(Err(Failure::new(ErrorKind::NoProgress, self.span())));
            } else if self.has_met_end {
                self.is_stopped = true;
            } else if self.matched.end == self.input.len() {
                self.has_met_end = true;
                self.try_all_written("eof");
            } else if let Err(failure) = self.match_once() {
                return Some(Err(failure));
            }
        }
        None
    }

    fn match_once(&mut self) -> Result<(), Failure> {
        let (start, floor) = (self.matched.start, self.floor);
        let (mut candidates, mut stuck_at) = (Vec::new(), start);
        for rule in self.grammar.rules_in(self.mode()) {
            let Some(pattern) = regex_of(rule.pattern) else { continue };
            let reach = pattern.reach(&self.input[floor..], start - floor);
            candidates.extend(reach.ends.iter().map(|end| (floor + end, rule)));
            stuck_at = stuck_at.max(floor + reach.stuck_at);
        }
        candidates.sort_by_key(|&(end, _)| Reverse(end));
        for (end, rule) in candidates {
            self.matched.end = end;
            if self.try_rule(rule) {
                return Ok(());
            }
        }
        self.matched.end = self.input.ceil_char_boundary(start + 1);
        if self.grammar.attributes.contains(&"wide_errors") {
            self.matched.end = self.matched.end.max(stuck_at);
        }
        if self.try_all_written("_") {
            return Ok(());
        }
        Err(self.no_match(stuck_at, stuck_at == self.input.len()))
    }

    fn try_all_written(&mut self, pattern: &str) -> bool {
        let rules = self.grammar.rules_in(self.mode());
        rules.into_iter().any(|rule| rule.pattern == pattern && self.try_rule(rule))
    }

    /// Whether the rule has taken the match.
    fn try_rule(&mut self, rule: &Rule) -> bool {
        let mut holds = false;
        let own = (rule.run)(self, &mut holds).transpose();
        if !holds && own.is_some() {
            // The guard has left by `?`.
            self.join_held_text();
            holds = true;
        }
        own.into_iter().for_each(|item| self.enqueue(item, None));
        holds
    }

    fn enqueue(&mut self, item: Result<Token<'s>, Fault>, span: Option<Range<usize>>) {
        // After an action has called `next`, another's own item may wait.
        if let Some((_, last)) = self.waiting.back_mut() {
            last.get_or_insert(self.matched.clone());
        }
        self.waiting.push_back((item, span));
    }

    fn no_match(&self, stuck_at: usize, ended_inside_token: bool) -> Failure {
        Failure { kind: ErrorKind::NoMatch, span: self.span(), stuck_at, ended_inside_token }
    }
}

/// What a rule's code is built on.
impl<'s> Model<'s> {
    pub fn join_held_text(&mut self) {
        self.matched.start = self.held.take().unwrap_or(self.matched.start);
    }

    pub fn stop(&mut self) {
        self.is_stopped = true;
    }

    pub fn lookahead(&self) -> impl Fn(&'static str) -> bool + use<'s> {
        let (text, at) = (&self.input[self.floor..], self.matched.end - self.floor);
        let steps = self.steps.clone();
        move |regex| {
            let reach = Pattern::of(regex).reach(text, at);
            // A long lookahead at each length of each match takes the model cubic time.
            steps.set(steps.get() + (reach.stuck_at - at) / 64);
            !reach.ends.is_empty()
        }
    }

    pub fn capture(&self, pattern: &'static str, name: &str) -> &'s str {
        regex_of(pattern).unwrap().capture(self.text(), name)
    }

    pub fn all_modes(&self) -> &'static [Mode] {
        &[Mode::Main, Mode::First, Mode::Second, Mode::Third][..self.grammar.modes.len()]
    }
}

/// The members of a lexer.
impl<'s> Model<'s> {
    pub fn span(&self) -> Range<usize> {
        self.emitted.clone().unwrap_or(self.matched.clone())
    }

    pub fn text(&self) -> &'s str {
        &self.input[self.span()]
    }

    pub fn source(&self) -> &'s str {
        self.has_roamed.set(true);
        self.input
    }

    pub fn remainder(&self) -> &'s str {
        &self.source()[self.matched.end..]
    }

    pub fn position(&self) -> Position {
        self.position_of(self.span().start)
    }

    pub fn end_position(&self) -> Position {
        self.position_of(self.span().end)
    }

    fn position_of(&self, offset: usize) -> Position {
        let (mut line, mut column) = (1, 1);
        for (at, character) in self.input[self.floor..offset].char_indices() {
            let is_crlf = || self.input[self.floor + at..].starts_with("\r\n");
            let ends_line = character == '\n' || character == '\r' && !is_crlf();
            (line, column) = if ends_line { (line + 1, 1) } else { (line, column + 1) };
        }
        Position { line, column }
    }

    pub fn peek(&self) -> Option<Item<'s>> {
        self.has_roamed.set(true);
        self.clone().next()
    }

    pub fn peek_spanned(&self) -> Option<Result<(Token<'s>, Range<usize>), Failure>> {
        self.has_roamed.set(true);
        let mut copy = self.clone();
        Some(copy.next()?.map(|token| (token, copy.span())))
    }

    pub fn mode(&self) -> Mode {
        self.modes[self.depth()]
    }

    pub fn depth(&self) -> usize {
        self.modes.len() - 1
    }

    pub fn push(&mut self, mode: Mode) {
        if self.depth() < MODE_DEPTH {
            self.modes.push(mode);
        } else {
            self.has_overflowed = true;
        }
    }

    pub fn pop(&mut self) -> Option<Mode> {
        if self.depth() > 0 { self.modes.pop() } else { None }
    }

    pub fn switch(&mut self, mode: Mode) {
        self.modes.pop();
        self.modes.push(mode);
    }

    pub fn emit(&mut self, token: Token<'s>) {
        self.enqueue(Ok(token), Some(self.span()));
    }

    pub fn emit_part(&mut self, token: Token<'s>, part: Range<usize>) {
        let start = self.span().start;
        self.enqueue(Ok(token), Some(start + part.start..start + part.end));
    }

    pub fn more(&mut self) {
        self.held = Some(self.span().start);
    }

    pub fn bump(&mut self, len: usize) {
        self.has_roamed.set(true);
        self.matched.end += len;
        self.emitted.iter_mut().for_each(|span| span.end = self.matched.end);
    }

    pub fn less(&mut self, len: usize) {
        let kept = self.span().start..self.span().start + len;
        self.stalls = (kept.end, if self.stalls.0 == kept.end { self.stalls.1 + 1 } else { 1 });
        self.is_stalled |= self.stalls.1 > MOST_STALLS;
        self.held = self.held.filter(|&held| held <= kept.end);
        if kept.end == self.matched.end {
            self.emitted.iter_mut().for_each(|span| span.end = kept.end);
            return;
        }
        self.move_to(kept);
        if take(&mut self.has_met_end) {
            self.is_stopped = false;
        }
    }

    pub fn seek(&mut self, offset: usize) {
        self.has_roamed.set(true);
        self.move_to(offset.max(self.floor)..offset.max(self.floor));
        (self.held, self.stalls, self.is_stalled) = (None, (0, 0), false);
        (self.has_met_end, self.is_stopped) = (false, false);
    }

    fn move_to(&mut self, span: Range<usize>) {
        self.matched = span;
        if self.emitted.take().is_some() {
            self.waiting.clear();
        }
    }

    pub fn checkpoint(&self) -> Option<Checkpoint<'s>> {
        (self.waiting.is_empty() && self.held.is_none()).then(|| Checkpoint(self.clone()))
    }

    pub fn resume(Checkpoint(mut model): Checkpoint<'s>) -> Self {
        model.emitted = None;
        // The error for a push past the limit still needs its span.
        if !model.has_overflowed {
            model.matched.start = model.matched.end;
        }
        if model.stalls.0 != model.matched.end {
            model.stalls = (0, 0);
        }
        // Without `eof` rules, a checkpoint at the end is as good as one just before it.
        let mut rules = model.grammar.modes.iter().flat_map(|mode| mode.0);
        if model.has_met_end && rules.all(|rule| rule.pattern != "eof") {
            (model.has_met_end, model.is_stopped) = (false, false);
        }
        model
    }

    pub fn rewind(&mut self, checkpoint: Checkpoint<'s>) {
        *self = Self::resume(checkpoint);
        self.has_roamed.set(true);
    }

    /// Into a lexer of the same grammar.
    pub fn morph(self) -> Self {
        Self {
            matched: self.span(),
            steps: self.steps,
            ..Self::new(self.grammar, self.input, self.state)
        }
    }

    /// For `next` and `clone` in a helper, which a stream refuses too.
    pub fn roam(&mut self) -> &mut Self {
        self.has_roamed.set(true);
        self
    }
}

helpers!(Model);
