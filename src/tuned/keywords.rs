//! Tells keywords from names after the walk, by a perfect hash.

use core::hint::select_unpredictable;

use super::batch::{Batch, GROUP};
use super::table::Report;
use crate::tables::blob::{Blob, half};

/// For each length below 32, the bits of that many bytes in the first word and in the second.
static MASKS: [[u64; 32]; 2] = {
    let (mut masks, mut len) = ([[u64::MAX; 32]; 2], 0);
    while len < 16 {
        let mask = (1_u128 << (8 * len)) - 1;
        (masks[0][len], masks[1][len]) = (mask as u64, (mask >> 64) as u64);
        len += 1;
    }
    masks
};

#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    /// Whether some keyword is longer than 8 bytes or ignores case.
    wide: bool,
    /// Set in each word of a token before it is hashed.
    case_bits: u64,
    /// The range of the reports that may hide a keyword.
    first_host: u16,
    last_host: u16,
    multiplier: u64,
    /// A keyword's first 8 bytes, its length (2) and its report (2); then a bucket's displacement.
    slots: &'t [[u8; 16]],
    /// If `wide`: a keyword's next 8 bytes, and the case bits of all its letters.
    wide_slots: &'t [[u8; 24]],
}

impl<'t> Keywords<'t> {
    pub const fn read(blob: &mut Blob<'t>) -> Self {
        let [[wide], [ignores_case]] = *blob.array();
        let [first_host, last_host] = *blob.array();
        let [multiplier] = *blob.array();
        Self {
            wide: wide != 0,
            case_bits: u64::from_le_bytes([ignores_case * 0x20; 8]),
            first_host: u16::from_le_bytes(first_host),
            last_host: u16::from_le_bytes(last_host),
            multiplier: u64::from_le_bytes(multiplier),
            slots: blob.items(),
            wide_slots: blob.items(),
        }
    }

    /// Corrects the report of each token that is a keyword.
    #[inline(always)]
    pub fn apply(&self, input: &[u8], batch: &mut Batch) {
        if !self.slots.is_empty() {
            if self.wide {
                self.apply_at::<true>(input, batch);
            } else {
                self.apply_at::<false>(input, batch);
            }
        }
    }

    #[inline(never)]
    fn apply_at<const WIDE: bool>(&self, input: &[u8], batch: &mut Batch) {
        // Checked here, this spares each look-up its checks of bounds.
        if self.slots.is_empty() || WIDE && self.wide_slots.len() != self.slots.len() {
            return;
        }
        batch.revise(self.first_host, self.last_host, |name| {
            self.look_up::<WIDE>(input, name.start as usize, name.end - name.start, name.report)
        });
    }

    #[inline(always)]
    fn look_up<const WIDE: bool>(
        &self,
        input: &[u8],
        start: usize,
        len: u32,
        name: Report,
    ) -> Report {
        let low = word_at(input, start) & MASKS[0][len as usize % 32];
        let high = if WIDE { word_at(input, start + 8) & MASKS[1][len as usize % 32] } else { 0 };

        // The compiler's `keyword_hash` has the same function.
        let case_bits = if WIDE { self.case_bits } else { 0 };
        let mut hash = (low | case_bits).wrapping_add(len.into()).wrapping_mul(self.multiplier);
        if WIDE {
            hash = (hash.rotate_left(32) ^ (high | case_bits)).wrapping_mul(self.multiplier);
        }
        let last = self.slots.len() - 1;
        let (bucket, slot) = ((hash >> 48) as usize & last, (hash >> 32) as usize);
        let at = (slot ^ half(field(&self.slots[bucket], 12))) & last;

        let (slot, word) = (&self.slots[at], u64::from_le_bytes);
        let differs = if WIDE {
            let rest = &self.wide_slots[at];
            (low | word(field(rest, 8))) ^ word(field(slot, 0))
                | (high | word(field(rest, 16))) ^ word(field(rest, 0))
        } else {
            low ^ word(field(slot, 0))
        };
        let len_and_report = u32::from_le_bytes(field(slot, 8));
        let differs = differs | u64::from(len_and_report & 0xFFFF ^ len);
        select_unpredictable(differs == 0, Report((len_and_report >> 16) as u16), name)
    }
}

/// A bit for each report from `first` to `last`.
#[cfg_attr(target_arch = "x86_64", allow(dead_code))]
#[inline(always)]
pub fn reports_within(reports: &[Report; GROUP], first: u16, last: u16) -> u32 {
    reports.iter().rfold(0, |bits, report| {
        bits << 1 | u32::from(report.0.wrapping_sub(first) <= last.wrapping_sub(first))
    })
}

#[inline(always)]
fn field<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    *bytes[at..].first_chunk().expect("the field is within its slot")
}

/// The 8 bytes from `at`. Those past the end of input are arbitrary.
#[inline(always)]
fn word_at(input: &[u8], at: usize) -> u64 {
    match input.get(at..at + 8) {
        Some(bytes) => u64::from_le_bytes(field(bytes, 0)),
        None => match input.last_chunk() {
            Some(&last) => u64::from_le_bytes(last).wrapping_shr(8 * (at + 8 - input.len()) as u32),
            None => input.iter().skip(at).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_filter_equals_this_targets() {
        let numbers = [0, 1, 2, 3, 2, 9, 0x7FFF, 0x8000, 0xFFFD, 0xFFFF, 4, 3];
        let reports = core::array::from_fn(|index| Report(numbers[index % numbers.len()]));
        assert_eq!(reports_within(&reports, 2, 3), 0x1C81_C81C);
        for (first, last) in [(0, 0), (2, 3), (1, 0x8000), (0x8000, 0xFFEF)] {
            assert_eq!(
                reports_within(&reports, first, last),
                crate::tuned::reports_within(&reports, first, last)
            );
        }
    }
}
