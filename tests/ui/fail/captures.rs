lexgen::lexer! {
    struct Lexer -> usize;
    let word = r"(?<word>[a-z]+)";
    r"(?<twice>a)(?<twice>b)" => twice.len(),
    r"(?&word)=(?&word)" => word.len(),
    "c" if followed_by(r"(?<next>d)") => 0,
    r"(?<self>e)" => 1,
    text @ r"f(?<text>g)" => text.len(),
}

lexgen::lexer! {
    #[limits(dfa_states = 500)]
    struct Large -> usize;
    r"[ab]*(?<tenth>a)[ab]{9}[ab]*!" | r"[ab]*!" => tenth.map_or(0, str::len),
}

lexgen::lexer! {
    struct Optional -> usize;
    r"(?<sign>-)?[0-9]+" => sign.len(),
}

fn main() {}
