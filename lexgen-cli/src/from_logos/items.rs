//! The enums and functions of a file, and what its names refer to.

use std::ops::Range;

use syn::visit::{self, Visit};
use syn::{
    Attribute, Block, Ident, ImplItem, Item, ItemEnum, Signature, Type, UseTree, Visibility,
};

use crate::rust_text::{leaves, place};

/// How many imports are followed for one name. They may run in a circle.
const MOST_IMPORTS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub struct ScopeId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FunctionId(usize);

/// The file, a module or the body of a function.
#[derive(Default)]
pub struct Scope {
    parent: Option<ScopeId>,
    name: String,
    is_function: bool,
    /// The names that it declares, each with whether other modules may use it.
    pub declared: Vec<(String, bool)>,
    /// Each name that `use` brings in, or `*`, with its path.
    pub imports: Vec<(String, Vec<String>)>,
}

pub struct Function<'f> {
    pub scope: ScopeId,
    /// The type of its `impl` block.
    pub owner: Option<&'f Ident>,
    pub attributes: &'f [Attribute],
    pub signature: &'f Signature,
    pub body: &'f Block,
}

#[derive(Default)]
pub struct Items<'f> {
    scopes: Vec<Scope>,
    functions: Vec<Function<'f>>,
    pub enums: Vec<(ScopeId, &'f ItemEnum)>,
    /// Each mention of `Logos` inside a macro.
    pub in_macros: Vec<Range<usize>>,
    /// Each `Logos` in a bound.
    pub logos_bounds: Vec<Range<usize>>,
    is_crate_root: bool,
    current: ScopeId,
}

pub fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

impl<'f> Items<'f> {
    pub fn of(file: &'f syn::File, is_crate_root: bool) -> Self {
        let mut items = Self { scopes: vec![Scope::default()], is_crate_root, ..Self::default() };
        items.visit_file(file);
        items
    }

    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }

    pub fn function(&self, id: FunctionId) -> &Function<'f> {
        &self.functions[id.0]
    }

    pub fn scopes(&self) -> impl Iterator<Item = &Scope> {
        self.scopes.iter()
    }

    fn declares(&self, name: &str) -> bool {
        self.scopes().flat_map(|scope| &scope.declared).any(|(known, _)| known == name)
    }

    /// `scope`, and all that it lies in.
    fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&id| self.scope(id).parent)
    }

    /// The scopes whose names `scope` sees. The last is its module.
    pub fn seen_from(&self, scope: ScopeId) -> Vec<ScopeId> {
        let functions = self.outwards(scope).take_while(|&id| self.scope(id).is_function).count();
        self.outwards(scope).take(functions + 1).collect()
    }

    /// The names of the modules and functions around `scope`, the outermost first.
    pub fn path_to(&self, scope: ScopeId) -> Vec<String> {
        let mut names: Vec<String> =
            self.outwards(scope).map(|id| self.scope(id).name.clone()).collect();
        names.pop();
        names.reverse();
        names
    }

    pub fn is_module(&self, scope: ScopeId) -> bool {
        self.outwards(scope).all(|id| !self.scope(id).is_function)
    }

    /// The function that `path` means in `scope`, if this file has it.
    pub fn resolve(&self, scope: ScopeId, path: &[String]) -> Option<FunctionId> {
        self.resolve_within(scope, path, MOST_IMPORTS)
    }

    fn resolve_within(&self, from: ScopeId, path: &[String], imports: usize) -> Option<FunctionId> {
        let (first, rest) = path.split_first()?;
        let seen = self.seen_from(from);
        let module = *seen.last()?;
        match first.as_str() {
            "self" => return self.resolve_within(module, rest, imports),
            "super" => return self.resolve_within(self.scope(module).parent?, rest, imports),
            "crate" if self.is_crate_root => {
                return self.resolve_within(ScopeId::default(), rest, imports);
            }
            _ => {}
        }
        for id in seen {
            let is_meant = |function: &Function<'_>| match (function.owner, rest) {
                (None, []) => function.signature.ident == first,
                (Some(owner), [name]) => owner == first && function.signature.ident == name,
                _ => false,
            };
            let mut meant = (0..self.functions.len()).filter(|&index| {
                self.functions[index].scope == id && is_meant(&self.functions[index])
            });
            if let Some(index) = meant.next() {
                // Of two under `cfg`, neither will do for both.
                return meant.next().is_none().then_some(FunctionId(index));
            }
            let is_child =
                |it: &Scope| it.parent == Some(id) && !it.is_function && it.name == *first;
            if let Some(child) = self.scopes.iter().position(is_child).filter(|_| !rest.is_empty())
            {
                return self.resolve_within(ScopeId(child), rest, imports);
            }
            let through = |start: &[String], end: &[String]| {
                self.resolve_within(id, &[start, end].concat(), imports.checked_sub(1)?)
            };
            let all = &self.scope(id).imports;
            if let Some((_, start)) = all.iter().find(|(name, _)| name == first) {
                return through(start, rest);
            }
            let mut globs = all.iter().filter(|(name, _)| name == "*");
            let is_local = |start: &[String]| {
                start.first().is_some_and(|it| {
                    it == "self" || it == "super" || it == "crate" || self.declares(it)
                })
            };
            if let Some(found) =
                globs.find_map(|(_, start)| is_local(start).then(|| through(start, path))?)
            {
                return Some(found);
            }
        }
        None
    }

    fn enter(&mut self, name: &Ident, is_function: bool, visit: impl FnOnce(&mut Self)) {
        let (outer, name) = (self.current, name.to_string());
        self.current = ScopeId(self.scopes.len());
        self.scopes.push(Scope { parent: Some(outer), name, is_function, ..Scope::default() });
        visit(self);
        self.current = outer;
    }

    fn add(&mut self, function: Function<'f>) {
        let (name, body) = (&function.signature.ident, function.body);
        self.visit_signature(function.signature);
        self.functions.push(function);
        self.enter(name, true, |items| items.visit_block(body));
    }

    fn import(&mut self, tree: &UseTree, start: &[String]) {
        let with = |name: &Ident| match name.to_string() {
            own if own == "self" && !start.is_empty() => start.to_vec(),
            name => [start, &[name]].concat(),
        };
        let import = match tree {
            UseTree::Path(path) => return self.import(&path.tree, &with(&path.ident)),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|it| self.import(it, start));
            }
            UseTree::Name(it) => (with(&it.ident).pop().unwrap_or_default(), with(&it.ident)),
            UseTree::Rename(it) => (it.rename.to_string(), with(&it.ident)),
            UseTree::Glob(_) => ("*".to_owned(), start.to_vec()),
        };
        self.scopes[self.current.0].imports.push(import);
    }
}

