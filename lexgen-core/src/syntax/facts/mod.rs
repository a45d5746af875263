//! All that is read off the tokens of a rule's action and guard. Later stages see only [`Facts`].
//!
//! Tokens say little about Rust, so a fact should be a [`Hints`] field if it can: a wrong guess then
//! costs only time or space. docs/reference.md lists the others, under "What depends on spelling".

mod own_methods;
mod self_use;
mod shape;
mod silence;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

pub use own_methods::LexMethod;
use self_use::SelfUse;

use super::tokens::{block, stream};

pub struct Facts {
    pub hints: Hints,

    /// The action is `continue` and nothing else, so text that `more` holds stays held.
    pub is_bare_continue: bool,
    /// It plainly looks at input outside its match, so a stream is refused at compile time.
    pub needs_whole_input: bool,
    /// The methods that it calls on `self` by a name that `Lex` has, but as only a method of the
    /// user's own could be called.
    pub own_methods: Vec<LexMethod>,
    /// It names a member of `Lex` other than as a method of `self`.
    pub names_lex_elsewhere: bool,
    /// Each `Name` in `Mode::Name`.
    pub modes_named: Vec<Ident>,
    /// For hygiene: where `self` first appears, and where a string first has it in braces.
    pub self_at: Option<Span>,
    pub self_in_string_at: Option<Span>,

    // These only choose messages.
    /// It changes the mode or the offset.
    pub steers: bool,
    /// The modes that the action plainly enters, without holding its text for them.
    pub enters: Vec<String>,
    /// The action plainly gives no token, and holds no text.
    pub is_silent: bool,
}

/// Each may choose a faster path or a smaller struct. Its careful value is right for any code.
pub struct Hints {
    pub value: Value,
    /// The action is short enough to be forced into every caller of `next`.
    pub is_small: bool,
    /// It may call `emit`, `emit_part`, `more` or `less`, for which the lexer needs room.
    pub may_edit: bool,
    /// It may ask where the match is, so `peek` must copy the position.
    pub may_read_span: bool,
    /// The action may reach the match through `self`.
    pub action_may_see_match: bool,
    /// If the action is a block, how many of its tokens make up the first statements, which cannot.
    pub blind_tokens: usize,
    /// Captures are found only for the code that may name one.
    pub guard_names: Mentions,
    pub action_names: Mentions,
}

/// What an action seems to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Value {
    Constant,
    /// A constant but for the rule's binding.
    WrappedText,
    Computed,
}

/// The names that some code may use.
pub enum Mentions {
    /// Those in this text. A format string or a macro can use a name that is no token.
    Within(String),
    Any,
}

impl Mentions {
    pub fn includes(&self, name: &str) -> bool {
        match self {
            Self::Within(text) => text.contains(name),
            Self::Any => true,
        }
    }
}

fn blind_tokens(action: &TokenStream) -> usize {
    let Some((_, inside)) = block(action) else { return 0 };
    let ends = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ';');
    let is_blind = |statement: &&[TokenTree]| {
        let mut uses = SelfUse::default();
        uses.read(&stream(statement));
        !uses.may_see_match() && statement.last().is_some_and(ends)
    };
    inside.split_inclusive(ends).take_while(is_blind).map(<[TokenTree]>::len).sum()
}

impl Facts {
    /// `guard` is its expressions, end to end. `gives_value` is whether tokens are other than `()`.
    pub fn read(
        binding: Option<&Ident>,
        guard: &TokenStream,
        action: &TokenStream,
        gives_value: bool,
    ) -> Self {
        let mut uses = SelfUse::default();
        uses.read(action);
        let action_may_see_match = uses.may_see_match();
        uses.read(guard);

        let is_own = |method: &LexMethod| {
            method.is_own_in(action.clone(), gives_value) || method.is_own_in(guard.clone(), false)
        };
        // Without a guard all captures are declared, so that rustc can warn of an unused one.
        let mentions = |code: &TokenStream| match guard.is_empty() {
            true => Mentions::Any,
            false => Mentions::Within(code.to_string()),
        };
        let (enters, is_silent) = silence::read(action);
        Self {
            hints: Hints {
                value: shape::value(action, binding),
                is_small: shape::is_small(action),
                may_edit: uses.may_edit,
                may_read_span: uses.reads_span,
                action_may_see_match,
                blind_tokens: if guard.is_empty() { 0 } else { blind_tokens(action) },
                guard_names: mentions(guard),
                action_names: mentions(action),
            },
            is_bare_continue: shape::is_bare_continue(action),
            needs_whole_input: uses.needs_whole_input,
            own_methods: uses.lex_methods.iter().copied().filter(is_own).collect(),
            names_lex_elsewhere: uses.names_lex_elsewhere,
            modes_named: uses.modes_named,
            self_at: uses.span,
            self_in_string_at: uses.in_format_string,
            steers: uses.steers,
            enters,
            is_silent,
        }
    }
}

impl Hints {
    /// Gives the field called `name` its careful value, so that a test can show that no result
    /// changes. False if there is no such field.
    pub fn distrust(&mut self, name: &str) -> bool {
        let Self {
            value,
            is_small,
            may_edit,
            may_read_span,
            action_may_see_match,
            blind_tokens,
            guard_names,
            action_names,
        } = self;
        match name {
            "value" => *value = Value::Computed,
            "is_small" => *is_small = false,
            "may_edit" => *may_edit = true,
            "may_read_span" => *may_read_span = true,
            "action_may_see_match" => (*action_may_see_match, *blind_tokens) = (true, 0),
            "guard_names" => *guard_names = Mentions::Any,
            "action_names" => *action_names = Mentions::Any,
            _ => return false,
        }
        true
    }
}
