//! Reads the attributes of an enum that derives `Logos`.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, Fields, Ident, ItemEnum, Lit, Type, Variant};

use crate::from_logos::remark::Remark;
use crate::logos_version::LogosVersion;
use crate::rust_text::{extent, is_punct, is_word, place, split_at_commas};

/// What the attributes say.
pub struct Derive<'f> {
    pub item: &'f ItemEnum,
    /// The predicates of `cfg` under which the enum derives `Logos`.
    pub conditions: Vec<String>,
    pub definitions: Vec<Definition<'f>>,
    pub subpatterns: Vec<(Ident, Literal)>,
    pub extras: Option<TokenStream>,
    pub error_type: Option<TokenStream>,
    pub error_callback: Option<TokenStream>,
    pub error_variant: Option<&'f Ident>,
    /// From `type T = ...`.
    pub type_arguments: Vec<(Ident, TokenStream)>,
    /// From `lifetime = ...`: the name, less its quote, or `none`.
    pub lifetime: Option<String>,
    /// Whether `source` or `utf8` asks for bytes.
    pub asks_for_bytes: Option<bool>,
    /// The last version that has all of its attributes.
    pub newest_version: LogosVersion,
    pub warnings: Vec<Remark>,
}

/// A `token`, `regex` or `skip`.
pub struct Definition<'f> {
    pub literal: Literal,
    pub is_regex: bool,
    /// `None` for `skip`.
    pub variant: Option<(&'f Ident, Option<&'f Type>)>,
    pub priority: Option<usize>,
    pub case: Case,
    pub callback: Option<TokenStream>,
    pub conditions: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Matters,
    Ignored,
    IgnoredInAscii,
}

pub struct Literal {
    pub value: Vec<u8>,
    pub is_bytes: bool,
    pub place: Range<usize>,
}

/// An attribute, outside any `cfg_attr`.
struct Unwrapped {
    name: String,
    arguments: Vec<Vec<TokenTree>>,
    place: Range<usize>,
    conditions: Vec<String>,
}

impl<'f> Derive<'f> {
    /// `None` if `item` does not derive `Logos`. `text` is that of the file.
    pub fn read(item: &'f ItemEnum, text: &str) -> Result<Option<Self>, Remark> {
        let attributes = unwrap_all(&item.attrs, text);
        let is_logos = |path: &Vec<TokenTree>| is_word(path.last(), "Logos");
        let derives = |it: &&Unwrapped| it.name == "derive" && it.arguments.iter().any(is_logos);
        let Some(derive) = attributes.iter().find(derives) else { return Ok(None) };
        let mut this = Self {
            item,
            conditions: [predicates(&attributes, text), derive.conditions.clone()].concat(),
            definitions: Vec::new(),
            subpatterns: Vec::new(),
            extras: None,
            error_type: None,
            error_callback: None,
            error_variant: None,
            type_arguments: Vec::new(),
            lifetime: None,
            asks_for_bytes: None,
            newest_version: LogosVersion::V16,
            warnings: Vec::new(),
        };
        for attribute in attributes.iter().filter(|attribute| attribute.name == "logos") {
            for setting in &attribute.arguments {
                this.read_setting(setting, this.beyond_own(&attribute.conditions))?;
            }
        }
        item.variants.iter().try_for_each(|variant| this.read_variant(variant, text))?;
        Ok(Some(this))
    }

    fn beyond_own(&self, conditions: &[String]) -> Vec<String> {
        conditions.iter().filter(|it| !self.conditions.contains(it)).cloned().collect()
    }

