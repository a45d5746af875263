lexgen::lexer! {
    struct Lexer -> u8;
    "a" => { self.push(Mode::Qouted); 0 }
    mode Quoted: Mian { "b" => 1 }
    mode Quoted { "c" => 2 }
    mode Hen: Egg { "d" => 3 }
    mode Egg: Hen { mode Inside { "e" => 4 } }
    mode Main { "f" => 5 }
}

fn main() {
    Lexer::new("").push(LexerMode::Quoted);
}
