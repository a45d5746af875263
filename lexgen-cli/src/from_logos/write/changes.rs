//! The new text of each file.

use similar::TextDiff;

use crate::from_logos::decide::package::plan::{FilePlan, Plan};
use crate::from_logos::read::file::RustFile;
use crate::from_logos::read::package::Package;
use crate::rust_text::{indentation, reindent};

pub struct Change<'p> {
    pub file: &'p RustFile,
    /// As it is to be on disk.
    pub new: String,
}

/// Adds the text of the lexers to the edits of `plan`, and makes them.
pub fn of<'p>(package: &'p Package, plan: &mut Plan) -> Vec<Change<'p>> {
    let change = |(file, plan): (&'p RustFile, &mut FilePlan)| {
        for (item, draft) in &plan.lexers {
            let (text, indent) = (&file.source.text, indentation(&file.source.text, item.start));
            // A comment after the enum stays on its line.
            let rest = text[item.end..].split('\n').next().unwrap_or_default();
            let is_comment = rest.trim().is_empty() || rest.trim_start().starts_with("//");
            let lexer = reindent(draft.to_string().trim_end(), "", indent);
            plan.edits.insert(
                item.end + if is_comment { rest.len() } else { 0 },
                format!("\n\n{indent}{lexer}"),
            );
        }
        Change { file, new: file.edited(&plan.edits) }
    };
    let changes = package.files.iter().zip(&mut plan.files).map(change);
    changes.filter(|it| it.new != it.file.original).collect()
}

impl Change<'_> {
    /// In the unified format, for `patch -p0`.
    pub fn diff(&self) -> String {
        let name = &self.file.source.name;
        TextDiff::from_lines(&self.file.original, &self.new)
            .unified_diff()
            .header(name, name)
            .to_string()
    }
}
