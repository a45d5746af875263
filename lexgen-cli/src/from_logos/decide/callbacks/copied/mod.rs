//! Copies the functions that callbacks name, as methods of the generated struct.

mod imports;
mod rewrite;

use std::ops::Range;

use quote::ToTokens;
use syn::{Expr, FnArg, GenericParam, ReturnType, Signature, Type, WherePredicate};

use super::actions::{Carrier, not_a_callback};
use super::lexer_use::{Uses, variable};
use crate::from_logos::decide::draft::Draft;
use crate::from_logos::decide::lifetimes::{Renaming, with_bounds};
use crate::from_logos::decide::logos_types::LogosTypes;
use crate::from_logos::decide::nesting::{Nesting, each_path, names_in};
use crate::from_logos::read::items::{Function, FunctionId, Items, ScopeId};
use crate::from_logos::remark::Remark;
use crate::rust_text::{as_block, indentation, leaves, place, reindent, segments, words};
use rewrite::{Call, lexer_uses};

/// The struct's own members, and those of its traits that a function might be named after.
const TAKEN: &str = "new with_state span text source remainder position peek spanned triples \
    merge_errors push pop switch mode depth bump stream stream_with_state chunks chunks_with_state \
    emit emit_part more less seek checkpoint resume peek_spanned end_position span_of rewind morph \
    from_input clone next count last nth map filter skip take find flatten collect chain scan sum min \
    max any all eq ne lt le gt ge cmp rev fold inspect into";

pub struct Method {
    pub function: FunctionId,
    pub name: String,
    /// Not indented.
    pub code: String,
}

pub struct Methods<'a> {
    pub items: &'a Items<'a>,
    /// That of the file.
    pub text: &'a str,
    /// Where the struct goes.
    pub scope: ScopeId,
    /// The enum's name, and its type.
    pub token: (String, String),
    /// That of the enum.
    pub lifetimes: Renaming,
    /// Whether `FilterResult::Error` has no field, as in logos 0.12.
    pub has_unit_error: bool,
    pub copied: Vec<Method>,
    /// The functions that copied code calls where they are, and that give a type of logos.
    pub left_with_logos: Vec<FunctionId>,
}

impl Carrier for Methods<'_> {
    fn call(&mut self, callback: &Expr) -> Result<String, Remark> {
        let path = match callback {
            Expr::Path(it) if it.path.segments.iter().all(|it| it.arguments.is_none()) => &it.path,
            _ => return Err(not_a_callback(callback)),
        };
        let call = Call { path: segments(path), position: 0, arguments: 1, place: place(path) };
        self.all_or_none(|this| Ok(format!("self.{}()", this.for_call(this.scope, &call)?)))
    }

    fn closure(&mut self, lexer: &str, body: &Expr, nesting: &Nesting) -> Result<Uses, Remark> {
        self.all_or_none(|this| {
            lexer_uses(body.to_token_stream(), lexer, nesting, &mut |call| {
                this.for_call(this.scope, &call)
            })
        })
    }

    fn means_skip(&self, path: &[String]) -> bool {
        self.types(self.scope).resolve(path).is_some_and(|it| it.ends_with("Skip"))
    }

    fn finish(&mut self, code: &str) -> String {
        self.carry_body(self.scope, code)
    }
}

impl<'a> Methods<'a> {
    pub fn add_to(self, draft: &mut Draft) {
        draft.lends_self = !self.copied.is_empty();
        for function in self.left_with_logos {
            let name = &self.items.function(function).signature.ident;
            let message = format!(
                "`{name}` gives a type of logos, and is not copied: give it that of `lexgen::logos`"
            );
            draft.warnings.push(Remark::new(place(name), message));
        }
        for method in self.copied {
            let code = method.code.replace("lexgen::logos", "lexgen");
            if code.contains("::lexer(")
                || words(&code).iter().any(|it| it.eq_ignore_ascii_case("logos"))
            {
                let name = &self.items.function(method.function).signature.ident;
                draft.warnings.push(Remark::new(
                    place(name),
                    format!("the copy of `{name}` still uses logos"),
                ));
            }
            draft.methods.push(method.code);
        }
    }

    /// Drops the copies that `convert` has made, if it fails.
    fn all_or_none<T>(
        &mut self,
        convert: impl FnOnce(&mut Self) -> Result<T, Remark>,
    ) -> Result<T, Remark> {
        let known = self.copied.len();
        convert(self).inspect_err(|_| self.copied.truncate(known))
    }

