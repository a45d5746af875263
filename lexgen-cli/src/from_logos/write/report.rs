//! Tells the user what to know and what to do, by file and line.

use lexgen_core::internal::printable;

use crate::file::Source;
use crate::from_logos::decide::package::plan::Plan;
use crate::from_logos::read::package::Package;
use crate::from_logos::remark::Remark;
use crate::rust_text::{Edits, words};
use crate::tell;

pub fn say(source: &Source, level: &str, Remark { place, message }: &Remark) {
    tell(&printable(&format!("{}: {level}: {message}", source.locate(place.start))));
}

pub fn changed(source: &Source) {
    tell(&printable(&format!("Changed {}", source.name)));
}

/// Gives how many things are left to do. The lines are those of the files as they now are on disk.
pub fn what_is_left(package: &Package, plan: &Plan, is_written: bool) -> usize {
    let (manifest, no_edits, mut count) = (&package.manifest, Edits::default(), 0);
    for (file, plan) in package.files.iter().zip(&plan.files) {
        let warnings = plan.lexers.iter().flat_map(|it| &it.1.warnings).map(|it| ("warning", it));
        let mut remarks: Vec<(&str, &Remark)> =
            warnings.chain(plan.left.iter().map(|it| ("to do", it))).collect();
        remarks.sort_by_key(|(_, remark)| remark.place.start);
        remarks.dedup();
        let (edits, Source { name, text }) =
            (if is_written { &plan.edits } else { &no_edits }, &file.source);
        let source = Source { name: name.clone(), text: edits.apply(text, 0..text.len()) };
        for (level, remark) in remarks {
            let at = edits.moved(remark.place.start);
            say(&source, level, &Remark::new(at..at, &remark.message));
            count += usize::from(level == "to do");
        }
    }
    for (path, text) in &package.unreached {
        let names_logos = words(text).iter().any(|word| word == "logos" || word == "Logos");
        let first = ["logos::", "Logos", "::lexer("].iter().filter_map(|it| text.find(it)).min();
        if let Some(at) = first.filter(|_| names_logos && manifest.on("logos").count() > 0) {
            let advice = "no `mod` leads to this file, so it is not changed: `lexgen from-logos FILE` prints its lexers";
            say(
                &Source { name: manifest.name_of(path), text: text.clone() },
                "to do",
                &Remark::new(at..at, advice),
            );
            count += 1;
        }
    }
    let name = manifest.name_of(&manifest.folder.join("Cargo.toml"));
    let source = Source { name, text: manifest.text.clone() };
    plan.manifest.iter().for_each(|remark| say(&source, "to do", remark));
    count + plan.manifest.len()
}
