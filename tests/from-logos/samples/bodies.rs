// Closures that leave early. logos 0.16 does not allow that.
use logos::{Filter, FilterResult, Logos};

macro_rules! require {
    ($condition:expr) => {
        if !$condition {
            return None;
        }
    };
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mistake(usize);

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +", error = Mistake, extras = usize)]
pub enum Token {
    #[regex("[a-z]+", |lex| {
        for noise in ["um", "er"] {
            if lex.slice() == noise { return Filter::Skip; }
        }
        Filter::Emit(())
    })]
    Word,
    #[regex("[0-9]+", |lex| {
        let mut sum = 0;
        for digit in lex.slice().chars() {
            match digit {
                '0' => continue,
                '7' => break,
                '8' => return FilterResult::Skip,
                '9' => return FilterResult::Error(Mistake(sum)),
                _ => sum += 1,
            }
        }
        FilterResult::Emit(sum)
    })]
    Digits(usize),
    #[regex("=+", |lex| {
        require!(lex.slice().len() != 2);
        Some(lex.slice().len())
    })]
    Bars(usize),
    // A `?` on an `Option`, among words that belong to a `Result`.
    #[regex("#[0-9]?", |lex| {
        let digit = lex.slice().chars().nth(1)?;
        if let Ok(value) = digit.to_string().parse::<u8>() { value.checked_sub(1) } else { None }
    })]
    Tag(u8),
    #[token(";", |lex| {
        if lex.extras > 0 {
            return;
        }
        lex.extras += 1;
    })]
    End,
}

// The lexers go here.

#[test]
fn items_and_extras_are_equal() {
    assert!(TokenLexer::new("um yes er").flatten().eq([Token::Word]));
    for input in crate::support::short_texts("um er a 0 1 7 8 9 = # ;") {
        let (mut theirs, mut ours) = (Token::lexer(&input), TokenLexer::new(&input));
        assert_same_items!(theirs, ours, input);
        assert_eq!(ours.state, theirs.extras, "{input:?}");
    }
}
