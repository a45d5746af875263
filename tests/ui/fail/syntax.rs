lexgen::lexer! {
    struct Lexer -> u8;
    let digit = r"[0-9]"
    'a'..='z' => 0,
    _ | "a" => 1,
    42 => 2,
    "a" -> 3,
    "b" => 4
    "c" => ,
    "d" | eof => 5,
    "e" if => 6,
    "f" if followed_by("a") || followed_by("b") => 7,
    eof if followed_by("a") => 8,
}

lexgen::lexer! { "a" => 0 }

lexgen::lexer! { struct NoTokenType; "a" => 0 }

fn main() {}
