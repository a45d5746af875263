//! A text, with the tokens that it must give written beneath it.

use std::iter::repeat;
use std::ops::Range;

/// All samples are about this long, so that their times can be compared.
const BYTES: usize = 500_000;

/// A token or `b'!'` for an error, and its span.
pub type Item = (u8, Range<usize>);

/// A line and its marks, one for each character. A letter is the token that begins there, `!` is an
/// error, `-` continues either, and a blank is skipped. The line's end is skipped unless it is marked.
///
/// ```text
/// let size = 12;
/// K-- N--- S I-S
/// ```
pub type Marked<'a> = [&'a str; 2];

#[derive(Clone)]
pub struct Sample {
    pub text: String,
    /// One for each character.
    marks: String,
}

impl Sample {
    pub fn repeated(lines: &[Marked]) -> Self {
        let Self { text, marks } = Self::once(lines);
        let copies = BYTES / text.len();
        Self { text: text.repeat(copies), marks: marks.repeat(copies) }
    }

    pub fn after(self, first_line: Marked) -> Self {
        let Self { text, marks } = Self::once(&[first_line]);
        Self { text: text + &self.text, marks: marks + &self.marks }
    }

    fn once(lines: &[Marked]) -> Self {
        let (mut text, mut marks) = (String::new(), String::new());
        for [line, line_marks] in lines {
            text += &format!("{line}\n");
            marks.extend(line_marks.chars().chain(repeat(' ')).take(line.chars().count() + 1));
        }
        Self { text, marks }
    }

    pub fn items(&self) -> Vec<Item> {
        let mut items: Vec<Item> = Vec::new();
        for ((start, character), mark) in self.text.char_indices().zip(self.marks.bytes()) {
            let end = start + character.len_utf8();
            match (mark, items.last_mut()) {
                (b' ', _) => {}
                (b'-', Some((_, span))) => span.end = end,
                _ => items.push((mark, start..end)),
            }
        }
        items
    }
}
