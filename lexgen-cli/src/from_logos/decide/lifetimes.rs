//! Gives lifetimes the names that they have on the struct, where the input's is `'s`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Generics, Lifetime, WherePredicate};

use super::draft::INPUT;
use super::nesting::Nesting;
use crate::from_logos::read::derive::Derive;
use crate::rust_text::{Edits, extent, is_punct, leaves};

/// Old names, each with its new one. All have their quote, and the first entry for a name counts.
#[derive(Clone, Default)]
pub struct Renaming(pub Vec<(String, String)>);

impl Renaming {
    /// For all the lifetimes of the enum, in their order.
    pub fn of_enum(derive: &Derive<'_>) -> Self {
        let own: Vec<String> = declared(&derive.item.generics).collect();
        let input = derive.lifetime.as_ref().map(|it| format!("'{it}")).or(own.first().cloned());
        let new = |old: &String| match old {
            _ if Some(old) == input.as_ref() => INPUT.to_owned(),
            _ if old == INPUT => unlike(old, &own),
            _ => old.clone(),
        };
        Self(own.iter().map(|old| (old.clone(), new(old))).collect())
    }

    /// For a function that takes a `lexer_type`: the lifetimes of that type, and then those of
    /// `generics` that would clash with the struct's. `self` is the renaming of the enum.
    pub fn of_function(
        &self,
        generics: &Generics,
        lexer_type: TokenStream,
        enum_name: &str,
    ) -> (Self, Vec<String>) {
        let (mut renaming, mut of_enum) = (Self::default(), [].iter());
        for pair in leaves(lexer_type).windows(2) {
            let name = format!("'{}", pair[1]);
            if pair[0].to_string() == enum_name {
                of_enum = self.0.iter();
            } else if is_punct(pair.first(), '\'') {
                let new = of_enum.next().map_or(INPUT, |it| &it.1).to_owned();
                renaming.0.extend((name != "'_" && name != "'static").then_some((name, new)));
            }
        }
        let of_struct: Vec<String> = renaming.0.iter().map(|it| it.0.clone()).collect();
        let taken: Vec<String> = self.new_names().into_iter().chain(declared(generics)).collect();
        let clashing = declared(generics).filter(|name| self.new_names().contains(name));
        renaming.0.extend(clashing.map(|name| (name.clone(), unlike(&name, &taken))));
        (renaming, of_struct)
    }

    /// The struct's lifetimes, the input's first.
    pub fn new_names(&self) -> Vec<String> {
        let others = self.0.iter().map(|it| it.1.clone()).filter(|name| name != INPUT);
        std::iter::once(INPUT.to_owned()).chain(others).collect()
    }

    pub fn name(&self, old: &str) -> String {
        self.0.iter().find(|it| it.0 == old).map_or(old, |it| &it.1).to_owned()
    }

    /// What `generics` say that the lifetime with the new name `name` outlives.
    pub fn bounds(&self, generics: &Generics, name: &str) -> Vec<String> {
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let later = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Lifetime(it) => Some((&it.lifetime, &it.bounds)),
            _ => None,
        });
        let all = generics.lifetimes().map(|it| (&it.lifetime, &it.bounds)).chain(later);
        let new = |lifetime: &Lifetime| self.name(&lifetime.to_string());
        let bounds = all.filter(|(lifetime, _)| new(lifetime) == name).flat_map(|it| it.1);
        bounds.map(new).filter(|bound| bound != name).collect()
    }

    pub fn edit(&self, code: &impl ToTokens, nesting: &Nesting, edits: &mut Edits) {
        for pair in leaves(code.to_token_stream()).windows(2) {
            if is_punct(pair.first(), '\'') && !nesting.is_in_item(&pair[1]) {
                edits.replace(extent(pair), self.name(&format!("'{}", pair[1])));
            }
        }
    }
}

/// `'a`, or `'a: 'b + 'c`.
pub fn with_bounds(name: &str, bounds: &[String]) -> String {
    if bounds.is_empty() { name.to_owned() } else { format!("{name}: {}", bounds.join(" + ")) }
}

fn declared(generics: &Generics) -> impl Iterator<Item = String> {
    generics.lifetimes().map(|it| it.lifetime.to_string())
}

/// `name`, made longer until it is none of `taken`.
fn unlike(name: &str, taken: &[String]) -> String {
    let mut name = name.to_owned();
    while taken.contains(&name) {
        name.push('_');
    }
    name
}
