//! `Filter`, `FilterResult` and `Skip` in a function, as `Option`, `Result<Option>` and `()`.

use std::ops::Range;

use proc_macro2::TokenTree;
use syn::Type;

use super::items::Items;
use super::shape::name_and_arguments;
use crate::rust_text::{Edits, place};

/// `path`, less `logos::`, if it begins with one of logos's three types.
pub fn of_logos<'a>(path: &'a [&'a str], items: &Items<'_>) -> Option<&'a [&'a str]> {
    let own = path.strip_prefix(&["logos"]).or((!items.declares(path.first()?)).then_some(path))?;
    ["Filter", "FilterResult", "Skip", "Emit"].contains(own.first()?).then_some(own)
}

/// `path` is from [`of_logos`]. False if it has no counterpart.
pub fn replace_value(
    path: &[&str],
    at: Range<usize>,
    next: Option<&TokenTree>,
    edits: &mut Edits,
) -> bool {
    let arguments = next.filter(|token| token.to_string().starts_with('('));
    let new = match (path, arguments) {
        (["Skip"], None) => "()",
        (["Filter", "Emit"], _) => "Some",
        (["Filter", "Skip"], _) => "None",
        (["FilterResult", "Emit"], Some(arguments)) => {
            edits.insert(place(arguments).end, ")");
            "Ok(Some"
        }
        (["FilterResult", "Skip"], _) => "Ok(None)",
        (["FilterResult", "Error"], Some(_)) => "Err",
        // As logos 0.12 has it.
        (["FilterResult", "Error"], None) => "Err(())",
        _ => return false,
    };
    edits.replace(at, new);
    true
}

/// The counterpart of a return type, if it needs one. `written` gives the text of a part.
pub fn replace_type(
    whole: &Type,
    items: &Items<'_>,
    written: &dyn Fn(&Type) -> String,
) -> Option<String> {
    let (name, arguments) = name_and_arguments(whole);
    let result = if items.may_hide("Result") { "core::result::Result" } else { "Result" };
    Some(match (name.as_str(), &arguments[..]) {
        ("Skip", []) => "()".to_owned(),
        ("Filter", [value]) => format!("Option<{}>", written(value)),
        ("FilterResult", [value]) => format!("{result}<Option<{}>, ()>", written(value)),
        ("FilterResult", [value, error]) => {
            format!("{result}<Option<{}>, {}>", written(value), written(error))
        }
        ("Result", [value, error]) if name_and_arguments(value).0 == "Skip" => {
            format!("{result}<(), {}>", written(error))
        }
        _ => return None,
    })
}
