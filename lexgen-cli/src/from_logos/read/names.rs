//! What a path means: a small part of rustc's name resolution, which gives up where it is unsure.

use super::items::{FunctionId, Import, Items, ScopeId};

/// How many imports are followed for one name. They may run in a circle.
const MOST_IMPORTS: usize = 8;
/// What `use logos::*` brings in.
pub const IN_LOGOS: [&str; 9] =
    ["Logos", "Lexer", "Span", "SpannedIter", "Source", "Skip", "Filter", "FilterResult", "skip"];

#[derive(Clone, PartialEq)]
pub enum Meaning {
    Module(ScopeId),
    /// One that this scope declares.
    Item(ScopeId, String),
    /// A variant or an associated item, after its type.
    Member(Box<Meaning>, String),
    /// The path begins in another crate, or with a name that no item declares.
    Foreign(Vec<String>),
}

/// The index of an import among those of its scope.
pub type ImportId = (ScopeId, usize);

pub struct Found {
    pub meaning: Meaning,
    /// The imports that pass its last word on by name.
    pub through: Vec<ImportId>,
}

/// One word of a path.
#[derive(Clone, Copy)]
struct Word<'w> {
    name: &'w str,
    /// If not, it is a module or a type, and no function.
    is_last: bool,
    /// The import that the path is in. That cannot be its own source.
    inside: Option<ImportId>,
    imports_left: usize,
}

