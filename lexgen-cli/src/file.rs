//! Users' files: reading them, and pointing into them.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_core::internal::printable;
use proc_macro2::TokenStream;

use crate::{Failure, Outcome, tell};

/// The file's name as messages give it, and its bytes. `-` is standard input.
pub fn open(path: &Path) -> Outcome<(String, Box<dyn Read>)> {
    if path == Path::new("-") {
        return Ok(("<stdin>".to_owned(), Box::new(std::io::stdin())));
    }
    let name = printable(&path.to_string_lossy());
    let file = std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
    Ok((name, Box::new(file)))
}

pub fn unreadable(name: &str, error: &std::io::Error) -> Failure {
    Failure::Trouble(format!("cannot read {name}: {error}"))
}

/// Shows the error if it has a place. `encoding` is the one that the user named.
pub fn undecodable(name: &str, error: &lexgen::DecodeError, encoding: Option<&str>) -> Failure {
    let Some(position) = error.position() else {
        return Failure::Trouble(format!("{name}: {error}"));
    };
    let flag = if encoding.is_none() { " (see --encoding)" } else { "" };
    tell(&format!("{name}:{position}: error: {error}{flag}"));
    Failure::Mistakes
}

/// A file as it is on disk.
pub struct Bytes {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Bytes {
    /// `-` is standard input.
    pub fn read(path: &Path) -> Outcome<Self> {
        let ((name, mut reader), mut bytes) = (open(path)?, Vec::new());
        reader.read_to_end(&mut bytes).map_err(|error| unreadable(&name, &error))?;
        Ok(Self { name, bytes })
    }

    fn decode(&self, encoding: Option<&str>) -> Outcome<String> {
        let text = lexgen::decode(&self.bytes, encoding);
        text.map(Into::into).map_err(|error| undecodable(&self.name, &error, encoding))
    }

    /// As a grammar or an automaton, where every kind of line end means `\n`.
    pub fn into_source(self, encoding: Option<&str>) -> Outcome<Source> {
        let text = self.decode(encoding)?.replace("\r\n", "\n").replace('\r', "\n");
        Ok(Source { name: self.name, text })
    }
}

pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// As Rust.
    pub fn tokens(&self) -> Outcome<TokenStream> {
        let has_shebang =
            self.text.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
        // With `//` for `#!`, the slash of its path would make a doc comment of it.
        let skipped = if has_shebang { self.text.find('\n').unwrap_or(self.text.len()) } else { 0 };
        let text = " ".repeat(skipped) + &self.text[skipped..];
        text.parse().map_err(|error: proc_macro2::LexError| {
            let help = "look for an unclosed string, comment or bracket";
            self.mistake(error.span().byte_range(), "this is not made of Rust tokens", help)
        })
    }

    /// `name:line:column` of `offset`.
    pub fn locate(&self, offset: usize) -> String {
        format!("{}:{}", self.name, lexgen::LineIndex::new(&self.text).position(offset))
    }

    /// Shows a message with the lines that it is about. `notes` are lines to be shown as they are.
    pub fn report(
        &self,
        level: Level<'_>,
        place: Range<usize>,
        message: &str,
        notes: Option<&str>,
        help: &str,
    ) {
        // The renderer replaces the other control characters. This one has the same length.
        let text = self.text.replace(|c: char| ('\u{80}'..='\u{9F}').contains(&c), "¿");
        let snippet =
            Snippet::source(&text).path(&self.name).annotation(AnnotationKind::Primary.span(place));
        let group = level
            .primary_title(printable(message))
            .element(snippet)
            .elements(notes.map(|notes| Level::NOTE.message(notes)))
            .element(Level::HELP.message(printable(help)));
        tell(&(Renderer::styled().render(&[group]) + "\n"));
    }

    /// Shows an error, and gives the failure that it means.
    pub fn mistake(&self, place: Range<usize>, message: &str, help: &str) -> Failure {
        self.report(Level::ERROR, place, message, None, help);
        Failure::Mistakes
    }
}
