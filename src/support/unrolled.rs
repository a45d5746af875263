//! A loop that is spelt out, since a build for size unrolls none.

/// Runs the block for each index, as a constant, below `count`, which is at most the constant `limit`.
macro_rules! unrolled {
    (for $index:ident in $count:expr, $limit:expr => $body:block) => {
        unrolled!(@each 0 1 2 3 4 5 6 7; $index, $count, $limit, $body)
    };
    (@each $($number:literal)*; $index:ident, $count:expr, $limit:expr, $body:block) => {{
        const { assert!($limit <= [$($number),*].len(), "`unrolled!` needs more indices") };
        $(if const { $number < $limit } && $number < $count {
            const $index: usize = $number;
            $body
        })*
    }};
}
pub(crate) use unrolled;
