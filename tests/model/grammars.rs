//! Grammars that between them use every member.

// The actions run seeded scripts, so the macro sees nothing of what they do.
subject! {
    scripted(self, followed_by) edits: true, streams: true, walkers: [Vectorized], distrusts: {};

    [r" +"] => { continue }
    [r"ab"] => { Token::A }
    [r"[a-c]+" if self.likes()] => { return self.script() }
    [r"[0-9]+" if let Some(view) = self.view_or_fail()?] => { self.state.note(view); return self.script() }
    [r"#"] => { self.hold(); continue }
    [r"<[^>]*>"] => { return self.script() }
    [r"(?m:^)\r?\n|\r"] => { return self.script() }
    [r"é+" if !followed_by(r"[ a]*b")] => { return self.script() }
    [eof if self.likes()] => { return self.script() }
    mode First: Main {
        [r"'" if let Some(view) = self.view()] => { Token::Note(view) }
        [_ if self.likes()] => { return self.script() }
    }
    mode Second {
        [r"[^'>]+" if let Some(view) = self.view()] => { self.state.note(view); return self.script() }
        [r"'"] => { self.pop(); continue }
        [eof if let Some(view) = self.view()] => { self.step(); Token::Note(view) }
    }
}

subject! {
    #[wide_errors]
    direct(self, followed_by) edits: true, streams: true, walkers: [Vectorized], distrusts: {};

    [r"[ \r\n]+" if let 1.. = self.span().start % 4] => { continue }
    [r"[a-c]+" as text] => { Token::Text(text) }
    [r"abc"] => { Token::B }
    [r"#"] => { self.more(); continue }
    [r"(?<digits>[0-9]+)a*" as text with digits if let at = self.position() && digits != "0"] => {
        self.emit(Token::Note(format!("{digits} at {at}")));
        Token::Text(text)
    }
    [r"<é*>?" as text] => { self.emit_part(Token::A, 0..0); self.emit_part(Token::B, text.len()..text.len()); continue }
    [r">+" if followed_by(r"\s*(?m:$)")] => { self.emit(Token::A); Err(Fault)? }
    [r"🦀 "] => { self.more(); break }
    [r"\u{FEFF}"] => { self.less(0); continue }
    [r"'"] => { self.more(); self.push(Mode::First); continue }
    mode First {
        [r"[^'<]+"] => { self.more(); continue }
        [r"'"] => { self.pop(); Token::Text(self.text()) }
        [_] => { self.less(0); self.switch(Mode::Second); continue }
        [eof] => { self.less(self.text().ceil_char_boundary(1)); self.pop(); Token::B }
    }
    mode Second: Main {
        [r"'"] => { self.switch(Mode::Main); Token::Note(format!("{:?}", self.checkpoint().map(|it| it.offset()))) }
        [eof] => { continue }
    }
}

// It cannot edit, so its cursor lacks some parts.
subject! {
    #[keep_bom]
    roaming(self, followed_by) edits: false, streams: false, walkers: [Vectorized], distrusts: {};

    [r"\s+"] => { continue }
    [r"\A#|ab|abc"] => { Token::A }
    [r"[a-c]+" as text] => { Token::Text(text) }
    [r"'[^']*'"] => { Token::Note(self.position().to_string()) }
    [r"[0-9]+" if !self.remainder().starts_with('a')] => { self.bump(self.remainder().floor_char_boundary(2)); Token::B }
    [r"<"] => { self.peek().and_then(Result::ok).unwrap_or(Token::A) }
    [r">"] => { self.clone().next().and_then(Result::ok).ok_or(Fault)? }
    [r"🦀é"] => { break }
}
