//! `less`, `seek`, checkpoints, and the trait that holds them.

use lexgen::{CheckpointOf, ErrorKind, Lex, lexer};

lexer! {
    #[limits(mode_depth = 2)]
    struct Units -> &'static str;
    type State = u8;
    r"\s+" => continue,
    r"\A#" => "first",
    r"[0-9]+" => { self.state += 1; self.push(Mode::Unit); "number" }
    r"[a-z]+" => "name",
    '(' => { self.push(Mode::Main); "open" }
    '*' => { self.emit("one"); "two" }
    '-' => { self.more(); "minus" }
    ">>" => { self.less(1); "half" }
    '>' => "close",
    eof => "end",
    mode Unit {
        "px" => { self.pop(); "unit" }
        _ => { self.less(0); self.pop(); continue }
    }
}

#[test]
fn less_gives_text_back() {
    assert_eq!(
        lexed!(Units::new("1px 2em>>")),
        "number:1 unit:px number:2 name:em half:> close:> end:"
    );
}

#[test]
fn a_lexer_that_makes_no_progress_gives_an_error_and_goes_on() {
    lexer! {
        struct L -> ();
        'é' => { self.less(0); continue }
        '-' => { self.more(); continue }
        '!' => { self.less(0); continue }
        'a' => (),
    }
    let items = L::new("éa-!").map(|item| item.map_err(|error| (error.span(), error.into_kind())));
    let stuck = |span| Err((span, ErrorKind::NoProgress));
    assert_eq!(items.collect::<Vec<_>>(), [stuck(0..2), Ok(()), stuck(3..4), stuck(4..5)]);
}

#[test]
#[should_panic(expected = "`less(2)` passes the end of the match or splits a character")]
fn less_stays_within_the_match() {
    let mut lexer = Units::new("a b");
    lexer.next();
    lexer.less(2);
}

#[test]
fn seek_goes_either_way_and_still_sees_the_whole_input() {
    let mut lexer = Units::new("\u{FEFF}#a\n b*#");
    assert_eq!(lexer.by_ref().count(), 7);
    lexer.seek(7);
    assert_eq!((lexer.next(), lexer.position().to_string()), (Some(Ok("name")), "2:2".to_owned()));
    assert_eq!(lexer.next(), Some(Ok("one")));
    lexer.seek(0);
    assert_eq!((lexer.next(), lexer.span(), lexer.position().column), (Some(Ok("first")), 3..4, 1));
    lexer.seek(9);
    assert_eq!(lexed!(lexer), "!:# end:");
}

#[test]
#[should_panic(expected = "`seek(1)` passes the end of input or splits a character")]
fn seek_refuses_to_split_a_character() {
    Units::new("é").seek(1);
}

#[test]
fn a_checkpoint_outlives_its_text_and_resumes_in_an_edited_one() {
    let checkpoint: CheckpointOf<Units<'static>> = {
        let text = String::from("a 12px");
        let mut lexer = Units::new(&text);
        lexer.nth(1);
        lexer.checkpoint().unwrap()
    };
    let mut resumed = Units::resume("\n\n 12px", checkpoint.clone().at(5));
    assert_eq!(resumed.checkpoint(), Some(checkpoint.clone().at(5)));
    assert_ne!(Units::new("").checkpoint().unwrap().at(4), checkpoint);
    assert_eq!((checkpoint.offset(), resumed.state, resumed.next()), (4, 1, Some(Ok("unit"))));
    assert_eq!(resumed.position().to_string(), "3:4");
}

#[test]
fn resuming_after_any_item_gives_the_rest() {
    let text = "#1px *-a (((x 2>>";
    let items = |mut lexer: Units<'_>| {
        std::iter::from_fn(move || Some((lexer.next()?, lexer.span(), lexer.position())))
            .collect::<Vec<_>>()
    };
    let (mut lexer, all, mut refused) = (Units::new(text), items(Units::new(text)), Vec::new());
    for taken in 1..=all.len() {
        let item = lexer.next().unwrap();
        match lexer.checkpoint() {
            Some(checkpoint) => assert_eq!(items(Units::resume(text, checkpoint)), all[taken..]),
            None => refused.push(item.unwrap()),
        }
    }
    assert_eq!(refused, ["one", "minus"]);
}

#[test]
fn a_parser_can_be_generic_over_its_lexer() {
    fn second<'s, L: Lex<'s, Input = str> + lexgen::CloneState<'s>>(mut lexer: L) -> &'s str {
        Lex::checkpoint(&lexer).map(|start| L::resume(lexer.source(), start)).unwrap().nth(1);
        lexer.nth(1);
        lexer.text()
    }
    assert_eq!(second(Units::new("a bc d")), "bc");
}

