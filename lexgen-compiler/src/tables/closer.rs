//! Finds a loop's closer of two bytes. See [`Run::closer`](lexgen_tables::Run::closer).

/// The first byte leads from the looping state, whose row is `own`, to one that differs only in the
/// second. So before any other byte the two states are one.
///
/// `row_after` gives the row that a byte leads to, if that is another state and accepts nothing.
/// `column` gives the column of an ASCII byte, and `is_wide` tells those that hold other characters.
pub fn closer<'r, T: PartialEq + 'r>(
    own: &[T],
    row_after: impl Fn(u8) -> Option<&'r [T]>,
    column: impl Fn(u8) -> usize,
    is_wide: impl Fn(usize) -> bool,
) -> Option<[u8; 2]> {
    (0..0x80).find_map(|first| {
        let other = row_after(first)?;
        let mut differing = (0..own.len()).filter(|&at| own[at] != other[at]);
        let only = differing.next().filter(|&at| !is_wide(at) && differing.next().is_none())?;
        let mut bytes = (0..0x80).filter(|&byte| column(byte) == only);
        Some([first, bytes.next().filter(|_| bytes.next().is_none())?])
    })
}
