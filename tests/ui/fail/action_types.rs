lexgen::lexer! {
    struct Lexer -> u8;
    "a" => "one",
    text @ "b" => { let len: u8 = text.len(); len }
    "c" if self.state => 2,
    text @ r"[0-9]+" => text.parse::<u8>()?,
}

fn main() {}
