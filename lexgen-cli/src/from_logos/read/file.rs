//! A Rust file, with the way back from its text to its bytes.

use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

use crate::file::{Source, unreadable};
use crate::rust_text::Edits;
use crate::{Failure, Outcome};

/// A parser of Rust recurses, so there is a bound on brackets.
const MOST_BRACKETS: usize = 512;
const BYTE_ORDER_MARK: char = '\u{FEFF}';

pub struct RustFile {
    /// With no link in it.
    pub path: PathBuf,
    /// As it is on disk.
    pub original: String,
    /// As rustc reads it: without a byte-order mark, and with LF for CRLF.
    pub source: Source,
    pub syntax: syn::File,
}

impl RustFile {
    /// `name` is for messages.
    pub fn read(path: &Path, name: String) -> Outcome<Self> {
        let bytes = std::fs::read(path).map_err(|error| unreadable(&name, &error))?;
        let original = String::from_utf8(bytes).ok().filter(|text| !text.starts_with('\0'));
        let original = original.ok_or_else(|| {
            Failure::Trouble(format!("{name} is not UTF-8, which rustc needs: save it as that"))
        })?;
        let text =
            original.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&original).replace("\r\n", "\n");
        let source = Source { name, text };
        Ok(Self { path: path.to_owned(), syntax: parse(&source)?, original, source })
    }

    /// What the file holds after `edits` to its text. New lines end as most of the old ones do.
    pub fn edited(&self, edits: &Edits) -> String {
        let Self { original, source: Source { text, .. }, .. } = self;
        let start =
            if original.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        let pairs = original[start..].match_indices("\r\n").enumerate();
        let dropped: Vec<usize> = pairs.map(|(earlier, (at, _))| at - earlier).collect();
        let on_disk = |at: usize| start + at + dropped.partition_point(|&it| it < at);
        let line_end = if 2 * dropped.len() > text.matches('\n').count() { "\r\n" } else { "\n" };
        let mut moved = Edits::default();
        for (place, new) in edits.within(0..text.len()) {
            moved.replace(on_disk(place.start)..on_disk(place.end), new.replace('\n', line_end));
        }
        moved.apply(original, 0..original.len())
    }
}

pub fn parse(source: &Source) -> Outcome<syn::File> {
    let tokens = source.tokens()?;
    let mut levels: Vec<(usize, TokenStream)> = vec![(0, tokens.clone())];
    while let Some((depth, level)) = levels.pop() {
        for token in level {
            let TokenTree::Group(group) = token else { continue };
            if depth == MOST_BRACKETS {
                let message = format!("brackets are nested more than {MOST_BRACKETS} deep");
                return Err(source.mistake(
                    group.span_open().byte_range(),
                    &message,
                    "move the enum to a file of its own",
                ));
            }
            levels.push((depth + 1, group.stream()));
        }
    }
    syn::parse2(tokens).map_err(|error| {
        let help = "give a source file that rustc takes";
        source.mistake(error.span().byte_range(), &format!("this is not Rust: {error}"), help)
    })
}
