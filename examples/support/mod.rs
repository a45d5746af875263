//! What the examples share: reading the input, and reporting how things went.

#![allow(dead_code)] // No example needs all of it.

use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use lexgen::Position;

/// An example of lexgen. It exits with 1 if the input has a mistake, and 2 if it cannot be read.
#[derive(Parser)]
struct Arguments {
    /// The input. Without it, a built-in sample is used
    file: Option<PathBuf>,
    /// The encoding of a file that has no byte-order mark, such as windows-1252
    #[arg(long)]
    encoding: Option<String>,
}

#[derive(Debug)]
pub enum Failure {
    Input(Position, String),
    /// It begins with its own position.
    Message(String),
    Output(io::Error),
}

impl Failure {
    pub fn at(position: Position, why: impl Display) -> Self {
        Self::Input(position, why.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub type Example = fn(&str, &mut dyn Write) -> Result<(), Failure>;

/// Runs `example` on the file that the command line names, or else on `sample`.
pub fn run(sample: &str, example: Example) -> ExitCode {
    let Arguments { file, encoding } = Arguments::parse();
    let name = file.as_ref().map_or("sample".into(), |file| file.to_string_lossy());
    let fail = |status: u8, message: String| {
        eprintln!("{name}:{message}");
        ExitCode::from(status)
    };
    let bytes = match file.as_ref().map_or(Ok(sample.into()), std::fs::read) {
        Ok(bytes) => bytes,
        Err(error) => return fail(2, format!(" {error}")),
    };
    let text = match lexgen::decode(&bytes, encoding.as_deref()) {
        Ok(text) => text,
        Err(error) => return fail(1, format!(" {error} (see --encoding)")),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = example(&text, &mut out);
    match outcome.and(out.flush().map_err(Failure::from)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Input(position, why)) => fail(1, format!("{position}: {why}")),
        Err(Failure::Message(message)) => fail(1, message),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(Failure::Output(error)) => fail(2, format!(" cannot write: {error}")),
    }
}

/// Prints one token on one line. Every kind of line end in it shows as `\n`.
pub fn show(
    out: &mut dyn Write,
    position: Position,
    token: impl Debug,
    text: &str,
) -> io::Result<()> {
    writeln!(out, "{position} {token:?} {:?}", text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// What `example` prints for `text`, with its complaint, if it has one, as the last line.
#[cfg(test)]
pub fn output(example: Example, text: &str) -> String {
    let mut out = Vec::new();
    if let Err(Failure::Input(position, why)) = example(text, &mut out) {
        write!(out, "{position}: {why}").unwrap();
    }
    String::from_utf8(out).unwrap()
}

/// Checks that `example` prints the same for `text`, however an editor has saved that.
#[cfg(test)]
pub fn assert_saving_makes_no_difference(example: Example, text: &str) {
    let marked = format!("\u{FEFF}{text}");
    let files = [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.strip_suffix('\n').unwrap().into(),
    ];
    let expected = output(example, text);
    assert!(expected.ends_with('\n'), "{expected}");
    for file in files {
        assert_eq!(output(example, &lexgen::decode(&file, None).unwrap()), expected);
    }
}
