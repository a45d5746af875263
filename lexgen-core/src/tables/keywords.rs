//! Builds the perfect hash of the keywords.
//!
//! For a few keywords, some multiplier sends each to a slot of its own. For more, each bucket also
//! has a number to XOR into its slots, chosen so that no two keywords meet: hash and displace.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexgen_tables::{Keywords, Outcome, Slot};

use super::arena::Store;
use super::shadows::{Keyword, Shadows};

/// How many bytes of a token can be compared. A longer keyword is left to the exact scan.
const WIDTH: usize = 16;
/// Up to this many slots, it is worth leaving most of them empty to spare the displacement.
const MOST_SPARSE_BITS: u32 = 9;
const MOST_BITS: u32 = 16;

/// `None` if there is no keyword, or no perfect hash turns up.
pub fn build<'t>(shadows: &Shadows, store: &Store<'t>) -> Option<Keywords<'t>> {
    let all: Vec<Slot> = shadows.keywords.iter().map(slot).collect();
    let mut table = Keywords {
        is_wide: all.iter().map(|slot| slot.len).max()? > 8,
        ignores_case: all.iter().any(|slot| slot.ignores_case),
        folds_wide: shadows.folds_wide,
        multiplier: 0x9E37_79B9_7F4A_7C15,
        bits: 0,
        displacements: &[],
        slots: &[],
    };
    let distinct = distinct_slots(&table, &all);
    let (placed, displacements) = search(&mut table, &distinct)?;
    let packed = placed.iter().flat_map(|slot| slot.pack().into_iter().take(table.slot_len()));
    table.slots = store.keep(packed.collect::<Vec<u64>>()).as_slice();
    table.displacements = store.keep(displacements).as_slice();
    // A slot that several keywords share may fail to cover them all.
    all.iter().all(|slot| table.look_up(slot.words, slot.len.into()).1).then_some(table)
}

fn slot(Keyword { word, outcome }: &Keyword) -> Slot {
    let ignores_case = word.iter().any(|letter| letter.either_case);
    // A slot that ignores case does so in every byte from `` ` `` up, so it may match too much.
    let is_exact = !ignores_case
        || word.iter().all(|it| it.either_case || it.byte < b'`' && !it.byte.is_ascii_alphabetic());
    let mut bytes = [0; WIDTH];
    for (byte, letter) in bytes.iter_mut().zip(word) {
        *byte = if ignores_case { letter.byte.to_ascii_lowercase() } else { letter.byte };
    }
    let bytes = u128::from_le_bytes(bytes);
    Slot {
        words: [bytes as u64, (bytes >> 64) as u64],
        len: word.len() as u8,
        ignores_case,
        outcome: if is_exact && word.len() <= WIDTH { *outcome } else { Outcome::UNSURE },
    }
}

/// Keywords that the hash cannot tell apart share a slot, which is unsure.
fn distinct_slots(table: &Keywords<'_>, all: &[Slot]) -> Vec<Slot> {
    let mut slots: BTreeMap<([u64; 2], u8), Slot> = BTreeMap::new();
    for &slot in all {
        let share = |known: &mut Slot| {
            known.words = [0, 1].map(|at| known.words[at] | slot.words[at]);
            (known.ignores_case, known.outcome) = (table.ignores_case, Outcome::UNSURE);
        };
        slots.entry((table.folded(slot.words), slot.len)).and_modify(share).or_insert(slot);
    }
    slots.into_values().collect()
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
    order.sort_by_key(|&bucket| Reverse(buckets[bucket].len()));
    let (mut placed, mut displacements) = (vec![Slot::EMPTY; count], vec![0; count]);
    for bucket in order {
        let members = &buckets[bucket];
        let by = (0..count).find(|by| members.iter().all(|(at, _)| placed[at ^ by].len == 0))?;
        displacements[bucket] = by as u16;
        members.iter().for_each(|&(at, slot)| placed[at ^ by] = slot);
    }
    Some((placed, displacements))
}
