//! Single cases where two members meet. `tests/model` tries them all at random.

use lexgen::{Lex, lexer};

#[test]
fn text_that_an_eof_rule_gives_back_is_lexed_again() {
    lexer! {
        struct L -> &'static str;
        ' ' => continue,
        r"[a-z]+" => "name",
        '"' => { self.more(); self.push(Mode::Quoted); continue }
        eof => "end",
        mode Quoted {
            r#"[^"]+"# => { self.more(); continue }
            '"' => { self.pop(); "string" }
            eof => { self.less(1); self.pop(); "unclosed" }
        }
    }
    let (text, all) = ("a \"b c", "name:a unclosed:\" name:b name:c end:");
    assert_eq!(lexed!(L::new(text)), all);

    let mut lexer = L::new(text);
    lexer.nth(1);
    assert_eq!(lexed!(L::resume(text, lexer.checkpoint().unwrap())), "name:b name:c end:");

    let mut stream = L::stream(text.as_bytes());
    let items = std::iter::from_fn(|| {
        let token = stream.next_token()?.unwrap();
        Some(format!("{token}:{}", stream.text()))
    });
    assert_eq!(items.collect::<Vec<_>>().join(" "), all);
}

#[test]
fn less_on_an_emitted_token_drops_those_that_wait() {
    lexer! {
        struct L -> &'static str;
        text @ r">>[a-z]+" => { self.emit_part("shift", 0..2); self.emit_part("part", 2..text.len()); "own" }
        '>' => "close",
        r"[a-z]+" => "name",
    }
    let after = |taken: usize, len: usize| {
        let mut lexer = L::new(">>ab>");
        lexer.nth(taken - 1);
        lexer.less(len);
        lexed!(lexer)
    };
    assert_eq!(after(1, 1), "close:> name:ab close:>");
    assert_eq!(after(2, 1), "name:b close:>");
    // Nothing is given back.
    assert_eq!(after(2, 2), "own:>>ab close:>");
}

lexer! {
    struct Held -> String;
    type Error = std::num::ParseIntError;
    type State = String;
    ' ' => continue,
    r"#\n?" => { self.hold(); continue }
    r"[0-9]+" if let Some(number) = self.number()?.checked_sub(1) => format!("{number} in {}", self.text()),
    '>' if let at = self.position() => format!("{at} after {}", self.position()),
    '&' if let Some(name) = self.name() => format!("{name}{}", self.text()),
    '+' if let Some(name) = self.name_mut() => { name.push('+'); name.clone() }
    '*' if let Some(name) = self.name_mut() => { name.push('*'); format!("{}{}", self.state, self.text()) }
    '?' if let (copy, None) = (self.copy(), self.checkpoint()) => format!("{:?}", copy.span()),
}

impl Held<'_> {
    fn hold(&mut self) {
        self.more();
    }

    fn number(&self) -> Result<u8, std::num::ParseIntError> {
        self.text().parse()
    }

    fn name(&self) -> Option<&str> {
        (self.text() == "&").then_some(&self.state)
    }

    fn name_mut(&mut self) -> Option<&mut String> {
        matches!(self.text(), "+" | "*").then_some(&mut self.state)
    }

    fn copy(&self) -> Self {
        self.clone()
    }
}

#[test]
fn a_guard_with_let_never_sees_held_text() {
    let tokens: Vec<String> = Held::new("##12 #?").map(Result::unwrap).collect();
    assert_eq!(tokens, ["11 in ##12", "6..7"]);
}

#[test]
fn what_such_a_guard_binds_may_borrow_the_lexer() {
    let mut lexer = Held::with_state("#&#+#*", "name".to_owned());
    assert_eq!(lexer.next(), Some(Ok("name#&".to_owned())));
    assert_eq!((lexer.next(), lexer.text()), (Some(Ok("name+".to_owned())), "#+"));
    assert_eq!(lexer.next(), Some(Ok("name+*#*".to_owned())));
}

#[test]
fn the_error_of_such_a_guard_covers_the_held_text() {
    let mut lexer = Held::new("#256 1");
    assert_eq!((lexer.next().unwrap().unwrap_err().span(), lexer.text()), (0..4, "#256"));
    assert_eq!(lexer.next(), Some(Ok("0 in 1".to_owned())));
}

#[test]
fn such_a_guard_may_ask_for_the_position_in_a_stream() {
    let mut chunks = Held::chunks();
    let token = "    #\n>".bytes().find_map(|byte| {
        chunks.feed([byte]);
        chunks.next_token()
    });
    assert_eq!(token, Some(Ok("2:1 after 1:5".to_owned())));
    assert_eq!(chunks.position().to_string(), "1:5");
}

#[test]
fn an_action_that_takes_an_item_leaves_the_others_in_order() {
    lexer! {
        struct L -> &'static str;
        type Error = ();
        '(' => { self.next(); self.emit("emitted"); "outer" }
        'a' => { self.emit("taken"); "inner" }
        '!' => { self.emit("taken"); Err(())? }
    }
    assert_eq!(lexed!(L::new("(a(!")), "inner:a emitted:a outer:a !:! emitted:! outer:!");
}

#[test]
fn a_prefix_alone_is_not_lost_among_keywords() {
    lexgen::lexer! {
        struct L -> &'static str;
        " " => continue, "else" => "else", r"[a-z]+" => "name", r"\$[a-z]+" => "variable",
        r"[0-9]+" | r"0x[a-f]+" => "number", _ => "other",
    }
    let items: Vec<_> = L::new("$ a 0x else $else").map(Result::unwrap).collect();
    assert_eq!(items, ["other", "name", "number", "name", "else", "variable"]);
}
