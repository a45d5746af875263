//! `HandOver`, between lexers whose states have nothing in common.

use lexgen::__private::steps_of;
use lexgen::logos::HandOver;
use lexgen::prelude::*;

lexgen::lexer! {
    struct Words<'s> -> &'s str;
    type State = usize;

    r"\s+" => continue,
    word @ r"\w+" => { self.state += 1; word }
    '!' => { self.emit("early"); self.emit("waiting"); "late" }
    '<' => { self.push(Mode::Inside); "open" }

    mode Inside { r"\w+" => "inside" }
}

lexgen::lexer! {
    #[keep_bom]
    struct Signs<'s> -> &'s str;
    type State = String;

    text @ r"(?s)/\*.*?\*/" | r"(?s)." => text,
}

/// Has `other` read one item in the place of `lexer`.
fn borrow<'s, L: HandOver<'s>, Other: HandOver<'s, Input = L::Input>>(
    lexer: &mut L,
    other: &mut Other,
) -> Option<Other::Item> {
    lexer.hand_over(other);
    let item = other.next();
    other.hand_over(lexer);
    item
}

#[test]
fn the_place_moves_and_the_state_and_the_modes_stay() {
    let text = "a\nb<-c";
    let mut words = Words::new(text);
    assert_eq!(words.nth(2), Some(Ok("open")));
    assert_eq!(borrow(&mut words, &mut Signs::new("")), Some(Ok("-")));
    assert_eq!((words.text(), words.position().to_string()), ("-", "2:3".to_owned()));
    assert_eq!((words.next(), words.state, words.depth()), (Some(Ok("inside")), 2, 1));
}

#[test]
fn a_lexer_that_has_ended_or_has_tokens_waiting_goes_on_from_the_new_place() {
    let (mut words, start) = (Words::new("a\n!"), Signs::new("a\n!"));
    assert_eq!((words.nth(1), words.position().line), (Some(Ok("early")), 2));
    for _ in 0..2 {
        start.hand_over(&mut words);
        assert_eq!((words.next(), words.position().line), (Some(Ok("a")), 1));
        assert_eq!(words.by_ref().count(), 3);
    }
}

#[test]
fn a_byte_order_mark_is_settled_by_the_first_lexer_that_passes_it() {
    let text = "\u{FEFF}a";
    assert_eq!(borrow(&mut Signs::new(text), &mut Words::new(text)), Some(Ok("a")));
    assert_eq!(borrow(&mut Words::new(text), &mut Signs::new(text)), Some(Ok("a")));
}

#[test]
fn the_text_that_a_lexer_had_before_does_not_decide_on_a_byte_order_mark() {
    lexgen::lexer! { #[keep_bom] struct Keeping<'s> -> &'s str; any @ r"." => any }
    lexgen::lexer! { struct Skipping<'s> -> &'s str; any @ r"." => any }

    let mut skipping = Skipping::new("");
    Keeping::new("\u{FEFF}a").hand_over(&mut skipping);
    assert_eq!(skipping.next(), Some(Ok("a")));
}

#[test]
fn handing_over_at_every_token_takes_linear_time() {
    let steps = |lines: usize| {
        let text = "/* \n".repeat(lines);
        let (mut words, mut signs) = (Words::new(&text), Signs::new(&text));
        steps_of(|| {
            for line in 0..4 * lines {
                assert!(borrow(&mut words, &mut signs).is_some());
                assert_eq!(signs.position().line, 1 + line / 4);
            }
        })
    };
    assert!(steps(4000) < 5 * steps(1000));
}
