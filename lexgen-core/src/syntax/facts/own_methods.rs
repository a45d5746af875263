//! Tells the user's own `less`, `seek` and `checkpoint` from those of `Lex`, by how they are called.
//!
//! Rust cannot be made to prefer the user's for every receiver. So a name stays out of scope once
//! an action calls it in a way that would be senseless for the method of `Lex`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::syntax::tokens::{ends_with, in_functions, is_word, split_at_commas, starts_with};

/// A method of `Lex` that an action may call on `self`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LexMethod {
    Less,
    Seek,
    Checkpoint,
}

impl LexMethod {
    fn name(self) -> &'static str {
        match self {
            Self::Less => "less",
            Self::Seek => "seek",
            Self::Checkpoint => "checkpoint",
        }
    }

    /// Whether `code` plainly calls another method of this name. `gives_value` is whether its last
    /// expression must be other than `()`.
    pub(super) fn is_own_in(self, code: TokenStream, gives_value: bool) -> bool {
        let mut levels: Vec<(TokenStream, bool)> = vec![(code, gives_value)];
        while let Some((code, gives_value)) = levels.pop() {
            let tokens: Vec<TokenTree> = code.into_iter().collect();
            for (at, _) in in_functions(&tokens).iter().enumerate().filter(|(_, is_in)| !**is_in) {
                let (before, rest) = tokens.split_at(at);
                match rest {
                    [TokenTree::Group(group), after @ ..] => {
                        // After anything else it may be a loop's body, or a macro's statements.
                        let is_block = before.last().is_none_or(|last| is_word(last, "else"));
                        let is_value = is_arguments(before, group)
                            || is_block && after.is_empty() && gives_value;
                        levels.push((group.stream(), is_value));
                    }
                    [this, _, name, call @ ..]
                        if is_word(this, "self")
                            && starts_with(&rest[1..], ".")
                            && is_word(name, self.name())
                            && !self.fits(before, call, gives_value) =>
                    {
                        return true;
                    }
                    _ => {}
                }
            }
        }
        false
    }

    /// `call` is what follows the method's name.
    fn fits(self, before: &[TokenTree], call: &[TokenTree], gives_value: bool) -> bool {
        let [TokenTree::Group(arguments), after @ ..] = call else { return false };
        match self {
            Self::Checkpoint => arguments.stream().is_empty(),
            Self::Less | Self::Seek => {
                may_be_one(arguments) && !is_used(before, after, gives_value)
            }
        }
    }
}

/// A comma after `<` or `|` may belong to generics or to a closure.
fn may_be_one(arguments: &Group) -> bool {
    let tokens: Vec<TokenTree> = arguments.stream().into_iter().collect();
    let mut items = split_at_commas(&tokens);
    let may_go_on = |item: &[TokenTree]| {
        (0..item.len()).any(|at| ["<", "|"].iter().any(|it| starts_with(&item[at..], it)))
    };
    items.next().is_some_and(|first| items.next().is_none() || may_go_on(first))
}

/// Whether the value of the expression between `before` and `after` is plainly needed.
fn is_used(before: &[TokenTree], after: &[TokenTree], gives_value: bool) -> bool {
    let is_operand = match before {
        [.., target, _] if ends_with(before, "=") => !is_word(target, "_"),
        [.., word] if ["if", "match", "while", "in"].iter().any(|it| is_word(word, it)) => true,
        _ => ["+", "-", "*", "/", "!", "&", "<", ".."].iter().any(|it| ends_with(before, it)),
    };
    is_operand
        || match after.first() {
            None => gives_value && !ends_with(before, "|"),
            Some(TokenTree::Punct(next)) => !matches!(next.as_char(), ';' | ','),
            Some(next) => is_word(next, "as"),
        }
}

/// Whether `group` holds the arguments of a function.
fn is_arguments(before: &[TokenTree], group: &Group) -> bool {
    group.delimiter() == Delimiter::Parenthesis
        && matches!(before.last(), Some(TokenTree::Ident(name)) if name != "return")
}
