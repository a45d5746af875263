//! Time is linear, shown by counting steps.

use lexgen::__private::{Vectorized, next, steps_of};

/// Ten times the size may take twelve times the steps.
#[track_caller]
fn assert_linear(work: impl Fn(usize)) {
    let [small, large] = [3_000, 30_000].map(|size| steps_of(|| work(size)));
    assert!(small >= 3_000 && large <= 12 * small, "{small} steps, then {large}");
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
                let fast = std::iter::from_fn(|| next::<_, Vectorized>(&mut lexer, None)).count();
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
