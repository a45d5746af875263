//! The callbacks whose meaning shows in their syntax. They become plain actions.

use proc_macro2::TokenTree;
use syn::{BinOp, Expr, Lit, Type};

use crate::rust_text::{as_block, is_punct, leaves, place, segments};

/// Methods of `str` and `[u8]` whose result can only be the field.
const ON_TEXT: [&str; 4] = ["to_string", "to_owned", "to_vec", "len"];

/// The variant that a callback is on.
pub struct Slot<'a> {
    pub enum_name: &'a str,
    /// The variant's path, or `continue` for a `skip`.
    pub variant: &'a str,
    pub field: Option<&'a Type>,
}

/// The action for a callback's `body`, in which the lexer is `self` already. `is_skip` says whether
/// a path is one of logos's ways to drop the match.
pub fn action(body: &str, slot: &Slot<'_>, is_skip: impl Fn(&[String]) -> bool) -> Option<String> {
    let code: Expr = syn::parse_str(body).ok().filter(|_| !may_leave(body))?;
    let variant = slot.variant;
    match (&code, slot.field) {
        (Expr::Path(it), _) if is_skip(&segments(&it.path)) => Some("continue".to_owned()),
        (_, Some(field)) => is_field(&code, body, field).then(|| format!("{variant}({body})")),
        (Expr::Path(it), None) => is_variant_of(&it.path, slot.enum_name).then(|| body.to_owned()),
        (Expr::Tuple(it), None) if it.elems.is_empty() => Some(variant.to_owned()),
        (Expr::Lit(it), None) if matches!(&it.lit, Lit::Bool(it) if it.value) => {
            Some(variant.to_owned())
        }
        (_, None) if !is_assignment(&code) => None,
        (_, None) if body.contains('\n') => Some(as_block(&[format!("{body};")], variant)),
        (_, None) => Some(format!("{{ {body}; {variant} }}")),
    }
}

/// Whether `body` has a `return` or a `?`, or a macro that could hide one.
fn may_leave(body: &str) -> bool {
    let tokens = leaves(body.parse().unwrap_or_default());
    let is_macro =
        |pair: &[TokenTree]| matches!(pair[0], TokenTree::Ident(_)) && is_punct(pair.last(), '!');
    tokens.windows(2).any(is_macro) || has_exit(body)
}

/// Whether `body` has a `return` or a `?`.
pub fn has_exit(body: &str) -> bool {
    let tokens = leaves(body.parse().unwrap_or_default());
    tokens.iter().any(|token| ["return", "?"].contains(&&*token.to_string()))
}

/// Whether `code`, a part of `body`, cannot be an `Option`, a `Result` or a filter of `field`.
fn is_field(code: &Expr, body: &str, field: &Type) -> bool {
    let is_text = |code: &Expr| ["text", "self.text()"].contains(&&body[place(code)]);
    let name = match field {
        Type::Path(it) => segments(&it.path).pop().unwrap_or_default(),
        _ => String::new(),
    };
    match code {
        Expr::Lit(_) | Expr::Cast(_) | Expr::Reference(_) | Expr::Range(_) => true,
        _ if is_text(code) => true,
        Expr::Path(it) => is_variant_of(&it.path, &name),
        Expr::MethodCall(it) => is_text(&it.receiver) && ON_TEXT.iter().any(|m| it.method == m),
        _ => false,
    }
}

/// As `Op::Plus` is of `Op`. A constant such as `Op::NONE` may have any type.
fn is_variant_of(path: &syn::Path, owner: &str) -> bool {
    matches!(&segments(path)[..], [.., before, last] if before == owner
        && !["Option", "Result"].contains(&owner)
        && last.starts_with(char::is_uppercase)
        && last.contains(char::is_lowercase))
}

fn is_assignment(code: &Expr) -> bool {
    match code {
        Expr::Binary(it) => matches!(it.op, BinOp::AddAssign(_) | BinOp::SubAssign(_)),
        _ => matches!(code, Expr::Assign(_)),
    }
}
