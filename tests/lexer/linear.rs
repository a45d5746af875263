//! Time is linear, shown by counting steps.

use lexgen::__private::{Vectorized, next, steps_of};
use lexgen::prelude::*;

/// Ten times the size may take twelve times the steps.
#[track_caller]
fn assert_linear(work: impl Fn(usize)) {
    let [small, large] = [3_000, 30_000].map(|size| steps_of(|| work(size)));
    assert!(small >= 3_000 && large <= 12 * small, "{small} steps, then {large}");
}

#[test]
#[should_panic(expected = "steps, then")]
fn the_guard_notices_quadratic_work() {
    lexgen::lexer! { struct L -> (); r"[a-z]+" => () }
    assert_linear(|count| (0..count / 100).for_each(|_| _ = L::new(&"a".repeat(count)).count()));
}

/// Whole, by the fast walk too, and fed in small chunks.
macro_rules! linear {
    ($name:ident, $unit:literal + $end:literal => $items_a_unit:literal, { $($rules:tt)* }) => {
        #[test]
        fn $name() {
            lexgen::lexer! { struct L -> (); $($rules)* }
            let text = |count: usize| $unit.repeat(count) + $end;
            let expected = |count: usize| count * $items_a_unit + $end.len().min(1);
            assert_linear(|count| {
                let text = text(count);
                let (mut lexer, items) = (L::new(&text), L::new(&text).count());
                let fast = std::iter::from_fn(|| next::<_, Vectorized>(&mut lexer)).count();
                assert_eq!([items, fast], [expected(count); 2]);
            });
            assert_linear(|count| {
                let (mut chunks, mut items) = (L::chunks(), 0);
                for chunk in text(count).as_bytes().chunks(7).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => chunks.feed(chunk),
                        None => chunks.finish(),
                    }
                    while chunks.next_token().is_some() {
                        items += 1;
                    }
                }
                assert_eq!(items, expected(count));
            });
        }
    };
}

