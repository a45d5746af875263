//! The small language that most cases add to, and its texts.

const BYTES: usize = 500_000;

pub const STATEMENT: &str = "let row_height = scale(line_count, margin) + 17;\n";

/// A lexer with these rules, and then those for blanks, names, integers and punctuation.
macro_rules! language {
    ($name:ident { $($rules:tt)* }) => {
        lexgen::lexer! {
            pub struct $name<'s> -> u8;
            type State = bool;
            $($rules)*
            r"\s+" => continue,
            r"[A-Za-z_][A-Za-z0-9_]*" => 1,
            r"[0-9]+" => 2,
            r"[-+*/=;:.,()<>#]" => 3,
        }
    };
}

language!(Plain { "let" => 4, "true" => 5, "false" => 6, });
language!(Delimited {
    r"/\*([^*]|\*+[^*/])*\*+/" => continue,
    r#""([^"\\]|\\.)*""# => 4,
});

/// All texts have about the same length, so that their times can be compared.
pub fn repeated(piece: &str) -> String {
    piece.repeat(BYTES / piece.len())
}

pub fn code() -> String {
    repeated(STATEMENT)
}
