lexgen::lexer! {
    struct Lexer -> ();
    type Input = [u8];
    let digit = r"[0-9]";
    r"{digit}+" => (),
    r"0x{hex-digit}+" => (),
    r"\<=" => (),
    r"[\<\>]" => (),
    r"\033" => (),
    r"[+-*/]" => (),
}

fn main() {}
