//! The classes of a printed table: a short heading for each, and its members.

use core::fmt;
use core::ops::RangeInclusive;

use lexgen_tables::{Class, Classes};

const ASCII_END: u32 = 0x80;
/// Past this many ranges outside ASCII, the rest of a class is `...`.
const MOST_WIDE_RANGES: usize = 4;

/// Describes classes without allocating.
pub struct Legend<'t> {
    classes: &'t Classes<'t>,
    /// A bit for each ASCII character whose class goes on outside ASCII. It spares the others a
    /// search through Unicode.
    goes_on: u128,
}

pub enum Heading {
    /// `a`
    Only(Point),
    /// `[a]`, the class of `a`.
    ClassOf(Point),
    /// `#7`, for a class with no member that is short to write.
    Column(usize),
}

/// A character, or a byte.
#[derive(Clone, Copy)]
pub struct Point {
    value: u32,
    is_byte: bool,
}

impl<'t> Legend<'t> {
    pub fn new(classes: &'t Classes<'t>) -> Self {
        let mut legend = Self { classes, goes_on: 0 };
        let mut previous: Option<Class> = None;
        let changes =
            legend.wide_pieces().filter(|&(_, class)| previous.replace(class) != Some(class));
        let members = changes.flat_map(|(_, class)| legend.ascii_members(class));
        legend.goes_on = members.fold(0, |bits, member| bits | 1 << member);
        legend
    }

    pub fn heading(&self, class: Class) -> Heading {
        let is_graphic = |&member: &u32| (0x21..0x7F).contains(&member);
        let is_blank = |&member: &u32| b" \t\n\r".contains(&(member as u8));
        let graphic = self.ascii_members(class).find(is_graphic);
        match graphic.or_else(|| self.ascii_members(class).find(is_blank)) {
            None => Heading::Column(class.0 + 1),
            Some(member) if self.ascii_members(class).count() > 1 || self.goes_on(member) => {
                Heading::ClassOf(self.point(member))
            }
            Some(member) => Heading::Only(self.point(member)),
        }
    }

    /// Like ` 0-9 _ a-z`.
    pub fn write_members(&self, class: Class, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for range in joined(self.ascii_members(class).map(|member| member..=member)) {
            self.write_range(range, f)?;
        }
        if self.ascii_members(class).next().is_some_and(|member| !self.goes_on(member)) {
            return Ok(());
        }
        let pieces = self.wide_pieces().filter(|piece| piece.1 == class).map(|piece| piece.0);
        let mut ranges = joined(pieces);
        ranges.by_ref().take(MOST_WIDE_RANGES).try_for_each(|range| self.write_range(range, f))?;
        ranges.next().map_or(Ok(()), |_| f.write_str(" ..."))
    }

    fn write_range(&self, range: RangeInclusive<u32>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, last) = (self.point(*range.start()), self.point(*range.end()));
        match last.value - first.value {
            0 => write!(f, " {first}"),
            1 => write!(f, " {first} {last}"),
            _ => write!(f, " {first}-{last}"),
        }
    }

    fn goes_on(&self, ascii: u32) -> bool {
        self.goes_on >> ascii & 1 != 0
    }

    fn ascii_members(&self, class: Class) -> impl Iterator<Item = u32> {
        (0..ASCII_END).filter(move |&point| self.class_of(point) == Some(class))
    }

    /// All that lies outside ASCII, in order, in ranges of one class.
    fn wide_pieces(&self) -> impl Iterator<Item = (RangeInclusive<u32>, Class)> {
        let Classes { utf8, index, range_starts, .. } = self.classes;
        let end = if *utf8 { u32::from(char::MAX) + 1 } else { 0x100 };
        let indexed = index.count() as u32 * Classes::LEAF as u32;
        let listed = (0..range_starts.count()).map(|at| range_starts.get_u32(at));
        let mut starts =
            (ASCII_END..=indexed).chain(listed.filter(move |&it| it > indexed)).peekable();
        let ranges = core::iter::from_fn(move || {
            let first = starts.next().filter(|&first| first < end)?;
            Some(first..=starts.peek().map_or(end, |&next| next) - 1)
        });
        // A surrogate is no character, and goes with the one before it.
        ranges.filter_map(|range| {
            let class = self.class_of(*range.start()).or_else(|| self.class_of(0xD7FF))?;
            Some((range, class))
        })
    }

    fn class_of(&self, point: u32) -> Option<Class> {
        let mut bytes = [point as u8, 0, 0, 0];
        if self.classes.utf8 {
            char::from_u32(point)?.encode_utf8(&mut bytes);
        }
        Some(self.classes.char_at(&bytes, 0)?.class)
    }

    fn point(&self, value: u32) -> Point {
        Point { value, is_byte: !self.classes.utf8 }
    }
}

/// With neighbours made into one.
fn joined(
    ranges: impl Iterator<Item = RangeInclusive<u32>>,
) -> impl Iterator<Item = RangeInclusive<u32>> {
    let mut ranges = ranges.peekable();
    core::iter::from_fn(move || {
        let (first, mut last) = ranges.next()?.into_inner();
        while let Some(next) = ranges.next_if(|next| *next.start() == last + 1) {
            last = *next.end();
        }
        Some(first..=last)
    })
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Only(point) => write!(f, "{point}"),
            Self::ClassOf(point) => write!(f, "[{point}]"),
            Self::Column(number) => write!(f, "#{number}"),
        }
    }
}

/// It asks nothing of Unicode's tables, so a snapshot outlives a new version of Rust.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match u8::try_from(self.value) {
            Ok(b' ') => f.write_str("␣"),
            Ok(byte) if byte.is_ascii_graphic() => write!(f, "{}", char::from(byte)),
            Ok(byte @ (b'\t' | b'\n' | b'\r')) => write!(f, "{}", byte.escape_ascii()),
            Ok(byte) if byte.is_ascii() || self.is_byte => write!(f, "\\x{byte:02X}"),
            _ => write!(f, "U+{:04X}", self.value),
        }
    }
}
