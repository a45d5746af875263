//! What a callback gives, as far as that can be read off its type or its code.

use quote::ToTokens;
use syn::{BinOp, Expr, GenericArgument, Lit, PathArguments, ReturnType, Type, UnOp};

use super::items::segments;

#[derive(Clone, PartialEq)]
pub enum Shape {
    /// `()`: the variant has no field, and is the token.
    Unit,
    /// The variant's field.
    Field,
    /// A whole token, whichever variant the pattern is on.
    Token,
    Skip,
    Bool,
    Option(Box<Shape>),
    Result(Box<Shape>),
    Filter(Box<Shape>),
    FilterResult(Box<Shape>),
    /// Only rustc can tell.
    Unknown,
}

const GIVE_OPTION: [&str; 14] = [
    "ok",
    "next",
    "next_back",
    "nth",
    "first",
    "last",
    "get",
    "find",
    "strip_prefix",
    "strip_suffix",
    "then",
    "then_some",
    "from_u32",
    "to_digit",
];
const GIVE_RESULT: [&str; 9] = [
    "parse",
    "from_str",
    "from_str_radix",
    "from_utf8",
    "map_err",
    "ok_or",
    "ok_or_else",
    "try_from",
    "try_into",
];
const KEEP_SHAPE: [&str; 6] = ["map", "and_then", "or_else", "filter", "copied", "cloned"];
const GIVE_VALUE: [&str; 24] = [
    "text",
    "span",
    "to_string",
    "to_owned",
    "to_vec",
    "into_owned",
    "as_bytes",
    "len",
    "count",
    "from",
    "unwrap",
    "expect",
    "unwrap_or",
    "unwrap_or_else",
    "unwrap_or_default",
    "trim",
    "trim_start",
    "trim_end",
    "trim_matches",
    "trim_start_matches",
    "trim_end_matches",
    "replace",
    "to_lowercase",
    "to_uppercase",
];
const GIVE_BOOL: [&str; 6] =
    ["starts_with", "ends_with", "contains", "is_empty", "is_some", "is_ok"];

/// The place of a callback.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub enum_name: &'a str,
    pub field: Option<&'a Type>,
}

