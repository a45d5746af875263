//! The tuned path: many tokens at a time, with almost no branch that depends on the text.
//!
//! A lexer's time goes on mispredicted branches: where a run ends, which token comes next. So this
//! path sorts 64 bytes into bit masks, which say where the table could change state at all, and
//! takes one branch-free move at each such *event*. The table runs on from token to token, and the
//! tokens land in a batch that the iterator hands out. Keywords are picked out afterwards by hash.
//! A token that the walk has run past is walked again. Whatever else does not fit is left to the
//! exact path, one token at a time.

mod back_up;
mod batch;
mod columns;
mod fill;
mod keywords;
mod masks;
mod table;
mod translate;
mod walk;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx")))]
mod x86;

pub(crate) use batch::{Batch, Found};
pub(crate) use fill::{Job, fill};
pub use table::ModeTable;
pub(crate) use table::Report;
use walk::Place;

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx")) => {
        pub(crate) use x86::with_wide_vectors;
        use x86::{reports_within, walk_on};
    }
    _ => {
        use keywords::reports_within;

        pub(crate) fn with_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        fn walk_on(is_last: bool, job: &Job<'_>, place: Place, batch: &mut Batch) -> Place {
            (if is_last { portable::<true> } else { portable::<false> })(job, place, batch)
        }
    }
}

/// A width of vector instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Vectors {
    /// The portable path.
    None,
    /// SSSE3.
    Bytes16,
    /// AVX2.
    Bytes32,
    /// AVX-512 with VBMI.
    Bytes64,
}

#[inline(never)]
fn portable<const LAST: bool>(job: &Job<'_>, place: Place, batch: &mut Batch) -> Place {
    walk::walk::<LAST>(masks::Portable, job, place, batch)
}
