lexgen::lexer! {
    struct Lexer -> u8;

    mode Main: Words, Signs { "a" => 0 }
    mode Words { "b" => 1 }
    mode Signs: Words, Numbers, Nmubers { "c" => 2 }
    mode Numbers: Words, Main { "d" => 3 }
    mode Own: Own { "e" => 4 }
    mode Main: Own { "f" => 5 }
    mode Spaced: Words Signs { "g" => 6 }
}

fn main() {}
