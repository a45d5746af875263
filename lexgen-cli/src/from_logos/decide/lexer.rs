//! From what an enum's attributes say to the draft of its lexer.

use std::cmp::Reverse;

use proc_macro2::TokenStream;
use syn::GenericParam;

use super::callbacks::actions::{Actions, Carrier, Refusal};
use super::callbacks::copied::Methods;
use super::draft::{Action, Draft, INPUT, Rule, lexer_name};
use super::lifetimes::{Renaming, with_bounds};
use super::logos_types::LogosTypes;
use super::nesting::Nesting;
use super::patterns::{Pattern, Patterns};
use super::review::review;
use crate::from_logos::read::derive::{Case, Definition, Derive};
use crate::from_logos::read::items::{Items, ScopeId};
use crate::from_logos::remark::Remark;
use crate::logos_version::LogosVersion;
use crate::rust_text::{Edits, extent, is_punct, leaves, place, words};

/// An enum in its file.
pub struct Subject<'a> {
    pub text: &'a str,
    pub items: &'a Items<'a>,
    pub scope: ScopeId,
    pub derive: &'a Derive<'a>,
    /// `None` if nothing says which.
    pub version: Option<LogosVersion>,
}

type Ranked<'a> = Vec<(&'a Definition<'a>, Pattern)>;

