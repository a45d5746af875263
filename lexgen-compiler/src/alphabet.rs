//! Alphabet classes: characters that no pattern tells apart become one symbol.

use regex_syntax::hir::{Class, HirKind, LookSet};

use crate::automata::Symbol;
use crate::automata::context::Context;
use crate::pattern::tree::{Forest, Ranges};
use crate::sorted::sort_by_key;

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// A partition of the code points, or of the bytes on byte input.
#[derive(Clone, Debug)]
pub struct Alphabet {
    pub bytes: bool,
    /// Where each run of one class starts, in order. The first starts at 0.
    pub runs: Vec<(u32, Symbol)>,
    /// For each class, how assertions see it.
    pub contexts: Vec<Context>,
}

impl Alphabet {
    /// The alphabet, and the classes that make up each of the forest's sets. `None` if finding
    /// them takes more than `max_work` steps.
    pub fn new(forest: &Forest, bytes: bool, max_work: usize) -> Option<(Self, Vec<Vec<Symbol>>)> {
        let context_sets = context_sets(forest.looks);
        let sets: Vec<&Ranges> =
            forest.sets.iter().chain(context_sets.iter().map(|c| &c.1)).collect();
        // No character is a surrogate, so they join the run before them and make no class.
        let snap = |point: u32| if SURROGATES.contains(&point) { SURROGATES.end } else { point };
        let mut starts = vec![0];
        for &(first, last) in sets.iter().copied().flatten() {
            starts.extend([snap(first), snap(last + 1)]);
        }
        starts.sort_unstable();
        starts.dedup();
        starts.retain(|&start| start < end_of_alphabet(bytes));
        let run_at = |point: u32| starts.partition_point(|&start| start < snap(point));

        let mut covered: Vec<Vec<usize>> = Vec::new();
        let mut work = 0;
        for set in &sets {
            let runs: Vec<usize> =
                set.iter().flat_map(|&(a, b)| run_at(a)..run_at(b + 1)).collect();
            work += runs.len() * 4;
            if work > max_work {
                return None;
            }
            covered.push(runs);
        }
        let (class_of, count) = refine(starts.len(), &covered);

        let mut last_set = vec![usize::MAX; count];
        let mut labels: Vec<Vec<Symbol>> = Vec::new();
        for (set, runs) in covered.iter().enumerate() {
            let classes = runs.iter().map(|&run| class_of[run]);
            let is_new =
                |class: &Symbol| std::mem::replace(&mut last_set[class.index()], set) != set;
            labels.push(classes.filter(is_new).collect());
        }
        let mut contexts = vec![Context::Other; count];
        for ((context, _), classes) in context_sets.iter().zip(labels.split_off(forest.sets.len()))
        {
            classes.iter().for_each(|class| contexts[class.index()] = *context);
        }
        let mut runs: Vec<(u32, Symbol)> = starts.iter().copied().zip(class_of).collect();
        runs.dedup_by_key(|run| run.1);
        Some((Self { bytes, runs, contexts }, labels))
    }

    pub fn class_count(&self) -> usize {
        self.contexts.len()
    }

    pub fn class_of(&self, point: u32) -> Symbol {
        self.runs[self.runs.partition_point(|run| run.0 <= point) - 1].1
    }

    /// Each run's first and last member, and its class.
    pub fn ranges(&self) -> impl Iterator<Item = (u32, u32, Symbol)> {
        self.runs.iter().enumerate().map(|(index, &(first, class))| {
            let end = self.runs.get(index + 1).map_or(end_of_alphabet(self.bytes), |next| next.0);
            (first, if end == SURROGATES.end { SURROGATES.start - 1 } else { end - 1 }, class)
        })
    }

    /// Each class with its most readable member, the most readable first.
    pub fn samples(&self) -> Vec<(Symbol, u32)> {
        let favourites = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z').chain(b' '..=b'~');
        let favourites = favourites.map(|byte| (self.class_of(byte.into()), u32::from(byte)));
        let mut seen = vec![false; self.class_count()];
        favourites
            .chain(self.runs.iter().map(|&(first, class)| (class, first)))
            .filter(|(class, _)| !std::mem::replace(&mut seen[class.index()], true))
            .collect()
    }

    /// An input that spells `word`, as a Rust literal.
    pub fn example(&self, word: &[Symbol]) -> String {
        let mut samples = self.samples();
        sort_by_key(&mut samples, |sample| sample.0);
        self.literal(word.iter().map(|class| samples[class.index()].1))
    }

    /// These characters or bytes as a Rust literal, cut short if it is long.
    pub fn literal(&self, points: impl ExactSizeIterator<Item = u32>) -> String {
        const LONGEST: usize = 60;
        let tail = if points.len() > LONGEST { "..." } else { "" };
        let points = points.take(LONGEST);
        if self.bytes {
            let bytes: Vec<u8> = points.map(|point| point as u8).collect();
            format!("b\"{}\"{tail}", bytes.escape_ascii())
        } else {
            format!("{:?}{tail}", points.filter_map(char::from_u32).collect::<String>())
        }
    }
}

fn end_of_alphabet(bytes: bool) -> u32 {
    if bytes { 0x100 } else { 0x11_0000 }
}

/// Splits classes by each set of runs in turn. Gives each run's class, and the number of classes.
fn refine(run_count: usize, sets: &[Vec<usize>]) -> (Vec<Symbol>, usize) {
    let mut class_of = vec![0; run_count];
    // For each class: the last set that split it, and the class that took that set's part.
    let mut splits: Vec<Option<(usize, usize)>> = vec![None];
    for (set, runs) in sets.iter().enumerate() {
        for &run in runs {
            let old = class_of[run];
            class_of[run] = match splits[old] {
                Some((by, new)) if by == set => new,
                _ => {
                    splits[old] = Some((set, splits.len()));
                    splits.push(None);
                    splits.len() - 1
                }
            };
        }
    }
    let mut numbers: Vec<Option<Symbol>> = vec![None; splits.len()];
    let mut count = 0;
    let number = |class: usize| {
        *numbers[class].get_or_insert_with(|| {
            count += 1;
            Symbol::new(count - 1)
        })
    };
    (class_of.into_iter().map(number).collect(), count)
}

/// The sets that the assertions in use must tell apart. A later set overrides an earlier one.
fn context_sets(looks: LookSet) -> Vec<(Context, Ranges)> {
    let parsed = |class: &str| match regex_syntax::parse(class).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        _ => unreachable!("{class} is a Unicode class"),
    };
    let mut sets = Vec::new();
    if looks.contains_word_unicode() {
        sets.push((Context::UnicodeWord, parsed(r"\w")));
    }
    if looks.contains_word() {
        sets.push((Context::AsciiWord, parsed("[0-9A-Z_a-z]")));
    }
    if looks.contains_anchor_line() {
        sets.push((Context::LineFeed, vec![(0x0A, 0x0A)]));
        sets.push((Context::CarriageReturn, vec![(0x0D, 0x0D)]));
    }
    sets
}
