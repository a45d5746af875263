//! From the bytes of a file to text.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use core::fmt;

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::text::position::{Mark, Position};

/// Decodes a file as people save them: UTF-8 with or without a byte-order mark, or UTF-16 with
/// one. The mark is dropped, and line ends are left as they are. UTF-8 is not copied.
///
/// For a file with no mark, `encoding` may name another one by its [WHATWG label], such as
/// `"latin1"`, `"shift_jis"` or `"utf-16le"`.
///
/// ```
/// assert_eq!(lexgen::decode(b"\xFF\xFEo\0k\0", None)?, "ok");
/// assert_eq!(lexgen::decode(b"caf\xE9", Some("latin1"))?, "café");
/// assert_eq!(lexgen::decode(b"caf\xE9", None).unwrap_err().offset(), Some(3));
/// # Ok::<(), lexgen::DecodeError>(())
/// ```
///
/// # Errors
/// If the label is unknown, or the bytes are not valid in their encoding. Nothing is replaced.
///
/// [WHATWG label]: https://encoding.spec.whatwg.org/#names-and-labels
pub fn decode<'b>(bytes: &'b [u8], encoding: Option<&str>) -> Result<Cow<'b, str>, DecodeError> {
    let (decoding, mark) = Decoding::choose(bytes, encoding)?;
    let encoding = decoding.encoding;
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).ok_or_else(|| {
        let (offset, position) = first_fault(encoding, &bytes[mark..]);
        decoding.error(bytes[mark + offset], mark + offset, position)
    })
}

/// How a file is to be decoded.
#[derive(Clone, Copy)]
pub struct Decoding {
    #[allow(missing_docs)]
    pub encoding: &'static Encoding,
    is_guessed: bool,
}

impl Decoding {
    /// Also gives the length of the byte-order mark. `bytes` is the file, or its first four bytes.
    pub fn choose(bytes: &[u8], label: Option<&str>) -> Result<(Self, usize), DecodeError> {
        let named = label.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or_else(|| DecodeError(Cause::Label(label.to_owned())))
        });
        let named = named.transpose()?;
        if bytes.len() % 4 == 0 && matches!(bytes, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..])
        {
            return Err(DecodeError(Cause::Utf32));
        }
        let known = Encoding::for_bom(bytes).or(named.map(|encoding| (encoding, 0)));
        let (encoding, mark) = known.unwrap_or((UTF_8, 0));
        Ok((Self { encoding, is_guessed: known.is_none() }, mark))
    }

    /// The error for a bad `byte`.
    pub fn error(self, byte: u8, offset: usize, position: Position) -> DecodeError {
        let (encoding, guessed) = (self.encoding.name(), self.is_guessed);
        DecodeError(Cause::Invalid { encoding, guessed, byte, offset, position })
    }
}

fn first_fault(encoding: &'static Encoding, bytes: &[u8]) -> (usize, Position) {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0),
    );
    let offset = match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::Malformed(len, read_after), read) => read - usize::from(len + read_after),
        _ => 0,
    };
    (offset, Mark::start(0).advanced(text.len(), text.as_bytes(), 0, true).position)
}

/// Why [`decode`] failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    Label(String),
    Utf32,
    Invalid { encoding: &'static str, guessed: bool, byte: u8, offset: usize, position: Position },
}

impl DecodeError {
    /// The offset in the file of the first bad byte, if that is the cause.
    pub fn offset(&self) -> Option<usize> {
        if let Cause::Invalid { offset, .. } = self.0 { Some(offset) } else { None }
    }

    /// The line and column of the first bad byte, if that is the cause.
    pub fn position(&self) -> Option<Position> {
        if let Cause::Invalid { position, .. } = self.0 { Some(position) } else { None }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::Label(ref label) => write!(
                f,
                "unknown encoding {label:?}; try one like \"windows-1252\" or \"shift_jis\""
            ),
            Cause::Utf32 => f.write_str("the file is in UTF-32; save it as UTF-8"),
            Cause::Invalid {
                encoding,
                guessed,
                byte,
                offset,
                position: Position { line, column },
            } => {
                write!(
                    f,
                    "byte {byte:#04X} at line {line}, column {column} (offset {offset}) is not valid {encoding}"
                )?;
                if guessed {
                    f.write_str("; if the file is in a legacy code page, such as windows-1252, name its encoding")?;
                }
                Ok(())
            }
        }
    }
}

impl core::error::Error for DecodeError {}
