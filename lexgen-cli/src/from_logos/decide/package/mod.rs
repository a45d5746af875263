//! Decides every change to a package, and what is left to its owner.
//!
//! A callback stays where it is, and is given the generated struct. All other code gets that struct
//! in a `lexgen::logos::Lexer`, which has the items and the methods that it was written for.

mod attributes;
mod bindings;
mod enums;
mod imports;
mod in_place;
mod manifest;
mod mentions;
pub mod plan;
mod removals;
mod takers;
mod types;
mod uses;
mod variables;

use super::draft::Draft;
use super::lexer::Subject;
use crate::from_logos::read::items::Items;
use crate::from_logos::read::package::{FileId, Package};
use crate::from_logos::remark::Remark;
use crate::logos_version::LogosVersion;
use crate::rust_text::{is_word, leaves, place};
use enums::{Enums, LogosEnum};
use in_place::InPlace;
use plan::Plan;
use uses::{Knowledge, UseFinder};

/// Fails at the first enum that logos itself would not take.
pub fn plan(package: &Package, version: Option<LogosVersion>) -> Result<Plan, (FileId, Remark)> {
    let items = Items::of_package(package);
    let enums = Enums::find(package, &items, version)?;
    let mut plan = Plan::new(package);
    attributes::remove(&enums, &mut plan);
    let knowledge = Knowledge::gather(&enums, takers::retype(&enums, &mut plan));
    for (index, file) in package.files.iter().enumerate() {
        UseFinder::in_file(&knowledge, FileId(index), &mut plan).read(&file.syntax);
    }
    for token in &enums.all {
        let draft = draft(token, &knowledge, version, &mut plan).map_err(|it| (token.file, it))?;
        plan.file(token.file).lexers.push((place(token.derive.item), draft));
    }
    imports::update(&enums, &mut plan);
    plan.manifest = manifest::advice(&enums);
    // Once logos is gone, such a file is not compiled, or rustc says what is wrong with it.
    if package.manifest.on("logos").next().is_some() {
        plan.unreached = package.unreached.iter().map(|it| advice_on_unreached(&it.text)).collect();
    }
    Ok(plan)
}

fn advice_on_unreached(text: &str) -> Option<Remark> {
    let tokens = leaves(text.parse().ok()?);
    let first =
        tokens.iter().find(|it| is_word(Some(it), "logos") || is_word(Some(it), "Logos"))?;
    let advice = "no `mod` leads to this file, so it is not changed: `lexgen from-logos FILE` prints its lexers";
    Some(Remark::new(place(first), advice))
}

fn draft(
    token: &LogosEnum<'_>,
    knowledge: &Knowledge<'_>,
    version: Option<LogosVersion>,
    plan: &mut Plan,
) -> Result<Draft, Remark> {
    let Enums { package, items, .. } = *knowledge.enums;
    let (text, scope, derive) = (package.text(token.file), token.scope, &token.derive);
    let subject = Subject { text, items, scope, derive, version };
    let header = Draft {
        name: knowledge.enums.lexer_name(&derive.item.ident.to_string()),
        ..subject.header()?
    };
    let mut carrier = InPlace { knowledge, token, plan, lends_self: false };
    let draft = subject.with_rules(header, &mut carrier)?;
    Ok(Draft { lends_self: carrier.lends_self, ..draft })
}
