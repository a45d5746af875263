//! Rules that look beyond their match, or may turn it down.

use crate::case::{Case, case};
use crate::common::{Plain, code, repeated};

language!(Calls { r"[a-z_]+" if followed_by(r"\s*\(") => 4, });
language!(NoCalls { r"[a-z_]+" if !followed_by(r"\s*\(") => 4, });
language!(Paths { r"[a-z_]+" if followed_by("::" | " =") => 4, });
language!(Bracket { r"[a-z_]+" if followed_by('(') => 4, });
language!(Regexes { r"/([^/\\\n]|\\.)+/[a-z]*" if self.state => 4, });
language!(Shifts { ">>" if self.state => 4, });
language!(Signs { r"-[0-9]+" if self.state => 4, });
language!(Types { name @ r"[A-Za-z_][A-Za-z0-9_]*" if name.ends_with("_t") => 4, });
language!(Contextual { "let" | "scale" | "margin" if self.state => 4, });
language!(Boundaries { r"\blet\b" => 4, r"[0-9]+\b" => 5, });
language!(Directives { r"(?m)^#[a-z]+" => 4, });
language!(Anywhere { r"#[a-z]+" => 4, });
language!(LineEnds { r"(?m);$" => 4, });
language!(Floats { r"[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?" => 4, ".." => 5, });
language!(BareFloats { r"[0-9]+\." if !followed_by(r"[.a-z]") => 4, ".." => 5, });
language!(Ellipses { "..." => 4, });

pub fn cases() -> Vec<Case> {
    let on_code = |name, job| case(name, job, "No such rule", whole!(Plain, code()));
    let beside_plain = |name, job, text: &str| case(name, job, "No such rule", whole!(Plain, text));
    let (minified, generics) = (repeated("h=area/width+pad(x,y);"), repeated("Vec<Box<T>>, "));
    let (differences, dots) = (repeated("a(i-1)-20, "), repeated("a..b, "));
    let (directives, ranges) = (repeated("#define width 80\n"), repeated("1..2, 10..200, "));
    let operators = || whole!(Floats, repeated("1+-2, 10+-200, "));
    vec![
        on_code("A lookahead on names, past blanks", whole!(Calls, code())),
        on_code("A negated lookahead on names", whole!(NoCalls, code())),
        on_code("A lookahead of two characters", whole!(Paths, code())),
        on_code("A lookahead of one character", whole!(Bracket, code())),
        on_code("A guard on names", whole!(Types, code())),
        on_code("A guard that refuses keywords", whole!(Contextual, code())),
        beside_plain("A guard that refuses a regex literal", whole!(Regexes, minified), &minified),
        beside_plain("A guard that leaves `>` of `>>`", whole!(Shifts, generics), &generics),
        beside_plain("A guard that leaves `-` of `-1`", whole!(Signs, differences), &differences),
        on_code(r"Rules with `\b`", whole!(Boundaries, code())),
        on_code("A rule with `(?m)$`", whole!(LineEnds, code())),
        case(
            "A rule with `(?m)^`",
            whole!(Directives, directives),
            "No `^`",
            whole!(Anywhere, directives),
        ),
        case("Backing up in `1..2`", whole!(Floats, ranges), "`1+-2`", operators()),
        case(
            "Backing up in `1.max`",
            whole!(Floats, repeated("1.max, 20.min, ")),
            "`1+max`",
            whole!(Floats, repeated("1+max, 20+min, ")),
        ),
        case(
            "`1.` unless a dot follows, in `1..2`",
            whole!(BareFloats, ranges),
            "`1+-2`",
            operators(),
        ),
        beside_plain("Backing up from `...` in `a..b`", whole!(Ellipses, dots), &dots),
        case(
            "Numbers of several parts",
            whole!(Floats, repeated("65.613617, 4.25e-10, ")),
            "Integers",
            whole!(Floats, repeated("650613617, 42500010, ")),
        ),
    ]
}
