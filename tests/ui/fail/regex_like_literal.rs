#![deny(deprecated)]

lexgen::lexer! {
    struct Lexer -> u8;
    "[0-9]+" => 0,
    "\\s+" => 1,
}

fn main() {}
