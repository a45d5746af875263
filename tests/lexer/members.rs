//! The generated struct's methods, and the error type.

use lexgen::{Position, lexer};

lexer! {
    struct Words -> &'static str;
    r"\s+" => continue,
    r"\w+" => "word",
    r#""[^"]*""# => "string",
    '<' => { self.push(Mode::Other); "open" }
    mode Other: Main {}
}

#[test]
fn the_accessors_describe_the_current_match() {
    let mut lexer = Words::new("a größe b");
    lexer.nth(1);
    assert_eq!(
        (lexer.span(), lexer.text(), lexer.remainder(), lexer.source()),
        (2..9, "größe", " b", "a größe b")
    );
    assert_eq!(format!("{lexer:?}"), "Words { span: 2..9, mode: Main, .. }");
    assert_eq!(lexer.triples().next(), Some(Ok((10, "word", 11))));
}

#[test]
fn positions_count_characters_and_every_kind_of_line_end() {
    let mut lexer = Words::new("\u{FEFF}é b\r\nc\rd\n\n e");
    let positions = std::iter::from_fn(|| lexer.next().map(|_| lexer.position().to_string()));
    assert_eq!(positions.collect::<Vec<_>>(), ["1:1", "1:3", "2:1", "3:1", "5:2"]);
}

#[test]
fn positions_hold_at_every_distance_from_a_line_end() {
    for line_end in ["\n", "\r", "\r\n"] {
        for blanks in 0..700 {
            let text = format!("\n{line_end}\u{A0}{}a", " ".repeat(blanks));
            let mut lexer = Words::new(&text);
            lexer.next();
            assert_eq!(lexer.position(), Position { line: 3, column: blanks + 2 });

            let text = format!("{}{line_end}{}a", " ".repeat(700 - blanks), " ".repeat(blanks));
            let mut lexer = Words::new(&text);
            lexer.next();
            assert_eq!(lexer.position(), Position { line: 2, column: blanks + 1 });
        }
    }
}

#[test]
fn position_is_not_hidden_by_the_iterators_method() {
    let mut lexer = Words::new("\n a");
    lexer.next();
    let shared = |lexer: &Words<'_>| lexer.position();
    let unique = |lexer: &mut Words<'_>| lexer.position();
    let found = [
        shared(&lexer),
        unique(&mut lexer),
        lexer.clone().spanned().position(),
        lexer.triples().position(),
    ];
    assert_eq!(found, [Position { line: 2, column: 2 }; 4]);
}

#[test]
fn peek_changes_nothing_and_a_clone_is_a_checkpoint() {
    let mut lexer = Words::new("a <b");
    lexer.next();
    assert_eq!(
        (lexer.peek(), lexer.span(), lexer.mode()),
        (Some(Ok("open")), 0..1, WordsMode::Main)
    );
    assert_eq!(lexed!(lexer.clone()), "open:< word:b");
    assert_eq!(lexed!(lexer), "open:< word:b");
}

#[test]
fn an_error_says_where_the_scan_got_stuck() {
    let errors = |text| Words::new(text).merge_errors().filter_map(Result::err).collect::<Vec<_>>();
    let [stray, unclosed] = &errors("a ?€! b \"c d")[..] else { panic!() };
    assert_eq!((stray.span(), stray.ended_inside_token()), (2..7, false));
    assert_eq!(
        (unclosed.span(), unclosed.stuck_at(), unclosed.ended_inside_token()),
        (10..11, 14, true)
    );
    assert_eq!(stray.to_string(), "no rule matches at byte 2");
    assert_eq!(errors("? ?").len(), 2);
}

lexer! {
    struct Counted -> &'static str;
    count @ r"[0-9]:" => { self.bump(count[..1].parse().unwrap()); "counted" }
    r"[a-z]+" => "name",
}

#[test]
fn bump_extends_the_match() {
    assert_eq!(lexed!(Counted::new("a3:b 1cd0:")), "name:a counted:3:b 1 name:cd counted:0:");
}

#[test]
#[should_panic(expected = "`bump(1)` passes the end of input or splits a character")]
fn bump_refuses_to_split_a_character() {
    Counted::new("1:é").next();
}

lexer! {
    struct Reshaped -> &'static str;
    type Error = ();
    "ab" => { self.emit_part("a", 0..1); self.emit_part("b", 1..2); continue }
    '!' => { self.emit("before"); Err(())? }
    '*' => { (0..1000).for_each(|_| self.emit("many")); "last" }
    '-' => { self.more(); continue }
    'x' => "x",
}

#[test]
fn emitted_tokens_come_before_the_actions_own_item() {
    assert_eq!(lexed!(Reshaped::new("ab!x")), "a:a b:b before:! !:! x:x");
    assert_eq!(Reshaped::new("**").flatten().position(|token| token == "last"), Some(1000));
}

#[test]
fn more_joins_matches_and_loses_nothing_at_the_end() {
    assert_eq!(lexed!(Reshaped::new("--xx--")), "x:--x x:x !:--");
}

#[test]
fn emitted_parts_of_a_long_match_have_their_own_positions() {
    lexer! {
        struct L -> ();
        text @ r"[a\r\n]+" => {
            for (at, _) in text.rmatch_indices('a').step_by(97) {
                self.emit_part((), at..at + 1);
                self.emit(());
            }
        }
        ' ' => continue,
    }
    let text = format!("a {0} {0}", "aaaa\r\naa\n".repeat(500));
    let (mut lexer, index) = (L::new(&text), lexgen::LineIndex::new(&text));
    while let (ahead, Some(item)) = (lexer.peek(), lexer.next()) {
        assert_eq!((Some(item), lexer.position()), (ahead, index.position(lexer.span().start)));
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_lexer_holds_only_what_its_grammar_needs() {
    lexer! { struct Plain -> (); r"[a-z]+" => () }
    lexer! { struct TwoModes -> (); 'a' => (), mode Other { 'b' => () } }
    assert_eq!([size_of::<Plain<'_>>(), size_of::<TwoModes<'_>>()], [80, 112]);
}
