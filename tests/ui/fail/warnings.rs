#![deny(deprecated)]

enum Mode {
    Fast,
}

lexgen::lexer! {
    struct Lexer -> u8;
    let any = r".";
    r"[_a-zA-Z][_a-zA-Z0-9]*" => 0,
    #[ignore_case] "select" => 1,
    r"(?s)\\(?&any)" => 2,
    "0[fF]" => 3,
    '!' => Mode::Fast as u8,
    mode Other { '!' => self::Mode::Fast as u8 }
}

lexgen::lexer! {
    struct Comments -> u8;
    "/*" => { self.push(Mode::Comment); continue }
    mode Comment {
        "*/" => { self.pop(); continue }
        r"(?s)." => continue,
    }
}

fn main() {}
