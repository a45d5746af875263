//! The input of `lexgen run`, a chunk at a time, so that it may be of any length.

use std::io::{ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult};
use lexgen::__private::Decoding;
use lexgen::{DecodeError, Position};

use crate::Outcome;
use crate::file::{open, undecodable, unreadable};

const CHUNK: usize = 64 << 10;
/// A decoder may find a fault this many bytes after it began.
const MOST_PENDING: usize = 8;
/// The byte-order marks, UTF-32's among them.
const MARKS: [&[u8]; 4] = [b"\xEF\xBB\xBF", b"\xFF\xFE\0\0", b"\xFE\xFF", b"\0\0\xFE\xFF"];

pub struct Input {
    pub name: String,
    reader: Box<dyn Read>,
    /// Bytes that were read to choose the encoding.
    early: Vec<u8>,
    text: Option<Text>,
}

pub struct Chunk {
    /// UTF-8, if the input is text.
    pub bytes: Vec<u8>,
    pub is_last: bool,
    /// What is wrong with the bytes that come next.
    pub fault: Option<DecodeError>,
}

impl Input {
    pub fn of_bytes(path: &Path) -> Outcome<Self> {
        let (name, reader) = open(path)?;
        Ok(Self { name, reader, early: Vec::new(), text: None })
    }

    pub fn of_text(path: &Path, encoding: Option<&str>) -> Outcome<Self> {
        let (mut input, mut early) = (Self::of_bytes(path)?, Vec::new());
        while MARKS.iter().any(|mark| mark.len() > early.len() && mark.starts_with(&early)) {
            let more = input.read()?;
            if more.is_empty() {
                input.reader = Box::new(std::io::empty());
                break;
            }
            early.extend(more);
        }
        let (decoding, mark) = Decoding::choose(&early[..early.len().min(4)], encoding)
            .map_err(|error| undecodable(&input.name, &error, encoding))?;
        input.early = early.split_off(mark);
        input.text = Some(Text {
            decoding,
            decoder: decoding.encoding.new_decoder_without_bom_handling(),
            offset: mark,
            recent: Vec::new(),
            position: Position { line: 1, column: 1 },
            is_after_return: false,
        });
        Ok(input)
    }

    /// Waits only until some input is there.
    pub fn next_chunk(&mut self) -> Outcome<Chunk> {
        let bytes =
            if self.early.is_empty() { self.read()? } else { std::mem::take(&mut self.early) };
        Ok(match &mut self.text {
            Some(text) => text.decode(&bytes),
            None => Chunk { is_last: bytes.is_empty(), bytes, fault: None },
        })
    }

    fn read(&mut self) -> Outcome<Vec<u8>> {
        let mut bytes = vec![0; CHUNK];
        loop {
            match self.reader.read(&mut bytes) {
                Ok(len) => break bytes.truncate(len),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(unreadable(&self.name, &error)),
            }
        }
        Ok(bytes)
    }
}

/// A decoder, and how far it has come.
struct Text {
    decoding: Decoding,
    decoder: Decoder,
    /// In the file.
    offset: usize,
    /// The last bytes before `offset`.
    recent: Vec<u8>,
    position: Position,
    is_after_return: bool,
}

impl Text {
    /// No bytes mean the end of the file.
    fn decode(&mut self, bytes: &[u8]) -> Chunk {
        let room = self.decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let (mut text, is_last) = (String::with_capacity(room.unwrap_or(0)), bytes.is_empty());
        let (result, read) =
            self.decoder.decode_to_string_without_replacement(bytes, &mut text, is_last);
        text.chars().for_each(|character| self.pass(character));
        self.offset += read;
        self.recent.extend(&bytes[read.saturating_sub(MOST_PENDING)..read]);
        self.recent.drain(..self.recent.len().saturating_sub(MOST_PENDING));
        let fault = match result {
            DecoderResult::Malformed(len, read_after) => {
                let back = usize::from(len + read_after);
                let byte = self.recent[self.recent.len().saturating_sub(back)];
                Some(self.decoding.error(byte, self.offset - back, self.position))
            }
            DecoderResult::InputEmpty | DecoderResult::OutputFull => None,
        };
        Chunk { bytes: text.into_bytes(), is_last, fault }
    }

    fn pass(&mut self, character: char) {
        let Position { line, column } = self.position;
        self.position = match character {
            '\n' if self.is_after_return => self.position,
            '\n' | '\r' => Position { line: line + 1, column: 1 },
            _ => Position { line, column: column + 1 },
        };
        self.is_after_return = character == '\r';
    }
}
