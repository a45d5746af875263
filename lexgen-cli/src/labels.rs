//! Sets of characters, as people write them.

use lexgen_core::automata::Symbol;
use lexgen_core::internal::Alphabet;

/// Past this many ranges outside ASCII, their characters are only counted.
const MOST_NON_ASCII_RANGES: usize = 4;

/// The characters of the classes that `has` picks, like `0-9 a-z _` or `not " \`.
pub fn describe(alphabet: &Alphabet, has: impl Fn(Symbol) -> bool) -> String {
    let inside = list(alphabet, &has);
    match list(alphabet, &|symbol| !has(symbol)) {
        outside if outside.is_empty() => "any".to_owned(),
        outside if has(alphabet.class_of(last_point(alphabet))) && outside.len() < inside.len() => {
            format!("not {outside}")
        }
        _ => inside,
    }
}

/// The bytes that `has` picks, written in the same way.
pub fn bytes(has: impl Fn(u8) -> bool) -> String {
    let all: Vec<u8> = (0..=u8::MAX).filter(|&byte| has(byte)).collect();
    let ranges = all.chunk_by(|a, b| a + 1 == *b);
    let words = ranges.map(|it| range((it[0].into(), it[it.len() - 1].into()), true));
    words.collect::<Vec<String>>().join(" ")
}

fn last_point(alphabet: &Alphabet) -> u32 {
    if alphabet.bytes { 0xFF } else { char::MAX.into() }
}

fn list(alphabet: &Alphabet, has: &dyn Fn(Symbol) -> bool) -> String {
    let (mut ranges, mut is_open): (Vec<(u32, u32)>, bool) = (Vec::new(), false);
    for (first, last, symbol) in alphabet.ranges() {
        match ranges.last_mut() {
            _ if !has(symbol) => {}
            Some(range) if is_open => range.1 = last,
            _ => ranges.push((first, last)),
        }
        is_open = has(symbol);
    }
    let mut non_ascii = ranges.split_off(ranges.partition_point(|range| range.0 < 0x80));
    let counted = (non_ascii.len() > MOST_NON_ASCII_RANGES).then(|| {
        let count: u32 = non_ascii.drain(..).map(|(first, last)| last - first + 1).sum();
        format!("and {count} outside ASCII")
    });
    let words = ranges.into_iter().chain(non_ascii).map(|it| range(it, alphabet.bytes));
    let text = words.chain(counted).collect::<Vec<String>>().join(" ");
    text.strip_prefix("and ").map_or(text.clone(), str::to_owned)
}

fn range((first, last): (u32, u32), is_byte: bool) -> String {
    let point = |point: u32| character(point, is_byte);
    match last - first {
        0 => point(first),
        1 => format!("{} {}", point(first), point(last)),
        _ => format!("{}-{}", point(first), point(last)),
    }
}

fn character(point: u32, is_byte: bool) -> String {
    match char::from_u32(point) {
        Some(' ') => "␣".to_owned(),
        Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().to_string(),
        // An ε here would pass for an empty move.
        Some(c) if c.is_ascii_graphic() || !is_byte && c.is_alphanumeric() && c != 'ε' => {
            c.to_string()
        }
        _ if point < 0x80 || is_byte => format!("\\x{point:02X}"),
        _ => format!("U+{point:04X}"),
    }
}
