lexgen::lexer! {
    struct Wrong -> ();

    "if" if true => (),
    #[matches("if", "ab1", "1a", "?")]
    #[rejects("abc")]
    r"[a-z]+" => (),
    #[matches(b"\xFF")]
    r"[0-9]+" => (),
    #[matches("#")]
    '#' if followed_by('!') => (),
}

lexgen::lexer! {
    struct Malformed -> ();

    #[matches]
    #[rejects(1, NAME)]
    #[matchs("a")]
    "a" => (),
    #[matches("b")]
    mode Other { "b" => () }
}

fn main() {}
