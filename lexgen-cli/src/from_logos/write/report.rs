//! Tells the user what to know and what to do, by file and line.

use lexgen_core::internal::printable;

use crate::file::Source;
use crate::from_logos::decide::package::plan::Plan;
use crate::from_logos::read::package::Package;
use crate::from_logos::remark::Remark;
use crate::rust_text::Edits;

const TO_DO: &str = "to do";

/// What a run has to say, apart from what stops it.
#[derive(Default)]
pub struct Report {
    /// For standard output.
    pub result: String,
    /// For standard error. They follow the result, so that a long diff does not bury them.
    pub lines: Vec<String>,
    pub leaves_work: bool,
}

impl Report {
    pub fn say(&mut self, line: &str) {
        self.lines.push(printable(line));
    }

    pub fn remark(&mut self, source: &Source, level: &str, Remark { place, message }: &Remark) {
        self.say(&format!("{}: {level}: {message}", source.locate(place.start)));
        self.leaves_work |= level == TO_DO;
    }

    /// The lines are those of the files as they now are on disk.
    pub fn what_is_left(&mut self, package: &Package, plan: &Plan, is_written: bool) {
        let (manifest, no_edits) = (&package.manifest, Edits::default());
        for (file, plan) in package.files.iter().zip(&plan.files) {
            let warnings =
                plan.lexers.iter().flat_map(|it| &it.1.warnings).map(|it| ("warning", it));
            let mut remarks: Vec<(&str, &Remark)> =
                warnings.chain(plan.left.iter().map(|it| (TO_DO, it))).collect();
            remarks.sort_by_key(|(_, remark)| remark.place.start);
            remarks.dedup();
            let (edits, Source { name, text }) =
                (if is_written { &plan.edits } else { &no_edits }, &file.source);
            let source = Source { name: name.clone(), text: edits.apply(text, 0..text.len()) };
            for (level, remark) in remarks {
                let at = edits.moved(remark.place.start);
                self.remark(&source, level, &Remark::new(at..at, &remark.message));
            }
        }
        for (source, remark) in package.unreached.iter().zip(&plan.unreached) {
            remark.iter().for_each(|remark| self.remark(source, TO_DO, remark));
        }
        let name = manifest.name_of(&manifest.folder.join("Cargo.toml"));
        let source = Source { name, text: manifest.text.clone() };
        plan.manifest.iter().for_each(|remark| self.remark(&source, TO_DO, remark));
    }
}
