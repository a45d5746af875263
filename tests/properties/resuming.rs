//! Going on from any token gives the rest of the whole run.

use std::ops::Range;

use lexgen::{Lex, LexExt, LineIndex, Position};
use proptest::prelude::*;
use proptest::sample::Index;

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
    type State = usize;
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

lexgen::lexer! {
    struct Quoted -> u8;
    r#""([^"\\\n]|\\.)*""# => 0,
    r"(?s)/\*.*?\*/" => 1,
    r"#[^\n]*\n" => 2,
    r"[a/]" => 3,
}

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
    fn what_is_known_to_be_unclosed_changes_no_item(
        text in r##"((\\"|/\* |#|a{40}){0,20}("|\n|\*/|/\*/)?){1,4}"##,
        jumps: [Index; 60],
    ) {
        let mut used = Quoted::new(&text);
        for start in jumps.map(|it| it.index(text.len() + 1)) {
            let [found, expected] = [&mut used, &mut Quoted::new(&text)].map(|lexer| {
                lexer.seek(start);
                (lexer.next(), lexer.span())
            });
            prop_assert_eq!(found, expected, "at {}", start);
        }
    }

    #[test]
    fn after_a_rewind(text in TEXT, jumps: [(Index, Index); 8]) {
        let (all, mut lexer) = (rest(&mut Modal::new(&text)), Modal::new(&text));
        let mut checkpoints = Vec::new();
        for taken in 0..=all.len() {
            checkpoints.extend(lexer.checkpoint().map(|checkpoint| (taken, checkpoint)));
            lexer.next();
        }
        for (to, run) in jumps {
            let (taken, checkpoint) = to.get(&checkpoints);
            lexer.rewind(checkpoint.clone());
            prop_assert_eq!(lexer.checkpoint(), Some(checkpoint.clone()));
            for expected in all[*taken..].iter().take(run.index(all.len() + 1)) {
                prop_assert_eq!(&(lexer.next().unwrap(), lexer.span(), lexer.position()), expected);
            }
        }
        lexer.rewind(checkpoints[0].1.clone());
        prop_assert_eq!(rest(&mut lexer), all);
    }

    #[test]
    fn a_checkpoint_of_another_text_rewinds_as_it_resumes(text in TEXT, other in TEXT, taken in 0..30_usize) {
        let (mut lexer, mut foreign) = (Modal::new(&text), Modal::new(&other));
        lexer.nth(taken);
        _ = (lexer.position(), foreign.nth(taken));
        if let Some(checkpoint) = foreign.checkpoint().filter(|it| text.is_char_boundary(it.offset())) {
            lexer.rewind(checkpoint.clone());
            prop_assert_eq!(text.get(lexer.span()), Some(lexer.text()));
            prop_assert_eq!(rest(&mut lexer), rest(&mut Modal::resume(&text, checkpoint)));
        }
    }

    #[test]
    fn after_a_morph(text in TEXT, first in 0..20_usize, second in 0..10_usize) {
        let mut modal = Modal::new(&text);
        modal.by_ref().take(first).count();
        let before = (modal.span(), modal.position(), modal.state);
        let mut flat: Flat<'_> = modal.morph();
        prop_assert_eq!(&(flat.span(), flat.position(), flat.state), &before);
        let mut expected = Flat::new(&text);
        expected.seek(flat.span().end);
        prop_assert_eq!(rest(&mut flat.clone()), rest(&mut expected));

        flat.by_ref().take(second).count();
        let mut expected = Modal::with_state(&text, flat.state);
        expected.seek(flat.span().end);
        prop_assert_eq!(rest(&mut flat.morph::<Modal<'_>>()), rest(&mut expected));
    }

    #[test]
    fn peeked_spans_and_end_positions(text in TEXT) {
        let (index, mut lexer) = (LineIndex::new(&text), Modal::new(&text).spanned());
        loop {
            let peeked = lexer.peek_spanned();
            prop_assert_eq!(&lexer.next(), &peeked);
            prop_assert_eq!(lexer.end_position(), index.position(lexer.span().end));
            prop_assert_eq!(lexer.position(), index.position(lexer.span().start));
            prop_assert_eq!(lexer.span_of(lexer.text()), Some(lexer.span()));
            if peeked.is_none() {
                break;
            }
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