    /// One argument of `#[logos(...)]`.
    fn read_setting(
        &mut self,
        tokens: &[TokenTree],
        conditions: Vec<String>,
    ) -> Result<(), Remark> {
        let (name, rest) = (tokens[0].to_string(), &tokens[1..]);
        if name != "skip" && !conditions.is_empty() {
            let message = "only a rule can depend on `cfg`, so this setting now always holds";
            self.warnings.push(Remark::new(extent(tokens), message));
        }
        match (name.as_str(), rest, assigned(rest)) {
            ("skip", [TokenTree::Group(group)], _) => {
                self.define(
                    &split_at_commas(group.stream()),
                    extent(tokens),
                    true,
                    None,
                    conditions,
                )?;
            }
            ("skip", [_], _) => {
                self.define(&[rest.to_vec()], extent(tokens), true, None, conditions)?
            }
            ("error", [TokenTree::Group(group)], _) => {
                let mut arguments = split_at_commas(group.stream()).into_iter();
                self.error_type = arguments.next().map(TokenStream::from_iter);
                self.error_callback = arguments.next().map(|tokens| callback(&tokens));
            }
            ("error", _, Some(value)) => self.error_type = Some(value),
            ("extras", _, Some(value)) => self.extras = Some(value),
            ("lifetime", [_, .., name], _) => self.lifetime = Some(name.to_string()),
            ("utf8", _, Some(value)) => {
                self.asks_for_bytes = Some(!syn::parse2::<syn::LitBool>(value)?.value);
            }
            ("source", _, Some(value)) => {
                self.newest_version = self.newest_version.min(LogosVersion::V15);
                let source = value.to_string().replace(['(', ')', ' '], "");
                self.asks_for_bytes = ["str", "[u8]"].contains(&&*source).then(|| source != "str");
                if self.asks_for_bytes.is_none() {
                    let message = "lexgen reads `str` or `[u8]`: give the lexer one of those";
                    self.warnings.push(Remark::new(extent(tokens), message));
                }
            }
            ("subpattern" | "type", [TokenTree::Ident(key), value @ ..], _) => {
                let wrong =
                    || Remark::new(extent(tokens), format!("expected `{name} {key} = ...`"));
                let value = assigned(value).ok_or_else(wrong)?;
                if name == "type" {
                    self.type_arguments.push((key.clone(), value));
                } else {
                    self.subpatterns.push((key.clone(), Literal::read(value)?));
                }
            }
            // These two bear only on how logos itself is built.
            ("crate" | "export_dir", _, Some(_)) => {}
            _ => return Err(unknown(tokens)),
        }
        Ok(())
    }

    fn read_variant(&mut self, variant: &'f Variant, text: &str) -> Result<(), Remark> {
        let attributes = unwrap_all(&variant.attrs, text);
        for attribute in &attributes {
            // thiserror's attribute of that name has arguments.
            if attribute.name == "error" && attribute.arguments.is_empty() {
                (self.error_variant, self.newest_version) =
                    (Some(&variant.ident), LogosVersion::V12);
            } else if attribute.name == "token" || attribute.name == "regex" {
                let field = match &variant.fields {
                    Fields::Unit => None,
                    Fields::Unnamed(list) if list.unnamed.len() == 1 => Some(&list.unnamed[0].ty),
                    fields => {
                        let message = "logos takes variants with no field, or one without a name";
                        return Err(Remark::new(place(fields), message));
                    }
                };
                let conditions = [predicates(&attributes, text), attribute.conditions.clone()];
                self.define(
                    &attribute.arguments,
                    attribute.place.clone(),
                    attribute.name == "regex",
                    Some((&variant.ident, field)),
                    self.beyond_own(&conditions.concat()),
                )?;
            }
        }
        Ok(())
    }

    fn define(
        &mut self,
        arguments: &[Vec<TokenTree>],
        whole: Range<usize>,
        is_regex: bool,
        variant: Option<(&'f Ident, Option<&'f Type>)>,
        conditions: Vec<String>,
    ) -> Result<(), Remark> {
        let (first, options) =
            arguments.split_first().ok_or(Remark::new(whole, "expected a pattern"))?;
        let literal = Literal::read(first.iter().cloned().collect())?;
        let (mut priority, mut case, mut code) = (None, Case::Matters, None);
        for (position, tokens) in options.iter().enumerate() {
            match (tokens[0].to_string().as_str(), &tokens[1..], assigned(&tokens[1..])) {
                ("priority", _, Some(value)) => {
                    priority = Some(syn::parse2::<syn::LitInt>(value)?.base10_parse()?);
                }
                ("callback", _, Some(value)) => code = Some(value),
                // lexgen takes any repetition.
                ("allow_greedy", _, Some(_)) => {}
                ("ignore", [TokenTree::Group(flags)], _) => {
                    case = match flags.stream().to_string().trim_end_matches([',', ' ']) {
                        "case" => Case::Ignored,
                        "ascii_case" => Case::IgnoredInAscii,
                        _ => return Err(unknown(tokens)),
                    };
                }
                (_, _, None) if position == 0 => code = Some(callback(tokens)),
                _ => return Err(unknown(tokens)),
            }
        }
        if case == Case::IgnoredInAscii {
            self.newest_version = self.newest_version.min(LogosVersion::V15);
        }
        let callback = code;
        self.definitions.push(Definition {
            literal,
            is_regex,
            variant,
            priority,
            case,
            callback,
            conditions,
        });
        Ok(())
    }

