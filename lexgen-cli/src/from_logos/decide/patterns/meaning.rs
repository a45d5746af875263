//! What a regex matches in logos, where that is not what the `regex` crate says.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

/// Rebuilds `hir` from its leaves up, without its groups, and with `change` made to each part.
fn rebuild(hir: &Hir, change: &impl Fn(Hir) -> Hir) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(|part| rebuild(part, change)).collect();
    change(match hir.kind() {
        HirKind::Capture(group) => return rebuild(&group.sub, change),
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(rebuild(&repeat.sub, change))),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        _ => hir.clone(),
    })
}

/// Whether the two are alike, but for groups and for how a class of ASCII is held.
pub fn are_alike(a: &Hir, b: &Hir) -> bool {
    let in_bytes = |part: Hir| match part.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.to_byte_class().map_or(part, |bytes| Hir::class(Class::Bytes(bytes)))
        }
        _ => part,
    };
    rebuild(a, &in_bytes) == rebuild(b, &in_bytes)
}

pub fn without_groups(hir: &Hir) -> Hir {
    rebuild(hir, &|part| part)
}

/// logos takes the longest match even of a lazy repetition.
pub fn greedy(hir: &Hir) -> Hir {
    rebuild(hir, &|part| match part.kind() {
        HirKind::Repetition(repeat) => {
            Hir::repetition(Repetition { greedy: true, ..repeat.clone() })
        }
        _ => part,
    })
}

/// Less the empty string, of which logos makes no token. `hir` has no groups.
pub fn non_empty(hir: &Hir) -> Hir {
    if hir.properties().minimum_len() != Some(0) {
        return hir.clone();
    }
    let ways: Vec<Hir> = match hir.kind() {
        HirKind::Repetition(repeat) => {
            let sub = Box::new(non_empty(&repeat.sub));
            vec![Hir::repetition(Repetition { min: 1, sub, ..*repeat })]
        }
        HirKind::Alternation(parts) => parts.iter().map(non_empty).collect(),
        HirKind::Concat(parts) => {
            let from =
                |at: usize| Hir::concat([&[non_empty(&parts[at])], &parts[at + 1..]].concat());
            (0..parts.len()).map(from).collect()
        }
        _ => Vec::new(),
    };
    Hir::alternation(ways.into_iter().filter(|way| !matches_nothing(way)).collect())
}

pub fn matches_nothing(hir: &Hir) -> bool {
    hir.properties().minimum_len().is_none()
}

/// `hir` with A to Z folded, if it has a class such as `[^a]`. logos folds that once it is negated,
/// so that it takes `a` after all, and lexgen before.
pub fn folded_after_negation(hir: &Hir) -> Option<Hir> {
    let fold_negated = |part: Hir| match part.kind() {
        HirKind::Class(Class::Unicode(class)) if class.iter().any(|it| it.end() == char::MAX) => {
            fold(class.clone())
        }
        _ => part,
    };
    let fold_all = |part: Hir| match part.kind() {
        HirKind::Class(Class::Unicode(class)) => fold(class.clone()),
        HirKind::Literal(literal) => {
            let letter = |c: char| fold(ClassUnicode::new([ClassUnicodeRange::new(c, c)]));
            Hir::concat(String::from_utf8_lossy(&literal.0).chars().map(letter).collect())
        }
        _ => part,
    };
    (rebuild(hir, &fold_negated) != *hir).then(|| rebuild(hir, &fold_all))
}

fn fold(mut class: ClassUnicode) -> Hir {
    let mut letters =
        ClassUnicode::new([('A', 'Z'), ('a', 'z')].map(|(a, z)| ClassUnicodeRange::new(a, z)));
    letters.intersect(&class);
    let other_case = |c: char| char::from(c as u8 ^ 0x20);
    let others = letters
        .iter()
        .map(|it| ClassUnicodeRange::new(other_case(it.start()), other_case(it.end())));
    class.union(&ClassUnicode::new(others));
    Hir::class(Class::Unicode(class))
}
