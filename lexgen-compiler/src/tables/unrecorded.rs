//! Lets the walk pass the matches that have rivals, without recording them.
//!
//! The walk backs up only to the last match that it has passed. Inside the delimiter of `.+?` before
//! `-->`, each character ends a match whose rival is about to win, and those would hide the one before
//! the delimiter. So such a state's row records no match, and carries the lookaheads along instead.
//! Mostly the next characters refute them. Where they do not, as in `--->`, the cell is unsure.

use std::collections::HashMap;

use lexgen_tables::{Cell, Plan};

use super::outcome::Next;
use super::shadows::Shadows;
use super::source::Source;
use crate::automata::{StateId, Symbol};
use crate::machine::DEAD;

/// The undecided lookaheads of unrecorded matches: a state of each, and whether it is negated.
type Undecided = Vec<(StateId, bool)>;

pub struct Unrecorded<'a> {
    source: &'a Source<'a>,
    shadows: &'a Shadows,
    /// What a state's row allows for, from before it. The first move into it settles that.
    allowed: HashMap<StateId, Undecided>,
}

impl<'a> Unrecorded<'a> {
    pub fn new(source: &'a Source<'a>, shadows: &'a Shadows) -> Self {
        Self { source, shadows, allowed: HashMap::new() }
    }

    /// Changes `row`, which is that of `state`, if matches go unrecorded there.
    pub fn revise(&mut self, state: StateId, row: &mut [Cell]) {
        let (source, machine) = (self.source, self.source.machine);
        if !machine.entries.has_rivals() {
            return;
        }
        let mut undecided = self.allowed.entry(state).or_default().clone();
        for candidate in machine.candidates(state).filter(|_| self.records_nothing(state)) {
            let is_negated = candidate.rule.lookahead.as_ref().is_some_and(|it| it.negated);
            let starts = candidate.lookahead.into_iter().flat_map(|it| machine.starts(it));
            undecided.extend(starts.map(|&start| (start, is_negated)));
        }
        let (symbols, is_changed) = (&source.columns.symbols, !undecided.is_empty());
        let dead_end = Cell::of_kind(Cell::DEAD_END);
        for (cell, &symbol) in row.iter_mut().zip(symbols) {
            let target = self.shadows.stand_in[source.next(state, symbol).index()];
            let left = self.after(&undecided, Next::Symbol(symbol));
            if !left.is_some_and(|left| self.admits(target, left)) {
                *cell = Cell::UNSURE;
            } else if is_changed && target == DEAD && *cell != Cell::UNSURE {
                *cell = dead_end;
            }
        }
        if is_changed {
            let is_refuted = self.after(&undecided, Next::End).is_some();
            row[Plan::end_column(symbols.len())] = if is_refuted { dead_end } else { Cell::UNSURE };
            row[Plan::fallback_column(symbols.len())] = dead_end;
        }
    }

    /// The first two bytes of the delimiter, as a [closer](lexgen_tables::Run::closer) for the run of
    /// `looping`. Unless the second follows the first, the rival fails and changes nothing.
    pub fn closer(&self, looping: StateId) -> Option<[u8; 2]> {
        let (source, columns) = (self.source, self.source.columns);
        let is_plain = !self.shadows.is_involved[looping.index()] && !self.records_nothing(looping);
        if !source.machine.entries.has_rivals() || !is_plain {
            return None;
        }
        (0..0x80).find_map(|first| {
            let other = Some(source.next(looping, source.ascii(first)))
                .filter(|&it| self.records_nothing(it))?;
            let symbols = (0..columns.column_of.len()).map(Symbol::new);
            let mut differing = symbols.filter(|&symbol| !self.are_alike(looping, other, symbol));
            let symbol = differing.next().filter(|it| !columns.is_beyond_ascii(it.index()))?;
            let mut bytes = (0..0x80).filter(|&byte| source.ascii(byte) == symbol);
            let second = bytes.next()?;
            (differing.next().is_none() && bytes.next().is_none()).then_some([first, second])
        })
    }

    /// Whether the two states have the same matches and the same future, given that `symbol` is next.
    fn are_alike(&self, one: StateId, other: StateId, symbol: Symbol) -> bool {
        let (source, machine) = (self.source, self.source.machine);
        let matches = |state: StateId| {
            machine.candidates(state).map(|it| {
                let starts = it.lookahead.into_iter().flat_map(|entry| machine.starts(entry));
                let steps = starts.map(|&start| source.look_ahead(start, Next::Symbol(symbol)));
                (it.id, it.before, steps.collect::<Vec<_>>())
            })
        };
        source.next(one, symbol) == source.next(other, symbol) && matches(one).eq(matches(other))
    }

    fn records_nothing(&self, state: StateId) -> bool {
        state != DEAD
            && !self.shadows.is_involved[state.index()]
            && self.source.machine.candidates(state).all(|it| it.has_rivals)
    }

    /// What `next` leaves of `undecided`. `None` if one of them holds.
    fn after(&self, undecided: &Undecided, next: Next) -> Option<Undecided> {
        let mut left = Undecided::new();
        for &(state, is_negated) in undecided {
            match self.source.look_ahead(state, next) {
                Ok(matches) if matches == is_negated => {}
                Ok(_) => return None,
                Err(target) if left.contains(&(target, is_negated)) => {}
                Err(target) => left.push((target, is_negated)),
            }
        }
        Some(left)
    }

    /// Whether the walk may enter `target` while `left` is undecided.
    fn admits(&mut self, target: StateId, left: Undecided) -> bool {
        if !self.records_nothing(target) {
            return left.is_empty();
        }
        let allowed = self.allowed.entry(target).or_insert_with(|| left.clone());
        left.iter().all(|it| allowed.contains(it))
    }
}