linear!(a_run_with_no_end, "a" + "" => 1, { "a" => (), r"a+b" => () });
linear!(runs_with_two_periods, "a" + "" => 1, { "a" => (), r"(aa)+b" => (), r"(aaa)+c" => () });
linear!(unclosed_comments, "/* " + "" => 2, { ' ' => continue, '/' | '*' => (), r"/\*([^*]|\*+[^*/])*\*+/" => () });
linear!(unclosed_lazy_comments, "/* " + "" => 2, { ' ' => continue, '/' | '*' => (), r"(?s)/\*.*?\*/" => () });
linear!(a_run_of_errors, "<" + "" => 1, { r"<[^>]*>" => () });
linear!(unclosed_strings, r#"\""# + "" => 2, { r#""([^"\\]|\\.)*""# => () });
linear!(openers_outside_ascii, "«" + "" => 1, { r"«[^»]*»" => () });
linear!(openers_that_a_lead_would_pass, "#" + "" => 1, { r"#[^\n]*\n" => () });
linear!(openers_that_overlap, "q" + "" => 1, { r"q(.*z)?" => () });
linear!(a_body_that_is_left_at_once, "<>" + "" => 2, { r"<[^>]*>[^;]*;" => () });
linear!(a_lead_that_leaves_its_body, "#a" + "" => 2, { r"#[^#\n]*\n" | r"#[^#\n]*#[^\n]*\n" => () });
linear!(a_body_within_an_escape, "<>" + "#" => 2, { r"<([^#]|<[^<>]*>)*»" => () });
linear!(openers_of_any_length, "#" + "a" => 1, { r"#+a[^>]*>" => () });
linear!(two_kinds_of_opener_in_turn, "<{" + "" => 2, { r"<[^>]*>" | r"\{[^}]*\}" => () });
linear!(a_refused_opener_with_no_shorter_match, "/* " + "" => 3, { "/*" if false => (), r"(?s)/\*.*?\*/" => () });
linear!(a_lookahead_that_fails_late, "a" + "" => 1, { "a" if followed_by(r"a*b") => () });
linear!(a_lookahead_that_matches_late, "a" + "b" => 1, { "a" if followed_by(r"a*b") => (), "b" => () });
linear!(a_lookahead_at_every_length, "a" + "" => 1, { r"a+" if followed_by(r"a*b") => (), "a" => () });
linear!(a_negated_lookahead, "a" + "b" => 1, { r"a+" if !followed_by(r"a*b") => (), r"." => () });
linear!(text_with_no_delimiter, "a-" + "" => 2, { r".+?" if followed_by("-->") => (), r"." => () });
linear!(text_up_to_each_delimiter, "a--->" + "" => 2, { r"[^-].*?" if followed_by("-->") => (), "-->" => () });
linear!(a_lazy_pattern_whose_lookahead_matches_late, "a" + "b" => 1, { r".+?" if followed_by(r"a*b") => (), "b" => () });
linear!(a_lazy_pattern_whose_negated_lookahead_fails_late, "a" + "b" => 0, { r".+?" if !followed_by(r"a*b") => () });
linear!(an_assertion_that_fails_late, "a" + "b" => 1, { r"a+\b" => (), r"." => () });
linear!(a_long_token, "abc" + "!" => 0, { r"[a-z]+!" => () });
linear!(modes_that_take_turns, "a" + "" => 1, {
    "a" => self.switch(Mode::Other),
    r"a+b" => (),
    mode Other { "a" => self.switch(Mode::Main), r"a+c" => () }
});
linear!(a_switch_before_a_long_scan, "a<" + "" => 2, {
    "a" => if self.span().start % 4 == 0 { self.switch(Mode::Other) },
    r"<[^>]*>" => (),
    mode Other { '<' => self.switch(Mode::Main) }
});

#[test]
fn a_parser_that_steers_away_from_long_tokens() {
    lexgen::lexer! { struct L -> (); ' ' | 'x' => (), r"<[^>]*>" => (), mode Other { '<' => () } }
    assert_linear(|count| {
        let text = "x<".repeat(count) + ">";
        let mut lexer = L::new(&text);
        for _ in 0..count {
            for mode in [LMode::Main, LMode::Other] {
                lexer.switch(mode);
                assert_eq!(lexer.next(), Some(Ok(())));
            }
        }
    });
}

linear!(a_guard_that_refuses_a_short_match, "/* >> " + "" => 6, {
    ">>" if false => (),
    '>' | '/' | '*' | ' ' => (),
    r"(?s)/\*.*?\*/" => (),
});
linear!(a_guard_that_refuses_the_start_of_a_long_scan, "/* " + "" => 3, {
    "/*" if false => (),
    '/' | '*' | ' ' => (),
    r"(?s)/\*.*?\*/" => (),
});
linear!(a_long_lookahead_behind_a_refusal, "a" + "" => 1, {
    "aa" if false => (),
    'a' if !followed_by(r"a*b") => (),
});
linear!(giving_text_back_beside_long_scans, "<>>" + "" => 3, {
    ">>" => self.less(1),
    '>' | '<' => (),
    r"<[<>]*;" => (),
});
linear!(a_long_capture, "ab" + "!" => 0, { r"(?<left>[ab]*)(?<right>ab*)!" => _ = (left, right) });

#[test]
fn long_strings_beside_unclosed_short_ones() {
    lexgen::lexer! {
        struct L -> ();
        type State = usize;
        r#"(?s)"([^"\\]|\\.)*""# => (),
        opener @ r"\[=*\[" => { self.state = opener.len(); self.more(); self.push(Mode::Long); continue }
        mode Long {
            text @ r"\]=*\]" if text.len() == self.state => _ = self.pop(),
            r"[^\]]+" | ']' => { self.more(); continue }
        }
    }
    assert_linear(|count| {
        assert_eq!(L::new(&r#"\"[=[]]=]"#.repeat(count)).flatten().count(), count)
    });
}

lexgen::lexer! {
    struct Parts -> u8;
    r"\s+" => continue,
    r"[0-9]+" => 0,
    '-' if self.position().line > 0 => { self.more(); continue }
    '+' => { self.more(); self.position().line as u8 }
    word @ r"[a-z]+" => {
        for at in 0..word.len() {
            self.emit_part(0, at..at + 1);
            self.emit(1);
            self.emit_part(2, word.len() - 1 - at..word.len());
        }
        continue;
    }
}

/// Calls `each` after every token, in texts of plain tokens, of held ones and of emitted parts.
#[track_caller]
fn assert_linear_at_each_token(each: impl Fn(&mut Parts<'_>)) {
    for unit in ["12 34\n", "1 ", "-+", "a"] {
        assert_linear(|count| {
            let text = unit.repeat(count);
            let mut lexer = Parts::new(&text);
            while lexer.next().is_some() {
                each(&mut lexer);
            }
        });
    }
}

#[test]
fn every_member_may_be_used_at_each_token() {
    assert_linear_at_each_token(|lexer| _ = lexer.position());
    assert_linear_at_each_token(|lexer| _ = lexer.peek_spanned());
    assert_linear_at_each_token(|lexer| {
        // The whole of a long match would be counted each time that it is a token.
        if !lexer.text().starts_with("aa") {
            _ = (lexer.end_position(), lexer.position());
        }
    });
    assert_linear_at_each_token(|lexer| _ = lexer.peek());
    assert_linear_at_each_token(|lexer| _ = Lex::peek(lexer));
    assert_linear_at_each_token(|lexer| _ = lexer.checkpoint());
    assert_linear_at_each_token(|lexer| {
        if lexer.text().starts_with(char::is_numeric) {
            let mut ahead = lexer.clone();
            ahead.next();
            ahead.position();
            lexer.seek(lexer.span().start);
            lexer.next();
        }
    });
    assert_linear_at_each_token(|lexer| {
        if lexer.text().starts_with(char::is_numeric) {
            let end = lexer.span().end;
            lexer.nth(1);
            _ = lexer.position();
            lexer.seek(end);
            _ = lexer.position();
        }
    });
}

#[test]
fn position_while_a_stream_holds_text() {
    assert_linear(|count| {
        let mut chunks = Parts::chunks();
        for _ in 0..count {
            chunks.feed("-");
            assert!(chunks.next_token().is_none());
            chunks.position();
        }
    });
}

lexgen::lexer! {
    struct Unclosed -> ();
    r"\s+" | r"(?s)/\*.*?\*/" => continue,
    r"[/*a]" => (),
    '<' if !followed_by(r"[^>]*>") => (),
}

/// At each token, a parser tries two alternatives of `reach` tokens, and then takes one token.
#[test]
fn backtracking_by_rewind() {
    for (unit, reach) in [("a\n", 3), ("a ", 3), ("/* ", 3), ("/*\r\n", 20), ("<\n", 3)] {
        assert_linear(|count| {
            let text = unit.repeat(count / 10);
            let (mut lexer, mut tokens) = (Unclosed::new(&text), 0);
            loop {
                let here = lexer.checkpoint().unwrap();
                for _ in 0..2 {
                    lexer.nth(reach - 1);
                    _ = (lexer.position(), lexer.end_position());
                    lexer.rewind(here.clone());
                }
                let Some(item) = lexer.next() else { break };
                tokens += usize::from(item.is_ok());
            }
            assert_eq!(tokens, text.split_whitespace().map(str::len).sum());
        });
    }
}

#[test]
fn morph_takes_no_steps() {
    let text = "/* a\n".repeat(1000);
    for asks_position in [false, true] {
        let mut lexer = Unclosed::new(&text);
        lexer.nth(2000);
        asks_position.then(|| lexer.position());
        let mut other = None;
        assert_eq!(steps_of(|| other = Some(lexer.morph::<Parts>())), 0);
        let steps = steps_of(|| assert_eq!(other.unwrap().position().to_string(), "667:4"));
        assert_eq!(steps == 0, asks_position);
    }
}

#[test]
fn lexers_that_take_turns() {
    assert_linear(|count| {
        let text = "a 1\n".repeat(count);
        let mut lexer = Unclosed::new(&text);
        for line in 1..=count {
            assert_eq!((lexer.next(), lexer.position().line), (Some(Ok(())), line));
            let mut other: Parts<'_> = lexer.clone().morph();
            assert_eq!((other.next(), other.end_position().column), (Some(Ok(0)), 4));
            lexer = other.morph();
        }
    });
}

#[test]
fn long_tokens_after_an_unclosed_comment_are_walked() {
    lexgen::lexer! { struct L -> (); r"(?s)/\*.*?\*/" | r#""[^"]*""# | r"[/* ]" => () }
    let strings = format!("\"{}\" ", "a".repeat(100)).repeat(2_000);
    let scanned =
        |text: &str| lexgen::__private::scan_steps_of(|| assert!(L::new(text).count() >= 4_000));
    let (after_strings, after_blanks) =
        (format!("/*{strings}"), format!("/*{}", " ".repeat(strings.len())));
    assert!(scanned(&after_strings) <= 2 * scanned(&after_blanks));
}

#[test]
fn unclosed_bodies_within_another_failure() {
    lexgen::lexer! { struct L -> (); r"<[^>]*>" | r"[<#xa]" | r"#(..)*>" => () }
    assert_linear(|count| {
        assert_eq!(L::new(&format!("#x{}", "<a".repeat(count))).count(), 2 * count + 2)
    });
}

#[test]
fn unclosed_comments_from_the_last_to_the_first() {
    lexgen::lexer! { struct L -> (); r"(?s)/\*.*?\*/" | r"[/*\n]" => () }
    assert_linear(|count| {
        let text = "/*\n".repeat(count);
        let mut lexer = L::new(&text);
        for start in (0..text.len()).step_by(3).rev() {
            lexer.seek(start);
            assert_eq!((lexer.next(), lexer.span()), (Some(Ok(())), start..start + 1));
        }
    });
}

#[test]
fn overtaken_scans_in_one_large_read() {
    lexgen::lexer! {
        struct L -> u8;
        " " => continue, "<" => 0, r"<[^>#]*>" => 1, "#" => 2,
        r"[a-z]" if followed_by(r"[^;]*;") => 3, r"[a-z]+" => 4,
    }
    assert_linear(|size| {
        let (count, mut chunks, mut items) = (size / 100, L::chunks(), 0);
        chunks.feed((format!("< {} ", "a".repeat(100)).repeat(count) + "# a").as_bytes());
        while chunks.next_token().is_some() {
            items += 1;
        }
        chunks.finish();
        while chunks.next_token().is_some() {
            items += 1;
        }
        assert_eq!(items, 2 * count + 2);
    });
}
