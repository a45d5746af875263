//! The attributes that `lexer!` reads, and those that it passes on.

use lexgen_compiler::internal::{Case, MISLEADING_REGEX, suggest};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::Attribute;
use syn::parse::Parser;

use super::Definition;
use super::tokens::{Tokens, is_group, is_word, split_at_commas, starts_with, stream, unwrapped};

const LINT_LEVELS: [&str; 4] = ["allow", "expect", "warn", "deny"];
const OWN: [&str; 6] = ["ignore_case", "keep_bom", "limits", "no_emit", "no_stream", "wide_errors"];
const EXAMPLES: [&str; 2] = ["matches", "rejects"];
const LIMITS: [&str; 6] =
    ["nesting", "nfa_states", "dfa_states", "work", "failed_scans", "mode_depth"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Struct,
    Mode,
    Rule,
    Enum,
    Variant,
    /// A `let` or a `type`.
    Declaration,
}

/// What a rule takes from its own attributes and from those of its mode and of the struct.
#[derive(Clone, Copy, Default)]
pub struct Switches {
    pub case: Case,
    pub allow_unreachable: bool,
    pub allow_regex_like: bool,
    pub allow_misleading: bool,
    pub allow_warnings: bool,
    pub no_emit: bool,
    pub no_stream: bool,
}

/// The attributes of an enum or a variant, sorted by whom they are for.
pub struct SortedAttributes {
    /// For rustc, on the enum or the variant.
    pub passed_on: TokenStream,
    /// Each `#[allow]`, which also covers the code of the rules.
    pub allowed: Vec<Attribute>,
}

/// Takes `#[...]` after `#[...]`, for [`Definition::attributes`] to read once the place is known.
pub fn take_attributes<'t>(tokens: &mut Tokens<'t>) -> &'t [TokenTree] {
    let is_attribute =
        |pair: &&[TokenTree]| starts_with(pair, "#") && is_group(&pair[1], Delimiter::Bracket);
    tokens.take(tokens.rest().chunks_exact(2).take_while(is_attribute).count() * 2)
}

/// `#[name]`, `#[name(arguments)]`, or either with more after it.
pub struct AttributeParts {
    pub name: String,
    pub arguments: Option<Vec<TokenTree>>,
    pub is_bare: bool,
}

/// `whole` is `#` and the brackets.
pub fn attribute_parts(whole: &[TokenTree]) -> AttributeParts {
    let inside = unwrapped(&Tokens::new(&whole[1..]).group(Delimiter::Bracket).unwrap_or_default());
    let mut inside = Tokens::new(&inside);
    let name = inside.ident().map(|name| name.to_string()).unwrap_or_default();
    let arguments = inside.group(Delimiter::Parenthesis);
    AttributeParts { name, is_bare: arguments.is_none() && inside.is_empty(), arguments }
}

pub fn attribute_name(whole: &[TokenTree]) -> String {
    attribute_parts(whole).name
}

