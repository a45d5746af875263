//! The scopes of a file or a package, and the items that each declares and imports.

use std::collections::BTreeMap;
use std::ops::Range;

use syn::visit::{self, Visit};
use syn::{
    Attribute, Block, Ident, ImplItem, Item, ItemEnum, ItemType, ItemUse, Signature, Type, UseTree,
    Visibility,
};

use super::package::{FileId, Package};
use crate::rust_text::{leaves, place};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct ScopeId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FunctionId(usize);

/// A module, or a function.
#[derive(Default)]
pub struct Scope<'f> {
    pub parent: Option<ScopeId>,
    name: String,
    pub file: FileId,
    pub place: Range<usize>,
    pub function: Option<FunctionId>,
    pub is_crate_root: bool,
    pub declared: Vec<Declared>,
    pub modules: Vec<(String, ScopeId)>,
    pub imports: Vec<Import<'f>>,
}

pub struct Declared {
    pub name: String,
    /// Whether other modules may use it.
    pub is_shared: bool,
    pub is_module: bool,
    pub is_function: bool,
}

/// A name that `use` brings in, or a `*`.
pub struct Import<'f> {
    pub name: String,
    pub path: Vec<String>,
    pub statement: &'f ItemUse,
    /// That of the name, with any `as`.
    pub place: Range<usize>,
}

pub struct Function<'f> {
    pub scope: ScopeId,
    /// The scope that it is itself.
    pub inside: ScopeId,
    /// The type of its `impl` block.
    pub owner: Option<&'f Ident>,
    pub attributes: &'f [Attribute],
    pub signature: &'f Signature,
    pub body: &'f Block,
}

/// A field of a struct.
pub struct Field<'f> {
    pub scope: ScopeId,
    pub owner: &'f Ident,
    /// Or its number.
    pub name: String,
    pub ty: &'f Type,
}

