use std::num::{NonZeroUsize, ParseIntError};

use logos::{Filter, FilterResult, Lexer, Logos, Skip, skip};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Mistake {
    #[default]
    Stray,
    Number,
    Unclosed(usize),
}

impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Debug, Default, PartialEq)]
pub struct Lines {
    count: usize,
    start: usize,
}

impl Lines {
    fn is_odd(&self) -> bool {
        self.count % 2 == 1
    }
}

fn new_line<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Skip {
    lex.extras.count += 1;
    lex.extras.start = lex.span().end;
    Skip
}

/// Takes the text up to `closer`.
fn up_to<'a>(closer: &str, lexer: &mut Lexer<'a, Token<'a>>) -> Result<&'a str, Mistake> {
    let (rest, start) = (lexer.remainder(), lexer.span().start);
    let len = rest.find(closer).ok_or(Mistake::Unclosed(start))?;
    lexer.bump(len + closer.len());
    Ok(&rest[..len])
}

fn comment<'a>(lex: &mut Lexer<'a, Token<'a>>) -> FilterResult<&'a str, Mistake> {
    match up_to("}", lex) {
        Ok(text) if text.starts_with('!') => FilterResult::Emit(text),
        Ok(_) => FilterResult::Skip,
        Err(mistake) => FilterResult::Error(mistake),
    }
}

// It has the name of a member of the struct.
fn position<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Filter<(usize, usize)> {
    if lex.extras.count == 0 {
        return Filter::Skip;
    }
    Filter::Emit((lex.extras.count, lex.span().start - lex.extras.start))
}

fn halve(text: &str) -> Option<usize> {
    text.len().is_multiple_of(2).then_some(text.len() / 2)
}

impl<'a> Token<'a> {
    fn percent(lex: &mut Lexer<'a, Self>) -> Option<Option<u8>> {
        (lex.slice().len() < 4).then(|| lex.slice()[1..].parse().ok())
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(error = Mistake, extras = Lines)]
#[logos(skip "[ \t\u{a0}]+")]
pub enum Token<'a> {
    #[token("\n", new_line)]
    #[token("\r", skip)]
    #[token(",", |_| Skip)]
    Blank,
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex("[A-Z]+", |lex| lex.slice().to_lowercase())]
    Shout(String),
    #[regex("[0-9]+", callback = |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("_[0-9]*", |lex| lex.slice()[1..].parse().ok())]
    Index(u8),
    #[token("\"", |lex| up_to("\"", lex))]
    String(&'a str),
    #[token("{", comment)]
    Comment(&'a str),
    #[token("@", position)]
    Place((usize, usize)),
    #[regex("=+", |lex| halve(lex.slice()))]
    Pairs(usize),
    #[regex("%[0-9]*", Token::percent)]
    Percent(Option<u8>),
    #[regex(r"\*+", |lex| NonZeroUsize::new(lex.slice().len() - 1))]
    Stars(NonZeroUsize),
    #[token("?", |lex| lex.extras.is_odd())]
    Odd,
    #[regex("-+", |lex| lex.slice().len() < 3)]
    Dashes,
    #[token(";", |lex| {
        // Takes the rest of the line.
        let len = lex.remainder().find('\n').unwrap_or(0);
        lex.bump(len);
    })]
    Rest,
    #[regex("!+", |lex| match lex.slice().len() {
        1 => FilterResult::Skip,
        2 => FilterResult::Error(Mistake::Number),
        len => {
            let text = len + lex.source().len();
            FilterResult::Emit(text)
        }
    })]
    Bangs(usize),
    #[regex("<+", |lex| if lex.slice().len() > 1 { Some(lex.span()) } else { None })]
    Shift(logos::Span),
}

// The lexers go here.

#[test]
fn items_and_extras_are_equal() {
    let pieces = "a B 7 99 _ \" { {! } @ = % * ? - ; ! < , é \n \r \u{a0} \u{feff}";
    for input in crate::support::inputs(&pieces.split(' ').chain([" "]).collect::<Vec<_>>()) {
        let (mut theirs, mut ours) = (Token::lexer(&input), TokenLexer::new(&input));
        assert_same_items!(theirs, ours, input);
        assert_eq!(ours.state, theirs.extras, "{input:?}");
    }
}
