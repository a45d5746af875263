//! All that is to be done to a package.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::from_logos::decide::draft::Draft;
use crate::from_logos::read::names::ImportId;
use crate::from_logos::read::package::{FileId, Package};
use crate::from_logos::remark::Remark;
use crate::rust_text::Edits;

#[derive(Default)]
pub struct Plan {
    /// One for each file of the package.
    pub files: Vec<FilePlan>,
    /// What the owner must change in `Cargo.toml`.
    pub manifest: Vec<Remark>,
    /// One for each file that no `mod` names.
    pub unreached: Vec<Option<Remark>>,
    /// The imports of an enum that must bring in its lexer too.
    pub(super) widened: BTreeSet<ImportId>,
}

#[derive(Default)]
pub struct FilePlan {
    pub edits: Edits,
    /// Each with the place of the enum that it follows.
    pub lexers: Vec<(Range<usize>, Draft)>,
    /// What the owner must change.
    pub left: Vec<Remark>,
    /// The parts that are dealt with, so that no use of logos is looked for in them.
    pub(super) settled: Vec<Range<usize>>,
    /// Whether it still calls `lexer` through the trait `Logos`.
    pub(super) needs_trait: bool,
}

impl Plan {
    pub(super) fn new(package: &Package) -> Self {
        Self {
            files: package.files.iter().map(|_| FilePlan::default()).collect(),
            ..Self::default()
        }
    }

    pub(super) fn file(&mut self, file: FileId) -> &mut FilePlan {
        &mut self.files[file.0]
    }

    pub(super) fn leave(&mut self, file: FileId, place: Range<usize>, advice: impl Into<String>) {
        self.file(file).left.push(Remark::new(place, advice));
    }
}
