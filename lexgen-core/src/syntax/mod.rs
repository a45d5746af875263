//! The front end: from the tokens of `lexer! { ... }` to a [`Grammar`].
//!
//! Actions and guards stay tokens. rustc parses them when it compiles the output, so their syntax
//! errors are its own, and no depth of expression can overflow a stack here.

pub(crate) mod adapt_self;
mod attributes;
mod body;
mod cfg;
mod code;
mod concat;
mod condition;
mod configuration;
mod examples;
pub(crate) mod facts;
mod family;
mod fragments;
mod header;
mod lifetimes;
mod modes;
mod patterns;
mod regex_like;
mod rule;
mod salvage;
mod token_enum;
pub(crate) mod tokens;
mod variant;
mod variant_value;

use lexgen_compiler::internal::{Diagnostic, Grammar, RuleCaptures, RuleId, Site};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::Attribute;
use syn::ext::IdentExt;

pub(crate) use code::{Condition, RuleCode};
pub use configuration::Configuration;
pub(crate) use header::{Header, WrittenType};
pub(crate) use lifetimes::{IMPLIED_LIFETIME, lifetimes_in};
pub(crate) use token_enum::TokenEnum;
use tokens::Tokens;
pub(crate) use variant::Variant;

/// Rust tokens nested deeper than this are refused, so that passes over them may recurse.
const MAX_TOKEN_DEPTH: usize = 128;

/// A parsed `lexer!`: its grammar, and the Rust around it.
pub struct Definition {
    pub grammar: Grammar,
    /// `None` if the `struct` line does not even give a name.
    pub(crate) header: Option<Header>,
    pub(crate) error_type: Option<WrittenType>,
    pub(crate) state_type: Option<WrittenType>,
    /// More than one is a mistake, but all are declared.
    pub(crate) enums: Vec<TokenEnum>,
    /// For each rule of the grammar.
    pub(crate) code: Vec<RuleCode>,
    /// For each mode of the grammar: its name and its doc comments.
    pub(crate) modes: Vec<(Ident, Vec<Attribute>)>,
    /// Each name of a mode where it stands as a parent.
    pub(crate) parents_named: Vec<TokenTree>,
    /// For each [`Site`], its first and last token. Site 0 is the whole definition.
    sites: Vec<(Span, Span)>,
    pub diagnostics: Vec<Diagnostic>,
    configuration: Configuration,
    /// The distinct `cfg` predicates, as text and as tokens.
    predicates: Vec<(String, TokenStream)>,
}

impl Definition {
    /// The first and the last token of `site`.
    pub fn spans(&self, site: Site) -> (Span, Span) {
        self.sites[site.index()]
    }

    pub fn name(&self) -> Option<String> {
        self.header.as_ref().map(|header| header.name.unraw().to_string())
    }

    /// The action of the rule with this index.
    pub fn action(&self, rule: usize) -> &TokenStream {
        &self.code[rule].action
    }

    /// The name of the variant that declares `rule`, if one does.
    pub fn variant_name(&self, rule: RuleId) -> Option<String> {
        let mut variants = self.enums.iter().flat_map(|it| &it.variants);
        variants.find(|it| it.rule == Some(rule)).map(|it| it.name.unraw().to_string())
    }

    /// Whether the action of that rule may change the mode or the position, or add or join tokens.
    pub fn has_effects(&self, rule: usize) -> bool {
        let facts = &self.code[rule].facts;
        facts.steers || facts.may_edit
    }

    /// An error for each capture that has the name of its rule's binding.
    pub fn clashes(&self, all: &[RuleCaptures]) -> Vec<Diagnostic> {
        let clash = |RuleCaptures { rule, captures, .. }: &RuleCaptures| {
            let binding = self.code[rule.index()].binding.as_ref()?.unraw();
            let name = &captures.iter().find(|capture| binding == capture.name)?.name;
            let message = format!("`{name}` names both the whole match and a capture");
            Some(Diagnostic::error(
                self.grammar.rules[rule.index()].site,
                message,
                "rename one of the two",
            ))
        };
        all.iter().filter_map(clash).collect()
    }

    /// A site for `tokens`, or for the whole definition if there are none.
    fn site(&mut self, tokens: &[TokenTree]) -> Site {
        match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => self.site_between(first.span(), last.span()),
            _ => Site::new(0),
        }
    }

    fn site_between(&mut self, first: Span, last: Span) -> Site {
        self.sites.push((first, last));
        Site::new(self.sites.len() - 1)
    }

    fn error_count(&self) -> usize {
        self.diagnostics.iter().filter(|it| it.is_error()).count()
    }

    fn error(
        &mut self,
        tokens: &[TokenTree],
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Reported {
        let site = self.site(tokens);
        self.diagnostics.push(Diagnostic::error(site, message, help));
        Reported
    }
}

/// An error that is already among the diagnostics.
struct Reported;

/// [`parse_with`] no `cfg` option set.
pub fn parse(input: TokenStream, whole: Span) -> Definition {
    parse_with(input, whole, Configuration::default())
}

/// Reads as much as it can, and notes every mistake. `whole` is where to point when nothing
/// smaller is to blame.
pub fn parse_with(input: TokenStream, whole: Span, configuration: Configuration) -> Definition {
    let mut definition = Definition {
        grammar: Grammar::default(),
        header: None,
        error_type: None,
        state_type: None,
        enums: Vec::new(),
        code: Vec::new(),
        modes: vec![(Ident::new("Main", Span::call_site()), Vec::new())],
        parents_named: Vec::new(),
        sites: vec![(whole, whole)],
        diagnostics: Vec::new(),
        configuration,
        predicates: Vec::new(),
    };
    if let Some(group) = tokens::deeper_than(&input, MAX_TOKEN_DEPTH) {
        let message = format!("brackets are nested more than {MAX_TOKEN_DEPTH} deep");
        definition.error(&[group], message, "move this code into a function");
        return definition;
    }
    let all = tokens::flatten(input);
    let mut tokens = Tokens::new(&all);
    match definition.parse_header(&mut tokens) {
        Ok(defaults) => definition.parse_body(tokens, defaults),
        Err(Reported) => definition.salvage_body(tokens),
    }
    definition.check_lifetimes();
    definition.note_silent_modes();
    definition
}
