//! An action is plain Rust, and means what it would in a `match`.

use lexgen::{ErrorKind, lexer};

#[test]
#[allow(clippy::nonminimal_bool)]
fn a_fragment_keeps_its_grouping() {
    macro_rules! make {
        ($sum:expr, $either:expr, $low:literal, $field:expr, $choice:pat, $list:ty, $bind:stmt, $item:item) => {
            lexer! {
                struct L -> i32;
                type State = [i32; $sum * 2];
                'a' => $sum * 2,
                'b' => { self.state[5] += 1; 2 * $sum - $sum }
                'c' if false && $either => -1,
                'c' if !$either => -2,
                'c' if followed_by("d") && $either => $low.abs(),
                'd' => { self.state[0] = 1; $field() }
                'e' => match self.state[0] { one @ $choice => one, $low..=0 => -3, _ => -4 },
                'f' => { _ = self.span(); $bind; $item -$sum + <$list>::new().len() as i32 }
                'g' => (self.span().len() as i32, $sum as i32 * 3).1,
                'h' => { _ = self.span(); stringify!($sum).len() as i32 }
                text @ 'i' if let 6 = $sum * 2 * text.len() => [$sum * 2][0],
            }
        };
    }
    struct Holder(fn() -> i32);
    const HOLDER: Holder = Holder(|| 7);
    make!(1 + 2, false || true, -5_i32, HOLDER.0, 1 | 2, Vec<u8>, let _unused = 1, struct _Unit;);
    let mut lexer = L::new("abcdefghi");
    assert_eq!(lexer.by_ref().flatten().collect::<Vec<_>>(), [6, 3, 5, 7, 1, -3, 9, 5, 6]);
    assert_eq!(lexer.state.len(), 6);
}

#[test]
fn a_path_or_a_block_fragment_stays_whole() {
    macro_rules! make {
        ($list:path, $choice:expr, $range:expr, $closure:expr) => {
            lexer! {
                struct L -> usize;
                'a' => { _ = self.span(); let list: $list = <$list>::new(); list.len() }
                'b' => $choice.pow(2),
                'c' => $range.sum::<usize>() + self.span().start,
                'd' => $closure(self.span().start),
                'e' => 12 - $choice * 2,
            }
        };
    }
    make!(Vec<u8>, if true { 3_usize } else { 4 }, 1..4_usize, |n: usize| n + 1);
    assert_eq!(L::new("abcde").flatten().collect::<Vec<_>>(), [0, 9, 8, 4, 6]);
}

#[test]
#[allow(clippy::never_loop)]
fn break_ends_the_lexer_after_what_was_emitted() {
    lexer! {
        struct L -> &'static str;
        "__END__" => break,
        '!' => { self.emit("last"); break }
        '(' => { loop { break; } "loop" }
        'a' => "a",
        eof => "eof",
    }
    assert_eq!(lexed!(L::new("a(")), "a:a loop:( eof:");
    assert_eq!(lexed!(L::new("a!a")), "a:a last:!");
    let mut lexer = L::new("a__END__rest");
    assert_eq!((lexer.by_ref().count(), lexer.next(), lexer.remainder()), (1, None, "rest"));

    let mut chunks = L::chunks();
    chunks.feed("__END__a");
    assert_eq!((chunks.next_token(), chunks.is_ended()), (None, true));
}

#[test]
fn other_code_named_position_or_self_is_left_alone() {
    fn position() -> usize {
        1
    }
    fn second(_: &mut L<'_>, value: usize) -> usize {
        value
    }
    lexer! {
        struct L -> usize;
        type State = Vec<usize>;
        'a' => second(self, position()),
        'b' => {
            struct Point(usize);
            impl Point {
                fn position(&self) -> usize { self.0 }
                fn twice(&self) -> usize { self.position() * 2 }
            }
            Point(2).twice()
        }
        'c' => format!("{self:?}").len(),
        'd' => stringify!(self.position()).len(),
        'e' => { let state = &mut self.state; state.push(self.position().column); state[0] }
    }
    let shown = "L { span: 2..3, mode: Main, .. }".len();
    assert_eq!(L::new("abcde").flatten().collect::<Vec<_>>(), [1, 4, shown, 15, 5]);

    lexer! { struct Alone -> String; 'a' => format!("{self:?}") }
    assert_eq!(Alone::new("a").next().unwrap().unwrap(), "Alone { span: 0..1, mode: Main, .. }");
}

#[deny(warnings)]
mod private {
    #[derive(Clone, Default)]
    struct Depth(u8);

    lexgen::lexer! { pub struct Lexer -> u8; type State = Depth; 'a' => { self.state.0 += 1; self.state.0 } }
}

