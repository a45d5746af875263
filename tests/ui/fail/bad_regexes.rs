lexgen::lexer! {
    struct Lexer -> u8;
    r"[a-z" => 0,
    r"größe(" => 1,
    r"\p{Nope}" => 2,
    r"a(?=b)" => 3,
    r"a(?!b)" => 4,
    r"(?<=a)b" => 5,
    r"(a)\1" => 6,
    r"(?<name>a)" => 7,
    r"a{3,2}" => 8,
    br"\xFF" => 9,
    b"\xFF" => 10,
    "fine" => 11,
}

// A lexer with mistakes draws no further errors where it is used.
const _: () = assert!(Lexer::TABLES.states() == 1);

fn main() {
    let mut lexer = Lexer::new("");
    let _: Option<Result<u8, lexgen::Error>> = lexer.next();
    let _ = (lexer.span(), lexer.position(), lexer.mode(), Lexer::stream(std::io::empty()));
}
