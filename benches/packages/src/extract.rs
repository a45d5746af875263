//! Takes the logos lexers out of published crates, for build scripts. None of their code is kept in
//! this repository.

mod attributes;
mod hoist;
mod select;

use anyhow::Result;
use quote::ToTokens;
use syn::visit_mut::VisitMut;

use self::attributes::Attributes;
use crate::{CRATES, Crate, Packages};

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    /// The lexer as it was published.
    Logos,
    /// What is left of it after a conversion: no derive, attributes or callbacks.
    Lexgen,
}

impl Crate {
    pub fn module(&self) -> String {
        self.name.replace('-', "_")
    }

    pub fn source(&self, packages: &Packages, side: Side) -> Result<String> {
        let mut file = syn::parse_file("")?;
        for (index, path) in self.files.iter().enumerate() {
            let items = syn::parse_file(&packages.read(self.name, path)?)?.items.into_iter();
            file.items
                .extend(items.filter(|item| index == 0 || !matches!(item, syn::Item::Use(_))));
        }
        hoist::inner_lexers(&mut file.items)?;
        select::lexer_items(&mut file.items, self.keep, side);
        Attributes(side).visit_file_mut(&mut file);
        let items = file.items.iter().map(|item| format!("{}\n", item.to_token_stream()));
        // lexgen's error items are never `()`.
        let items = items.collect::<String>().replace("Some (Err (()))", "Some (Err (_))");
        Ok(items + self.stand_ins + "\n")
    }

    /// The last argument of `jobs::drives!`. `text` is the method that gives the match.
    pub fn finish(&self, text: &str) -> String {
        let bump = format!(
            "lexer.bump(jobs::wrappers::rest_of_python_string(lexer.{text}(), lexer.remainder()))"
        );
        match self.string_openers {
            Some(openers) => format!("|lexer, token| if let {openers} = token {{ {bump} }}"),
            None => "|lexer, token| ()".to_owned(),
        }
    }
}

/// A module for each crate, and `DRIVES`, which lists them in the order of [`CRATES`].
pub fn modules(mut body: impl FnMut(&Crate) -> Result<String>) -> Result<String> {
    let (mut modules, mut drives) = (String::new(), String::new());
    for published in CRATES {
        let (name, body) = (published.module(), body(published)?);
        modules += &format!("#[allow(warnings, clippy::all)]\nmod {name} {{\n{body}\n}}\n");
        drives += &format!("{name}::DRIVES, ");
    }
    Ok(format!("{modules}pub const DRIVES: &[jobs::wrappers::Drives] = &[{drives}];\n"))
}
