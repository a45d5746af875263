lexgen::lexer! {
    struct Lexer -> u8;
    "a" => "one",
    text @ "b" => { let len: u8 = text.len(); len }
    "c" if self.state => 2,
}

fn main() {}
