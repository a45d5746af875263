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
    #[limits(work = 300)]
    struct Large -> usize;
    r"(?<one>[ab]*)(?<two>[ab]*)(?<three>[ab]*)!" => one.len() + two.len() + three.len(),
}

lexgen::lexer! {
    struct Optional -> usize;
    r"(?<sign>-)?[0-9]+" => { let text: &str = sign; text.len() }
}

fn main() {}
