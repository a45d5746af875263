//! Modes, their stack, and `eof` rules.

use lexgen::{ErrorKind, lexer};

lexer! {
    #[limits(mode_depth = 3)]
    struct Nest -> &'static str;
    type Error = &'static str;

    ' ' => continue,
    r"[a-z]+" => "name",
    '(' => { self.push(Mode::Inner); "open" }
    ')' => if self.pop().is_some() { "close" } else { "stray" },

    mode Inner: Main {
        "in" => "keyword",
        eof if self.depth() > 1 => Err("several are open")?,
        eof => "one is open",
    }
    mode Raw { r"(?s).+" => "raw" }
}

#[test]
fn a_mode_has_its_own_rules_and_then_its_parents() {
    assert_eq!(
        lexed!(Nest::new("in (in x) in)")),
        "name:in open:( keyword:in name:x close:) name:in stray:)"
    );
}

#[test]
fn an_eof_rule_runs_once_in_its_mode() {
    assert_eq!(lexed!(Nest::new("(")), "open:( one is open:");
    let error = Nest::new("((").last().unwrap().unwrap_err();
    assert_eq!((error.span(), error.kind()), (2..2, &ErrorKind::Action("several are open")));
}

#[test]
fn a_push_past_the_limit_is_an_error_item() {
    let mut lexer = Nest::new("((((x");
    let error = lexer.find_map(Result::err).unwrap();
    assert_eq!((error.span(), error.kind(), lexer.depth()), (3..4, &ErrorKind::TooManyModes, 3));
    assert_eq!(lexer.next(), Some(Ok("name")));
}

#[test]
fn a_parser_can_steer_between_tokens() {
    let mut lexer = Nest::new("a in b c").spanned();
    assert_eq!(lexer.next(), Some(Ok(("name", 0..1))));
    lexer.push(NestMode::Inner);
    assert_eq!(lexer.next(), Some(Ok(("keyword", 2..4))));
    lexer.switch(NestMode::Raw);
    assert_eq!(lexer.next(), Some(Ok(("raw", 4..8))));
    assert_eq!(
        (lexer.pop(), lexer.mode(), lexer.pop()),
        (Some(NestMode::Raw), NestMode::Main, None)
    );
}

#[test]
fn a_switch_leaves_no_skipped_text_in_the_next_token() {
    lexer! {
        struct L<'s> -> &'s str;
        "go" => { self.switch(Mode::Place); "go" }
        mode Place { ' ' => continue, name @ r"[a-z]+" => name }
    }
    assert_eq!(
        L::new("go home").spanned().flatten().collect::<Vec<_>>(),
        [("go", 0..2), ("home", 3..7)]
    );
}