    pub fn callbacks(&self) -> impl Iterator<Item = &TokenStream> {
        self.definitions.iter().flat_map(|it| &it.callback).chain(&self.error_callback)
    }

    /// Before 0.16, any byte string among the patterns made the input bytes.
    pub fn is_on_bytes(&self, version: LogosVersion) -> bool {
        let has_byte_pattern = self.definitions.iter().any(|it| it.literal.is_bytes);
        self.asks_for_bytes.unwrap_or(version < LogosVersion::V16 && has_byte_pattern)
    }
}

impl Literal {
    fn read(tokens: TokenStream) -> Result<Self, Remark> {
        let place = place(&tokens);
        match syn::parse2(tokens) {
            Ok(Lit::Str(text)) => Ok(Self { value: text.value().into(), is_bytes: false, place }),
            Ok(Lit::ByteStr(bytes)) => Ok(Self { value: bytes.value(), is_bytes: true, place }),
            _ => Err(Remark::new(place, "expected a string or a byte string")),
        }
    }

    /// As the text of a regex.
    pub fn regex(&self) -> String {
        if !self.is_bytes {
            return String::from_utf8_lossy(&self.value).into_owned();
        }
        let written = |&byte: &u8| match byte.is_ascii() {
            true => char::from(byte).to_string(),
            false => format!(r"\x{byte:02X}"),
        };
        self.value.iter().map(written).collect()
    }
}

fn unknown(tokens: &[TokenTree]) -> Remark {
    Remark::new(extent(tokens), "logos 0.12 to 0.16 has no such setting")
}

/// What follows `=`, if `tokens` begin with that.
fn assigned(tokens: &[TokenTree]) -> Option<TokenStream> {
    (is_punct(tokens.first(), '=') && tokens.len() > 1)
        .then(|| tokens[1..].iter().cloned().collect())
}

/// `callback = ` may be left out.
fn callback(tokens: &[TokenTree]) -> TokenStream {
    assigned(&tokens[1..]).unwrap_or_else(|| tokens.iter().cloned().collect())
}

fn unwrap_all(attributes: &[Attribute], text: &str) -> Vec<Unwrapped> {
    let tokens = |it: &Attribute| quote::ToTokens::to_token_stream(&it.meta).into_iter().collect();
    attributes.iter().map(tokens).flat_map(|it: Vec<TokenTree>| unwrap(&it, &[], text)).collect()
}

fn unwrap(tokens: &[TokenTree], conditions: &[String], text: &str) -> Vec<Unwrapped> {
    let arguments = match &tokens[1..] {
        [] => Vec::new(),
        [TokenTree::Group(group)] => split_at_commas(group.stream()),
        _ => return Vec::new(),
    };
    match (tokens[0].to_string(), &arguments[..]) {
        (name, [predicate, inner @ ..]) if name == "cfg_attr" => {
            let conditions = [conditions, &[text[extent(predicate)].to_owned()]].concat();
            inner.iter().flat_map(|tokens| unwrap(tokens, &conditions, text)).collect()
        }
        (name, _) => {
            vec![Unwrapped {
                name,
                arguments,
                place: extent(tokens),
                conditions: conditions.to_vec(),
            }]
        }
    }
}

/// What each `#[cfg]` among `attributes` asks for.
fn predicates(attributes: &[Unwrapped], text: &str) -> Vec<String> {
    let predicate = |attribute: &Unwrapped| {
        let own = &text[extent(attribute.arguments.first().filter(|_| attribute.name == "cfg")?)];
        Some(match attribute.conditions.join(", ") {
            outer if outer.is_empty() => own.to_owned(),
            outer => format!("any(not(all({outer})), {own})"),
        })
    };
    attributes.iter().filter_map(predicate).collect()
}
