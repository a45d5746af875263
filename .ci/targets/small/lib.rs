//! Nothing here is run, but constants are evaluated with each target's `usize`.

#![no_std]
#![deny(warnings)]

use lexgen::{Lex, Match};

#[cfg(target_arch = "msp430")]
const _: () = assert!(usize::BITS == 16 && cfg!(not(target_has_atomic = "8")));

lexgen::lexer! {
    pub struct Lexer<'s> -> &'s str;
    type State = u8;

    r"\s+" | r"(?s)/\*.*?\*/" => continue,
    "if" | "else" | "while" | "return" => "keyword",
    name @ r"\p{Letter}+" if self.position().line > 0 => name,
    r"[\u{F0000}-\u{F00FF}]" => "private",
    r"(?<whole>[0-9]+)(\.(?<part>[0-9]+))?" if !followed_by("..") => part.unwrap_or(whole),
    text @ r"#.*?" if followed_by("\r\n" | r"\z") => text,
    ">>" => { self.emit(">"); self.less(1); ">" }
    '"' => { self.more(); self.push(Mode::Quoted); continue }

    mode Quoted {
        r#"[^"]*""# => { self.pop(); self.text() }
        eof => "unclosed",
    }
}

lexgen::lexer! { pub struct Bytes -> u8; type Input = [u8]; br"[\x80-\xFF]+" => 1, _ => 0 }

pub fn second_token(text: &str) -> Option<&str> {
    let mut lexer = Lexer::new(text);
    lexer.next();
    Lexer::resume(text, lexer.checkpoint()?).peek()?.ok()
}

// Code points that need more than 16 bits.
const _: () = {
    assert!(matches!(Lexer::TABLES.longest_match("é𐐀𠀀😀"), Some(Match { rule: 2, len: 10 })));
    assert!(matches!(Lexer::TABLES.longest_match("\u{F0041}"), Some(Match { rule: 3, len: 4 })));
    assert!(Lexer::TABLES.longest_match("\u{E0041}").is_none());
};