/// It has not imported `Lex`.
mod own_names {
    lexgen::lexer! {
        pub struct Inherent -> u8;
        'a' => self.seek(1, 2) + self.less() + self.checkpoint() + Self::resume(),
    }

    impl Inherent<'_> {
        fn seek(&mut self, a: u8, b: u8) -> u8 {
            a + b
        }

        fn less(&mut self) -> u8 {
            4
        }

        fn checkpoint(&self) -> u8 {
            8
        }

        fn resume() -> u8 {
            16
        }
    }

    trait Own {
        fn seek(&mut self, to: char) -> u8;
    }

    lexgen::lexer! { pub struct ByTrait -> u8; 'a' => self.seek('b') }

    impl Own for ByTrait<'_> {
        fn seek(&mut self, to: char) -> u8 {
            to as u8
        }
    }

    lexgen::lexer! {
        pub struct InScope -> usize;
        "ab" => { self.less(1); self.checkpoint().unwrap().offset() }
        'b' => { let mut ahead = self.clone(); ahead.seek(0); ahead.span().end }
        'c' => { self.seek(4); 9 }
    }

    lexgen::lexer! { pub struct OnlyLess -> usize; "ab" => { self.less(1); 1 } 'b' => 2 }

    /// A lexer whose own `seek` takes `&self`, for each way to use its result.
    macro_rules! by_reference {
        ($({ $($action:tt)* })*) => { [$({
            lexgen::lexer! { struct L -> usize; 'a' => $($action)* }
            impl L<'_> {
                fn seek(&self, by: usize) -> usize {
                    self.span().end + by
                }
            }
            L::new("a").next().unwrap().unwrap()
        }),*] };
    }

    pub fn by_reference() -> [usize; 8] {
        by_reference! {
            { { self.seek(6) } }
            { self.seek(6) }
            { { let found = self.seek(3); found + 3 } }
            { self.seek(9).min(7) }
            { 1 + self.seek(5) }
            { usize::min(9, self.seek(6)) }
            { match self.seek(0) { 1 => 7, _ => 0 } }
            { if self.span().is_empty() { 0 } else { self.seek(6) } }
        }
    }

    trait Shared {
        fn less(&self, a: u8, b: u8) -> u8 {
            a - b
        }

        fn checkpoint(&self, number: u8) -> u8 {
            number
        }
    }

    impl Shared for Mixed<'_> {}

    lexgen::lexer! {
        pub struct Mixed -> u8;
        'a' => { self.seek(2); self.less(5, 3) + self.checkpoint(1) }
        'c' => std::io::Seek::seek(&mut std::io::empty(), std::io::SeekFrom::End(0)).unwrap() as u8,
    }

    lexgen::lexer! {
        pub struct BesideCheckpoint -> u8;
        'a' => { self.seek('b'); self.checkpoint().unwrap().offset() as u8 }
    }

    impl Own for BesideCheckpoint<'_> {
        fn seek(&mut self, _: char) -> u8 {
            0
        }
    }

    lexgen::lexer! {
        pub struct WithoutSemicolon -> ();
        "ab" => self.less(1),
        "bc" => match self.text().len() { 2 => self.less(1), _ => self.seek(0) },
        "cd" => if self.text().is_empty() { self.seek(0) } else { self.less(1) },
        "de" => Some(1).into_iter().for_each(|len| self.less(len)),
        "ef" => self.less(size_of::<Result<(), ()>>(),),
        'f' => (),
    }
}

#[test]
fn the_users_own_methods_keep_their_names() {
    assert_eq!(own_names::Inherent::new("a").next(), Some(Ok(31)));
    assert_eq!(own_names::ByTrait::new("a").next(), Some(Ok(b'b')));
    assert!(own_names::InScope::new("abc?").map(Result::unwrap).eq([1, 0, 9]));
    assert!(own_names::OnlyLess::new("ab").map(Result::unwrap).eq([1, 2]));
    assert_eq!(own_names::by_reference(), [7; 8]);
    assert!(own_names::Mixed::new("abc").map(Result::unwrap).eq([3, 0]));
    assert_eq!(own_names::BesideCheckpoint::new("a").next(), Some(Ok(1)));
    assert_eq!(own_names::WithoutSemicolon::new("abcdef").map(Result::unwrap).count(), 6);
}
