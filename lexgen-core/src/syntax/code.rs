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
        let (patterns, guard_tokens) = (let_patterns(&guard), expressions(&guard));
        let facts = Facts::read(binding.as_ref(), &patterns, &guard_tokens, &action, gives_value);
        Self { attributes, binding, guard, action, facts }
    }

    pub fn has_let(&self) -> bool {
        self.guard.iter().any(|condition| matches!(condition, Condition::Let(..)))
    }
}

fn expressions(guard: &[Condition]) -> TokenStream {
    guard.iter().map(|(Condition::Test(it) | Condition::Let(_, it))| quote::quote!(#it;)).collect()
}

fn let_patterns(guard: &[Condition]) -> TokenStream {
    let pattern = |condition: &Condition| match condition {
        Condition::Let(pattern, _) => pattern.clone(),
        Condition::Test(_) => TokenStream::new(),
    };
    guard.iter().map(pattern).collect()
}
