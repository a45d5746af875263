//! The tokens that the tuned path has found ahead of the iterator.

// Zeroing the buffer would cost more than lexing a short input. See docs/performance.md.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::table::Report;

/// Slots are numbered in a byte, so no index needs a check. One slot marks the end.
pub const SLOTS: usize = 256;
/// How many reports the search for keywords tests at once.
pub const GROUP: usize = 16;

/// A token, with offsets from the start of its batch.
#[derive(Clone, Copy)]
pub struct Found {
    pub start: u32,
    pub end: u32,
    pub report: Report,
}

#[derive(Clone)]
struct Slots {
    starts: [MaybeUninit<u32>; SLOTS],
    ends: [MaybeUninit<u32>; SLOTS],
    reports: [MaybeUninit<Report>; SLOTS + GROUP],
}

/// There is an end slot, at or after `next`, whose report is `Report::INSIDE`. That report and
/// all the slots before it are initialised.
#[derive(Clone)]
pub struct Batch {
    next: usize,
    slots: Slots,
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        let slots = Slots {
            starts: [const { MaybeUninit::uninit() }; SLOTS],
            ends: [const { MaybeUninit::uninit() }; SLOTS],
            reports: [const { MaybeUninit::uninit() }; SLOTS + GROUP],
        };
        let mut batch = Self { next: 0, slots };
        batch.clear();
        batch
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.next = 0;
        self.slots.reports[0].write(Report::INSIDE);
    }

    /// The next token, if its report is below `bound`.
    #[inline(always)]
    fn peek_below(&self, bound: Report) -> Option<Found> {
        let Slots { starts, ends, reports } = &self.slots;
        // SAFETY: `next` is not past the end slot. No bound is above that slot's report, so a
        // report below the bound belongs to a slot before it.
        unsafe {
            let report = reports.get_unchecked(self.next).assume_init();
            (report < bound).then(|| Found {
                start: starts.get_unchecked(self.next).assume_init(),
                end: ends.get_unchecked(self.next).assume_init(),
                report,
            })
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

    /// Empties the batch, to be filled again.
    #[inline(always)]
    pub fn writer(&mut self) -> Writer<'_> {
        Writer { batch: self, len: 0 }
    }
}

/// The first `len` slots are initialised. Dropping it marks the end, even after a panic.
pub struct Writer<'a> {
    batch: &'a mut Batch,
    len: u8,
}

impl Writer<'_> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len.into()
    }

    /// Adds `token` if `keep`, without a branch. The caller leaves room: a full batch wraps around.
    #[inline(always)]
    pub fn push_if(&mut self, keep: bool, token: Found) {
        let (index, slots) = (self.len(), &mut self.batch.slots);
        slots.starts[index].write(token.start);
        slots.ends[index].write(token.end);
        slots.reports[index].write(token.report);
        self.len = self.len.wrapping_add(keep.into());
    }

    /// The starts, ends and reports so far. The reports are padded to whole groups with markers.
    #[inline(always)]
    pub fn tokens(&mut self) -> (&[u32], &[u32], &mut [[Report; GROUP]]) {
        let (len, Slots { starts, ends, reports }) = (self.len(), &mut self.batch.slots);
        reports[len..][..GROUP].fill(MaybeUninit::new(Report::INSIDE));
        let reports = &mut reports[..len + GROUP - 1];
        // SAFETY: the first `len` slots are initialised, and now a group of reports after them.
        unsafe {
            (
                starts[..len].assume_init_ref(),
                ends[..len].assume_init_ref(),
                reports.assume_init_mut().as_chunks_mut().0,
            )
        }
    }
}

impl Drop for Writer<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.batch.next = 0;
        self.batch.slots.reports[usize::from(self.len)].write(Report::INSIDE);
    }
}
