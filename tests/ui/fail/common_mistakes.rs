enum Borrowed<'s> { Name(&'s str) }

lexgen::lexer! { struct Undeclared -> Borrowed<'s>; name @ "a" => Borrowed::Name(name) }
lexgen::lexer! { struct Elided -> Borrowed; name @ "a" => Borrowed::Name(name) }
lexgen::lexer! { struct Forgotten<'s> -> &str; name @ "a" => name }
lexgen::lexer! { struct InState<'s> -> (); type State = Option<Borrowed>; "a" => () }
lexgen::lexer! { struct Misspelled<'s> -> Borrowed<'a>; name @ "a" => Borrowed::Name(name) }

mod inner {
    lexgen::lexer! { pub struct Plain -> u8; "a" => 0, mode Other { "b" => 1 } }

    impl Plain<'_> {
        fn enter(&mut self) { self.push(Mode::Other); }
        fn queue(&mut self) { self.emit(1); }
        fn hold(&mut self) { self.more(); }
        fn give_back(&mut self) { self.less(0); }
    }
}

mod parser {
    fn place(lexer: &super::inner::Plain<'_>) -> lexgen::Position { lexer.position() }
}

fn main() {}