    fn types(&self, scope: ScopeId) -> LogosTypes<'a> {
        LogosTypes { items: self.items, scope, has_unit_error: self.has_unit_error }
    }

    /// `body`, which is written in `scope` and is not indented, without logos's types.
    fn carry_body(&mut self, scope: ScopeId, body: &str) -> String {
        each_path(body.parse().unwrap_or_default(), &Nesting::default(), &mut |path, _, _| {
            let path: Vec<String> = path.iter().map(|&word| word.to_owned()).collect();
            let Some(id) = self.items.only_function(scope, &path) else { return };
            let callee = self.items.function(id);
            let output = callee.signature.output.to_token_stream();
            each_path(output, &Nesting::default(), &mut |path, _, _| {
                let is_of_logos = self.types(callee.scope).resolve(path).is_some();
                if is_of_logos && !self.left_with_logos.contains(&id) {
                    self.left_with_logos.push(id);
                }
            });
        });
        let body = self.types(scope).in_body(body);
        match syn::parse_str(&body).is_ok_and(|it| Nesting::of_expression(&it).morphs.has_any) {
            true => as_block(&["use lexgen::LexExt;".to_owned()], &body),
            false => body,
        }
    }

    /// The name of the method for a call that is written in `scope`.
    fn for_call(&mut self, scope: ScopeId, call: &Call) -> Result<String, Remark> {
        let refuse = |problem: &str| {
            Remark::new(call.place.clone(), format!("`{}` {problem}", call.path.join("::")))
        };
        let id = self.items.only_function(scope, &call.path);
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
        let lexer = variable(&typed.pat);
        let others = || signature.inputs.iter().enumerate().filter(|&(at, _)| at != position);
        let nesting = Nesting::of_function(others().map(|it| it.1), body);
        let uses = lexer_uses(body.to_token_stream(), &lexer, &nesting, &mut |call| {
            self.for_call(function.inside, &call)
        })?;
        let mut edits = uses.edits;
        uses.slices.into_iter().for_each(|slice| edits.replace(slice, "self.text()"));
        let lexer_type = reference.elem.to_token_stream();
        let (renaming, of_struct) =
            self.lifetimes.of_function(&signature.generics, lexer_type, &self.token.0);
        for part in [signature.to_token_stream(), body.to_token_stream()] {
            renaming.edit(&part, &nesting, &mut edits);
            each_path(part, &nesting, &mut |path, at, _| match (path, function.owner) {
                (["Self"], Some(owner)) if *owner == self.token.0 => {
                    edits.replace(at, &self.token.1)
                }
                // The path of a call that is given the lexer has its own edit.
                (["Self", ..], Some(owner)) if edits.within(at.clone()).is_empty() => {
                    edits.replace(at.start..at.start + "Self".len(), owner.to_string())
                }
                _ => {}
            });
        }

        let text = self.text;
        let written = |part: Range<usize>| edits.apply(text, part);
        let receiver = written(place(reference).start..place(&reference.elem).start) + "self";
        let others: String = others().map(|(_, it)| format!(", {}", written(place(it)))).collect();
        let output = match &signature.output {
            ReturnType::Type(_, output) => format!(" -> {}", written(place(output))),
            ReturnType::Default => String::new(),
        };
        let [generics, bounds] = generics(signature, &renaming, &of_struct, &written);
        let head = format!("{generics}({receiver}{others}){output}{bounds}");
        let head = self.types(scope).in_signature(&head);
        let old = indentation(text, place(signature).start);
        let mut body = self.carry_body(scope, &reindent(&written(place(body)), old, ""));
        let needed = |code: &str| imports::needed(self.items, &names_in(code), scope, self.scope);
        let unreachable =
            |what: String| refuse(&format!("uses {what}, which is out of reach beside the enum"));
        if let Some((name, _)) = needed(&head).map_err(unreachable)?.iter().find(|it| it.0 != "*") {
            return Err(unreachable(format!("`{name}`")));
        }
        for (_, path) in needed(&body).map_err(unreachable)?.iter().rev() {
            body = as_block(&[format!("use {path};")], &body);
        }
        let attributes =
            function.attributes.iter().map(|it| reindent(&self.text[place(it)], old, "") + "\n");
        Ok(format!("{}fn {name}{head} {body}", attributes.collect::<String>()))
    }
}

/// The parameters and the `where` clause of a method. The lifetimes `of_struct` are declared by the
/// `impl` block, so their bounds move to that clause.
fn generics(
    signature: &Signature,
    renaming: &Renaming,
    of_struct: &[String],
    written: &dyn Fn(Range<usize>) -> String,
) -> [String; 2] {
    let generics = &signature.generics;
    let (mut parameters, mut bounds): (Vec<String>, Vec<String>) = Default::default();
    for parameter in &generics.params {
        let GenericParam::Lifetime(it) = parameter else {
            parameters.push(written(place(parameter)));
            continue;
        };
        let old = it.lifetime.to_string();
        let name = renaming.name(&old);
        let outlived = renaming.bounds(generics, &name);
        if !of_struct.contains(&old) {
            parameters.push(with_bounds(&name, &outlived));
        } else if !outlived.is_empty() {
            bounds.push(with_bounds(&name, &outlived));
        }
    }
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let on_types = predicates.filter(|it| !matches!(it, WherePredicate::Lifetime(_)));
    bounds.extend(on_types.map(|it| written(place(it))));
    let list = |before: &str, all: &[String], after: &str| match all {
        [] => String::new(),
        _ => format!("{before}{}{after}", all.join(", ")),
    };
    [list("<", &parameters, ">"), list(" where ", &bounds, "")]
}
