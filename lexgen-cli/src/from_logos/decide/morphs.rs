//! Finds where a callback hands its text to another enum's lexer, with `morph`.

use std::ops::Range;

use syn::{
    AngleBracketedGenericArguments, Expr, ExprMethodCall, GenericArgument, Ident, Local, Pat,
    PathArguments, Type,
};

use super::draft::lexer_name;
use crate::rust_text::{place, segments};

#[derive(Default)]
pub struct Morphs {
    pub has_any: bool,
    /// The variables that hold another lexer.
    pub lexers: Vec<Ident>,
    /// Each type that says what to morph into, with the struct that stands for it.
    pub targets: Vec<(Range<usize>, String)>,
}

impl Morphs {
    /// For `.morph::<Enum>()`.
    pub fn note_call(&mut self, call: &ExprMethodCall) {
        if call.method == "morph" {
            self.has_any = true;
            let target = call.turbofish.as_ref().and_then(first_type);
            self.targets.extend(target.and_then(|it| Some((place(it), lexer_for(it)?))));
        }
    }

    /// For `let name: Lexer<Enum> = lexer.morph()`, with or without the type.
    pub fn note_local(&mut self, local: &Local) {
        let value = local.init.as_ref().map(|init| &*init.expr);
        if !matches!(value, Some(Expr::MethodCall(call)) if call.method == "morph") {
            return;
        }
        let mut pattern = &local.pat;
        if let Pat::Type(typed) = pattern {
            let target = argument_of(&typed.ty).and_then(lexer_for);
            self.targets.extend(target.map(|lexer| (place(&typed.ty), lexer)));
            pattern = &typed.pat;
        }
        if let Pat::Ident(name) = pattern {
            self.lexers.push(name.ident.clone());
        }
    }
}

fn first_type(arguments: &AngleBracketedGenericArguments) -> Option<&Type> {
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(first) => Some(first),
        _ => None,
    })
}

/// The `Enum` of `Lexer<'s, Enum>`.
fn argument_of(lexer: &Type) -> Option<&Type> {
    let Type::Path(lexer) = lexer else { return None };
    match &lexer.path.segments.last()?.arguments {
        PathArguments::AngleBracketed(arguments) => first_type(arguments),
        _ => None,
    }
}

/// The path of the struct that goes beside an enum. rustc infers its lifetimes.
fn lexer_for(token: &Type) -> Option<String> {
    let Type::Path(token) = token else { return None };
    let mut path = segments(&token.path);
    let name = lexer_name(&path.pop()?);
    Some([path, vec![name]].concat().join("::"))
}
