//! The tuned path: many tokens at a time, with almost no branch that depends on the text.
//!
//! A lexer's time goes on mispredicted branches: where a run ends, which token comes next. So this
//! path sorts 64 bytes into bit masks, which say where the table could change state at all, and
//! takes one branch-free move at each such *event*. The table runs on from token to token, and the
//! tokens land in a batch that the iterator hands out. Keywords are picked out afterwards by hash.
//! Whatever does not fit is left to the exact path, one token at a time.

mod batch;
mod columns;
mod keywords;
mod masks;
mod table;
mod walk;

pub(crate) use batch::Batch;
pub use table::ModeTable;
pub(crate) use table::Report;
pub(crate) use walk::Job;

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx")) => {
        mod x86;
        pub(crate) use x86::fill;
        use x86::reports_within;
    }
    _ => {
        pub(crate) fn fill(job: &Job<'_>, batch: &mut Batch, _widest: Vectors) -> walk::Stop {
            portable(job, batch)
        }
        use keywords::reports_within;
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
fn portable(job: &Job<'_>, batch: &mut Batch) -> walk::Stop {
    walk::walk(job, batch, masks::portable, masks::pad)
}
