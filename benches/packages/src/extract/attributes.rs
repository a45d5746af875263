//! Drops the derives and attributes that would need a crate's other dependencies.

use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Field, ItemEnum, ItemStruct, Meta, Path, Token, Variant, parse_quote};

use super::Side;

const STANDARD_DERIVES: [&str; 8] =
    ["Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

pub struct Attributes(pub Side);

impl Attributes {
    fn filter(&self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|attribute| {
            let is_any = |names: &[&str]| names.iter().any(|name| attribute.path().is_ident(name));
            // thiserror has an `error` too, with arguments.
            let is_error_variant = is_any(&["error"]) && matches!(attribute.meta, Meta::Path(_));
            let is_for_logos = is_any(&["logos", "token", "regex"]) || is_error_variant;
            is_any(&["cfg", "default", "repr"]) || is_for_logos && self.0 == Side::Logos
        });
    }

    /// Every type gets `Clone`, so that every lexer can look ahead.
    fn filter_with_derives(&self, attributes: &mut Vec<Attribute>) {
        let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
        let parse = Punctuated::<Path, Token![,]>::parse_terminated;
        let derives = lists.flat_map(|list| list.parse_args_with(parse)).flatten().filter(|path| {
            let is_logos = path.segments.last().is_some_and(|last| last.ident == "Logos");
            let is_standard = STANDARD_DERIVES.iter().any(|name| path.is_ident(name));
            is_standard || is_logos && self.0 == Side::Logos
        });
        let derive = parse_quote!(#[derive(Clone, #(#derives),*)]);
        self.filter(attributes);
        attributes.insert(0, derive);
    }
}

impl VisitMut for Attributes {
    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        self.filter_with_derives(&mut item.attrs);
        visit_mut::visit_item_enum_mut(self, item);
    }

    fn visit_item_struct_mut(&mut self, item: &mut ItemStruct) {
        self.filter_with_derives(&mut item.attrs);
        visit_mut::visit_item_struct_mut(self, item);
    }

    fn visit_variant_mut(&mut self, variant: &mut Variant) {
        self.filter(&mut variant.attrs);
        visit_mut::visit_variant_mut(self, variant);
    }

    fn visit_field_mut(&mut self, field: &mut Field) {
        self.filter(&mut field.attrs);
    }
}
