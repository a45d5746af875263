//! The small language that most cases add to.

use super::sample::Sample;

/// A lexer with these rules, and then those for blanks, **N**ames, **I**ntegers and **S**igns.
macro_rules! language {
    ($name:ident { $($rules:tt)* }) => {
        lexgen::lexer! {
            pub struct $name<'s> -> u8;
            type State = bool;
            $($rules)*
            r"\s+" => continue,
            r"[A-Za-z_][A-Za-z0-9_]*" => b'N',
            r"[0-9]+" => b'I',
            r"[-+*/=;:.,()<>#]" => b'S',
        }
    };
}

language!(Plain { "let" => b'K', });

pub fn code() -> Sample {
    Sample::repeated(&[[
        "let row_height = scale(line_count, margin) + 17;",
        "K-- N--------- S N----SN---------S N-----S S I-S",
    ]])
}
