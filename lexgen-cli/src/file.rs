//! Users' files: reading them, and pointing into them.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_core::internal::printable;

use crate::{Failure, Outcome, tell};

/// A file as it is on disk.
pub struct Bytes {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Bytes {
    /// `-` is standard input.
    pub fn read(path: &Path) -> Outcome<Self> {
        let (name, read) = if path == Path::new("-") {
            let mut bytes = Vec::new();
            ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (printable(&path.to_string_lossy()), std::fs::read(path))
        };
        let bytes =
            read.map_err(|error| Failure::Trouble(format!("cannot read {name}: {error}")))?;
        Ok(Self { name, bytes })
    }

    pub fn decode(&self, encoding: Option<&str>) -> Outcome<String> {
        lexgen::decode(&self.bytes, encoding).map(Into::into).map_err(|error| {
            match error.position() {
                Some(position) => {
                    let flag = if encoding.is_none() { " (see --encoding)" } else { "" };
                    tell(&format!("{}:{position}: error: {error}{flag}", self.name));
                    Failure::Mistakes
                }
                None => Failure::Trouble(format!("{}: {error}", self.name)),
            }
        })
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