#[test]
fn a_public_lexer_may_have_a_private_state() {
    use lexgen::Lex;
    let mut lexer = private::Lexer::new("aa");
    lexer.next();
    assert_eq!(private::Lexer::resume("aa", lexer.checkpoint().unwrap()).next(), Some(Ok(2)));
    assert_eq!(private::Lexer::stream(&b"a"[..]).next_token(), Some(Ok(1)));
}

#[test]
fn return_takes_an_error_a_token_or_nothing() {
    lexer! {
        struct L -> u8;
        type Error = u8;
        'a' => return Err(1),
        'b' => return Ok(Some(2)),
        'c' => return Ok(None),
    }
    let items: Vec<_> = L::new("acb").map(|item| item.map_err(lexgen::Error::into_kind)).collect();
    assert_eq!(items, [Err(ErrorKind::Action(1)), Ok(2)]);
}

#[test]
fn a_bare_continue_joins_held_text_and_a_nested_one_drops_it() {
    lexer! {
        struct L -> &'static str;
        '-' => { self.more(); continue }
        ' ' => continue,
        '_' => if true { continue } else { "never" },
        'x' => "x",
    }
    assert_eq!(lexed!(L::new("- x-_x")), "x:- x x:x");
}

#[test]
fn peek_runs_the_action_again_and_peekable_does_not() {
    lexer! {
        struct L<'s, 'c> -> ();
        type State = &'c std::cell::Cell<u8>;
        'a' => self.state.set(self.state.get() + 1),
    }
    let runs = std::cell::Cell::new(0);
    let mut lexer = L::with_state("a", &runs);
    assert_eq!((lexer.peek(), lexer.next(), runs.take()), (Some(Ok(())), Some(Ok(())), 2));
    let mut tokens = L::with_state("a", &runs).spanned().peekable();
    assert_eq!((tokens.peek().is_some(), tokens.next().is_some(), runs.get()), (true, true, 1));
}

#[test]
fn held_text_is_an_error_after_an_eof_rule_that_gives_nothing() {
    lexgen::lexer! { struct Lexer -> (); "a" => { self.more(); continue } eof => continue }
    assert!(Lexer::new("aa").map(|item| item.unwrap_err().span()).eq(std::iter::once(0..2)));
}

#[test]
fn a_lexer_without_an_error_type_keeps_every_question_mark_that_cannot_fail_it() {
    fn in_function(text: &str) -> Option<u32> {
        text.parse().ok()
    }
    lexgen::lexer! {
        struct Lexer -> String;
        text @ "a" => text.parse::<String>()?.parse()?,
        text @ "1" => (|| Some(text.parse::<u32>().ok()? + 1))().unwrap().to_string(),
        text @ "2" => {
            fn twice<T: ?Sized + AsRef<str>>(text: &T) -> Option<u32> { Some(in_function(text.as_ref())? * 2) }
            twice(text).unwrap().to_string()
        }
        "?" => stringify!(a?).to_owned(),
    }
    assert!(Lexer::new("a12?").flatten().eq(["a", "2", "4", "a?"]));
}

#[test]
fn no_emit_makes_a_lexer_smaller_and_changes_no_item() {
    use lexgen::Lex;

    macro_rules! with_helpers {
        ($(#[$attribute:meta])? $name:ident) => {
            lexgen::lexer! {
                $(#[$attribute])?
                struct $name -> usize;
                r"\s+" => continue,
                "ab" => self.shorten(1),
                "b" => self.column(),
                "!" => { self.shorten(0); continue }
            }

            impl $name<'_> {
                fn shorten(&mut self, len: usize) -> usize { self.less(len); len }
                fn column(&mut self) -> usize { self.position().column }
            }
        };
    }
    with_helpers!(Roomy);
    with_helpers!(
        #[no_emit]
        Lean
    );

    assert!(size_of::<Lean<'_>>() < size_of::<Roomy<'_>>());
    let text = "ab\n b!b";
    assert!(Lean::new(text).spanned().eq(Roomy::new(text).spanned()));
    assert!(
        Lean::new(text)
            .any(|item| item.is_err_and(|it| *it.kind() == lexgen::ErrorKind::NoProgress))
    );
    let mut lexer = Lean::new(text);
    lexer.nth(1);
    assert_eq!(lexer.peek(), Some(Ok(2)));
}

#[test]
fn the_type_before_a_question_mark_may_be_settled_further_down() {
    lexer! {
        struct L -> u8;
        r"[0-9]+" => {
            let mut last = None;
            loop {
                if let Some(done) = last { break std::convert::identity(done)? }
                last = Some(Ok::<u8, std::convert::Infallible>(7));
            }
        }
    }
    assert_eq!(L::new("1").next(), Some(Ok(7)));
}
