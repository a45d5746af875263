//! A perfect hash of the keywords, by hash and displace.
//!
//! Some of a hash's bits choose a bucket, and others a slot. Each bucket has a number to XOR
//! into the slot, chosen so that no two keywords meet. The runtime's `keywords` module has the
//! same hash function.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::blob::Blob;
use super::keywords::Keyword;
use super::tuned::UNSURE;

/// How many bytes of a token are compared. A longer keyword is left to the exact tables.
const WIDTH: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; WIDTH]);
const MAX_SLOTS: usize = 1 << 16;

#[derive(Clone, Copy, Default)]
struct Entry {
    text: u128,
    /// The case bits of the letters that may be in either case. They are set in `text`.
    case_bits: u128,
    len: u8,
    rule: u16,
}

#[derive(Default)]
pub struct KeywordHash {
    /// Whether some keyword is longer than 8 bytes or ignores case. If not, less is compared.
    wide: bool,
    ignores_case: bool,
    multiplier: u64,
    displacements: Vec<u16>,
    slots: Vec<Entry>,
}

impl KeywordHash {
    /// `None` if no perfect hash turns up. The keywords then stay in the transition table.
    pub fn build(keywords: &[Keyword]) -> Option<Self> {
        let mut hash = Self::default();
        let Some(longest) = keywords.iter().map(|keyword| keyword.word.len()).max() else {
            return Some(hash);
        };
        hash.ignores_case =
            keywords.iter().any(|keyword| keyword.word.iter().any(|letter| letter.either_case));
        hash.wide = longest > 8 || hash.ignores_case;
        let entries = hash.distinct_entries(keywords);
        let mut multiplier = 0x9E37_79B9_7F4A_7C15_u64;
        for attempt in 0..200 {
            let slots = (entries.len() * 5 / 4 + 1).next_power_of_two() << (attempt / 50);
            multiplier = multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(2 * attempt);
            hash.multiplier = multiplier;
            if slots <= MAX_SLOTS && hash.place(&entries, slots) {
                return Some(hash);
            }
        }
        None
    }

    /// Keywords that the hash cannot tell apart share an entry, which asks the exact tables.
    fn distinct_entries(&self, keywords: &[Keyword]) -> Vec<Entry> {
        let mut entries: BTreeMap<(u128, u8), Entry> = BTreeMap::new();
        for Keyword { word, rule } in keywords {
            let rule = rule.filter(|_| word.len() <= WIDTH).map_or(UNSURE, |rule| rule.0 as u16);
            let mut entry = Entry { len: word.len() as u8, rule, ..Entry::default() };
            for (index, letter) in word.iter().take(WIDTH).enumerate() {
                entry.text |= u128::from(letter.byte) << (8 * index);
                entry.case_bits |= u128::from(letter.either_case) << (8 * index + 5);
            }
            let text = self.folded(entry.text);
            let shared = Entry { text, case_bits: self.folded(0), len: entry.len, rule: UNSURE };
            entries.entry((text, entry.len)).and_modify(|known| *known = shared).or_insert(entry);
        }
        entries.into_values().collect()
    }

    fn folded(&self, text: u128) -> u128 {
        if self.ignores_case { text | CASE_BITS } else { text }
    }

    fn hash(&self, entry: &Entry) -> u64 {
        let text = self.folded(entry.text);
        let first = (text as u64).wrapping_add(entry.len.into()).wrapping_mul(self.multiplier);
        if self.wide {
            (first.rotate_left(32) ^ (text >> 64) as u64).wrapping_mul(self.multiplier)
        } else {
            first
        }
    }

    /// Tries to fill `count` slots from as many buckets, the fullest bucket first.
    fn place(&mut self, entries: &[Entry], count: usize) -> bool {
        let mut buckets: Vec<(usize, Vec<(usize, Entry)>)> =
            (0..count).map(|index| (index, Vec::new())).collect();
        for entry in entries {
            let hash = self.hash(entry);
            let (bucket, slot) = ((hash >> 48) as usize % count, (hash >> 32) as usize % count);
            if buckets[bucket].1.iter().any(|other| other.0 == slot) {
                return false;
            }
            buckets[bucket].1.push((slot, *entry));
        }
        buckets.retain(|bucket| !bucket.1.is_empty());
        buckets.sort_by_key(|bucket| Reverse(bucket.1.len()));
        (self.displacements, self.slots) = (vec![0; count], vec![Entry::default(); count]);
        for (bucket, members) in buckets {
            let fits = |by: &usize| members.iter().all(|member| self.slots[member.0 ^ by].len == 0);
            let Some(by) = (0..count).find(fits) else { return false };
            self.displacements[bucket] = by as u16;
            members.into_iter().for_each(|(slot, entry)| self.slots[slot ^ by] = entry);
        }
        true
    }

    /// `hosts` is the range of the reports that need a look-up.
    pub fn write(&self, hosts: [u16; 2], blob: &mut Blob) {
        blob.bytes(&[self.wide.into(), self.ignores_case.into()]);
        blob.halves(&hosts);
        blob.bytes(&self.multiplier.to_le_bytes());
        let mut bytes = Vec::new();
        for (entry, displacement) in self.slots.iter().zip(&self.displacements) {
            bytes.extend_from_slice(&(entry.text as u64).to_le_bytes());
            bytes.extend_from_slice(&u16::from(entry.len).to_le_bytes());
            bytes.extend_from_slice(&entry.rule.to_le_bytes());
            bytes.extend_from_slice(&u32::from(*displacement).to_le_bytes());
        }
        blob.bytes(&bytes);
        bytes.clear();
        for entry in self.slots.iter().filter(|_| self.wide) {
            bytes.extend_from_slice(&((entry.text >> 64) as u64).to_le_bytes());
            bytes.extend_from_slice(&entry.case_bits.to_le_bytes());
        }
        blob.bytes(&bytes);
    }
}
