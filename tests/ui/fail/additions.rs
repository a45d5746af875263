lexgen::lexer! {
    struct Lexer -> u8;
    _ => 0,
    _ => 1,
    _ | "a" => 2,
    _ if followed_by("a") => 3,
    "b" if let Some(x) => 4,
    concat!("c", NAME) => 5,
    #[cfg(a, b)]
    "d" => 6,
    #[cfg_attr(test, ignore_case)]
    "e" => 7,
}

struct NotClone;

lexgen::lexer! { struct Stateful -> u8; type State = NotClone; "a" => 0 }

fn main() {
    lexgen::Lex::checkpoint(&Stateful::with_state("", NotClone));
}
