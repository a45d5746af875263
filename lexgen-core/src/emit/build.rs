//! What is known of the build that a lexer is expanded for. In a program that runs, it changes
//! speed but never a token.

use std::ffi::OsString;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    Optimized,
    Unoptimized,
    /// The macro cannot see the command line, as on a host with musl. `debug_assertions` is then taken
    /// to mean that it is not optimised.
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
        let mut build = if program.is_empty() { Self::Unknown } else { Self::Unoptimized };
        for argument in arguments {
            let argument = argument.to_string_lossy();
            // Where a command line would be too long, cargo puts it in a file, one argument to a line.
            build = match argument.strip_prefix('@').map(std::fs::read_to_string) {
                Some(Ok(file)) => file.lines().fold(build, Self::after),
                Some(Err(_)) => Self::Unknown,
                None => build.after(&argument),
            };
        }
        build
    }

    fn after(self, argument: &str) -> Self {
        let option = argument.trim_start_matches("--codegen=").trim_start_matches("-C");
        match option.split_once('=') {
            Some(("opt-level" | "opt_level", "0")) => Self::Unoptimized,
            Some(("opt-level" | "opt_level", _)) => Self::Optimized,
            _ if argument == "-O" => Self::Optimized,
            _ => self,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Build::{self, Documentation, Editor, Optimized, Unknown, Unoptimized};

    #[test]
    fn the_program_and_the_last_level_count() {
        for (line, build) in [
            ("rustc src/lib.rs -C debuginfo=2", Unoptimized),
            ("rustc -C opt-level=1 -C debug-assertions=on", Optimized),
            ("rustc -Copt-level=z", Optimized),
            ("rustc --codegen=opt-level=s", Optimized),
            ("rustc -O", Optimized),
            ("rustc -C opt-level=3 -C opt-level=0", Unoptimized),
            ("rustc @arguments.txt", Unknown),
            ("libexec/rust-analyzer-proc-macro-srv.exe", Editor),
            ("rustdoc/rustc --crate-name rustdoc", Unoptimized),
            ("", Unknown),
            ("bin/rustdoc -C opt-level=3", Documentation),
        ] {
            assert_eq!(Build::from_command_line(line.split(' ').map(Into::into)), build, "{line}");
        }
    }

    #[test]
    fn a_file_of_arguments_is_read() {
        let path = std::env::temp_dir().join(format!("lexgen-arguments-{}", std::process::id()));
        for (file, build) in [("-C\r\nopt-level=2\r\nlib.rs", Optimized), ("lib.rs\n", Unoptimized)]
        {
            std::fs::write(&path, file).unwrap();
            let line = ["rustc".into(), format!("@{}", path.display()).into()];
            assert_eq!(Build::from_command_line(line), build);
        }
        std::fs::remove_file(path).unwrap();
    }
}
