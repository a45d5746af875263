//! Time is linear, shown by counting steps.

/// Ten times the input may take twelve times the steps, whole or fed in small chunks.
macro_rules! linear {
    ($name:ident, $unit:literal + $end:literal => $items_a_unit:literal, { $($rules:tt)* }) => {
        #[test]
        fn $name() {
            lexgen::lexer! { struct L -> (); $($rules)* }
            let steps = |count: usize| {
                let text = $unit.repeat(count) + $end;
                let (mut lexer, mut chunks) = (L::new(&text), L::chunks());
                let (items, mut streamed) = (lexer.by_ref().count(), 0);
                for chunk in text.as_bytes().chunks(7).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => chunks.feed(chunk),
                        None => chunks.finish(),
                    }
                    while chunks.next_token().is_some() {
                        streamed += 1;
                    }
                }
                assert_eq!([items, streamed], [count * $items_a_unit + $end.len().min(1); 2]);
                [lexer.__lexgen_cursor.steps(), lexgen::__private::stream_steps(&chunks)]
            };
            for (small, large) in steps(1_200).into_iter().zip(steps(12_000)) {
                assert!(small >= 1_200 && large <= 12 * small, "{small} steps, then {large}");
            }
        }
    };
}

linear!(a_run_with_no_end, "a" + "" => 1, { "a" => (), r"a+b" => () });
linear!(runs_with_two_periods, "a" + "" => 1, { "a" => (), r"(aa)+b" => (), r"(aaa)+c" => () });
linear!(unclosed_comments, "/* " + "" => 2, { ' ' => continue, '/' | '*' => (), r"/\*([^*]|\*+[^*/])*\*+/" => () });
linear!(unclosed_lazy_comments, "/* " + "" => 2, { ' ' => continue, '/' | '*' => (), r"(?s)/\*.*?\*/" => () });
linear!(a_run_of_errors, "<" + "" => 1, { r"<[^>]*>" => () });
linear!(a_lookahead_that_fails_late, "a" + "" => 1, { "a" if followed_by(r"a*b") => () });
linear!(a_lookahead_that_matches_late, "a" + "b" => 1, { "a" if followed_by(r"a*b") => (), "b" => () });
linear!(a_lookahead_at_every_length, "a" + "" => 1, { r"a+" if followed_by(r"a*b") => (), "a" => () });
linear!(a_negated_lookahead, "a" + "b" => 1, { r"a+" if !followed_by(r"a*b") => (), r"." => () });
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
    let steps = |count: usize| {
        let text = "x<".repeat(count) + ">";
        let mut lexer = L::new(&text);
        for _ in 0..count {
            for mode in [LMode::Main, LMode::Other] {
                lexer.switch(mode);
                assert_eq!(lexer.next(), Some(Ok(())));
            }
        }
        lexer.__lexgen_cursor.steps()
    };
    assert!(steps(12_000) <= 12 * steps(1_200));
}