impl<'f> Visit<'f> for Items<'f> {
    fn visit_item(&mut self, item: &'f Item) {
        let scope = self.current;
        if let Some((name, visibility)) = declaration(item) {
            let is_shared = !matches!(visibility, Visibility::Inherited);
            self.scopes[scope.0].declared.push((name.to_string(), is_shared));
        }
        match item {
            Item::Enum(item) => self.enums.push((scope, item)),
            Item::Use(item) => self.import(&item.tree, &[]),
            Item::Mod(item) => self.enter(&item.ident, false, |it| it.visit_item_mod(item)),
            Item::Fn(item) => {
                let (attributes, signature, body) = (&item.attrs, &item.sig, &item.block);
                self.add(Function { scope, owner: None, attributes, signature, body });
            }
            Item::Impl(block) => {
                self.visit_generics(&block.generics);
                let Type::Path(owner) = &*block.self_ty else { return };
                let owner = owner.path.segments.last().map(|segment| &segment.ident);
                for item in &block.items {
                    if let ImplItem::Fn(item) = item {
                        let (attributes, signature, body) = (&item.attrs, &item.sig, &item.block);
                        self.add(Function { scope, owner, attributes, signature, body });
                    }
                }
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_trait_bound(&mut self, bound: &'f syn::TraitBound) {
        let name = bound.path.segments.last().map(|segment| &segment.ident);
        self.logos_bounds.extend(name.filter(|name| *name == "Logos").map(place));
    }

    fn visit_macro(&mut self, call: &'f syn::Macro) {
        let tokens = leaves(call.tokens.clone());
        self.in_macros
            .extend(tokens.iter().filter(|token| token.to_string() == "Logos").map(place));
    }
}

fn declaration(item: &Item) -> Option<(&Ident, &Visibility)> {
    Some(match item {
        Item::Const(item) => (&item.ident, &item.vis),
        Item::Enum(item) => (&item.ident, &item.vis),
        Item::Fn(item) => (&item.sig.ident, &item.vis),
        Item::Mod(item) => (&item.ident, &item.vis),
        Item::Static(item) => (&item.ident, &item.vis),
        Item::Struct(item) => (&item.ident, &item.vis),
        Item::Trait(item) => (&item.ident, &item.vis),
        Item::Type(item) => (&item.ident, &item.vis),
        _ => return None,
    })
}
