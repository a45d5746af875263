//! The answers to `cfg`, which the caller of the compiler gives.

/// What says whether a predicate holds.
#[derive(Clone)]
pub enum Configuration {
    /// rustc has, for the first so many distinct predicates. The others are taken to hold.
    Decided(Vec<bool>),
    /// The options that are set, each a name and perhaps a value.
    Options(Vec<(String, Option<String>)>),
}

impl Default for Configuration {
    fn default() -> Self {
        Self::Options(Vec::new())
    }
}
