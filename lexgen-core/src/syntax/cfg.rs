//! `#[cfg(...)]` on a rule, a mode or a declaration.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::tokens::{Tokens, flatten, is_word, split_at_commas, starts_with, stream, unwrapped};
use super::{Configuration, Definition};

impl Definition {
    /// Whether all the `cfg` among `attributes` hold.
    pub(super) fn is_configured(&mut self, attributes: &[TokenTree]) -> bool {
        attributes.chunks_exact(2).all(|whole| {
            let inside = Tokens::new(&whole[1..]).group(Delimiter::Bracket).unwrap_or_default();
            match &unwrapped(&inside)[..] {
                [name, TokenTree::Group(predicate)] if is_word(name, "cfg") => {
                    self.holds(&flatten(predicate.stream()), whole)
                }
                _ => true,
            }
        })
    }

    fn holds(&mut self, predicate: &[TokenTree], place: &[TokenTree]) -> bool {
        let options = match &self.configuration {
            Configuration::Options(options) => &options[..],
            Configuration::Decided(_) => &[],
        };
        let mut single = split_at_commas(predicate);
        let found = single.next().filter(|_| single.next().is_none());
        let Some((predicate, holds)) =
            found.and_then(|it| Some((stream(it), evaluate(it, options)?)))
        else {
            let help = r#"write `#[cfg(test)]`, `#[cfg(feature = "name")]`, or `all`, `any` or `not` of those"#;
            self.error(place, "this is not a `cfg` predicate", help);
            return true;
        };
        let Configuration::Decided(decided) = &self.configuration else { return holds };
        let text = predicate.to_string();
        let number =
            self.predicates.iter().position(|known| known.0 == text).unwrap_or_else(|| {
                self.predicates.push((text, predicate));
                self.predicates.len() - 1
            });
        decided.get(number).copied().unwrap_or(true)
    }

    /// The predicates that rustc has yet to decide, in the order of their numbers.
    pub(crate) fn undecided(&self) -> impl Iterator<Item = &TokenStream> {
        let decided = match &self.configuration {
            Configuration::Decided(decided) => decided.len(),
            Configuration::Options(_) => 0,
        };
        self.predicates.iter().skip(decided).map(|predicate| &predicate.1)
    }
}

/// `None` if it is malformed.
fn evaluate(predicate: &[TokenTree], options: &[(String, Option<String>)]) -> Option<bool> {
    let is_set = |name: &TokenTree, value: Option<String>| {
        options.contains(&(name.to_string().trim_start_matches("r#").to_owned(), value))
    };
    match &unwrapped(predicate)[..] {
        [word] if is_word(word, "true") => Some(true),
        [name @ TokenTree::Ident(_)] => Some(is_set(name, None)),
        all @ [name @ TokenTree::Ident(_), _, value] if starts_with(&all[1..], "=") => {
            let is_quoted = value.to_string().contains('"');
            let value =
                is_quoted.then(|| syn::parse2::<syn::LitStr>(value.clone().into()).ok())??;
            Some(is_set(name, Some(value.value())))
        }
        [TokenTree::Ident(operator), TokenTree::Group(list)] => {
            let list = flatten(list.stream());
            let values = split_at_commas(&list).map(|item| evaluate(item, options));
            match (operator.to_string().as_str(), &values.collect::<Option<Vec<bool>>>()?[..]) {
                ("all", values) => Some(!values.contains(&false)),
                ("any", values) => Some(values.contains(&true)),
                ("not", [value]) => Some(!value),
                _ => None,
            }
        }
        _ => None,
    }
}
