//! The flags that are in force at a place in a regex.

use regex_syntax::ast::{self, Flag};

use crate::grammar::Case;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flags {
    pub case: Case,
    pub unicode: bool,
    pub dot_matches_new_line: bool,
    pub multi_line: bool,
    pub crlf: bool,
    pub swap_greed: bool,
}

impl Flags {
    /// Those at the start of a pattern.
    pub fn new(unicode: bool, case: Case) -> Self {
        Self {
            case,
            unicode,
            dot_matches_new_line: false,
            multi_line: false,
            crlf: false,
            swap_greed: false,
        }
    }

    pub fn set(&mut self, written: &ast::Flags) {
        if let Some(on) = written.flag_state(Flag::CaseInsensitive) {
            self.case = if on { Case::Unicode } else { Case::Exact };
        }
        for (flag, field) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::CRLF, &mut self.crlf),
            (Flag::SwapGreed, &mut self.swap_greed),
        ] {
            *field = written.flag_state(flag).unwrap_or(*field);
        }
    }

    /// Those that are changed here but stop at `(?&name)`.
    pub fn local(self) -> impl Iterator<Item = LocalFlag> {
        let all = [
            (LocalFlag::DotMatchesNewLine, self.dot_matches_new_line),
            (LocalFlag::SwapGreed, self.swap_greed),
            (LocalFlag::MultiLine, self.multi_line),
            (LocalFlag::Crlf, self.crlf),
            (LocalFlag::NoUnicode, !self.unicode),
        ];
        all.into_iter().filter_map(|(flag, is_on)| is_on.then_some(flag))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LocalFlag {
    DotMatchesNewLine,
    SwapGreed,
    MultiLine,
    Crlf,
    NoUnicode,
}

impl LocalFlag {
    pub fn added_to(self, flags: Flags) -> Flags {
        match self {
            Self::DotMatchesNewLine => Flags { dot_matches_new_line: true, ..flags },
            Self::SwapGreed => Flags { swap_greed: true, ..flags },
            Self::MultiLine => Flags { multi_line: true, ..flags },
            Self::Crlf => Flags { crlf: true, ..flags },
            Self::NoUnicode => Flags { unicode: false, ..flags },
        }
    }

    /// The letters that turn it on, and off.
    pub fn letters(self) -> (&'static str, &'static str) {
        match self {
            Self::DotMatchesNewLine => ("s", "-s"),
            Self::SwapGreed => ("U", "-U"),
            Self::MultiLine => ("m", "-m"),
            Self::Crlf => ("R", "-R"),
            Self::NoUnicode => ("-u", "u"),
        }
    }
}
