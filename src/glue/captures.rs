//! Finds the named groups of a match.

use lexgen_tables::{Captures, Context, Group, Offset, Run, Tagger};

use crate::cursor::{Cursor, Parts};
use crate::matcher::runs::ends;
use crate::support::steps;
use crate::support::unrolled::unrolled;
use crate::support::vector::{Block, LANES, Vector, chunk};
use crate::text::input::Input;
use crate::text::window::{Beyond, Window, whole_characters};

/// In a register whose group has taken no part.
const UNSET: usize = usize::MAX;

/// The `N` groups of the match from `start` to the cursor's end. `R` is the tagger's registers.
#[inline(always)]
pub fn captures<'s, I: Input + ?Sized, P: Parts, const N: usize, const R: usize>(
    table: &Captures<'_>,
    cursor: &Cursor<'s, I, P>,
    start: usize,
) -> [Option<&'s I>; N] {
    let (mut registers, mut found) = ([UNSET; R], [None; N]);
    if let Some(tagger) = &table.tagger {
        let window = cursor.window(Beyond::End);
        run(tagger, &window, start, cursor.bounds.end(), &mut registers);
    }
    for (found, group) in found.iter_mut().zip(table.groups) {
        *found = text_of(group, cursor, start, &registers);
    }
    found
}

/// The same for a grammar that is known only at run time.
#[cfg(feature = "alloc")]
pub fn collect_captures<'s, I: Input + ?Sized, P: Parts>(
    table: &Captures<'_>,
    cursor: &Cursor<'s, I, P>,
) -> alloc::vec::Vec<Option<&'s I>> {
    let mut registers = alloc::vec![UNSET; table.tagger.map_or(0, |tagger| tagger.registers)];
    if let Some(tagger) = &table.tagger {
        let window = cursor.window(Beyond::End);
        run(tagger, &window, cursor.bounds.start(), cursor.bounds.end(), &mut registers);
    }
    table
        .groups
        .iter()
        .map(|group| text_of(group, cursor, cursor.bounds.start(), &registers))
        .collect()
}

#[inline(always)]
fn text_of<'s, I: Input + ?Sized, P: Parts>(
    group: &Group,
    cursor: &Cursor<'s, I, P>,
    start: usize,
    registers: &[usize],
) -> Option<&'s I> {
    let offset = |offset: Offset| match offset {
        Offset::FromStart(len) => Some(start + len),
        Offset::FromEnd(len) => Some(cursor.bounds.end() - len),
        Offset::Slot(slot) => Some(registers[slot]).filter(|&offset| offset != UNSET),
    };
    Some(cursor.part(offset(group.start)?, offset(group.end)?))
}

/// Leaves the slots in the first registers. It is inlined so that the tagger is a constant.
#[inline(always)]
fn run(
    tagger: &Tagger<'_>,
    window: &Window<'_>,
    start: usize,
    end: usize,
    registers: &mut [usize],
) {
    steps::count(end - start);
    let classes = &tagger.classes;
    let before =
        if tagger.looks_behind { window.context_before(classes, start) } else { Context::Other };
    let (mut state, mut at) = (tagger.starts.get(before as usize), start);
    while !tagger.is_settled(state) {
        let number = tagger.run_numbers.get(state);
        unrolled!(for INDEX in tagger.runs.len(), Tagger::MAX_RUNS => {
            if number == INDEX + 1 {
                at = pass_blocks(&tagger.runs[INDEX], window, at, end, classes.utf8);
            }
        });
        let character = window.char_at(classes, at);
        let Some(character) = character.filter(|_| at < end) else {
            let edge =
                tagger.ends.get(state * Context::COUNT + classes.context(character) as usize);
            return copy(tagger, edge, at, registers);
        };
        let edge = tagger.moves.get(state * classes.count() + character.class.0);
        copy(tagger, edge, at, registers);
        (state, at) = (tagger.target(edge), at + character.len);
    }
}

/// Passes `run` from `at` on, up to `end` at most, as far as whole blocks reach.
#[inline(always)]
fn pass_blocks(run: &Run, window: &Window<'_>, at: usize, end: usize, is_text: bool) -> usize {
    let (text, mut at, end) = (window.bytes, at - window.origin, end - window.origin);
    while let Some(bytes) = chunk(text, at).filter(|_| Block::IS_NATIVE && at < end) {
        let ends = ends(run, bytes);
        if ends != 0 {
            return window.origin + end.min(at + Block::first_set(ends));
        }
        at += LANES;
    }
    window.origin + whole_characters(text, end.min(at), is_text)
}

/// Makes the copies of `edge`.
#[inline(always)]
fn copy(tagger: &Tagger<'_>, edge: usize, at: usize, registers: &mut [usize]) {
    if tagger.is_packed() {
        for (number, register) in registers.iter_mut().enumerate() {
            *register = if edge >> number & 1 != 0 { at } else { *register };
        }
        return;
    }
    for copy in tagger.copy_bounds.get(edge)..tagger.copy_bounds.get(edge + 1) {
        let source = Tagger::register_of(tagger.copies.get(2 * copy + 1));
        registers[tagger.copies.get(2 * copy)] = source.map_or(at, |from| registers[from]);
    }
}