impl Subject<'_> {
    /// A lexer to paste beside the enum, with copies of its callbacks.
    pub fn to_paste(&self) -> Result<Draft, Remark> {
        let Self { derive, text, items, scope, .. } = *self;
        let (mut header, path) = (self.header()?, items.path_to(scope).join("::"));
        if !path.is_empty() {
            header.comments.push(format!("This goes in `{path}`, beside `{}`.", derive.item.ident));
        }
        let mut methods = Methods {
            items,
            text,
            scope,
            token: (header.enum_name.clone(), header.token_type.clone()),
            lifetimes: Renaming::of_enum(derive),
            has_unit_error: derive.error_variant.is_some(),
            copied: Vec::new(),
            left_with_logos: Vec::new(),
        };
        let mut draft = self.with_rules(header, &mut methods)?;
        methods.add_to(&mut draft);
        Ok(draft)
    }

    /// `draft` is the [`header`](Self::header).
    pub fn with_rules(&self, mut draft: Draft, carrier: &mut dyn Carrier) -> Result<Draft, Remark> {
        let Self { derive, text, items, scope, .. } = *self;
        let version = self.version.unwrap_or(LogosVersion::V16).min(derive.newest_version);
        let patterns = Patterns::new(derive, version);
        let mut ranked: Ranked<'_> = Vec::new();
        for definition in &derive.definitions {
            ranked.extend(
                patterns.convert(definition, &mut draft.warnings)?.map(|it| (definition, it)),
            );
        }
        if ranked.is_empty() {
            return Err(Remark::new(place(&derive.item.ident), "this enum has no pattern"));
        }
        ranked.sort_by_key(|(_, pattern)| Reverse(pattern.priority));
        draft.named_patterns = patterns.named;

        let error_token = derive.error_variant.map(|it| format!("{}::{it}", draft.enum_name));
        let refusal = error_token.clone().map_or(Refusal::Default, Refusal::Token);
        let (enum_name, lifetimes) = (draft.enum_name.clone(), Renaming::of_enum(derive));
        let mut actions = Actions {
            carrier,
            items,
            text,
            scope,
            enum_name,
            lifetimes,
            refusal,
            warnings: Vec::new(),
        };
        let unmatched = derive.error_callback.as_ref().map(|it| actions.of_error_callback(it));
        for (definition, Pattern { written, case, .. }) in &ranked {
            let conditions = definition.conditions.clone();
            draft.rules.push(Rule::new(written.clone(), *case, conditions, actions.of(definition)));
        }
        draft.types.extend(derive.is_on_bytes(version).then(|| ("Input", "[u8]".to_owned())));
        // Also where no action fails, so that lexers which shared an error type still do.
        if error_token.is_none() {
            let error = derive.error_type.as_ref().map(|error| self.written(error));
            draft.types.push(("Error", error.unwrap_or("()".to_owned())));
        }
        draft.types.extend(derive.extras.as_ref().map(|extras| ("State", self.written(extras))));
        self.heed_review(&mut draft, &ranked, version);

        let unmatched = unmatched.or(error_token.map(|code| Action { binds_text: false, code }));
        draft
            .rules
            .extend(unmatched.map(|it| Rule::new("_".to_owned(), Case::Matters, Vec::new(), it)));
        draft.merge_rules();
        draft.warnings.extend(actions.warnings);
        Ok(draft)
    }

    /// A type of the attributes, as the struct must write it.
    fn written(&self, code: &TokenStream) -> String {
        self.written_with(code, Edits::default())
    }

    fn written_with(&self, code: &TokenStream, mut edits: Edits) -> String {
        Renaming::of_enum(self.derive).edit(code, &Nesting::default(), &mut edits);
        let types = LogosTypes { items: self.items, scope: self.scope, has_unit_error: false };
        types.in_signature(&edits.apply(self.text, place(code)))
    }

    /// What `type T = code` makes of `T`. logos takes a lifetime that is left out there for the
    /// input's, and without `lifetime = ...`, any other too.
    fn type_argument(&self, code: &TokenStream) -> String {
        let mut edits = Edits::default();
        for pair in leaves(code.clone()).windows(2) {
            let is_input = self.derive.lifetime.is_none() || pair[1].to_string() == "_";
            if is_punct(pair.first(), '\'') && is_input {
                edits.replace(extent(pair), INPUT);
            }
        }
        self.written_with(code, edits).replace('&', "&'s ").replace("&'s '", "&'")
    }

    pub fn header(&self) -> Result<Draft, Remark> {
        let Derive { item, type_arguments, .. } = self.derive;
        let (renaming, mut arguments) = (Renaming::of_enum(self.derive), Vec::new());
        for parameter in &item.generics.params {
            arguments.push(match parameter {
                GenericParam::Lifetime(it) => renaming.name(&it.lifetime.to_string()),
                _ => {
                    let own = words(&self.text[place(parameter)]);
                    let given = type_arguments
                        .iter()
                        .find(|(name, _)| own.first().is_some_and(|it| name == it));
                    let missing =
                        Remark::new(place(parameter), "this needs `#[logos(type T = ...)]`");
                    self.type_argument(&given.ok_or(missing)?.1)
                }
            });
        }
        let arguments =
            arguments.into_iter().reduce(|a, b| format!("{a}, {b}")).map(|it| format!("<{it}>"));
        let lifetimes = renaming.new_names();
        let declared = |name: &String| with_bounds(name, &renaming.bounds(&item.generics, name));
        Ok(Draft {
            conditions: self.derive.conditions.clone(),
            visibility: match item.vis {
                syn::Visibility::Inherited => String::new(),
                _ => format!("{} ", &self.text[place(&item.vis)]),
            },
            name: lexer_name(&item.ident.to_string()),
            enum_name: item.ident.to_string(),
            generics: lifetimes.iter().map(declared).collect::<Vec<String>>().join(", "),
            lifetimes,
            token_type: format!("{}{}", item.ident, arguments.unwrap_or_default()),
            warnings: self.derive.warnings.clone(),
            ..Draft::default()
        })
    }

    /// Allows what lexgen would otherwise refuse or warn of, since logos has it so.
    fn heed_review(&self, draft: &mut Draft, ranked: &Ranked<'_>, version: LogosVersion) {
        let review = review(draft);
        for (index, diagnostic) in review.diagnostics {
            let at = index
                .map_or(place(&self.derive.item.ident), |it| ranked[it].0.literal.place.clone());
            match (index.map(|index| &mut draft.rules[index]), diagnostic.allowed_by) {
                (Some(rule), Some(name)) => {
                    rule.allowed.extend((!rule.allowed.contains(&name)).then_some(name));
                    if name == "unreachable_patterns" && rule.conditions.is_empty() {
                        rule.comments.push(format!("As in logos, {}.", diagnostic.message));
                        draft.warnings.push(Remark::new(at, diagnostic.message));
                    }
                }
                _ => draft.warnings.push(Remark::new(
                    at,
                    format!("lexgen will say: {}; {}", diagnostic.message, diagnostic.help),
                )),
            }
        }
        if review.goes_back && version < LogosVersion::V16 {
            let difference = "Where a longer match fails, this goes back to the last one. Before \
                              0.16, logos sometimes gave an error or another token there.";
            draft.comments.push(difference.to_owned());
        }
        if let Some(example) = review.longer_error.filter(|_| version == LogosVersion::V16) {
            draft.comments.push(format!(
                "An error ends before a character that no pattern could take. logos's also covers \
                 one whose first byte could have fitted, such as {example}."
            ));
        }
        if self.version.is_none() && version > LogosVersion::V13 {
            let older = Patterns::new(self.derive, LogosVersion::V13);
            let priority = |index: usize| {
                Some(older.convert(ranked[index].0, &mut Vec::new()).ok()??.priority)
            };
            if let Some(overlap) = review
                .overlaps
                .iter()
                .find(|it| priority(it.winner.index()) < priority(it.loser.index()))
            {
                let message = format!(
                    "before logos 0.14, this pattern won on {}: if yours is that old, give --logos",
                    overlap.example
                );
                draft.warnings.push(Remark::new(
                    ranked[overlap.loser.index()].0.literal.place.clone(),
                    message,
                ));
            }
        }
    }
}
