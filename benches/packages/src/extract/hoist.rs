//! Moves lexers that are declared inside a callback to the top of the file, where their conversions
//! can name them. Each gets the callback's name as a prefix, since two may share a name.

use anyhow::Result;
use quote::ToTokens;
use syn::{Item, ItemFn, Stmt};

use super::select::derives_logos;

pub fn inner_lexers(items: &mut Vec<Item>) -> Result<()> {
    let mut hoisted = Vec::new();
    for item in items.iter_mut() {
        let Item::Fn(function) = item else { continue };
        let Some(name) = inner_lexer(function) else { continue };
        let prefixed = camel_case(&function.sig.ident.to_string()) + &name;
        let text = function.to_token_stream().to_string();
        *function = syn::parse_str(&text.replace(&name, &prefixed))?;
        for statement in std::mem::take(&mut function.block.stmts) {
            match statement {
                Stmt::Item(item) => hoisted.push(item),
                other => function.block.stmts.push(other),
            }
        }
    }
    items.extend(hoisted);
    Ok(())
}

fn inner_lexer(function: &ItemFn) -> Option<String> {
    function.block.stmts.iter().find_map(|statement| match statement {
        Stmt::Item(Item::Enum(item)) if derives_logos(item) => Some(item.ident.to_string()),
        _ => None,
    })
}

fn camel_case(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
