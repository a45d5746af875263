//! The priority that logos works out for a pattern that is given none.

use regex_syntax::ast::{self, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Hir, HirKind};

use crate::from_logos::read::derive::{Case, Definition};
use crate::logos_version::LogosVersion;

/// `regex` is the pattern with its subpatterns put in, and `hir` what that means.
pub fn of(definition: &Definition<'_>, regex: &str, hir: &Hir, version: LogosVersion) -> usize {
    let Definition { literal, is_regex, priority, case, .. } = definition;
    if let Some(priority) = *priority {
        priority
    } else if !is_regex && (*case == Case::Matters || version == LogosVersion::V16) {
        2 * literal.value.len()
    } else if version >= LogosVersion::V14 {
        by_meaning(hir, *case == Case::IgnoredInAscii)
    } else {
        let mut folds = *case == Case::Ignored || *case == Case::IgnoredInAscii && literal.is_bytes;
        ast::parse::Parser::new().parse(regex).map_or(0, |ast| by_syntax(&ast, &mut folds))
    }
}

/// Since 0.14: two for each character of a shortest match.
fn by_meaning(hir: &Hir, counts_bytes: bool) -> usize {
    let of = |hir: &Hir| by_meaning(hir, counts_bytes);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            let text = std::str::from_utf8(&literal.0).ok().filter(|_| !counts_bytes);
            2 * text.map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => of(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Capture(group) => of(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(of).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(of).min().unwrap_or(0),
    }
}

/// Up to 0.13: a class counts only one, and so does a letter while `folds` makes it a class. `[a]`
/// and `a|b` count as they are written.
fn by_syntax(ast: &Ast, folds: &mut bool) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            *folds = set.flags.flag_state(Flag::CaseInsensitive).unwrap_or(*folds);
            0
        }
        Ast::Literal(it) if *folds && !it.c.to_lowercase().eq(it.c.to_uppercase()) => 1,
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(repeat) => {
            use RepetitionRange::{AtLeast, Bounded, Exactly};
            let least = match repeat.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(Exactly(least) | AtLeast(least) | Bounded(least, _)) => least,
            };
            by_syntax(&repeat.ast, folds).saturating_mul(least as usize)
        }
        Ast::Group(group) => {
            let own = group.flags().and_then(|flags| flags.flag_state(Flag::CaseInsensitive));
            by_syntax(&group.ast, &mut own.unwrap_or(*folds))
        }
        Ast::Concat(all) => {
            all.asts.iter().map(|it| by_syntax(it, folds)).fold(0, usize::saturating_add)
        }
        Ast::Alternation(any) => any.asts.iter().map(|it| by_syntax(it, folds)).min().unwrap_or(0),
    }
}
