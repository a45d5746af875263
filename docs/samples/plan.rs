lexgen::lexer! {
    struct Lexer -> Token;

    enum Token {
        Keyword = "if" | "in" | "int",
        Name = r"[a-z]+",
        Number = r"[0-9]+(\.[0-9]+)?",
        Assign = "=",
        Equal = "==",
    }

    r" +" => continue,
}
