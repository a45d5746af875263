//! The minimal DFA as a textbook prints it.

use core::fmt::{self, Display, Formatter, Write};

use lexgen_tables::{Candidate, Class, Context, Contexts, Entry, StateId};

use super::Tables;
use super::heading::{Heading, Legend};
use super::rows::{Rows, candidates, entries};

/// A row for each state and a column for each class. `->` marks a start and `*` an accepting
/// state, `-` is the dead state, and `[a]` is the class of `a`, whose members are listed below.
///
/// States are numbered breadth first, so the text changes only when the grammar does. After
/// [`in_mode`](Tables::in_mode) it has only that mode's states, given the feature `alloc`.
impl<I: ?Sized> Display for Tables<I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (dfa, legend) = (self.dfa, Legend::new(&self.dfa.classes));
        let rows = Rows::new(dfa, self.mode);
        let classes = || (0..dfa.classes.count()).map(Class);
        let digits = width_of(&rows.states().len());
        let width =
            classes().map(|class| width_of(&legend.heading(class))).fold(digits, usize::max);

        write!(f, "    {:digits$}", "")?;
        for heading in classes().map(|class| legend.heading(class)) {
            write!(f, " {:1$}{heading}", "", width - width_of(&heading))?;
        }
        for state in rows.states() {
            let arrow = if self.starts_at(state).next().is_some() { "->" } else { "  " };
            let star = if dfa.first_candidate(state).is_some() { '*' } else { ' ' };
            write!(f, "\n{arrow}{star} {:digits$}", rows.number(state))?;
            for target in classes().map(|class| dfa.next(state, class)) {
                match rows.number(target) {
                    0 => write!(f, " {:>width$}", "-")?,
                    number => write!(f, " {number:width$}")?,
                }
            }
            self.write_notes(state, f)?;
        }
        writeln!(f)?;
        for class in classes() {
            let heading = legend.heading(class);
            if !matches!(heading, Heading::Only(_)) {
                write!(f, "{heading} =")?;
                legend.write_members(class, f)?;
                writeln!(f)?;
            }
        }
        Ok(())
    }
}

impl<I: ?Sized> Tables<I> {
    /// The entries that start in `state`, each with what must come before the token.
    fn starts_at(&self, state: StateId) -> impl Iterator<Item = (Entry, Contexts)> {
        let is_shown = |entry: &Entry| {
            self.mode.is_none_or(|mode| Entry::of(mode).0 == entry.0)
                || entry.0 as usize >= self.mode_names.len()
        };
        entries(self.dfa).filter(is_shown).filter_map(move |entry| {
            let fitting = Context::ALL.into_iter().filter(|&it| self.dfa.start(entry, it) == state);
            let contexts = fitting.fold(Contexts::NONE, Contexts::with);
            (contexts != Contexts::NONE).then_some((entry, contexts))
        })
    }

    /// What starts in `state`, and what it accepts.
    fn write_notes(&self, state: StateId, f: &mut Formatter<'_>) -> fmt::Result {
        let mut separators = core::iter::once("  ").chain(core::iter::repeat("; "));
        let mut begin = |f: &mut Formatter<'_>| f.write_str(separators.next().unwrap_or_default());
        for (entry, contexts) in self.starts_at(state) {
            begin(f)?;
            self.write_entry(entry, f)?;
            self.write_contexts("after", contexts, f)?;
        }
        for candidate in candidates(self.dfa, state) {
            begin(f)?;
            self.write_candidate(state, candidate, f)?;
        }
        Ok(())
    }

    fn write_entry(&self, Entry(index): Entry, f: &mut Formatter<'_>) -> fmt::Result {
        match self.mode_names.get(index as usize) {
            Some(name) => f.write_str(name),
            None => write!(f, "lookahead {}", index as usize - self.mode_names.len() + 1),
        }
    }

    fn write_candidate(
        &self,
        state: StateId,
        candidate: Candidate,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        if self.lookahead_ends.binary_search(&state.0).is_ok() {
            f.write_str("a lookahead matches")?;
        } else {
            write!(f, "rule {}: ", candidate.rule.0)?;
            // A pattern may span lines, but a row must not.
            for c in self.pattern(candidate.rule.0.into()).chars() {
                if c.is_control() { write!(f, "{}", c.escape_default()) } else { f.write_char(c) }?;
            }
        }
        self.write_contexts("before", candidate.before, f)?;
        if let Some(lookahead) = candidate.lookahead {
            f.write_str(if candidate.is_negated { " unless " } else { " if " })?;
            self.write_entry(lookahead, f)?;
        }
        f.write_str(if candidate.is_guarded { " if its guard holds" } else { "" })
    }

    /// Names only the kinds of character that this grammar tells apart, and nothing if all fit.
    fn write_contexts(&self, side: &str, fitting: Contexts, f: &mut Formatter<'_>) -> fmt::Result {
        let occurs = |it: &Context| *it == Context::Edge || self.dfa.classes.contexts.contains(it);
        let occurring = || Context::ALL.into_iter().filter(occurs);
        if occurring().all(|it| fitting.contains(it)) {
            return Ok(());
        }
        for (place, context) in occurring().filter(|&it| fitting.contains(it)).enumerate() {
            write!(f, " {} {}", if place == 0 { side } else { "or" }, context.description())?;
        }
        Ok(())
    }
}

/// In characters.
fn width_of(value: &dyn Display) -> usize {
    struct Counter(usize);

    impl Write for Counter {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.chars().count();
            Ok(())
        }
    }

    let mut counter = Counter(0);
    write!(counter, "{value}").map_or(0, |()| counter.0)
}
