//! The names and types that the generated code is made of, and the two items that it declares.

use lexgen_compiler::internal::{RuleCaptures, Tables};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, GenericParam, Generics, Lifetime, LifetimeParam};

use super::build::Build;
use super::types::Types;
use crate::syntax::facts::Facts;
use crate::syntax::tokens::{descend, is_word};
use crate::syntax::{Definition, Header, IMPLIED_LIFETIME, RuleCode};

pub struct Names<'d> {
    pub definition: &'d Definition,
    pub header: &'d Header,
    /// The runtime crate, and its hidden module.
    pub root: TokenStream,
    pub private: TokenStream,
    /// The header's generics, with the input's lifetime first even if the user left it out.
    pub generics: Generics,
    pub lifetime: Lifetime,
    /// The struct with its arguments.
    pub lexer: TokenStream,
    pub mode: Ident,
    pub input: TokenStream,
    pub types: Types,
    /// The parts of the cursor that depend on the grammar.
    pub parts: TokenStream,
    /// Whether it has `emit`, `emit_part` and `more`.
    pub emits: bool,
    pub has_keywords: bool,
    pub captures: &'d [RuleCaptures],
    pub cfgs: Vec<&'d Attribute>,
    pub build: Build,
    pub has_errors: bool,
}

impl<'d> Names<'d> {
    pub fn new(
        definition: &'d Definition,
        header: &'d Header,
        root: TokenStream,
        tables: Option<&Tables<'_>>,
        captures: &'d [RuleCaptures],
        (build, has_errors): (Build, bool),
    ) -> Self {
        let private = quote!(#root::__private);
        let mut generics = header.generics.clone();
        let declared = generics.lifetimes().next().map(|first| first.lifetime.clone());
        let lifetime = declared.unwrap_or_else(|| {
            let lifetime = Lifetime::new(IMPLIED_LIFETIME, Span::call_site());
            generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
            lifetime
        });
        let (name, arguments) = (&header.name, generics.split_for_impl().1);
        let may_edit = definition.code.iter().any(|code| code.facts.may_edit) || tables.is_none();
        let emits = may_edit && !header.no_emit;
        let failed_scans = tables.map_or(0, |tables| tables.failed_scans);
        let parts = parts(definition, failed_scans, (may_edit, emits), &private);
        // Renaming the enum would otherwise rename the struct.
        let mode_span = if build == Build::Editor { Span::call_site() } else { name.span() };
        Self {
            definition,
            header,
            lexer: quote!(#name #arguments),
            mode: format_ident!("{}Mode", name, span = mode_span),
            input: if definition.grammar.bytes {
                quote!([::core::primitive::u8])
            } else {
                quote!(::core::primitive::str)
            },
            types: Types::new(definition, header, &generics, build, has_errors),
            parts,
            emits,
            captures,
            has_keywords: tables
                .is_some_and(|it| it.plans.iter().any(|plan| plan.keywords.is_some())),
            cfgs: header
                .attributes
                .iter()
                .filter(|attribute| attribute.path().is_ident("cfg"))
                .collect(),
            root,
            private,
            generics,
            lifetime,
            build,
            has_errors,
        }
    }

    /// For each rule.
    pub fn facts(&self) -> impl Iterator<Item = &'d Facts> + use<'d> {
        self.definition.code.iter().map(|code| &code.facts)
    }

    /// The struct's `#[allow]`s, for the other items that hold the user's tokens.
    pub fn allowed(&self) -> TokenStream {
        let allowed = self.header.attributes.iter().filter(|it| it.path().is_ident("allow"));
        quote!(#(#allowed)*)
    }

    pub fn type_alias(&self, item: &TokenStream) -> TokenStream {
        let (cfgs, allowed) = (&self.cfgs, self.allowed());
        quote! {
            #(#cfgs)*
            #allowed
            #[allow(dead_code)]
            #item
        }
    }

    /// The struct and its enum of modes.
    pub fn items(&self) -> TokenStream {
        let Self { root, private, generics, lifetime, mode, input, parts, cfgs, .. } = self;
        let Types { token, error, state, .. } = &self.types;
        let Header { attributes, visibility, name, .. } = self.header;
        let where_clause = &generics.where_clause;
        let queue = self.emits.then(|| quote!(__lexgen_queue: #private::Queue<#token, #error>,));
        let variants = self.definition.modes.iter().map(|(name, docs)| {
            let text = if name == "Main" {
                "The rules outside any `mode` block.".to_owned()
            } else {
                format!("`mode {name}`.")
            };
            if docs.is_empty() { quote!(#[doc = #text] #name) } else { quote!(#(#docs)* #name) }
        });
        let mode_doc = format!("The modes of `{name}`.");
        quote! {
            #[allow(unused_imports)]
            use #root::HasPosition as _;

            #(#attributes)*
            #visibility struct #name #generics #where_clause {
                /// What the actions keep between tokens.
                #[allow(dead_code, private_interfaces)]
                pub state: #state,
                __lexgen_cursor: #private::Cursor<#lifetime, #input, #parts>,
                #queue
                __lexgen_types: ::core::marker::PhantomData<fn() -> (#token, #error)>,
            }

            #(#cfgs)*
            #[doc = #mode_doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            #[allow(dead_code, clippy::enum_variant_names, clippy::module_name_repetitions)]
            #visibility enum #mode { #(#variants),* }
        }
    }

    /// `impl<...> #head where ...`, with further bounds.
    pub fn impl_for(&self, head: &TokenStream, bounds: &TokenStream) -> TokenStream {
        self.impl_with(&self.generics, head, bounds)
    }

    /// The same with one more parameter.
    pub fn generic_impl_for(
        &self,
        parameter: GenericParam,
        head: &TokenStream,
        bounds: &TokenStream,
    ) -> TokenStream {
        let mut generics = self.generics.clone();
        generics.params.push(parameter);
        self.impl_with(&generics, head, bounds)
    }

    fn impl_with(
        &self,
        generics: &Generics,
        head: &TokenStream,
        bounds: &TokenStream,
    ) -> TokenStream {
        let (parameters, _, where_clause) = generics.split_for_impl();
        let predicates = where_clause.into_iter().flat_map(|clause| &clause.predicates);
        let lexer = &self.lexer;
        quote!(impl #parameters #head #lexer where #(#predicates,)* #bounds)
    }

    /// The struct's fields, given its state, its cursor and its queue.
    pub fn construct(
        &self,
        state: &TokenStream,
        cursor: &TokenStream,
        queue: &TokenStream,
    ) -> TokenStream {
        let name = &self.header.name;
        let queue = self.emits.then(|| quote!(__lexgen_queue: #queue,));
        // The cursor comes last: if a later field could panic, it would be built aside and copied.
        quote!(#name { state: #state, #queue __lexgen_cursor: #cursor, __lexgen_types: ::core::marker::PhantomData })
    }

    /// A method that walks. `body` is given the walker that suits the build.
    pub fn walking_method(
        &self,
        head: &TokenStream,
        body: impl Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let private = &self.private;
        let method = |walker: TokenStream| {
            let body = body(quote!(#private::#walker));
            quote!(#[inline(always)] #[allow(clippy::inline_always)] #head { #body })
        };
        let (plain, fast) = (method(quote!(Plain)), method(quote!(Vectorized)));
        match self.build {
            Build::Optimized => fast,
            Build::Unoptimized | Build::Editor | Build::Documentation => plain,
            Build::Unknown => {
                quote!(#[cfg(debug_assertions)] #plain #[cfg(not(debug_assertions))] #fast)
            }
        }
    }

    /// The struct's generics, less the input's lifetime.
    pub fn other_generics(&self) -> Generics {
        Generics {
            params: self.generics.params.iter().skip(1).cloned().collect(),
            ..self.generics.clone()
        }
    }

    /// A bound that may be false for a type with no parameters. Written plainly, that is an error.
    /// rustdoc would show its odd form, so there the item's text says it instead.
    pub fn soft_bound(&self, ty: &TokenStream, bound: &TokenStream) -> TokenStream {
        match self.build {
            Build::Documentation => TokenStream::new(),
            _ => quote!(for<'_any> #ty: #bound,),
        }
    }

    pub fn state_bound(&self, bound: &TokenStream) -> TokenStream {
        let has_state = self.definition.state_type.is_some();
        if has_state { self.soft_bound(&self.types.state, bound) } else { TokenStream::new() }
    }

    /// Whether a parameter of this name could hide one that the generics or the state use.
    pub fn mentions(&self, name: &str) -> bool {
        let (generics, state) = (&self.generics, &self.types.state);
        self.header.name == name
            || descend(quote!(#generics #state)).any(|(_, token)| is_word(&token, name))
    }
}

fn parts(
    definition: &Definition,
    failed_scans: usize,
    (may_edit, emits): (bool, bool),
    private: &TokenStream,
) -> TokenStream {
    let bits: usize = match definition.modes.len() {
        0..=1 => 0,
        2 => 1,
        3..=4 => 2,
        5..=16 => 4,
        _ => 8,
    };
    let limit = definition.grammar.limits.mode_depth;
    let bytes = (bits * limit).div_ceil(8);
    let limit = limit as u32;
    let memo = match failed_scans {
        0 => quote!(()),
        _ => quote!(#private::PastScansFor<#failed_scans>),
    };
    let edits = match (emits, definition.code.iter().any(RuleCode::has_let)) {
        (false, _) if may_edit => quote!(#private::Stalls),
        (false, _) => quote!(()),
        (true, false) => quote!(#private::Edits),
        (true, true) => quote!(#private::EditsWithLet),
    };
    quote!((#private::ModeStack<#bits, #bytes, #limit>, #memo, #edits))
}
