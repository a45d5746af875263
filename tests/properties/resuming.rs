//! Going on from any token gives the rest of the whole run.

use std::ops::Range;

use lexgen::{Lex, Position};
use proptest::prelude::*;

lexgen::lexer! {
    #[limits(mode_depth = 3)]
    struct Modal -> (char, usize);
    type State = usize;
    r"\s+" | r"(?s)/\*.*?\*/" => continue,
    r"(?m)^a+" => ('^', self.state),
    word @ r"[aé]+" if word.len() != self.state => { self.state = word.len(); ('w', 0) }
    '(' => { self.push(Mode::Inner); ('(', self.depth()) }
    "//" => { self.less(1); self.emit(('e', 0)); ('/', 0) }
    '*' => { self.more(); ('*', 0) }
    eof => ('$', self.state),
    mode Inner {
        '(' => { self.push(Mode::Inner); continue }
        _ => { self.less(0); self.pop(); (')', 0) }
    }
}

lexgen::lexer! {
    struct Flat -> u8;
    r"\s+" | r"(?s)/\*.*?\*/" => continue,
    r"\Aa|\ba\b" => 0,
    r"[aé]+" if !followed_by(r"[^(]*\(\(") => 1,
    r"[/*]" => 2,
}

fn rest<'s, L: Lex<'s>>(lexer: &mut L) -> Vec<(L::Item, Range<usize>, Position)> {
    std::iter::from_fn(|| Some((lexer.next()?, lexer.span(), lexgen::HasPosition::position(lexer))))
        .collect()
}

const TEXT: &str = "\u{FEFF}?(a|a|é| |\r|\n|\r\n|\\(|\\(\\(|/|\\*|/\\*|a{40}){0,30}";

proptest! {
    #![proptest_config(super::config())]

    #[test]
    fn from_a_checkpoint(text in TEXT) {
        let (all, mut lexer) = (rest(&mut Modal::new(&text)), Modal::new(&text));
        for taken in 0..=all.len() {
            if let Some(checkpoint) = lexer.checkpoint() {
                prop_assert_eq!(&rest(&mut Modal::resume(&text, checkpoint))[..], &all[taken..]);
            }
            lexer.next();
        }
    }

    #[test]
    fn after_a_seek(text in TEXT) {
        let mut lexer = Flat::new(&text);
        let all = rest(&mut lexer);
        for taken in (0..=all.len()).rev().chain(0..all.len()) {
            lexer.seek(all[..taken].last().map_or(0, |item| item.1.end));
            prop_assert_eq!(&rest(&mut lexer)[..], &all[taken..]);
        }
    }
}
