//! Copies the functions that callbacks name, as methods of the generated struct.

use std::ops::Range;

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{FnArg, GenericParam, Pat, ReturnType, Stmt, Type};

use super::items::{Function, FunctionId, Items, ScopeId};
use super::remark::Remark;
use super::rewrite::{Call, Nesting, each_path, lexer_uses, names_in, rename_lifetimes};
use super::{filters, imports};
use crate::rust_text::{Edits, indentation, is_punct, leaves, place, reindent};

/// The struct's own members, and those of its traits that a function might be named after.
const TAKEN: &str = "new with_state span text source remainder position peek spanned triples \
    merge_errors push pop switch mode depth bump stream stream_with_state chunks chunks_with_state \
    emit emit_part more less seek checkpoint resume clone next count last nth map filter skip take \
    find flatten collect chain scan sum min max any all eq ne lt le gt ge cmp rev fold inspect into";

#[derive(Clone)]
pub struct Method {
    pub function: FunctionId,
    pub name: String,
    /// Not indented.
    pub code: String,
}

#[derive(Clone)]
pub struct Methods<'a> {
    pub items: &'a Items<'a>,
    /// That of the file.
    pub text: &'a str,
    /// Where the struct goes.
    pub scope: ScopeId,
    /// The enum's name, and its type.
    pub token: (String, String),
    pub copied: Vec<Method>,
}

