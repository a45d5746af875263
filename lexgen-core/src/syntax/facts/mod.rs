//! All that is read off the tokens of a rule's action and guard. Later stages see only [`Facts`].
//!
//! Tokens say little about Rust, so a fact should be a [`Hints`] field if it can: a wrong guess then
//! costs only time or space. docs/reference.md lists the others, under "What depends on spelling".

mod first_uses;
mod held_text;
mod own_methods;
mod self_use;
mod shape;
mod silence;

use proc_macro2::{Ident, Span, TokenStream};

use first_uses::FirstUses;
pub use own_methods::LexMethod;
use self_use::{SelfUse, may_lend};

use super::tokens::{descend, is_word};

pub struct Facts {
    pub hints: Hints,

    /// The action is `continue` and nothing else, so text that `more` holds stays held.
    pub is_bare_continue: bool,
    /// It may call `emit`, `emit_part`, `more` or `less`. Only then does the lexer have the first
    /// three, and room for all.
    pub may_edit: bool,
    /// If the guard may leave the whole lexer borrowed: the action, made to end the hiding of held
    /// text itself, as late as it can.
    pub action_showing_held_text: Option<TokenStream>,
    /// A `let` of the guard has the name of the rule's binding.
    pub guard_shadows_binding: bool,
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
    /// The same for other names, in each [`Part`].
    first_uses: [FirstUses; 2],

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
    /// It may ask where the match is, so `peek` must copy the position.
    pub may_read_span: bool,
    /// Captures are found only for the code that may name one.
    guard_names: Mentions,
    action_names: Mentions,
}

/// Of a rule's code.
#[derive(Clone, Copy)]
pub enum Part {
    Guard,
    Action,
}

impl Part {
    pub const BOTH: [Self; 2] = [Self::Guard, Self::Action];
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
enum Mentions {
    /// Those in this text. A format string or a macro can use a name that is no token.
    Within(String),
    Any,
}

impl Mentions {
    fn includes(&self, name: &str) -> bool {
        match self {
            Self::Within(text) => text.contains(name),
            Self::Any => true,
        }
    }
}

impl Facts {
    /// `patterns` and `guard` are the guard's `let` patterns and its expressions, end to end.
    /// `gives_value` is whether tokens are other than `()`.
    pub fn read(
        binding: Option<&Ident>,
        patterns: &TokenStream,
        guard: &TokenStream,
        action: &TokenStream,
        gives_value: bool,
    ) -> Self {
        let mut uses = SelfUse::default();
        uses.read(action);
        uses.read(guard);
        let may_stay_borrowed = !patterns.is_empty() && may_lend(guard);
        let is_bound =
            |name: &Ident| descend(patterns.clone()).any(|it| is_word(&it.1, &name.to_string()));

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
                may_read_span: uses.reads_span,
                guard_names: mentions(guard),
                action_names: mentions(action),
            },
            is_bare_continue: shape::is_bare_continue(action),
            may_edit: uses.may_edit,
            action_showing_held_text: may_stay_borrowed.then(|| held_text::show_late(action)),
            guard_shadows_binding: binding.is_some_and(is_bound),
            needs_whole_input: uses.needs_whole_input,
            own_methods: uses.lex_methods.iter().copied().filter(is_own).collect(),
            names_lex_elsewhere: uses.names_lex_elsewhere,
            modes_named: uses.modes_named,
            self_at: uses.span,
            self_in_string_at: uses.in_format_string,
            first_uses: [guard, action].map(FirstUses::read),
            steers: uses.steers,
            enters,
            is_silent,
        }
    }

    pub fn may_name(&self, name: &str, parts: &[Part]) -> bool {
        parts.iter().any(|part| match part {
            Part::Guard => self.hints.guard_names.includes(name),
            Part::Action => self.hints.action_names.includes(name),
        })
    }

    /// The variable for a capture that is `written_at` a pattern. It resolves as its first use in
    /// `parts` does, since the pattern and the code may come from different macros.
    pub fn variable(&self, name: &str, parts: &[Part], written_at: Span) -> Ident {
        let first_use = parts.iter().find_map(|&part| self.first_uses[part as usize].of(name));
        Ident::new_raw(name, first_use.map_or(written_at, |used| written_at.resolved_at(used)))
    }

    /// Takes the careful view of what `name` says, so that a test can show that no item changes.
    /// False if there is no such view.
    pub fn distrust(&mut self, name: &str) -> bool {
        let Hints { value, is_small, may_read_span, guard_names, action_names } = &mut self.hints;
        match name {
            "value" => *value = Value::Computed,
            "is_small" => *is_small = false,
            "may_read_span" => *may_read_span = true,
            "guard_names" => *guard_names = Mentions::Any,
            "action_names" => *action_names = Mentions::Any,
            // These two facts decide what compiles, but must change no item either.
            "may_edit" => self.may_edit = true,
            "action_may_see_match" => self.action_showing_held_text = None,
            _ => return false,
        }
        true
    }
}
