//! Where the real files of a language come from.

#[derive(Clone, Copy)]
pub struct Input {
    pub origin: Origin,
    /// How the files' names end.
    pub suffix: &'static str,
    /// No further file is added to an input of this size.
    pub enough_bytes: usize,
}

#[derive(Clone, Copy)]
pub enum Origin {
    /// These crates of `list/Cargo.toml`. None stands for all.
    Crates(&'static [&'static str]),
    Download(Download),
}

/// A package that cargo cannot fetch.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Download {
    Debian { name: &'static str },
    PyPi { name: &'static str, version: &'static str },
}

pub const STEP: Input = Input::download(Download::Debian { name: "occt-misc" }, ".step");
pub const BEANCOUNT: Input = Input::download(Download::Debian { name: "beancount" }, ".beancount");
pub const SPARQL: Input =
    Input::download(Download::PyPi { name: "scribe-data", version: "5.1.4" }, ".sparql");

impl Input {
    pub const fn crates(names: &'static [&'static str], suffix: &'static str) -> Self {
        Self { origin: Origin::Crates(names), suffix, enough_bytes: 1_000_000 }
    }

    const fn download(package: Download, suffix: &'static str) -> Self {
        Self { origin: Origin::Download(package), suffix, enough_bytes: usize::MAX }
    }
}
