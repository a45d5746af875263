//! The enums that derive `Logos`, and how each part of the package names their lexers.

use super::plan::Plan;
use crate::from_logos::read::derive::Derive;
use crate::from_logos::read::items::{Items, ScopeId};
use crate::from_logos::read::names::Meaning;
use crate::from_logos::read::package::{FileId, Package};
use crate::from_logos::remark::Remark;
use crate::logos_version::LogosVersion;
use crate::rust_text::words;

/// The items of logos that the module [`Enums::runtime`] has too.
pub const IN_RUNTIME: [&str; 6] =
    ["Lexer", "Span", "SpannedIter", "Skip", "Filter", "FilterResult"];

pub struct LogosEnum<'a> {
    pub file: FileId,
    pub scope: ScopeId,
    pub derive: Derive<'a>,
}

pub struct Enums<'a> {
    pub package: &'a Package,
    pub items: &'a Items<'a>,
    pub all: Vec<LogosEnum<'a>>,
    /// The path that takes the place of `logos`.
    pub runtime: &'static str,
    /// What an enum's name gains as that of its lexer.
    suffix: String,
}

impl<'a> Enums<'a> {
    pub fn find(
        package: &'a Package,
        items: &'a Items<'a>,
        version: Option<LogosVersion>,
    ) -> Result<Self, (FileId, Remark)> {
        let mut all: Vec<LogosEnum<'a>> = Vec::new();
        for &(scope, item) in &items.enums {
            let file = items.scope(scope).file;
            let derive = Derive::read(item, package.text(file)).map_err(|it| (file, it))?;
            all.extend(derive.map(|derive| LogosEnum { file, scope, derive }));
        }
        let has_error_tokens = version == Some(LogosVersion::V12)
            || all.iter().any(|it| it.derive.error_variant.is_some());
        let runtime = if has_error_tokens { "lexgen::logos::v0_12" } else { "lexgen::logos" };
        let mut enums = Self { package, items, all, runtime, suffix: "Lexer".to_owned() };
        while enums
            .all
            .iter()
            .any(|it| enums.is_taken(&enums.lexer_name(&it.derive.item.ident.to_string())))
        {
            enums.suffix.insert_str(0, "Raw");
        }
        Ok(enums)
    }

    fn is_taken(&self, name: &str) -> bool {
        let mut texts = self.package.files.iter().map(|file| &file.source.text);
        texts.any(|text| text.contains(name) && words(text).iter().any(|word| word == name))
    }

    /// `name` is the enum's own, or one that an import gives it.
    pub fn lexer_name(&self, name: &str) -> String {
        format!("{}{}", name.trim_start_matches("r#"), self.suffix)
    }

    pub fn at(&self, scope: ScopeId, path: &[String]) -> Option<&LogosEnum<'a>> {
        let Meaning::Item(home, name) = self.items.meaning(scope, path)? else { return None };
        self.all.iter().find(|it| it.scope == home && it.derive.item.ident == name)
    }

    /// The lexer of the enum at `path`, by the same way. The imports on that way are widened.
    pub fn lexer_path(&self, scope: ScopeId, path: &[String], plan: &mut Plan) -> Option<String> {
        self.at(scope, path)?;
        plan.widened.extend(self.items.resolve(scope, path)?.through);
        let (last, start) = path.split_last()?;
        let name =
            if last == "Self" { self.items.owner_of(scope)?.to_string() } else { last.clone() };
        Some([start, &[self.lexer_name(&name)]].concat().join("::"))
    }

    /// The shortest way to write the runtime's `Lexer` in `scope`.
    pub fn wrapper(&self, scope: ScopeId) -> String {
        let name = "Lexer".to_owned();
        let is_imported = self
            .items
            .in_logos(scope, std::slice::from_ref(&name))
            .is_some_and(|it| it == ["Lexer"]);
        if is_imported { name } else { format!("{}::{name}", self.runtime) }
    }
}
