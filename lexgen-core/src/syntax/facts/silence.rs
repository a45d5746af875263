//! Reads off an action's tokens what the warning for silent modes needs. It decides nothing else.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::syntax::tokens::{descend, flatten, is_group, is_word, starts_with};

/// The members, besides `push` and `switch`, that neither give a token nor hold text.
const QUIET_MEMBERS: &str =
    "state mode depth pop span text position source remainder bump less seek";

/// The modes that it enters, and whether it is silent. Where that is unclear, neither.
pub fn read(action: &TokenStream) -> (Vec<String>, bool) {
    let tokens: Vec<TokenTree> = descend(action.clone()).map(|(_, token)| token).collect();
    let (mut enters, mut may_return) = (Vec::new(), false);
    for (at, token) in tokens.iter().enumerate() {
        let after = &tokens[at + 1..];
        // A macro may hide a `return`.
        let is_macro =
            matches!((token, after), (TokenTree::Ident(_), [_, TokenTree::Group(_), ..]))
                && starts_with(after, "!");
        may_return |= is_macro || is_word(token, "return");
        if !is_word(token, "self") || starts_with(after, "::") {
            continue;
        }
        let member = after.get(1).filter(|_| starts_with(after, ".")).map(ToString::to_string);
        match member.as_deref() {
            Some("push" | "switch") => enters.extend(mode_in(after.get(2))),
            Some(member) if QUIET_MEMBERS.split(' ').any(|it| it == member) => {}
            _ => return (Vec::new(), false),
        }
    }
    (enters, !may_return && has_no_value(&flatten(action.clone())))
}

/// The mode that `arguments` name by a path, as `(Mode::Name)` does.
fn mode_in(arguments: Option<&TokenTree>) -> Option<String> {
    match &inside(arguments?)[..] {
        [.., colon, _, name] if is_punct(colon, ":") => Some(name.to_string()),
        _ => None,
    }
}

/// Whether each way through `code` ends in `continue` or in `Err(...)?`.
fn has_no_value(code: &[TokenTree]) -> bool {
    let is_block = |token: &TokenTree| is_group(token, Delimiter::Brace);
    let mut statements = code.split(|token| is_punct(token, ";")).filter(|it| !it.is_empty());
    match statements.next_back().unwrap_or_default() {
        [.., last] if is_word(last, "continue") => true,
        [error, _, mark] if is_word(error, "Err") => is_punct(mark, "?"),
        [block] if is_block(block) => has_no_value(&inside(block)),
        whole @ [first, ..] if is_word(first, "if") => {
            let mut branches = whole.iter().filter(|token| is_block(token));
            matches!(whole, [.., word, _] if is_word(word, "else"))
                && branches.all(|branch| has_no_value(&inside(branch)))
        }
        [first, .., arms] if is_word(first, "match") && is_block(arms) => {
            let arms = inside(arms);
            let mut arrows = (0..arms.len()).filter(|&at| starts_with(&arms[at..], "=>"));
            arrows.all(|at| has_no_value(arm_body(&arms[at + 2..])))
        }
        _ => false,
    }
}

/// The start of `rest`, which follows a `=>`.
fn arm_body(rest: &[TokenTree]) -> &[TokenTree] {
    match rest {
        [block, ..] if is_group(block, Delimiter::Brace) => &rest[..1],
        _ => rest.split(|token| is_punct(token, ",")).next().unwrap_or_default(),
    }
}

fn inside(token: &TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(group) => flatten(group.stream()),
        _ => Vec::new(),
    }
}

fn is_punct(token: &TokenTree, punct: &str) -> bool {
    starts_with(std::slice::from_ref(token), punct)
}