impl Methods<'_> {
    /// The name of the method for a call that is written in `scope`.
    pub fn for_call(&mut self, scope: ScopeId, call: &Call) -> Result<String, Remark> {
        let refuse = |problem: &str| {
            Remark::new(call.place.clone(), format!("`{}` {problem}", call.path.join("::")))
        };
        let id = self.items.resolve(scope, &call.path);
        let id =
            id.ok_or_else(|| refuse("is given the lexer, and is not one function of this file"))?;
        if let Some(known) = self.copied.iter().find(|method| method.function == id) {
            return Ok(known.name.clone());
        }
        let function = self.items.function(id);
        if function.signature.inputs.len() != call.arguments {
            return Err(refuse("takes other arguments than it seems to be given"));
        }
        let mut name = function.signature.ident.to_string();
        while TAKEN.split(' ').chain(self.copied.iter().map(|it| &*it.name)).any(|it| it == name) {
            name += "_callback";
        }
        // It is listed first, since it may call itself.
        let index = self.copied.len();
        self.copied.push(Method { function: id, name: name.clone(), code: String::new() });
        self.copied[index].code = self.copy(function, &name, call.position)?;
        Ok(name)
    }

    /// `position` is that of the parameter which takes the lexer.
    fn copy(
        &mut self,
        function: &Function<'_>,
        name: &str,
        position: usize,
    ) -> Result<String, Remark> {
        let Function { signature, body, scope, .. } = *function;
        let parameter = &signature.inputs[position];
        let refuse = |problem: &str| {
            Remark::new(place(parameter), format!("`{}` {problem}", signature.ident))
        };
        let FnArg::Typed(typed) = parameter else {
            return Err(refuse("takes the lexer as `self`"));
        };
        let Type::Reference(reference) = &*typed.ty else {
            return Err(refuse("takes the lexer by value"));
        };
        let in_lexer_type = leaves(reference.elem.to_token_stream());
        if signature
            .generics
            .type_params()
            .any(|it| in_lexer_type.iter().any(|word| it.ident == word.to_string()))
        {
            return Err(refuse("is generic over its lexer"));
        } else if signature.receiver().is_some() {
            return Err(refuse("is a method of something else"));
        }
        let lexer =
            if let Pat::Ident(it) = &*typed.pat { it.ident.to_string() } else { "_".to_owned() };
        let nesting = Nesting::of_block(body);
        let uses = lexer_uses(body.to_token_stream(), &lexer, &nesting, &mut |call| {
            self.for_call(scope, &call)
        })?;
        let mut edits = uses.edits;
        uses.slices.into_iter().for_each(|slice| edits.replace(slice, "self.text()"));
        let lifetimes = in_lexer_type.windows(2).filter(|pair| is_punct(pair.first(), '\''));
        let mut lifetimes: Vec<String> = lifetimes.map(|pair| pair[1].to_string()).collect();
        lifetimes.retain(|lifetime| lifetime != "_" && lifetime != "static");
        rename_lifetimes(signature.to_token_stream(), &lifetimes, &nesting, &mut edits);
        rename_lifetimes(body.to_token_stream(), &lifetimes, &nesting, &mut edits);
        self.replace_paths(function, &nesting, &mut edits)?;

        let written = |part: Range<usize>| edits.apply(self.text, part);
        let receiver = written(place(reference).start..place(&reference.elem).start) + "self";
        let head = self.head(function, &lifetimes, position, &receiver, &written);
        let old = indentation(self.text, place(signature).start);
        let mut body = reindent(&written(place(body)), old, "");
        let needed = |code: &str| imports::needed(self.items, &names_in(code), scope, self.scope);
        let unreachable =
            |what: String| refuse(&format!("uses {what}, which is out of reach beside the enum"));
        if let Some((name, _)) = needed(&head).map_err(unreachable)?.iter().find(|it| it.0 != "*") {
            return Err(unreachable(format!("`{name}`")));
        }
        for (_, path) in needed(&body).map_err(unreachable)?.iter().rev() {
            body.insert_str(1, &format!("\n    use {path};"));
        }
        let attributes =
            function.attributes.iter().map(|it| reindent(&self.text[place(it)], old, "") + "\n");
        Ok(format!("{}fn {name}{head} {body}", attributes.collect::<String>()))
    }

    /// Replaces `Self`, and logos's types.
    fn replace_paths(
        &self,
        function: &Function<'_>,
        nesting: &Nesting,
        edits: &mut Edits,
    ) -> Result<(), Remark> {
        let Function { signature, body, owner, .. } = *function;
        let output = match &signature.output {
            ReturnType::Type(_, output) => {
                filters::replace_type(output, self.items, &|_| String::new())
            }
            ReturnType::Default => None,
        };
        if let [.., before, Stmt::Expr(last, None)] = &body.stmts[..]
            && output.as_deref() == Some("()")
            && matches!(last, syn::Expr::Path(it) if it.path.segments.last().is_some_and(|it| it.ident == "Skip"))
        {
            edits.replace(place(before).end..place(last).end, "");
        }
        let mut refusal: Option<Remark> = None;
        let mut replace =
            |path: &[&str], at: Range<usize>, next: Option<&TokenTree>| match (path, owner) {
                (["Self"], Some(owner)) if *owner == self.token.0 => {
                    edits.replace(at, &self.token.1)
                }
                (["Self", ..], Some(owner)) => {
                    edits.replace(at.start..at.start + "Self".len(), owner.to_string())
                }
                (["logos", "Span"], _) if place(body).contains(&at.start) => {
                    edits.replace(at, "core::ops::Range::<usize>")
                }
                (["logos", "Span"], _) => edits.replace(at, "core::ops::Range<usize>"),
                _ if !place(body).contains(&at.start) => {}
                _ => {
                    let Some(path) = filters::of_logos(path, self.items) else { return };
                    if output.is_none() || !filters::replace_value(path, at.clone(), next, edits) {
                        refusal = Some(Remark::new(
                            at,
                            format!("it uses `{}` other than as its result", path[0]),
                        ));
                    }
                }
            };
        each_path(signature.to_token_stream(), nesting, &mut replace);
        each_path(body.to_token_stream(), nesting, &mut replace);
        refusal.map_or(Ok(()), Err)
    }

    /// All between the name and the body.
    fn head(
        &self,
        function: &Function<'_>,
        lifetimes: &[String],
        position: usize,
        receiver: &str,
        written: &dyn Fn(Range<usize>) -> String,
    ) -> String {
        let signature = function.signature;
        let is_kept = |parameter: &&GenericParam| !matches!(parameter, GenericParam::Lifetime(it) if lifetimes.contains(&it.lifetime.ident.to_string()));
        let generics =
            signature.generics.params.iter().filter(is_kept).map(|it| written(place(it)));
        let generics = generics.reduce(|a, b| format!("{a}, {b}")).map(|list| format!("<{list}>"));
        let others = signature.inputs.iter().enumerate().filter(|&(at, _)| at != position);
        let others: String = others.map(|(_, it)| format!(", {}", written(place(it)))).collect();
        let output = match &signature.output {
            ReturnType::Type(_, output) => {
                filters::replace_type(output, self.items, &|it| written(place(it)))
                    .unwrap_or_else(|| written(place(output)))
            }
            ReturnType::Default => "()".to_owned(),
        };
        let output = if output == "()" { String::new() } else { format!(" -> {output}") };
        let bounds =
            signature.generics.where_clause.iter().map(|it| format!(" {}", written(place(it))));
        format!(
            "{}({receiver}{others}){output}{}",
            generics.unwrap_or_default(),
            bounds.collect::<String>()
        )
    }
}
