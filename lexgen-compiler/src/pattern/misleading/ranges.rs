//! Ranges by accident, as in `[+-/*]` and `[A-z]`.
//!
//! Whoever writes a range of signs on purpose has the ASCII table at hand, and it shows: the range
//! is one of the table's blocks, or has an end in hex, or stands among others like it.

use regex_syntax::ast::{ClassSetItem, ClassSetRange, Literal, LiteralKind};

use super::finding::Finding;
use crate::pattern::ascii_case::range;

/// The blocks of signs, all printable characters, those that follow an escape in a terminal, and
/// the one range that holds just what it seems to list.
const USUAL_RANGES: [&str; 11] =
    [" -/", "!-/", ":-@", "[-`", "{-~", " -~", "!-~", " -@", "!-@", "@-_", ",-."];

pub fn accidental(members: &[ClassSetItem], text: &str) -> Option<Finding> {
    members.iter().enumerate().find_map(|(at, member)| {
        let ClassSetItem::Range(own) = member else { return None };
        let (first, last) = (plain(&own.start)?, plain(&own.end)?);
        let help = match (first.is_ascii_alphanumeric(), last.is_ascii_alphanumeric()) {
            (true, true) if !is_of_one_kind(own) => {
                "give digits, capitals and small letters a range each, as in `[0-9A-Za-z]`"
            }
            // In `[+-0-9]`, it has taken the start of the next range.
            (false, true) if at + 2 < members.len() && is_hyphen(&members[at + 1]) => HYPHEN_HELP,
            (false, false) if is_list_of_signs(members, at, (first, last)) => HYPHEN_HELP,
            _ => return None,
        };
        let written = &text[range(&own.span)];
        Some(Finding {
            place: range(&own.span),
            message: format!("`{written}` is a range, which holds {}", listed(first, last)),
            help: help.to_owned(),
        })
    })
}

const HYPHEN_HELP: &str = r"write `\-` for a hyphen";

/// Whether the range of signs at `members[at]` was rather meant as three signs.
fn is_list_of_signs(members: &[ClassSetItem], at: usize, (first, last): (char, char)) -> bool {
    if USUAL_RANGES.contains(&format!("{first}-{last}").as_str()) {
        return false;
    }
    let others = || members[..at].iter().chain(&members[at + 1..]);
    if others().filter_map(ends).any(|(low, high)| first <= low && high <= last) {
        return true;
    }
    let shows_the_table = |member: &ClassSetItem| match member {
        ClassSetItem::Range(other) => !is_of_one_kind(other) && other.start.c.is_ascii(),
        _ => is_hyphen(member),
    };
    if last == '~' || others().any(shows_the_table) {
        return false;
    }
    let signs = members.iter().filter_map(ends).filter(|it| it.0.is_ascii_punctuation());
    (first..=last).any(|c| c == '-' || c.is_ascii_alphanumeric())
        || (first..=last).count() <= 2
        || !signs.is_sorted()
}

/// Printable ASCII, written as itself.
fn plain(literal: &Literal) -> Option<char> {
    let is_itself = matches!(
        literal.kind,
        LiteralKind::Verbatim | LiteralKind::Meta | LiteralKind::Superfluous
    );
    (is_itself && matches!(literal.c, ' '..='~')).then_some(literal.c)
}

fn is_of_one_kind(range: &ClassSetRange) -> bool {
    let kinds = [char::is_ascii_digit, char::is_ascii_uppercase, char::is_ascii_lowercase];
    kinds.iter().any(|is_kind| is_kind(&range.start.c) && is_kind(&range.end.c))
}

fn is_hyphen(member: &ClassSetItem) -> bool {
    ends(member) == Some(('-', '-'))
}

fn ends(member: &ClassSetItem) -> Option<(char, char)> {
    match member {
        ClassSetItem::Literal(literal) => Some((literal.c, literal.c)),
        ClassSetItem::Range(range) => Some((range.start.c, range.end.c)),
        _ => None,
    }
}

/// As `+ , - . / 0-9`.
fn listed(first: char, last: char) -> String {
    let all: Vec<char> = (first..=last).collect();
    let word = |run: &[char]| match run {
        [' '] => "space".to_owned(),
        [low, .., high] => format!("{low}-{high}"),
        _ => run.iter().collect(),
    };
    let runs = all.chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric());
    runs.map(word).collect::<Vec<String>>().join(" ")
}
