//! Builds the perfect hash of the keywords.
//!
//! For a few keywords, some multiplier sends each to a slot of its own. For more, each bucket also
//! has a number to XOR into its slots, chosen so that no two keywords meet: hash and displace.

use std::cmp::Reverse;

use lexgen_tables::{Keywords, Outcome, Slot};

use super::arena::Store;
use super::shadows::{Keyword, Letter, Shadows};
use crate::sorted::sort_by_key;

/// How many bytes of a token a slot can compare.
const WIDTH: usize = 16;
/// Keywords with no more letters of either case than this are listed in every case, which is
/// quicker than to fold each name.
const MOST_LISTED_LETTERS: usize = 3;
/// Up to this many slots, it is worth leaving most of them empty to spare the displacement.
const MOST_SPARSE_BITS: u32 = 9;
const MOST_BITS: u32 = 16;

/// `None` if there is no keyword, or no perfect hash turns up.
pub fn build<'t>(shadows: &Shadows, store: &Store<'t>) -> Option<Keywords<'t>> {
    let either_case = |it: &Keyword| it.word.iter().filter(|letter| letter.either_case).count();
    let mut keywords = with_cases_joined(&shadows.keywords);
    let ignores_case = keywords.iter().any(|it| either_case(it) > MOST_LISTED_LETTERS);
    if !ignores_case {
        keywords = keywords.iter().flat_map(in_every_case).collect();
    }
    let mut table = Keywords {
        has_long_keys: keywords.iter().map(|keyword| keyword.word.len()).max()? > 8,
        ignores_case,
        multiplier: 0x9E37_79B9_7F4A_7C15,
        bits: 0,
        displacements: &[],
        slots: &[],
    };
    let all: Vec<Slot> = keywords.iter().map(slot).collect();
    let mut sharing: Vec<usize> = (0..all.len()).collect();
    let keys: Vec<([u64; 2], u8)> = all.iter().map(|it| (table.folded(it.words), it.len)).collect();
    sort_by_key(&mut sharing, |&index| keys[index]);
    let shared_slot = |members: &[usize]| {
        let mut shared = all[members[0]];
        if members.len() > 1 || !is_settled_by_slot(&keywords[members[0]]) {
            shared.outcome = Outcome::UNSURE;
            shared.ignores_case |= ignores_case && members.len() > 1;
            for &index in members {
                shared.words = [0, 1].map(|at| shared.words[at] | all[index].words[at]);
            }
        }
        shared
    };
    let distinct: Vec<Slot> =
        sharing.chunk_by(|&a, &b| keys[a] == keys[b]).map(shared_slot).collect();
    let (placed, displacements) = search(&mut table, &distinct)?;
    let packed = placed.iter().flat_map(|slot| slot.pack().into_iter().take(table.slot_len()));
    table.slots = store.keep(packed.collect::<Vec<u64>>()).as_slice();
    table.displacements = store.keep(displacements).as_slice();
    // A slot that several keywords share may fail to cover them all.
    let is_found =
        |slot: &Slot| table.look_up(slot.words, slot.len.into(), Outcome::END) != Outcome::END;
    all.iter().all(is_found).then_some(table)
}

/// A rule that minds case, such as `[a-z]+`, splits a keyword that does not into several words. Those
/// would share a slot, which could then not settle them.
fn with_cases_joined(keywords: &[Keyword]) -> Vec<Keyword> {
    let lower = |it: &Keyword| it.word.iter().map(|it| it.byte.to_ascii_lowercase()).collect();
    let keys: Vec<Vec<u8>> = keywords.iter().map(lower).collect();
    let mut order: Vec<usize> = (0..keywords.len()).collect();
    sort_by_key(&mut order, |&index| &keys[index]);
    let spellings = |word: &[Letter]| 1_u64 << word.iter().filter(|it| it.either_case).count();
    let mut joined: Vec<Keyword> = Vec::new();
    for indices in order.chunk_by(|&a, &b| keys[a] == keys[b]) {
        let members = indices.iter().map(|&index| &keywords[index]);
        let letter = |&byte: &u8| Letter { byte, either_case: byte.is_ascii_alphabetic() };
        let whole = Keyword {
            word: keys[indices[0]].iter().map(letter).collect(),
            outcome: keywords[indices[0]].outcome,
        };
        // No two words share a spelling, so counting shows whether one is missing.
        let alike = members.clone().filter(|it| it.outcome == whole.outcome);
        if alike.map(|it| spellings(&it.word)).sum::<u64>() == spellings(&whole.word) {
            joined.push(whole);
        } else {
            joined.extend(members.cloned());
        }
    }
    joined
}

