//! The Rust code of one rule.

use proc_macro2::{Ident, TokenStream};
use syn::Attribute;

use super::facts::Facts;

pub struct RuleCode {
    /// Lint levels, for the action and the guard.
    pub attributes: Vec<Attribute>,
    pub binding: Option<Ident>,
    /// All must hold, in turn.
    pub guard: Vec<Condition>,
    pub action: TokenStream,
    pub facts: Facts,
}

pub enum Condition {
    Test(TokenStream),
    /// A pattern, and the value that it must match.
    Let(TokenStream, TokenStream),
}

impl RuleCode {
    /// `gives_value` is whether the token type is other than `()`.
    pub fn new(
        attributes: Vec<Attribute>,
        binding: Option<Ident>,
        guard: Vec<Condition>,
        action: TokenStream,
        gives_value: bool,
    ) -> Self {
        let facts = Facts::read(binding.as_ref(), &expressions(&guard), &action, gives_value);
        Self { attributes, binding, guard, action, facts }
    }

    /// The expressions of the guard, end to end.
    pub fn guard_tokens(&self) -> TokenStream {
        expressions(&self.guard)
    }

    /// The same, and then the action.
    pub fn all_tokens(&self) -> TokenStream {
        [self.guard_tokens(), self.action.clone()].into_iter().collect()
    }

    pub fn lets(&self) -> impl Iterator<Item = (&TokenStream, &TokenStream)> {
        self.guard.iter().filter_map(|condition| match condition {
            Condition::Let(pattern, value) => Some((pattern, value)),
            Condition::Test(_) => None,
        })
    }

    pub fn has_let(&self) -> bool {
        self.lets().next().is_some()
    }
}

fn expressions(guard: &[Condition]) -> TokenStream {
    guard.iter().map(|(Condition::Test(it) | Condition::Let(_, it))| quote::quote!(#it;)).collect()
}
