//! Finds the bytes that the tuned path can pass over without a table step.
//!
//! A *group* is a set of ASCII bytes that tend to come in runs and that some state loops on:
//! letters, digits, blanks. Only a run's first byte takes a step. A *long* state loops on nearly
//! everything, as in a string or a comment, and is left only at one of a few *stop* bytes.

use std::cmp::Reverse;

use super::Source;
use super::blob::Blob;
use super::keywords::Shadows;
use crate::automata::{StateId, Symbol};
use crate::machine::DEAD;

/// As many as the runtime computes masks for.
const GROUPS: usize = 3;
/// A long state loops on at least this many ASCII bytes, letters, digits and space among them.
const LONG_LOOP: u32 = 80;

/// A set of ASCII bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Ascii(u128);

impl Ascii {
    fn of(test: impl Fn(u8) -> bool) -> Self {
        Self((0..0x80).filter(|&byte| test(byte)).fold(0, |set, byte| set | 1 << byte))
    }

    fn contains(self, byte: u8) -> bool {
        self.0 >> byte & 1 != 0
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..0x80).filter(move |&byte| self.contains(byte))
    }

    /// A guess at how much of a text the set covers, to choose among too many groups.
    fn weight(self) -> u32 {
        let weight = |byte: u8| match byte {
            b' ' => 40,
            b'a'..=b'z' | b'0'..=b'9' | b'\t' | b'\n' => 5,
            _ => 1,
        };
        self.bytes().map(weight).sum()
    }

    /// For each low nibble, a bit for each high nibble: the form that a byte shuffle can test.
    fn nibble_table(self) -> [u8; 16] {
        let mut table = [0; 16];
        self.bytes().for_each(|byte| table[usize::from(byte & 0xF)] |= 1 << (byte >> 4));
        table
    }
}

pub struct Runs {
    pub groups: [Ascii; GROUPS],
    pub long_states: Vec<StateId>,
    stops: Ascii,
    stops_beyond_ascii: bool,
}

impl Runs {
    /// `states` are those of the tuned table, nearest to `start` first.
    pub fn find(source: Source<'_>, shadows: &Shadows, start: StateId, states: &[StateId]) -> Self {
        let looping =
            states.iter().filter(|&&state| source.machine.dfa.row(state).contains(&state));
        let loops: Vec<(StateId, Ascii)> = looping
            .map(|&state| {
                (state, Ascii::of(|byte| source.next(state, source.ascii(byte)) == state))
            })
            .collect();
        let prose = Ascii::of(|byte| byte.is_ascii_alphanumeric() || byte == b' ');
        let is_long = |set: Ascii| set.0 & prose.0 == prose.0 && set.0.count_ones() >= LONG_LOOP;
        // A loop that a letter enters at once is a kind of word, and those are seldom long.
        let is_word = |state: StateId| {
            shadows.stand_in[source.next(start, source.ascii(b'x')).index()] == state
        };
        let (long, short): (Vec<_>, Vec<_>) =
            loops.into_iter().partition(|&(state, set)| is_long(set) && !is_word(state));

        // A byte's home is the loop that a token beginning with it soon enters.
        let home = |byte: u8| {
            let step =
                |state: StateId| shadows.stand_in[source.next(state, source.ascii(byte)).index()];
            let on_byte = |state: Option<StateId>| {
                short.iter().position(|&(own, set)| {
                    set.contains(byte) && state.is_none_or(|state| state == own)
                })
            };
            let first = step(start);
            on_byte(Some(first))
                .or(on_byte(Some(step(first))).filter(|_| byte.is_ascii_alphanumeric()))
                .or(on_byte(None).filter(|_| prose.contains(byte)))
        };
        let mut homes = vec![Ascii::default(); short.len()];
        (0..0x80)
            .filter_map(|byte| Some((byte, home(byte)?)))
            .for_each(|(byte, home)| homes[home].0 |= 1 << byte);
        homes.retain(|set| set.weight() >= 5);
        homes.sort_by_key(|set| Reverse(set.weight()));

        let leaves_beyond_ascii = |&(state, _): &(StateId, Ascii)| {
            let hosts = || {
                shadows.stand_in.iter().filter(|&&host| host == state && host != DEAD).count() > 1
            };
            (0..source.alphabet.class_count()).any(|symbol| {
                let leaves = source.next(state, Symbol::new(symbol)) != state;
                source.classes.beyond_ascii[symbol]
                    && (leaves || shadows.ignored[symbol] && hosts())
            })
        };
        Self {
            groups: std::array::from_fn(|index| homes.get(index).copied().unwrap_or_default()),
            stops: Ascii(long.iter().fold(0, |stops, (_, set)| stops | !set.0)),
            stops_beyond_ascii: long.iter().any(leaves_beyond_ascii),
            long_states: long.into_iter().map(|(state, _)| state).collect(),
        }
    }

    /// Writes the groups and the stops twice: for vector shuffles, and as a bit each for any byte.
    pub fn write(&self, source: Source<'_>, blob: &mut Blob) {
        let sets = [self.groups[0], self.groups[1], self.groups[2], self.stops];
        let mut flags = [0; 0x100];
        for (bit, set) in sets.iter().enumerate() {
            set.bytes().for_each(|byte| flags[usize::from(byte)] |= 1 << bit);
        }
        blob.bytes(&[self.stops_beyond_ascii.into(), (!source.alphabet.bytes).into()]);
        blob.bytes(sets.map(Ascii::nibble_table).as_flattened());
        blob.bytes(&flags);
    }
}