impl Slot<'_> {
    pub fn of_return_type(self, output: &ReturnType) -> Shape {
        let ReturnType::Type(_, whole) = output else { return self.plain() };
        if self.field.is_some_and(|field| without_lifetimes(field) == without_lifetimes(whole)) {
            return Shape::Field;
        }
        let (name, arguments) = name_and_arguments(whole);
        let inner = match (self.field, arguments.first()) {
            (None, Some(inner)) => self.of_bare_type(inner),
            (None, None) => Shape::Unknown,
            (Some(_), _) => Shape::Field,
        };
        match name.as_str() {
            "Filter" => Shape::Filter(inner.into()),
            "FilterResult" => Shape::FilterResult(inner.into()),
            _ if self.holds_wrapper() => Shape::Unknown,
            "Option" if inner != Shape::Unknown => Shape::Option(inner.into()),
            "Result" if inner != Shape::Unknown => Shape::Result(inner.into()),
            _ => self.of_bare_type(whole),
        }
    }

    fn of_bare_type(self, bare: &Type) -> Shape {
        match (bare, name_and_arguments(bare).0.as_str(), self.field) {
            (Type::Tuple(unit), _, _) if unit.elems.is_empty() => self.plain(),
            (Type::Reference(_) | Type::Tuple(_), _, Some(_)) => Shape::Field,
            (_, "bool", None) => Shape::Bool,
            (_, "Skip", None) => Shape::Skip,
            (_, name, None) if name == self.enum_name || name == "Self" => Shape::Token,
            _ => Shape::Unknown,
        }
    }

    /// What is not wrapped in anything.
    pub fn plain(self) -> Shape {
        if self.field.is_some() { Shape::Field } else { Shape::Unit }
    }

    /// Whether an `Option` or a `Result` might be the field itself.
    pub fn holds_wrapper(self) -> bool {
        self.field.is_some_and(|it| ["Option", "Result"].contains(&&*name_and_arguments(it).0))
    }

    /// `declared` gives the return type of a call to one of the file's functions. A wrong guess is
    /// a mismatch of types, never another token.
    pub fn of_code(self, code: &Expr, declared: &dyn Fn(&Expr) -> Option<Shape>) -> Shape {
        let value = if self.field.is_some() { Shape::Field } else { Shape::Unknown };
        let by_name = |name: &str| match self.field {
            Some(_) if GIVE_VALUE.contains(&name) => Shape::Field,
            Some(_) if GIVE_OPTION.contains(&name) => Shape::Option(Shape::Field.into()),
            Some(_) if GIVE_RESULT.contains(&name) => Shape::Result(Shape::Field.into()),
            None if name == "bump" => Shape::Unit,
            _ if GIVE_BOOL.contains(&name) => self.truth(),
            _ => Shape::Unknown,
        };
        let by_path = |path: &syn::Path| match &segments(path)[..] {
            [.., owner, _] if owner == self.enum_name && self.field.is_none() => Shape::Token,
            [.., name] if name == "text" || name.starts_with(char::is_uppercase) => value.clone(),
            [_, .., name] => by_name(name),
            _ => Shape::Unknown,
        };
        match code {
            _ if declared(code).is_some() => declared(code).unwrap_or(Shape::Unknown),
            _ if self.holds_wrapper() => Shape::Unknown,
            Expr::Paren(inner) => self.of_code(&inner.expr, declared),
            Expr::Tuple(unit) if unit.elems.is_empty() => self.plain(),
            Expr::Assign(_) | Expr::ForLoop(_) | Expr::While(_) | Expr::If(_) => Shape::Unit,
            Expr::Binary(binary) => match binary.op {
                BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) => self.truth(),
                BinOp::Gt(_) | BinOp::Ge(_) | BinOp::And(_) | BinOp::Or(_) => self.truth(),
                operator if operator.to_token_stream().to_string().ends_with('=') => Shape::Unit,
                _ => value,
            },
            Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) => self.truth(),
            Expr::Lit(literal) if matches!(literal.lit, Lit::Bool(_)) => self.truth(),
            Expr::Lit(_) | Expr::Cast(_) | Expr::Reference(_) | Expr::Struct(_) => value,
            Expr::Tuple(_) | Expr::Range(_) | Expr::Array(_) => value,
            Expr::Path(path) => by_path(&path.path),
            Expr::Call(call) => match &*call.func {
                Expr::Path(path) if is_constructor(&path.path) || path.path.segments.len() > 1 => {
                    match by_path(&path.path) {
                        Shape::Token if !is_constructor(&path.path) => Shape::Unknown,
                        shape => shape,
                    }
                }
                _ => Shape::Unknown,
            },
            Expr::MethodCall(call) if KEEP_SHAPE.iter().any(|name| call.method == name) => {
                match self.of_code(&call.receiver, declared) {
                    kept @ (Shape::Option(_) | Shape::Result(_)) if self.field.is_some() => kept,
                    _ => Shape::Unknown,
                }
            }
            Expr::MethodCall(call) => by_name(&call.method.to_string()),
            _ => Shape::Unknown,
        }
    }

    fn truth(self) -> Shape {
        if self.field.is_some() { Shape::Field } else { Shape::Bool }
    }
}

fn is_constructor(path: &syn::Path) -> bool {
    segments(path).last().is_some_and(|name| name.starts_with(char::is_uppercase))
}

/// `Result` with `T` and `E`, for `std::result::Result<T, E>`.
pub fn name_and_arguments(whole: &Type) -> (String, Vec<&Type>) {
    let Type::Path(path) = whole else { return Default::default() };
    let Some(last) = path.path.segments.last() else { return Default::default() };
    let arguments = match &last.arguments {
        PathArguments::AngleBracketed(list) => list.args.iter().collect(),
        _ => Vec::new(),
    };
    let types = arguments.into_iter().filter_map(|argument| match argument {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    });
    (last.ident.to_string(), types.collect())
}

fn without_lifetimes(whole: &Type) -> String {
    whole.to_token_stream().to_string().split(' ').filter(|word| !word.starts_with('\'')).collect()
}
