//! The tokens of Python 3.11, as its `tokenize` module gives them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Number,
    String,
    Op,
    Comment,
    /// The end of a statement.
    Newline,
    /// The end of a line that ends no statement.
    Nl,
    Indent,
    Dedent,
    EndMarker,
}

#[derive(Clone, Default)]
pub struct Layout {
    /// The width of each open block's indentation.
    blocks: Vec<usize>,
    brackets: usize,
    line: Line,
}

/// What the logical line holds so far.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    #[default]
    Nothing,
    Comment,
    Code,
}

lexgen::lexer! {
    pub struct Lexer -> Token;
    type Error = &'static str;
    type State = Layout;

    let blank = r"[ \t\f]";
    let line_end = r"\r\n?|\n";

    // A line's end takes the next line's indentation with it, which counts only if code follows.
    let line_break = r"(?&line_end)(?&blank)*" | r"\A(?&blank)+";
    r"(?&line_break)" if followed_by(r"[#\r\n]|\z") => {
        self.end_line();
        continue;
    }
    r"(?&line_break)" => {
        let indentation = self.end_line();
        self.indent(indentation)?;
        continue;
    }
    r"(?&blank)+" => continue,
    r"\\(?&line_end)" => {
        self.state.line = Line::Code;
        continue;
    }
    r"#[^\r\n]*" => {
        self.state.line = self.state.line.max(Line::Comment);
        Token::Comment
    }

    r"[_\p{XID_Start}]\p{XID_Continue}*" => self.state.code(Token::Name),

    let digits = r"[0-9](_?[0-9])*";
    let point = r"(?&digits)\.(?&digits)?" | r"\.(?&digits)";
    let float = r"(?&point)" | r"((?&point)|(?&digits))[eE][+-]?(?&digits)";
    #[ignore_case]
    r"0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+|0(_?0)*|[1-9](_?[0-9])*"
    | r"(?&float)j?|(?&digits)j" => self.state.code(Token::Number),

    let prefix = r"([uU]|[rR][bBfF]?|[bBfF][rR]?)?";
    let escape = r"\\(\r\n|(?s:.))";
    r"(?&prefix)'''([^\\]|(?&escape))*?'''"
    | r#"(?&prefix)"""([^\\]|(?&escape))*?""""#
    | r"(?&prefix)'([^'\\\r\n]|(?&escape))*'"
    | r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""# => self.state.code(Token::String),
    // Longest match leaves this rule only the strings that have no end.
    r#"(?&prefix)('|"|'''|""")"# => Err("this string is never closed")?,

    r"[(\[{]" => {
        self.state.brackets += 1;
        self.state.code(Token::Op)
    }
    r"[)\]}]" => {
        self.state.brackets = self.state.brackets.checked_sub(1).ok_or("this bracket closes nothing")?;
        Token::Op
    }
    r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?" | r"[~,;.]" | "!=" | "->" | "..." => self.state.code(Token::Op),

    eof if self.state.brackets > 0 => Err("the file ends inside brackets")?,
    eof => {
        if self.state.line != Line::Nothing {
            let end = self.state.end_line();
            self.emit(end);
        }
        while self.state.blocks.pop().is_some() {
            self.emit(Token::Dedent);
        }
        Token::EndMarker
    }
}

impl Layout {
    fn code(&mut self, token: Token) -> Token {
        self.line = Line::Code;
        token
    }

    fn end_line(&mut self) -> Token {
        let is_statement = self.brackets == 0 && std::mem::take(&mut self.line) == Line::Code;
        if is_statement { Token::Newline } else { Token::Nl }
    }
}

impl Lexer<'_> {
    /// Emits the end of the line in a `line_break`, and gives the offset of the blanks after it.
    fn end_line(&mut self) -> usize {
        let len = self.text().trim_end_matches([' ', '\t', '\x0C']).len();
        if len > 0 {
            let token = self.state.end_line();
            self.emit_part(token, 0..len);
        }
        len
    }

    fn indent(&mut self, from: usize) -> Result<(), &'static str> {
        if self.state.brackets > 0 {
            return Ok(());
        }
        let end = self.text().len();
        let width = self.text()[from..].chars().fold(0, |width, blank| match blank {
            ' ' => width + 1,
            '\t' => width / 8 * 8 + 8,
            _ => 0,
        });
        let current = |layout: &Layout| layout.blocks.last().copied().unwrap_or(0);
        if width > current(&self.state) {
            self.state.blocks.push(width);
            self.emit_part(Token::Indent, from..end);
        }
        while width < current(&self.state) {
            self.state.blocks.pop();
            self.emit_part(Token::Dedent, end..end);
        }
        if width == current(&self.state) {
            Ok(())
        } else {
            Err("this indentation matches no outer block")
        }
    }
}
