// Each mistake draws one message, and the sound actions are still checked.
lexgen::lexer! {
    struct Lexer -> u32;
    type State = core::;
    type Error = ;

    r"(?<sign>-)?(?<digits>[" => { sign.is_some(); self.state.count += 1; digits.parse()? }
    text @ 7 => text.len() as u32,
    "-" =>
    "+" | "*" => 1
    mode Other { "=" if => 2 }
    r"#(?<wrong_type>a)" => wrong_type,
}

const _: () = assert!(Lexer::TABLES.states() == 3);

lexgen::lexer! { struct NoToken; "a" => { self.push(Mode::Main); 0 } }

fn main() {
    Lexer::new("a").state.count = 0;
    NoToken::new("a").next();
}

lexgen::lexer! { r"(?<größe>a)[" => größe.len(); text @ "b" => text.parse()? }
lexgen::lexer! { pub }