impl<'f> Items<'f> {
    pub fn import_at(&self, (scope, index): ImportId) -> &Import<'f> {
        &self.scope(scope).imports[index]
    }

    pub fn import_ids(&self, scope: ScopeId) -> impl Iterator<Item = ImportId> + use<> {
        (0..self.scope(scope).imports.len()).map(move |index| (scope, index))
    }

    pub fn resolve(&self, scope: ScopeId, path: &[String]) -> Option<Found> {
        let word = Word { name: "", is_last: true, inside: None, imports_left: MOST_IMPORTS };
        self.follow(scope, path, word, true)
    }

    pub fn meaning(&self, scope: ScopeId, path: &[String]) -> Option<Meaning> {
        Some(self.resolve(scope, path)?.meaning)
    }

    /// `path` as it reads after `logos::`, if it leads there.
    pub fn in_logos(&self, scope: ScopeId, path: &[String]) -> Option<Vec<String>> {
        match self.meaning(scope, path)? {
            Meaning::Foreign(whole) if whole[0] == "logos" => Some(whole[1..].to_vec()),
            _ => None,
        }
    }

    /// The functions that `path` means in `scope`. Under `cfg`, there may be several.
    pub fn functions_at(&self, scope: ScopeId, path: &[String]) -> Vec<FunctionId> {
        let (Some(meaning), Some(last)) = (self.meaning(scope, path), path.last()) else {
            return Vec::new();
        };
        let is_meant = |&id: &FunctionId| {
            let function = self.function(id);
            let own = &function.signature.ident;
            match (&meaning, function.owner) {
                (Meaning::Item(home, name), None) => *home == function.scope && own == name,
                (_, Some(owner)) if own == last => {
                    let path = [owner.to_string(), own.to_string()];
                    self.meaning(function.scope, &path).as_ref() == Some(&meaning)
                }
                _ => false,
            }
        };
        self.function_ids().filter(is_meant).collect()
    }

    /// Of two under `cfg`, neither will do for both.
    pub fn only_function(&self, scope: ScopeId, path: &[String]) -> Option<FunctionId> {
        if let [only] = self.functions_at(scope, path)[..] { Some(only) } else { None }
    }

    /// `end` describes the last word of `path`, but for its name.
    fn follow(
        &self,
        scope: ScopeId,
        path: &[String],
        end: Word<'_>,
        has_globs: bool,
    ) -> Option<Found> {
        let word = |at: usize| Word {
            name: &path[at],
            is_last: end.is_last && at + 1 == path.len(),
            ..end
        };
        let plain = |meaning: Meaning| Found { meaning, through: Vec::new() };
        let seen = self.seen_from(scope);
        let module_of = |scope: ScopeId| self.seen_from(scope).pop().map(Meaning::Module);
        let in_sight = |word: Word<'_>| {
            let declared = seen.iter().find_map(|&id| self.name_in(id, word, has_globs));
            declared.unwrap_or_else(|| match &self.library {
                Some((name, root)) if name == word.name => Some(plain(Meaning::Module(*root))),
                _ => Some(plain(Meaning::Foreign(vec![word.name.to_owned()]))),
            })
        };
        let mut found = match path.first()?.as_str() {
            "self" => plain(module_of(scope)?),
            "super" => plain(module_of(self.scope(*seen.last()?).parent?)?),
            "crate" => plain(Meaning::Module(
                self.outwards(scope).find(|&id| self.scope(id).is_crate_root)?,
            )),
            "Self" => in_sight(Word { name: &self.owner_of(scope)?.to_string(), ..word(0) })?,
            _ => in_sight(word(0))?,
        };
        for word in (1..path.len()).map(word) {
            found = match found.meaning {
                Meaning::Module(id) if word.name == "super" => {
                    plain(module_of(self.scope(id).parent?)?)
                }
                Meaning::Module(id) => self.name_in(id, word, has_globs)??,
                Meaning::Foreign(start) => {
                    plain(Meaning::Foreign([start, vec![word.name.to_owned()]].concat()))
                }
                owner => plain(Meaning::Member(Box::new(owner), word.name.to_owned())),
            };
        }
        Some(found)
    }

    /// `None` if `scope` lacks the name, and `Some(None)` if its meaning is not known.
    fn name_in(&self, scope: ScopeId, word: Word<'_>, has_globs: bool) -> Option<Option<Found>> {
        // Each scope, with whether the one that imports from it sees its private names.
        let (mut reached, mut next) = (vec![(scope, true)], 0);
        while let Some(&(id, sees_all)) = reached.get(next) {
            next += 1;
            if let Some(found) = self.own_name(id, word, sees_all, has_globs) {
                return Some(found);
            }
            let imports = self.scope(id).imports.iter().filter(|it| sees_all || it.is_shared());
            for glob in imports.filter(|import| has_globs && import.name == "*") {
                // Were its own path looked for in other globs, the work would be exponential.
                let source = self.follow(id, &glob.path, Word { is_last: false, ..word }, false);
                match source.map(|found| found.meaning) {
                    Some(Meaning::Module(source)) if reached.iter().all(|it| it.0 != source) => {
                        reached.push((source, self.is_within(scope, source)));
                    }
                    Some(Meaning::Foreign(path))
                        if path == ["logos"] && IN_LOGOS.contains(&word.name) =>
                    {
                        let meaning = Meaning::Foreign([path, vec![word.name.to_owned()]].concat());
                        return Some(Some(Found { meaning, through: Vec::new() }));
                    }
                    _ => {}
                }
            }
        }
        None
    }

    fn own_name(
        &self,
        id: ScopeId,
        word: Word<'_>,
        sees_all: bool,
        has_globs: bool,
    ) -> Option<Option<Found>> {
        let scope = self.scope(id);
        let declared =
            scope.declared.iter().filter(|it| it.name == word.name && (sees_all || it.is_shared));
        let fitting =
            declared.clone().find(|it| if word.is_last { !it.is_module } else { !it.is_function });
        let is_named = |&index: &usize| {
            let import = &scope.imports[index];
            import.name == word.name
                && (sees_all || import.is_shared())
                && word.inside != Some((id, index))
        };
        if let Some(index) = (0..scope.imports.len()).find(is_named).filter(|_| fitting.is_none()) {
            let found = word.imports_left.checked_sub(1).and_then(|imports_left| {
                let end = Word { inside: Some((id, index)), imports_left, ..word };
                self.follow(id, &scope.imports[index].path, end, has_globs)
            });
            return Some(
                found.map(|it| Found { through: [it.through, vec![(id, index)]].concat(), ..it }),
            );
        }
        let meaning = match fitting.or(declared.clone().find(|it| it.is_module))?.is_module {
            true => {
                scope.modules.iter().find(|it| it.0 == word.name).map(|it| Meaning::Module(it.1))
            }
            false => Some(Meaning::Item(id, word.name.to_owned())),
        };
        Some(meaning.map(|meaning| Found { meaning, through: Vec::new() }))
    }
}