impl Definition {
    /// Applies lexgen's own attributes to `switches` and to the grammar, and gives the rest.
    pub(super) fn attributes(
        &mut self,
        tokens: &[TokenTree],
        place: Place,
        switches: &mut Switches,
    ) -> Vec<Attribute> {
        let (mut passed_on, holds_rules) = (Vec::new(), place != Place::Declaration);
        for whole in tokens.chunks_exact(2) {
            let AttributeParts { name, arguments, is_bare: bare } = attribute_parts(whole);
            let arguments = arguments.unwrap_or_default();
            let mut keep = |kept: TokenStream| passed_on.push((whole, kept));
            match (name.as_str(), place) {
                ("ignore_case", _) if holds_rules && bare => switches.case = Case::Unicode,
                ("ignore_case", _)
                    if holds_rules
                        && matches!(&arguments[..], [word] if is_word(word, "ascii")) =>
                {
                    switches.case = Case::Ascii
                }
                // `is_configured` has seen to it.
                ("cfg", _) if place != Place::Struct && !bare => {}
                // `parse_examples` and `parse_label` see to these.
                ("matches" | "rejects", Place::Rule | Place::Variant)
                | ("label", Place::Variant) => {}
                ("keep_bom", Place::Struct) if bare => self.grammar.keep_bom = true,
                ("wide_errors", Place::Struct) if bare => self.grammar.wide_errors = true,
                ("no_emit", Place::Struct) if bare => switches.no_emit = true,
                ("no_stream", Place::Struct) if bare => switches.no_stream = true,
                ("limits", Place::Struct) if !arguments.is_empty() => self.limits(&arguments),
                ("doc", Place::Struct | Place::Mode) => keep(stream(whole)),
                ("doc", _) => {}
                (level, _) if LINT_LEVELS.contains(&level) => {
                    let others = without(&arguments, |lint| {
                        let allowed = matches!(level, "allow" | "expect");
                        if is_word(lint, "unreachable_patterns") {
                            switches.allow_unreachable = allowed;
                        } else if is_word(lint, "regex_like_literal") {
                            switches.allow_regex_like = allowed;
                        } else if is_word(lint, MISLEADING_REGEX) {
                            switches.allow_misleading = allowed;
                        } else {
                            // Warnings reach the user as deprecations, so that name works too.
                            switches.allow_warnings |= allowed && is_word(lint, "deprecated");
                            return false;
                        }
                        true
                    });
                    let level = proc_macro2::Ident::new(level, whole[1].span());
                    if !others.is_empty() && !matches!(place, Place::Mode | Place::Declaration) {
                        keep(quote!(#[#level(#(#others),*)]));
                    }
                }
                ("derive", Place::Struct) => {
                    let others = without(&arguments, |name| {
                        is_word(name, "Debug") || is_word(name, "Clone")
                    });
                    keep(quote!(#[derive(#(#others),*)]));
                }
                (name, Place::Struct) if !is_meant_as_own(name) => keep(stream(whole)),
                (name, _) => self.refuse_attribute(name, whole),
            }
        }
        let mut attributes = Vec::new();
        for (whole, kept) in passed_on {
            let help = "an attribute is written `#[name]` or `#[name(...)]`";
            let parse = |()| Attribute::parse_outer.parse2(kept);
            let parsed = self
                .small(whole)
                .map(parse)
                .and_then(|parsed| parsed.map_err(|e| self.syn_error(&e, whole, help)));
            attributes.extend(parsed.into_iter().flatten());
        }
        attributes
    }

    /// Any attribute that is not lexgen's may belong to a derive, so rustc is its judge.
    pub(super) fn sort_attributes(
        &mut self,
        attributes: &[TokenTree],
        place: Place,
        switches: &mut Switches,
    ) -> SortedAttributes {
        const READ: [&str; 5] = ["cfg", "ignore_case", "label", "matches", "rejects"];
        let (mut passed_on, mut allowed) = (TokenStream::new(), Vec::new());
        for whole in attributes.chunks_exact(2) {
            let name = attribute_name(whole);
            if READ.contains(&name.as_str()) || LINT_LEVELS.contains(&name.as_str()) {
                let levels = self.attributes(whole, place, switches);
                passed_on.extend(quote!(#(#levels)*));
                allowed.extend(levels.into_iter().filter(|_| name == "allow"));
            } else {
                passed_on.extend(whole.iter().cloned());
            }
        }
        SortedAttributes { passed_on, allowed }
    }

    fn refuse_attribute(&mut self, name: &str, whole: &[TokenTree]) {
        let (message, help) = match name {
            "cfg" => ("`#[cfg]` needs a predicate".to_owned(), "write `#[cfg(test)]`".to_owned()),
            "cfg_attr" => (
                "`#[cfg_attr]` works only on the struct".to_owned(),
                "write the rule twice, under `#[cfg(...)]` and `#[cfg(not(...))]`".to_owned(),
            ),
            "ignore_case" => (
                "`#[ignore_case]` or `#[ignore_case(ascii)]` goes on a rule, a mode, the enum or the struct"
                    .to_owned(),
                "in a named pattern, write `(?i)`".to_owned(),
            ),
            "matches" | "rejects" => (
                format!("`#[{name}]` goes on a rule"),
                "move it to the rule that the texts are about".to_owned(),
            ),
            "label" => (
                "`#[label]` goes on a variant".to_owned(),
                "declare the token type as an `enum` inside `lexer!`, and label its variants".to_owned(),
            ),
            "limits" => (
                "`#[limits]` goes on the struct, with arguments".to_owned(),
                "write `#[limits(dfa_states = 500_000)]` above `struct`".to_owned(),
            ),
            "keep_bom" | "no_emit" | "no_stream" | "wide_errors" => (
                format!("`#[{name}]` takes no arguments and goes on the struct"),
                format!("write `#[{name}]` above `struct`"),
            ),
            _ => (
                format!("unknown attribute `{name}`"),
                suggest(name, OWN.into_iter().chain(EXAMPLES).chain(LINT_LEVELS)).unwrap_or_else(|| {
                    "a rule takes `#[ignore_case]`, `#[matches]`, `#[rejects]`, `#[cfg(...)]`, `#[allow(...)]` and doc comments".to_owned()
                }),
            ),
        };
        self.error(whole, message, help);
    }

    fn limits(&mut self, arguments: &[TokenTree]) {
        for setting in split_at_commas(arguments) {
            let value = match setting {
                [_, _, value] if starts_with(&setting[1..], "=") => {
                    syn::parse2::<syn::LitInt>(value.clone().into()).ok()
                }
                _ => None,
            };
            let (name, limits) = (setting[0].to_string(), &mut self.grammar.limits);
            let (field, most) = match name.as_str() {
                "nesting" => (&mut limits.nesting, 1 << 30),
                "nfa_states" => (&mut limits.nfa_states, 1 << 30),
                "dfa_states" => (&mut limits.dfa_states, 1 << 30),
                "work" => (&mut limits.work, usize::MAX / 2),
                "failed_scans" => (&mut limits.failed_scans, 1 << 30),
                "mode_depth" => (&mut limits.mode_depth, 1 << 20),
                _ => {
                    let help = suggest(&name, LIMITS)
                        .unwrap_or_else(|| format!("the limits are {}", LIMITS.join(", ")));
                    self.error(&setting[..1], format!("unknown limit `{name}`"), help);
                    continue;
                }
            };
            match value.and_then(|value| value.base10_parse().ok()).filter(|&value| value <= most) {
                Some(value) => *field = value,
                None => {
                    let message = format!("`{name}` needs a whole number, {most} at most");
                    self.error(setting, message, format!("write `{name} = 100_000`"));
                }
            }
        }
    }
}

/// Any other attribute on the struct is rustc's to judge.
fn is_meant_as_own(name: &str) -> bool {
    suggest(name, OWN).is_some()
}

/// The items of a comma-separated list, less the single words that `claim` takes.
fn without(list: &[TokenTree], mut claim: impl FnMut(&TokenTree) -> bool) -> Vec<TokenStream> {
    split_at_commas(list)
        .filter(|item| !matches!(item, [word] if claim(word)))
        .map(stream)
        .collect()
}
