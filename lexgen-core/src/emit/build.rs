//! What is known of the build that a lexer is expanded for. In a program that runs, it changes
//! speed but never a token.

use std::ffi::OsString;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    Optimized,
    /// `debug_assertions` is then taken to mean that it is not optimised.
    Unknown,
    /// rust-analyzer reads the expansion, and nothing runs it.
    Editor,
    /// The same for rustdoc.
    Documentation,
}

impl Build {
    /// No `cfg` tells the level of optimisation, but a macro runs inside the program that reads it.
    pub fn from_command_line(arguments: impl IntoIterator<Item = OsString>) -> Self {
        let mut arguments = arguments.into_iter();
        let program = arguments.next().unwrap_or_default();
        match Path::new(&program).file_stem().and_then(|name| name.to_str()) {
            Some("rust-analyzer" | "rust-analyzer-proc-macro-srv") => return Self::Editor,
            Some("rustdoc") => return Self::Documentation,
            _ => {}
        }
        let level = |argument: OsString| {
            let argument = argument.to_str()?;
            let option = argument.trim_start_matches("--codegen=").trim_start_matches("-C");
            let level = option.strip_prefix("opt-level=");
            level.map(|level| level != "0").or((argument == "-O").then_some(true))
        };
        match arguments.filter_map(level).last() {
            Some(true) => Self::Optimized,
            _ => Self::Unknown,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Build::{self, Documentation, Editor, Optimized, Unknown};

    #[test]
    fn the_program_and_the_last_level_count() {
        for (line, build) in [
            ("rustc src/lib.rs -C debuginfo=2", Unknown),
            ("rustc -C opt-level=1 -C debug-assertions=on", Optimized),
            ("rustc -Copt-level=z", Optimized),
            ("rustc --codegen=opt-level=s", Optimized),
            ("rustc -O", Optimized),
            ("rustc -C opt-level=3 -C opt-level=0", Unknown),
            ("rustc @arguments.txt", Unknown),
            ("libexec/rust-analyzer-proc-macro-srv.exe", Editor),
            ("rustdoc/rustc --crate-name rustdoc", Unknown),
            ("bin/rustdoc -C opt-level=3", Documentation),
        ] {
            assert_eq!(Build::from_command_line(line.split(' ').map(Into::into)), build, "{line}");
        }
    }
}