fn in_every_case(keyword: &Keyword) -> Vec<Keyword> {
    let mut all = vec![keyword.clone()];
    for (at, letter) in keyword.word.iter().enumerate().filter(|it| it.1.either_case) {
        let both = |keyword: Keyword| {
            [letter.byte, letter.byte.to_ascii_uppercase()].map(|byte| {
                let mut keyword = keyword.clone();
                keyword.word[at] = Letter { byte, either_case: false };
                keyword
            })
        };
        all = all.into_iter().flat_map(both).collect();
    }
    all
}

/// A byte for each of the first letters, little-endian and padded with zeros.
fn words(word: &[Letter], byte: impl Fn(&Letter) -> u8) -> [u64; 2] {
    let mut words = [0; 2];
    for (at, letter) in word.iter().enumerate().take(WIDTH) {
        words[at / 8] |= u64::from(byte(letter)) << (at % 8 * 8);
    }
    words
}

fn slot(Keyword { word, outcome, .. }: &Keyword) -> Slot {
    let ignores_case = word.iter().any(|letter| letter.either_case);
    let byte = |it: &Letter| if ignores_case { it.byte.to_ascii_lowercase() } else { it.byte };
    Slot { words: words(word, byte), len: word.len() as u8, ignores_case, outcome: *outcome }
}

fn is_settled_by_slot(Keyword { word, .. }: &Keyword) -> bool {
    // A slot that ignores case does so in every byte from `` ` `` up, so it may match too much.
    let has_no_case = |it: &Letter| it.byte < b'`' && !it.byte.is_ascii_alphabetic();
    let is_exact = word.iter().all(|it| !it.either_case)
        || word.iter().all(|it| it.either_case || has_no_case(it));
    is_exact && word.len() <= WIDTH
}

/// Sets the table's size and multiplier, and gives its slots and displacements.
fn search(table: &mut Keywords<'_>, slots: &[Slot]) -> Option<(Vec<Slot>, Vec<u16>)> {
    let bits_for = |count: usize| count.next_power_of_two().trailing_zeros().max(1);
    let count = slots.len();
    // With n²/8 slots, about one multiplier in 55 parts n keywords.
    let sparse = bits_for((count * count / 8).max(count));
    let dense = bits_for(count * 5 / 4 + 1);
    let sparse = (0..300).map(|_| (sparse, false)).filter(|_| sparse <= MOST_SPARSE_BITS);
    let dense = (0..200).map(|attempt| (dense + attempt / 50, true));
    sparse.chain(dense).filter(|&(bits, _)| bits <= MOST_BITS).find_map(|(bits, displaces)| {
        table.multiplier = table.multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(2);
        table.bits = bits;
        if displaces { displace(table, slots) } else { Some((place(table, slots)?, Vec::new())) }
    })
}

fn place(table: &Keywords<'_>, slots: &[Slot]) -> Option<Vec<Slot>> {
    let mut placed = vec![Slot::EMPTY; 1 << table.bits];
    for &slot in slots {
        let at = table.hash(slot.words, slot.len.into()).1;
        if std::mem::replace(&mut placed[at], slot).len > 0 {
            return None;
        }
    }
    Some(placed)
}

/// Places the fullest bucket first.
fn displace(table: &Keywords<'_>, slots: &[Slot]) -> Option<(Vec<Slot>, Vec<u16>)> {
    let count: usize = 1 << table.bits;
    let mut buckets: Vec<Vec<(usize, Slot)>> = vec![Vec::new(); count];
    for &slot in slots {
        let (bucket, at) = table.hash(slot.words, slot.len.into());
        let bucket = &mut buckets[bucket % count];
        if bucket.iter().any(|other| other.0 == at) {
            return None;
        }
        bucket.push((at, slot));
    }
    let mut order: Vec<usize> = (0..count).filter(|&bucket| !buckets[bucket].is_empty()).collect();
    sort_by_key(&mut order, |&bucket| Reverse(buckets[bucket].len()));
    let (mut placed, mut displacements) = (vec![Slot::EMPTY; count], vec![0; count]);
    for bucket in order {
        let members = &buckets[bucket];
        let by = (0..count).find(|by| members.iter().all(|(at, _)| placed[at ^ by].len == 0))?;
        displacements[bucket] = by as u16;
        members.iter().for_each(|&(at, slot)| placed[at ^ by] = slot);
    }
    Some((placed, displacements))
}
