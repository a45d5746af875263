//! Every combination of the usual kinds of token, state, error, input and action builds and runs.

use lexgen::prelude::*;

/// Calls the next macro once for each choice in the first list, with the choices so far.
macro_rules! each {
    ($chosen:tt) => { check! $chosen; };
    ($chosen:tt [$($choice:tt)*] $($lists:tt)*) => { each!(@all $chosen [$($choice)*] ($($lists)*)) };
    (@all $chosen:tt [$($choice:tt)*] $lists:tt) => { $(each!(@one $chosen $choice $lists);)* };
    (@one ($($chosen:tt)*) $choice:tt ($($lists:tt)*)) => { each!(($($chosen)* $choice) $($lists)*) };
}

macro_rules! check {
    (($input:ty) ($token:ty) ($($state:ty)?) ($($error:ty)?) ($($rule:tt)*)) => {{
        type Input = $input;
        lexgen::lexer! {
            struct Lexer<'s> -> $token;
            type Input = $input;
            $(type State = $state;)?
            $(type Error = $error;)?
            $($rule)*
        }
        let text: &Input = "ab".as_ref();
        let mut lexer = Lexer::new(text);
        let start = lexer.checkpoint().unwrap();
        assert!(matches!(lexer.peek(), Some(Ok(_))));
        let count = lexer.clone().flatten().count();
        assert_eq!(lexer.by_ref().count(), count);
        lexer.rewind(start);
        assert_eq!(lexer.morph::<Lexer<'_>>().count(), count);
    }};
}

#[test]
fn all_build_and_run() {
    each!(()
        [(str) ([u8])]
        [(&'s Input) (&'static Input) (Vec<u8>)]
        [(&'s Input) (&'static Input) ()]
        [(&'s Input) (&'static Input) ()]
        [
            ("a" | "b" => Default::default(),)
            ("a" => { self.more(); continue } "b" if let 0 = self.depth() => { self.emit(Default::default()); continue })
        ]
    );
}
