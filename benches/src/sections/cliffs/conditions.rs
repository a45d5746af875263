//! Rules that look beyond their match, may turn it down, or make the walk back up.

use super::language::{Plain, code};
use super::sample::Sample;
use super::{Case, case};

language!(Calls { "let" => b'K', r"[a-z_]+" if followed_by(r"\s*\(") => b'C', });
language!(Types { "let" => b'K', name @ r"[A-Za-z_][A-Za-z0-9_]*" if name.ends_with("_t") => b'T', });
language!(Shifts { ">>" if self.state => b'R', });
language!(Boundaries { r"\blet\b" => b'K', r"[0-9]+\b" => b'I', });
language!(Folded { #[ignore_case] "LET" => b'K', });
language!(Floats { r"[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?" => b'F', ".." => b'R', });

pub fn cases() -> Vec<Case> {
    let on_code = |name, job| case(name, job, "No such rule", whole!(Plain, code()));
    let calls = Sample::repeated(&[[
        "let row_height = scale(line_count, margin) + 17;",
        "K-- N--------- S C----SN---------S N-----S S I-S",
    ]]);
    let generics = Sample::repeated(&[[
        "rows: Vec<Box<Row>>, names: Option<Vec<String>>,",
        "N---S N--SN--SN--SSS N----S N-----SN--SN-----SSS",
    ]]);
    let ranges = Sample::repeated(&[[
        "pad(1..2, 10..200, 20.min(width), 3.max(height));",
        "N--SIR-IS I-R-I--S I-SN--SN----SS ISN--SN-----SSS",
    ]]);
    let sums = Sample::repeated(&[[
        "pad(1 +2, 10 +200, 20+min(width), 3+max(height));",
        "N--SI SIS I- SI--S I-SN--SN----SS ISN--SN-----SSS",
    ]]);
    let floats = Sample::repeated(&[[
        "65.613617, 4.25e-10, 0.5, 1024.125, 3.0e8, 12.75,",
        "F--------S F-------S F--S F-------S F----S F----S",
    ]]);
    let integers = Sample::repeated(&[[
        "650613617, 42500010, 105, 10240125, 30008, 12075,",
        "I--------S I-------S I--S I-------S I----S I----S",
    ]]);
    vec![
        on_code("A lookahead on names", whole!(Calls, calls)),
        on_code("A guard on names", whole!(Types, code())),
        on_code(r"Rules with `\b`", whole!(Boundaries, code())),
        on_code("A keyword under `#[ignore_case]`", whole!(Folded, code())),
        case(
            "A guard that leaves `>` of `>>`",
            whole!(Shifts, generics.clone()),
            "No such rule",
            whole!(Plain, generics),
        ),
        case(
            "Backing up in `1..2` and `3.max`",
            whole!(Floats, ranges),
            "`+` for the dots",
            whole!(Floats, sums),
        ),
        case(
            "Numbers of several parts",
            whole!(Floats, floats),
            "Integers",
            whole!(Floats, integers),
        ),
    ]
}
