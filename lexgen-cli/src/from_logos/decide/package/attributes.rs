//! Takes the derive and the attributes of logos off each enum.

use proc_macro2::TokenTree;
use quote::ToTokens;

use super::enums::Enums;
use super::plan::Plan;
use super::removals::Removals;
use crate::rust_text::{extent, is_word, place, split_at_commas};

pub fn remove(enums: &Enums<'_>, plan: &mut Plan) {
    for token in &enums.all {
        let (item, file) = (token.derive.item, plan.file(token.file));
        let mut removals = Removals::new(enums.package.text(token.file));
        removals.moved.extend(token.derive.callbacks().map(place));
        for attribute in item.attrs.iter().chain(item.variants.iter().flat_map(|it| &it.attrs)) {
            let tokens: Vec<TokenTree> = attribute.meta.to_token_stream().into_iter().collect();
            if is_all_of_logos(&tokens, &mut removals) {
                removals.remove(place(attribute));
            }
            file.settled.push(place(attribute));
        }
        removals.add_to(&mut file.edits);
    }
}

/// If only parts of the attribute are, it removes those.
fn is_all_of_logos(attribute: &[TokenTree], removals: &mut Removals<'_>) -> bool {
    let arguments = match &attribute[1..] {
        [] => Vec::new(),
        [TokenTree::Group(group)] => split_at_commas(group.stream()),
        _ => return false,
    };
    let elements: Vec<_> = match attribute[0].to_string().as_str() {
        "logos" | "token" | "regex" => return true,
        // thiserror's attribute of that name has arguments.
        "error" => return arguments.is_empty(),
        "derive" => arguments.iter().map(|it| (extent(it), is_word(it.last(), "Logos"))).collect(),
        "cfg_attr" => {
            let inner = arguments.iter().skip(1);
            inner.map(|it| (extent(it), is_all_of_logos(it, removals))).collect()
        }
        _ => return false,
    };
    removals.remove_from_list(&elements)
}
