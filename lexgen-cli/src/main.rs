//! The `lexgen` command: a shell over the compiler and the runtime.

mod arguments;
mod automaton;
mod check;
mod determinize;
mod file;
mod from_logos;
mod graph;
mod input;
mod labels;
mod lexers;
mod logos_version;
mod nfa_file;
mod picture;
mod plan;
mod run;
mod rust_text;
mod table;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use arguments::Command;

/// Why a command did not succeed.
enum Failure {
    /// The grammar or the input has mistakes, and they have been shown.
    Mistakes,
    /// The command could not do its work.
    Trouble(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

type Outcome<T = ()> = Result<T, Failure>;

/// Writes to standard error, in colour only on a terminal. If that is closed, nothing can be done.
fn tell(message: &str) {
    let _ = writeln!(anstream::stderr(), "{message}");
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match arguments::parse() {
        Command::Check(arguments) => check::run(&arguments, &mut out),
        Command::Run(arguments) => run::run(&arguments, &mut out),
        Command::Graph(arguments) => graph::run(&arguments, &mut out),
        Command::Determinize(arguments) => determinize::run(&arguments, &mut out),
        Command::FromLogos(arguments) => from_logos::run(&arguments, &mut out),
    };
    let trouble = match outcome.and(out.flush().map_err(Failure::from)) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Mistakes) => return ExitCode::from(1),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Trouble(message)) => message,
    };
    tell(&format!("error: {}", lexgen_core::internal::printable(&trouble)));
    ExitCode::from(2)
}
