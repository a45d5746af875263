//! Room for past scans. Most inputs need none, and nearly all others need room for one.

use lexgen_tables::StateId;

/// A finished scan, as it was at one offset. Each candidate that it passed after that has failed.
#[derive(Clone, Copy)]
pub struct PastScan {
    pub(super) at: usize,
    /// Where it got stuck, or matched.
    pub(super) end: usize,
    pub(super) state: StateId,
    pub(super) kind: Kind,
    /// How far it has been moved on since another scan last met it, as far as that fits.
    pub(super) moved_since_meeting: u16,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Token,
    FailedLookahead,
    MatchedLookahead,
}

impl PastScan {
    #[inline(always)]
    pub(super) fn is_lookahead(&self) -> bool {
        self.kind != Kind::Token
    }
}

/// A list of past scans.
#[allow(missing_docs)]
pub trait Memo: Clone + Default {
    fn is_empty(&self) -> bool;
    fn scans(&self) -> &[PastScan];
    fn scans_mut(&mut self) -> &mut [PastScan];
    fn push(&mut self, scan: PastScan);
    fn truncate(&mut self, len: usize);

    /// `room` is how many the grammar needs at most.
    #[inline(always)]
    fn add(&mut self, scan: PastScan, room: usize) {
        if self.scans().len() < room {
            self.push(scan);
        } else if let Some(furthest) = self.scans_mut().iter_mut().max_by_key(|it| it.at) {
            // It takes a lexer that has gone back to fill the room. The nearest help it soonest.
            *furthest = scan;
        }
    }
}

/// For a grammar in which no scan can run far and fail.
impl Memo for () {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        true
    }

    #[inline(always)]
    fn scans(&self) -> &[PastScan] {
        &[]
    }

    #[inline(always)]
    fn scans_mut(&mut self) -> &mut [PastScan] {
        &mut []
    }

    #[inline(always)]
    fn push(&mut self, _: PastScan) {}

    #[inline(always)]
    fn truncate(&mut self, _: usize) {}
}

#[cfg(feature = "alloc")]
pub use growing::PastScans;

/// For a grammar that needs room for `N`.
#[cfg(feature = "alloc")]
pub type PastScansFor<const N: usize> = PastScans;

#[cfg(feature = "alloc")]
mod growing {
    #[cfg(not(target_has_atomic = "ptr"))]
    use alloc::rc::Rc as Shared;
    #[cfg(target_has_atomic = "ptr")]
    use alloc::sync::Arc as Shared;

    use lexgen_tables::item;

    use super::{Memo, PastScan};

    /// Grows as it is needed.
    #[allow(missing_docs)]
    #[derive(Clone, Default)]
    pub enum PastScans {
        #[default]
        None,
        One(PastScan),
        /// Clones share it until one of them changes it, so that `peek` allocates nothing. The
        /// number is how many are in use.
        Many(Shared<[PastScan]>, u32),
    }

    impl Memo for PastScans {
        #[inline(always)]
        fn is_empty(&self) -> bool {
            matches!(self, Self::None)
        }

        #[inline(always)]
        fn scans(&self) -> &[PastScan] {
            match self {
                Self::None => &[],
                Self::One(scan) => core::slice::from_ref(scan),
                Self::Many(room, len) => room.get(..*len as usize).unwrap_or_default(),
            }
        }

        #[inline(never)]
        fn scans_mut(&mut self) -> &mut [PastScan] {
            match self {
                Self::None => &mut [],
                Self::One(scan) => core::slice::from_mut(scan),
                Self::Many(room, len) => {
                    if Shared::strong_count(room) > 1 {
                        *room = copied(room, room.len());
                    }
                    Shared::get_mut(room)
                        .and_then(|room| room.get_mut(..*len as usize))
                        .unwrap_or_default()
                }
            }
        }

        fn push(&mut self, scan: PastScan) {
            let used = self.scans().len();
            match self {
                Self::Many(room, len) if used < room.len() => *len += 1,
                _ if used == 0 => *self = Self::One(scan),
                _ => *self = Self::Many(copied(self.scans(), 2 * used), used as u32 + 1),
            }
            if let Some(last) = self.scans_mut().last_mut() {
                *last = scan;
            }
        }

        fn truncate(&mut self, kept: usize) {
            match self {
                _ if kept == 0 => *self = Self::None,
                Self::Many(_, len) => *len = kept.min(*len as usize) as u32,
                _ => {}
            }
        }
    }

    /// `scans`, repeated to fill `len` places.
    #[inline(never)]
    fn copied(scans: &[PastScan], len: usize) -> Shared<[PastScan]> {
        (0..len).map(|at| item(scans, at % scans.len().max(1))).collect()
    }
}

#[cfg(not(feature = "alloc"))]
pub use fixed::PastScansFor;

#[cfg(not(feature = "alloc"))]
mod fixed {
    use super::{Memo, PastScan};

    /// Has room for `N`.
    #[derive(Default)]
    pub struct PastScansFor<const N: usize> {
        len: usize,
        /// Filled in on first use.
        scans: Option<[PastScan; N]>,
    }

    impl<const N: usize> Clone for PastScansFor<N> {
        #[inline(always)]
        fn clone(&self) -> Self {
            Self { len: self.len, scans: if self.len > 0 { self.scans } else { None } }
        }
    }

    impl<const N: usize> Memo for PastScansFor<N> {
        #[inline(always)]
        fn is_empty(&self) -> bool {
            self.len == 0
        }

        #[inline(always)]
        fn scans(&self) -> &[PastScan] {
            self.scans.as_ref().map_or(&[], |scans| &scans[..self.len])
        }

        fn scans_mut(&mut self) -> &mut [PastScan] {
            self.scans.as_mut().map_or(&mut [], |scans| &mut scans[..self.len])
        }

        #[allow(clippy::unnecessary_lazy_evaluations, reason = "the array may be long")]
        fn push(&mut self, scan: PastScan) {
            if let Some(free) = self.scans.get_or_insert_with(|| [scan; N]).get_mut(self.len) {
                *free = scan;
                self.len += 1;
            }
        }

        fn truncate(&mut self, len: usize) {
            self.len = self.len.min(len);
        }
    }
}
