use lexgen::prelude::*;

struct NoDefault;

lexgen::lexer! { struct Text -> u8; "a" => 0 }
lexgen::lexer! { struct Bytes -> u8; type Input = [u8]; b"a" => 0 }
lexgen::lexer! { struct Stateful -> u8; type State = NoDefault; "a" => 0 }

fn make<'s, L: FromInput<'s, Input = str>>() -> L {
    L::from_input("")
}

fn main() {
    _ = Text::new("").morph::<Bytes>();
    _ = Text::new("").morph::<Stateful>();
    _ = Text::new("").morph::<u8>();
    _ = make::<Stateful>();
}
