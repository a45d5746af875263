//! What actions, captures and modes bring into a lexer.

use std::hint::black_box;

use super::language::{Plain, code};
use super::sample::Sample;
use super::{Case, case};

language!(Helped { "let" => self.toggle(), });
language!(Giving { "let " => { self.less(3); b'K' } });
language!(Located { "let" => { black_box(self.position()); b'K' } });
language!(Capturing { r"(?<whole>[0-9]+)\.(?<part>[0-9]+)" => letter_for(whole.len() > part.len()), });
language!(Floats { text @ r"[0-9]+\.[0-9]+" => letter_for(text.len() > 4), });

impl Helped<'_> {
    fn toggle(&mut self) -> u8 {
        self.state = !self.state;
        b'K'
    }
}

fn letter_for(is_long: bool) -> u8 {
    if is_long { b'L' } else { b'F' }
}

/// Each mode has rules of its own, and a digit at the start of the text chooses one.
macro_rules! modes {
    ($name:ident: $($mode:ident $digit:literal $keyword:literal)*) => {
        lexgen::lexer! {
            struct $name -> u8;
            $($digit => { self.switch(Mode::$mode); b'M' })*
            $(mode $mode {
                $keyword => b'K',
                r"\s+" => continue,
                r"[A-Za-z_][A-Za-z0-9_]*" => b'N',
                r"[0-9]+" => b'I',
                r"[-+*/=;,()]" => b'S',
            })*
        }
    };
}
modes!(TwoModes: A '1' "let");
modes!(FiveModes: A '1' "if" B '2' "do" C '3' "for" D '4' "let");

pub fn cases() -> Vec<Case> {
    let on_code = |name, job| case(name, job, "A bare action", whole!(Plain, code()));
    let in_mode = |digit: &str| code().after([digit, "M"]);
    let floats = Sample::repeated(&[[
        "3.25, 1024.5, 0.75, 640.25, 9.81, 12000.125, 2.50,",
        "F---S L-----S F---S L-----S F---S L--------S F---S",
    ]]);
    vec![
        on_code("An action that calls a helper method", whole!(Helped, code())),
        on_code("An action that calls `less`", whole!(Giving, code())),
        on_code("An action that asks for `position()`", whole!(Located, code())),
        case(
            "Captures that take a walk",
            whole!(Capturing, floats.clone()),
            "No captures",
            whole!(Floats, floats),
        ),
        case(
            "A fifth mode",
            whole!(FiveModes, in_mode("4")),
            "A second",
            whole!(TwoModes, in_mode("1")),
        ),
    ]
}
