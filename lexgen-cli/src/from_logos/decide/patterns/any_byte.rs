//! Before 0.16, logos reads a class such as `[^"]` a byte at a time. On byte input, that class so
//! takes any byte outside ASCII, and not only whole characters.
//!
//! Up to 0.13 this holds everywhere. In 0.14 and 0.15 it holds only in the optional rounds of a
//! repetition: `[^"]+` is one whole character, and then any bytes.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, Hir, HirKind, Repetition,
};

use crate::logos_version::LogosVersion;

/// Where a part of a pattern stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// Anywhere, up to 0.13.
    Anywhere,
    /// It is an optional round of a repetition, or one of its alternatives.
    Round,
    /// It is one of a sequence that is such a round. Only a class of one range is read by bytes.
    InRound,
    Elsewhere,
}

/// `hir`, which has no groups, with a class of bytes wherever `version` reads one.
pub fn widen(hir: &Hir, version: LogosVersion) -> Hir {
    match version {
        LogosVersion::V12 | LogosVersion::V13 => widen_at(hir, Place::Anywhere),
        LogosVersion::V14 | LogosVersion::V15 => widen_at(hir, Place::Elsewhere),
        LogosVersion::V16 => hir.clone(),
    }
}

fn widen_at(hir: &Hir, place: Place) -> Hir {
    let each = |parts: &[Hir], place: Place| parts.iter().map(|it| widen_at(it, place)).collect();
    let in_sequence = if place == Place::Round { Place::InRound } else { place };
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => match place {
            Place::Elsewhere => None,
            Place::InRound if class.ranges().len() > 1 => None,
            _ => as_bytes(class),
        }
        .unwrap_or_else(|| hir.clone()),
        HirKind::Concat(parts) => Hir::concat(each(parts, in_sequence)),
        HirKind::Alternation(parts) => {
            let place = if place == Place::InRound { Place::Elsewhere } else { place };
            Hir::alternation(each(parts, place))
        }
        HirKind::Repetition(repeat) => {
            let round = if place == Place::Anywhere { place } else { Place::Round };
            let (optional, min) = (widen_at(&repeat.sub, round), repeat.min);
            let required = (min > 0).then(|| widen_at(&repeat.sub, in_sequence));
            let Some(required) = required.filter(|it| *it != optional) else {
                return Hir::repetition(repeat.with(optional));
            };
            let rest = repeat.max.map(|max| max - min);
            Hir::concat(vec![
                Hir::repetition(Repetition { max: Some(min), ..repeat.with(required) }),
                Hir::repetition(Repetition { min: 0, max: rest, ..repeat.with(optional) }),
            ])
        }
        _ => hir.clone(),
    }
}

/// `None` unless its last range runs from within ASCII to the last character.
fn as_bytes(class: &ClassUnicode) -> Option<Hir> {
    class.ranges().last().filter(|last| last.start().is_ascii() && last.end() == char::MAX)?;
    let byte = |c: char| u8::try_from(c).unwrap_or(u8::MAX);
    let ranges = class.iter().map(|it| ClassBytesRange::new(byte(it.start()), byte(it.end())));
    Some(Hir::class(Class::Bytes(ClassBytes::new(ranges))))
}
