//! The Rust code of one rule.

use proc_macro2::{Ident, TokenStream};
use syn::Attribute;

use super::self_use::SelfUse;

pub struct RuleCode {
    /// Lint levels, for the action and the guard.
    pub attributes: Vec<Attribute>,
    pub binding: Option<Ident>,
    /// All must hold, in turn.
    pub guard: Vec<Condition>,
    pub action: TokenStream,
    pub self_use: SelfUse,
}

pub enum Condition {
    Test(TokenStream),
    /// A pattern, and the value that it must match.
    Let(TokenStream, TokenStream),
}

impl RuleCode {
    pub fn new(
        attributes: Vec<Attribute>,
        binding: Option<Ident>,
        guard: Vec<Condition>,
        action: TokenStream,
    ) -> Self {
        let mut code = Self { attributes, binding, guard, action, self_use: SelfUse::default() };
        code.self_use = SelfUse::of([code.action.clone(), code.guard_tokens()]);
        code
    }

    /// The expressions of the guard, end to end.
    pub fn guard_tokens(&self) -> TokenStream {
        let expression =
            |(Condition::Test(it) | Condition::Let(_, it)): &Condition| quote::quote!(#it;);
        self.guard.iter().map(expression).collect()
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
