//! Lookahead, guards, assertions and lazy patterns.

use lexgen::lexer;

#[test]
fn a_failed_lookahead_falls_back_to_a_shorter_match() {
    lexer! {
        struct L -> &'static str;
        "xyy" if followed_by("z") => "first",
        "x" if followed_by("y") => "second",
        r"." => "any",
    }
    assert_eq!(lexed!(L::new("xyyw")), "second:x any:y any:y any:w");
    assert_eq!(lexed!(L::new("xyyz")), "first:xyy any:z");
}

#[test]
fn a_lookahead_adds_nothing_to_the_length() {
    lexer! { struct L -> &'static str; "pqp" => "long", "pq" if followed_by(r"[^q]") => "short" }
    assert_eq!(lexed!(L::new("pqp")), "long:pqp");
}

#[test]
fn a_lookahead_consumes_no_line_end() {
    lexer! {
        struct L -> (&'static str, usize);
        "let" if followed_by(r"\s") => ("let", self.position().line),
        r"[a-z]+" => ("name", self.position().line),
        r"\s+" => continue,
    }
    assert_eq!(
        L::new("let\nx let").flatten().collect::<Vec<_>>(),
        [("let", 1), ("name", 2), ("name", 2)]
    );
}

#[test]
fn a_guard_falls_through_to_later_rules_and_then_to_shorter_matches() {
    lexer! {
        struct L -> &'static str;
        type State = usize;
        "await" if self.state > 0 => "await",
        word @ r"[a-z]+" if word.len() <= 5 && !followed_by('!') => "word",
        '{' => { self.state += 1; continue }
    }
    assert_eq!(
        lexed!(L::new("await{await{awaiting{ab!")),
        "word:await await:await await:await word:ing word:a !:b !:!"
    );
}

#[test]
fn assertions_see_the_text_around_the_token() {
    lexer! {
        struct L -> &'static str;
        r"(?mR)^#" => "first",
        r"(?mR);$" => "last",
        r"\bé\b" => "word",
        r"(?-u:\b)x" => "ascii",
        r"!\z" => "end",
        r"(?s)." => continue,
    }
    assert_eq!(
        lexed!(L::new("##;;\r\n# é éé éx ax!!")),
        "first:# last:; first:# word:é ascii:x end:!"
    );
}

#[test]
fn a_lazy_pattern_stops_at_the_first_closer_and_competes_by_length() {
    lexer! {
        struct L -> &'static str;
        r"(?s)/\*.*?\*/" => "comment",
        "/**/!" => "longer",
        r"." => "any",
    }
    assert_eq!(
        lexed!(L::new("/*\n*/*//**/!/*")),
        "comment:/*\n*/ any:* any:/ longer:/**/! any:/ any:*"
    );
}

#[test]
fn a_guard_is_asked_once_about_each_match() {
    lexgen::lexer! {
        struct Lexer<'s> -> &'s str;
        type State = std::cell::RefCell<Vec<String>>;
        " " => continue,
        word @ r"[a-z]+" if { self.state.borrow_mut().push(word.into()); word.len() < 3 } => word,
    }
    let mut lexer = Lexer::new("ab cde f");
    let words: Vec<_> = lexer.by_ref().map(Result::unwrap).collect();
    assert_eq!(words, ["ab", "cd", "e", "f"]);
    assert_eq!(*lexer.state.borrow(), ["ab", "cde", "c", "cd", "e", "f"]);
}
