//! What actions and modes bring into a lexer.

use lexgen::lexer;

use crate::case::{Case, case};
use crate::common::{Plain, code, repeated};

language!(Inline { "let" => { self.state = !self.state; 4 } });
language!(Helped { "let" => self.toggle(), });
language!(Emitting { "let" => { self.emit(5); 4 } });
language!(Giving { "let " => { self.less(3); 4 } });
language!(Located { "let" => self.position().column as u8, });
language!(Capturing { r"(?<whole>[0-9]+)\.(?<part>[0-9]+)" => (whole.len() + part.len()) as u8, });
language!(Floats { text @ r"[0-9]+\.[0-9]+" => text.len() as u8, });

impl Helped<'_> {
    fn toggle(&mut self) -> u8 {
        self.state = !self.state;
        4
    }
}

macro_rules! quoting {
    ($name:ident, { $($opening:tt)* }, { $($inside:tt)* }) => {
        language!($name {
            $($opening)*
            mode Quoted { $($inside)* }
        });
    };
}
quoting!(
    Joined,
    { '"' => { self.more(); self.switch(Mode::Quoted); return Ok(None) } },
    {
        r#"[^"\\]+|\\."# => { self.more(); return Ok(None) }
        '"' => { self.switch(Mode::Main); 4 }
    }
);
quoting!(
    Pieces,
    { '"' => { self.switch(Mode::Quoted); 5 } },
    {
        r#"[^"\\]+|\\."# => 6,
        '"' => { self.switch(Mode::Main); 4 }
    }
);

/// Each mode has rules of its own, and a digit at the start of the text chooses one.
macro_rules! modes {
    ($name:ident: $($mode:ident $digit:literal $keyword:literal)*) => {
        lexer! {
            struct $name -> u8;
            $($digit => { self.switch(Mode::$mode); 0 })*
            $(mode $mode {
                $keyword => 4,
                r"\s+" => continue,
                r"[A-Za-z_][A-Za-z0-9_]*" => 1,
                r"[0-9]+" => 2,
                r"[-+*/=;,()]" => 3,
            })*
        }
    };
}
modes!(TwoModes: A '1' "let");
modes!(FiveModes: A '1' "if" B '2' "do" C '3' "for" D '4' "let");
modes!(NineModes: A '1' "if" B '2' "do" C '3' "for" D '4' "fn" E '5' "in" F '6' "as" G '7' "use" H '8' "let");

language!(Trimming { r"#\s*(?<title>[^\n]*?)\s*\n" => title.len() as u8, });
language!(Trimmed { line @ r"#[^\n]*\n" => line[1..].trim().len() as u8, });
language!(Affixed {
    r#"(?<prefix>[a-z]*)"(?<body>([^"\\]|\\.)*)"(?<suffix>[a-z]*)"# => (prefix.len() + body.len() * suffix.len()) as u8,
});
language!(Quoted { text @ r#"[a-z]*"([^"\\]|\\.)*"[a-z]*"# => text.len() as u8, });

pub fn cases() -> Vec<Case> {
    let headings = repeated("# Scale each row to the height of its tallest cell\n");
    let on_code = |name, job| case(name, job, "A bare action", whole!(Plain, code()));
    let in_mode = |digit: u8| format!("{digit}{}", code());
    let second = || whole!(TwoModes, in_mode(1));
    let strings = repeated(r#"say("one\ttwo and three\n", "four"); "#);
    let messages = repeated(
        r#"log(u"Cannot read \"main.c\":\n\tno such file, or no right to read it.\n"s); "#,
    );
    let floats = repeated("3.25, 1024.5, ");
    vec![
        case(
            "An action that calls a helper method",
            whole!(Helped, code()),
            "Its body in line",
            whole!(Inline, code()),
        ),
        on_code("An action that emits", whole!(Emitting, code())),
        on_code("An action that calls `less`", whole!(Giving, code())),
        on_code("An action that asks for `position()`", whole!(Located, code())),
        case(
            "Strings joined by `more`",
            whole!(Joined, strings),
            "A token for each piece",
            whole!(Pieces, strings),
        ),
        case(
            "Captures that take a walk",
            whole!(Capturing, floats),
            "No captures",
            whole!(Floats, floats),
        ),
        case(
            "A lazy capture that trims each line",
            whole!(Trimming, headings),
            "`trim` in the action",
            whole!(Trimmed, headings),
        ),
        case(
            "A string's prefix, body and suffix as captures",
            whole!(Affixed, messages),
            "No captures",
            whole!(Quoted, messages),
        ),
        case("A fifth mode", whole!(FiveModes, in_mode(4)), "A second", second()),
        case("A ninth mode", whole!(NineModes, in_mode(8)), "A second", second()),
    ]
}
