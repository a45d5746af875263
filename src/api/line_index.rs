//! Lines and columns after the fact.

use alloc::vec::Vec;

use crate::text::input::bom_len;
use crate::text::position::{Mark, Position};

/// Bytes between two stored positions. A look-up scans no more, however long the lines are.
const STRIDE: usize = 256;

/// Turns byte offsets into lines and columns, as a lexer's `position()` counts them.
///
/// ```
/// let index = lexgen::LineIndex::new("a\r\n🦀 b");
/// assert_eq!(index.position(8).to_string(), "2:3");
/// assert_eq!(index.utf16_position(8).to_string(), "2:4");
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    /// Each with the number of characters before it on its line that take two UTF-16 units.
    marks: Vec<(Mark, usize)>,
}

impl<'s> LineIndex<'s> {
    /// Reads `text` once. A leading byte-order mark takes no column.
    pub fn new(text: &'s str) -> Self {
        let mut index =
            Self { text, marks: alloc::vec![(Mark::start(bom_len(text.as_bytes())), 0)] };
        for offset in (STRIDE..=text.len()).step_by(STRIDE) {
            index.marks.push(index.advance(index.marks[index.marks.len() - 1], offset));
        }
        index
    }

    /// The position of the character that holds `offset`, or of the end if `offset` is past it.
    pub fn position(&self, offset: usize) -> Position {
        self.find(offset).0.position
    }

    /// The same with the column in UTF-16 units. For a language server, take 1 from both numbers.
    pub fn utf16_position(&self, offset: usize) -> Position {
        let (Mark { position, .. }, pairs) = self.find(offset);
        Position { column: position.column + pairs, ..position }
    }

    /// The same with the column as an editor shows it, where a tab goes on to the next multiple
    /// of `width` columns. It reads the line up to `offset`. A `width` of 0 counts as 1.
    ///
    /// ```
    /// let index = lexgen::LineIndex::new("ab\tc\td");
    /// assert_eq!(index.tab_position(3, 4).to_string(), "1:5");
    /// assert_eq!(index.tab_position(5, 8).to_string(), "1:17");
    /// ```
    pub fn tab_position(&self, offset: usize, width: usize) -> Position {
        let (Mark { offset, position }, _) = self.find(offset);
        let before = &self.text[..offset];
        let on_line = before.char_indices().rev().take(position.column - 1);
        let line_start = on_line.last().map_or(offset, |(at, _)| at);
        let columns = before[line_start..].chars().fold(0_usize, |columns, c| {
            let stop = if c == '\t' { width.max(1) } else { 1 };
            columns.saturating_add(stop - columns % stop)
        });
        Position { column: columns.saturating_add(1), ..position }
    }

    fn find(&self, offset: usize) -> (Mark, usize) {
        let is_boundary = |&at: &usize| self.text.is_char_boundary(at);
        let offset = (0..=offset.min(self.text.len())).rfind(is_boundary).unwrap_or(0);
        self.advance(self.marks[offset / STRIDE], offset)
    }

    fn advance(&self, (from, pairs): (Mark, usize), offset: usize) -> (Mark, usize) {
        let to = from.advanced(offset, self.text.as_bytes(), 0, true);
        let passed = self.text.as_bytes()[from.offset..to.offset].iter().rev();
        let same_line = to.position.line == from.position.line;
        let on_line = passed.take_while(|&&byte| same_line || byte != b'\n').enumerate();
        // A CR that comes last is half of a CRLF unless the column says that it ended the line.
        let on_line = on_line
            .take_while(|&(back, &byte)| byte != b'\r' || back == 0 && to.position.column > 1);
        (to, on_line.filter(|&(_, &byte)| byte >= 0xF0).count() + if same_line { pairs } else { 0 })
    }
}
