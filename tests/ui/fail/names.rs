lexgen::lexer! {
    struct Lexer -> u8;
    let digit = r"[0-9]";
    let digit = r"\d";
    let list = r"\((?&item)*\)";
    let item = r"a|(?&list)";
    r"(?&digti)+" => 0,
    r"(?&letter)+" => 1,
    r"[(?&digit)_]" => 2,
    digit => 3,
    r"(?&list)" => 4,
}

fn main() {}
