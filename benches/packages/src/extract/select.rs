//! Picks the items of a file that make up its lexers.

use quote::ToTokens;
use syn::{Item, ItemEnum, ItemFn, ItemMod, UseTree};

use super::Side;

/// Those that both sides depend on. Imports from others are dropped.
const LIBRARIES: [&str; 5] = ["std", "memchr", "rust_decimal", "time", "unescaper"];

pub fn lexer_items(items: &mut Vec<Item>, keep: &[&str], side: Side) {
    select(items, keep, side, &LIBRARIES);
}

fn select(items: &mut Vec<Item>, keep: &[&str], side: Side, import_roots: &[&str]) {
    let is_kept = |name: &dyn ToTokens| keep.contains(&name.to_token_stream().to_string().as_str());
    items.retain_mut(|item| match item {
        Item::Use(import) => match &import.tree {
            UseTree::Path(path) if path.ident == "logos" => side == Side::Logos,
            UseTree::Path(path) => import_roots.iter().any(|root| path.ident == root),
            _ => false,
        },
        Item::Fn(function) if takes_lexer(function) => side == Side::Logos,
        Item::Fn(function) => is_kept(&function.sig.ident),
        Item::Enum(item) => derives_logos(item) || is_kept(&item.ident),
        Item::Struct(item) => is_kept(&item.ident),
        Item::Const(item) => is_kept(&item.ident),
        Item::Static(item) => is_kept(&item.ident),
        Item::Impl(item) => {
            let is_of = |name: &str| item.trait_.as_ref().is_some_and(|it| it.1.is_ident(name));
            let name = format!("impl {}", item.self_ty.to_token_stream());
            keep.contains(&name.as_str()) && (item.trait_.is_none() || is_of("Eq"))
        }
        Item::Mod(ItemMod { ident, content: Some((_, items)), .. }) => {
            select(items, keep, side, &["std", "super"]);
            is_kept(ident)
        }
        _ => false,
    });
}

pub fn derives_logos(item: &ItemEnum) -> bool {
    let mut derives = item.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
    derives.any(|derive| derive.to_token_stream().to_string().contains("Logos"))
}

fn takes_lexer(function: &ItemFn) -> bool {
    function.sig.inputs.to_token_stream().to_string().contains("Lexer <")
}