#[derive(Default)]
pub struct Items<'f> {
    package: Option<&'f Package>,
    scopes: Vec<Scope<'f>>,
    by_start: BTreeMap<(FileId, usize), ScopeId>,
    functions: Vec<Function<'f>>,
    pub enums: Vec<(ScopeId, &'f ItemEnum)>,
    pub aliases: Vec<(ScopeId, &'f ItemType)>,
    pub fields: Vec<Field<'f>>,
    /// The package's library, with the name by which its other targets know it.
    pub library: Option<(String, ScopeId)>,
    /// Each mention of `Logos` inside a macro.
    pub in_macros: Vec<Range<usize>>,
    /// Each `Logos` in a bound.
    pub logos_bounds: Vec<Range<usize>>,
    current: ScopeId,
}

impl<'f> Items<'f> {
    pub fn of_file(file: &'f syn::File, is_crate_root: bool) -> Self {
        let mut items = Self::default();
        items.enter(Scope { is_crate_root, ..Scope::default() }, |it| it.visit_file(file));
        items
    }

    pub fn of_package(package: &'f Package) -> Self {
        let mut items = Self { package: Some(package), ..Self::default() };
        for (target, &file) in package.manifest.targets.iter().zip(&package.roots) {
            let root =
                items.enter_file(package, Scope { file, is_crate_root: true, ..Scope::default() });
            items.library = items.library.or(target.library.clone().map(|name| (name, root)));
        }
        items
    }

    pub fn scope(&self, id: ScopeId) -> &Scope<'f> {
        &self.scopes[id.0]
    }

    pub fn function(&self, id: FunctionId) -> &Function<'f> {
        &self.functions[id.0]
    }

    pub fn scopes(&self) -> impl Iterator<Item = &Scope<'f>> {
        self.scopes.iter()
    }

    pub fn scope_ids(&self) -> impl Iterator<Item = ScopeId> + use<> {
        (0..self.scopes.len()).map(ScopeId)
    }

    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId)
    }

    /// The innermost scope at `offset` of `file`.
    pub fn scope_at(&self, file: FileId, offset: usize) -> ScopeId {
        let earlier = self.by_start.range(..=(file, offset)).next_back();
        let mut around = earlier.into_iter().flat_map(|(_, &scope)| self.outwards(scope));
        around.find(|&id| self.scope(id).place.contains(&offset)).unwrap_or_default()
    }

    /// `scope`, and all that it lies in.
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&id| self.scope(id).parent)
    }

    pub fn is_within(&self, inner: ScopeId, outer: ScopeId) -> bool {
        self.outwards(inner).any(|id| id == outer)
    }

    /// The scopes whose names `scope` sees. The last is its module.
    pub fn seen_from(&self, scope: ScopeId) -> Vec<ScopeId> {
        let functions = self.outwards(scope).take_while(|&id| self.scope(id).function.is_some());
        self.outwards(scope).take(functions.count() + 1).collect()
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
        self.outwards(scope).all(|id| self.scope(id).function.is_none())
    }

    /// What `Self` is in `scope`.
    pub fn owner_of(&self, scope: ScopeId) -> Option<&'f Ident> {
        self.function(self.scope(scope).function?).owner
    }

    fn enter(&mut self, scope: Scope<'f>, visit: impl FnOnce(&mut Self)) -> ScopeId {
        let outer = std::mem::replace(&mut self.current, ScopeId(self.scopes.len()));
        self.by_start.insert((scope.file, scope.place.start), self.current);
        self.scopes.push(scope);
        visit(self);
        std::mem::replace(&mut self.current, outer)
    }

    /// A file that several targets share has the scope that the first gives it.
    fn enter_file(&mut self, package: &'f Package, scope: Scope<'f>) -> ScopeId {
        let file = &package.files[scope.file.0];
        match self.by_start.get(&(scope.file, 0)) {
            Some(&known) => known,
            None => self
                .enter(Scope { place: 0..usize::MAX, ..scope }, |it| it.visit_file(&file.syntax)),
        }
    }

    fn child(&self, name: &Ident, place: Range<usize>) -> Scope<'f> {
        let (parent, file) = (Some(self.current), self.scope(self.current).file);
        Scope { parent, name: name.to_string(), file, place, ..Scope::default() }
    }

    fn add_module(&mut self, item: &'f syn::ItemMod) {
        let declared = (self.scope(self.current).file, place(&item.ident).start);
        let mut scopes: Vec<ScopeId> = Vec::new();
        if let Some(package) = self.package {
            for module in package.modules.iter().filter(|module| module.declared == declared) {
                let scope = Scope { file: module.file, ..self.child(&item.ident, 0..0) };
                scopes.push(self.enter_file(package, scope));
            }
        }
        if let Some((braces, _)) = &item.content {
            let scope = self.child(&item.ident, braces.span.join().byte_range());
            scopes.push(self.enter(scope, |it| it.visit_item_mod(item)));
        }
        let named = scopes.into_iter().map(|scope| (item.ident.to_string(), scope));
        self.scopes[self.current.0].modules.extend(named);
    }

    fn add_function(
        &mut self,
        owner: Option<&'f Ident>,
        attributes: &'f [Attribute],
        signature: &'f Signature,
        body: &'f Block,
    ) {
        let (scope, inside) = (self.current, ScopeId(self.scopes.len()));
        let function = Some(FunctionId(self.functions.len()));
        self.functions.push(Function { scope, inside, owner, attributes, signature, body });
        let whole = place(&signature.ident).start..body.brace_token.span.close().byte_range().end;
        // A type parameter hides an enum of its name.
        let declared = signature.generics.type_params().map(|it| Declared {
            name: it.ident.to_string(),
            is_shared: false,
            is_module: false,
            is_function: false,
        });
        self.enter(
            Scope { function, declared: declared.collect(), ..self.child(&signature.ident, whole) },
            |items| {
                items.visit_signature(signature);
                items.visit_block(body);
            },
        );
    }

    fn import(&mut self, statement: &'f ItemUse, tree: &UseTree, start: &[String]) {
        let with = |name: &Ident| match name.to_string() {
            own if own == "self" && !start.is_empty() => start.to_vec(),
            name => [start, &[name]].concat(),
        };
        let (name, path) = match tree {
            UseTree::Path(path) => return self.import(statement, &path.tree, &with(&path.ident)),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|it| self.import(statement, it, start));
            }
            UseTree::Name(it) => (with(&it.ident).pop().unwrap_or_default(), with(&it.ident)),
            UseTree::Rename(it) => (it.rename.to_string(), with(&it.ident)),
            UseTree::Glob(_) => ("*".to_owned(), start.to_vec()),
        };
        if !path.is_empty() {
            let import = Import { name, path, statement, place: place(tree) };
            self.scopes[self.current.0].imports.push(import);
        }
    }
}

impl Import<'_> {
    /// Whether other modules may use it.
    pub fn is_shared(&self) -> bool {
        !matches!(self.statement.vis, Visibility::Inherited)
    }
}

impl<'f> Visit<'f> for Items<'f> {
    fn visit_item(&mut self, item: &'f Item) {
        let scope = self.current;
        if let Some((name, visibility)) = declaration(item) {
            self.scopes[scope.0].declared.push(Declared {
                name: name.to_string(),
                is_shared: !matches!(visibility, Visibility::Inherited),
                is_module: matches!(item, Item::Mod(_)),
                is_function: matches!(item, Item::Fn(_)),
            });
        }
        match item {
            Item::Enum(item) => self.enums.push((scope, item)),
            Item::Type(item) => self.aliases.push((scope, item)),
            Item::Use(item) => self.import(item, &item.tree, &[]),
            Item::Mod(item) => self.add_module(item),
            Item::Fn(item) => self.add_function(None, &item.attrs, &item.sig, &item.block),
            Item::Struct(item) => {
                self.visit_generics(&item.generics);
                for (number, field) in item.fields.iter().enumerate() {
                    let name = field.ident.as_ref().map_or(number.to_string(), Ident::to_string);
                    self.fields.push(Field { scope, owner: &item.ident, name, ty: &field.ty });
                }
            }
            Item::Impl(block) if let Type::Path(owner) = &*block.self_ty => {
                self.visit_generics(&block.generics);
                let owner = owner.path.segments.last().map(|segment| &segment.ident);
                for item in &block.items {
                    if let ImplItem::Fn(item) = item {
                        self.add_function(owner, &item.attrs, &item.sig, &item.block);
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
