//! Finds the escapes that a loop's run may pass. See [`Escape`].

use lexgen_tables::{Cell, Escape, NumericEscape, Row};

use super::byte_set::ByteSet;
use super::rows::Rows;

/// The bytes that are tried as an escape's.
pub fn escape_bytes(closer: Option<[u8; 2]>) -> impl Iterator<Item = u8> {
    (0..0x80).filter(move |byte: &u8| {
        byte.is_ascii_punctuation() && closer.is_none_or(|[first, _]| first != *byte)
    })
}

/// `run` has the bytes that `looping` passes.
pub fn escape(rows: &Rows, looping: Row, run: ByteSet, closer: Option<[u8; 2]>) -> Option<Escape> {
    escape_bytes(closer).find_map(|byte| {
        let row = rows.detour(looping, byte).filter(|&row| may_pass(rows, row, looping))?;
        let again = Cell::leading_to(Cell::MOVE, looping);
        let escaped = ByteSet::of(|next| rows.cell(row, next) == again).trimmed();
        let letters = (b'a'..=b'z').chain(b'A'..=b'Z');
        let mut numeric = letters.filter_map(|letter| numeric(rows, (looping, run), row, letter));
        let numeric = [numeric.next(), numeric.next(), numeric.next()];
        let has_any = escaped.bytes().next().is_some() || numeric[0].is_some();
        has_any.then(|| Escape { byte, escaped: escaped.run(), numeric })
    })
}

/// A closing quote that stands for itself when it is doubled, as in SQL. The match between the two is
/// lost, so only a scan can tell what a failure comes to. That is left to the end of input.
pub fn doubled_quote(rows: &Rows, looping: Row) -> Option<Escape> {
    let dead_end = Cell::of_kind(Cell::DEAD_END);
    let fails_only_at_end = rows.endings(looping) == [dead_end; 2]
        && !rows.row(looping)[..rows.classes].contains(&dead_end);
    let again = Cell::leading_to(Cell::MOVE, looping);
    let is_doubled =
        |&byte: &u8| rows.detour(looping, byte).is_some_and(|row| rows.cell(row, byte) == again);
    let byte = (0..0x80).filter(|_| fails_only_at_end).find(is_doubled)?;
    let escaped = ByteSet::of(|next| next == byte).run();
    Some(Escape { byte, escaped, numeric: Default::default() })
}

/// A match within an escape is lost, unless the loop's own overtakes it.
fn may_pass(rows: &Rows, row: Row, looping: Row) -> bool {
    let accepts = |row: Row| rows.endings(row) != [Cell::of_kind(Cell::DEAD_END); 2];
    !accepts(row) || accepts(looping)
}

/// The digits that lead back to `looping` after `letter`, which follows the escape's byte in `escaped`.
fn numeric(
    rows: &Rows,
    (looping, run): (Row, ByteSet),
    escaped: Row,
    letter: u8,
) -> Option<NumericEscape> {
    let (mut cell, mut places) = (rows.cell(escaped, letter), Vec::<Row>::new());
    while cell != Cell::leading_to(Cell::MOVE, looping) {
        let has_room = places.len() < NumericEscape::MAX_DIGITS.into();
        (has_room && cell.kind() == Cell::MOVE && may_pass(rows, cell.row(), looping))
            .then_some(())?;
        places.push(cell.row());
        cell = rows.cell(cell.row(), b'0');
    }
    let count = u8::try_from(places.len()).ok().filter(|&count| count > 0)?;
    let is_digit =
        |byte: u8| places.iter().all(|&row| rows.cell(row, byte) == rows.cell(row, b'0'));
    let digits = ByteSet::of(|byte| run.contains(byte) && is_digit(byte)).trimmed();
    digits.contains(b'0').then(|| NumericEscape { letter, digits: digits.run(), count })
}
