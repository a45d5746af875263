//! What is known of the build that a lexer is expanded for. It picks a walker, and so changes speed
//! but never a token.

use std::ffi::OsString;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    Optimized,
    /// `debug_assertions` is then taken to mean that it is not optimised.
    Unknown,
}

impl Build {
    /// No `cfg` tells the level of optimisation, but a macro runs inside rustc.
    pub fn from_rustc_arguments(arguments: impl IntoIterator<Item = OsString>) -> Self {
        let level = |argument: OsString| {
            let argument = argument.to_str()?;
            let option = argument.trim_start_matches("--codegen=").trim_start_matches("-C");
            let level = option.strip_prefix("opt-level=");
            level.map(|level| level != "0").or((argument == "-O").then_some(true))
        };
        match arguments.into_iter().filter_map(level).last() {
            Some(true) => Self::Optimized,
            _ => Self::Unknown,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Build::{self, Optimized, Unknown};

    #[test]
    fn the_last_level_counts() {
        for (line, build) in [
            ("rustc src/lib.rs -C debuginfo=2", Unknown),
            ("rustc -C opt-level=1 -C debug-assertions=on", Optimized),
            ("rustc -Copt-level=z", Optimized),
            ("rustc --codegen=opt-level=s", Optimized),
            ("rustc -O", Optimized),
            ("rustc -C opt-level=3 -C opt-level=0", Unknown),
            ("rustc @arguments.txt", Unknown),
        ] {
            assert_eq!(
                Build::from_rustc_arguments(line.split(' ').map(Into::into)),
                build,
                "{line}"
            );
        }
    }
}
