//! The tokens that the tuned path has found ahead of the iterator.

// Zeroing the buffer would cost more than lexing a short input. See docs/performance.md.
#![allow(unsafe_code)]

use core::hint::{cold_path, select_unpredictable};
use core::mem::MaybeUninit;

use super::masks::BLOCK;
use super::table::Report;

/// Slots are numbered in a byte, so no index needs a check. One slot marks the end.
const SLOTS: usize = 256;
/// How many slots are searched for keywords at once.
pub const GROUP: usize = 32;

/// A token, with offsets from the start of its batch.
#[derive(Clone, Copy)]
pub struct Found {
    pub start: u32,
    pub end: u32,
    pub report: Report,
}

/// How far a batch has been filled.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    len: u8,
    /// Where the token after the last one starts.
    pub resume: u32,
}

impl Extent {
    /// Whether the tokens of another block, and of the end of input, will fit.
    #[inline(always)]
    pub fn has_room(self) -> bool {
        usize::from(self.len) + BLOCK + 1 < SLOTS
    }
}

#[derive(Clone)]
struct Slots {
    starts: [MaybeUninit<u32>; SLOTS],
    ends: [MaybeUninit<u32>; SLOTS],
    reports: [MaybeUninit<Report>; SLOTS + GROUP],
}

impl Slots {
    /// # Safety
    /// Slot `index` must be initialised.
    #[inline(always)]
    unsafe fn get(&self, index: usize, report: Report) -> Found {
        // SAFETY: the caller's promise.
        unsafe {
            let start = self.starts.get_unchecked(index).assume_init();
            Found { start, end: self.ends.get_unchecked(index).assume_init(), report }
        }
    }
}

/// The slots before `extent.len` are initialised. If there are any, a group of `Report::INSIDE`
/// after them marks the end.
#[derive(Clone)]
pub struct Batch {
    slots: Slots,
    extent: Extent,
    /// At most `extent.len`.
    next: usize,
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        let slots = Slots {
            starts: [const { MaybeUninit::uninit() }; _],
            ends: [const { MaybeUninit::uninit() }; _],
            reports: [const { MaybeUninit::uninit() }; _],
        };
        let mut batch = Self { slots, extent: Extent::default(), next: 0 };
        batch.clear();
        batch
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.extent, self.next) = (Extent::default(), 0);
        self.slots.reports[0].write(Report::INSIDE);
    }

    #[inline(always)]
    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// The next token, if its report is below `bound`.
    #[inline(always)]
    fn peek_below(&self, bound: Report) -> Option<Found> {
        // SAFETY: `next` is at most the end, which is marked. No bound is above that mark.
        unsafe {
            let report = self.slots.reports.get_unchecked(self.next).assume_init();
            if report >= bound {
                cold_path();
                return None;
            }
            Some(self.slots.get(self.next, report))
        }
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<Found> {
        self.peek_below(Report::INSIDE)
    }

    /// Takes the next token, if its report is below `bound`.
    #[inline(always)]
    pub fn take_below(&mut self, bound: Report) -> Option<Found> {
        let token = self.peek_below(bound)?;
        self.next += 1;
        Some(token)
    }

    /// Adds tokens. The batch then starts over from its first.
    #[inline(always)]
    pub fn writer(&mut self) -> Writer<'_> {
        Writer { extent: self.extent, batch: self }
    }

    /// Replaces each report from `first` to `last` by what `revise` gives for its token. The batch
    /// then starts over from its first.
    #[inline(always)]
    pub fn revise(&mut self, first: u16, last: u16, revise: impl Fn(Found) -> Report) {
        let (len, slots) = (usize::from(self.extent.len), &mut self.slots);
        for from in (0..len).step_by(2 * GROUP) {
            let within = |group: usize| {
                // SAFETY: the group begins before the end, which a whole group marks.
                let reports = unsafe { &*slots.reports.as_ptr().add(group).cast() };
                u64::from(super::reports_within(reports, first, last))
            };
            let mut chosen = within(from);
            if from + GROUP < len {
                chosen |= within(from + GROUP) << GROUP;
            }
            chosen &= u64::MAX >> (from + 2 * GROUP).saturating_sub(len);
            while chosen != 0 {
                let index = from + chosen.trailing_zeros() as usize;
                chosen &= chosen - 1;
                // SAFETY: only bits for slots before the end are left in `chosen`.
                let token = unsafe { slots.get(index, slots.reports[index].assume_init()) };
                slots.reports[index].write(revise(token));
            }
        }
        self.next = 0;
    }
}

/// The slots before `extent.len` are initialised. Dropping it marks the end, even after a panic.
/// Its user leaves room: a full batch wraps around.
pub struct Writer<'a> {
    batch: &'a mut Batch,
    extent: Extent,
}

impl Writer<'_> {
    #[inline(always)]
    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// Takes in what a move reports about the text before `at`, without a branch.
    #[inline(always)]
    pub fn report(&mut self, report: Report, at: u32) {
        let (Extent { len, resume }, slots) = (self.extent, &mut self.batch.slots);
        slots.starts[usize::from(len)].write(resume);
        slots.ends[usize::from(len)].write(at);
        slots.reports[usize::from(len)].write(report);
        self.extent = Extent {
            len: len.wrapping_add((report <= Report::UNSURE).into()),
            resume: select_unpredictable(report == Report::INSIDE, resume, at),
        };
    }
}

impl Drop for Writer<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        let reports = &mut self.batch.slots.reports;
        reports[usize::from(self.extent.len)..][..GROUP].fill(MaybeUninit::new(Report::INSIDE));
        (self.batch.next, self.batch.extent) = (0, self.extent);
    }
}
