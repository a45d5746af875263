//! The files of a package: each target's root, and what `mod` reaches from there.

use std::path::{Path, PathBuf};

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use walkdir::{DirEntry, WalkDir};

use super::file::RustFile;
use super::manifest::Manifest;
use crate::Outcome;
use crate::file::{Source, unreadable};
use crate::rust_text::{is_punct, is_word, leaves, place};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct FileId(pub usize);

pub struct Package {
    pub manifest: Manifest,
    pub files: Vec<RustFile>,
    /// The file of each of the manifest's targets.
    pub roots: Vec<FileId>,
    pub modules: Vec<ModuleFile>,
    /// The Rust files in its folder that no `mod` names.
    pub unreached: Vec<Source>,
}

/// A `mod name;`. It may have several files, under `cfg_attr`.
pub struct ModuleFile {
    /// The file that declares it, and the offset of the name.
    pub declared: (FileId, usize),
    pub file: FileId,
}

impl Package {
    pub fn read(manifest: Manifest) -> Outcome<Self> {
        let paths: Vec<PathBuf> = manifest.targets.iter().map(|it| it.root.clone()).collect();
        let (files, roots, modules, unreached) = Default::default();
        let mut package = Self { manifest, files, roots, modules, unreached };
        // A published package may name tests that it has left out.
        package.manifest.targets.retain(|target| target.root.is_file());
        for path in paths.iter().filter(|path| path.is_file()) {
            let root = package.load(path, true)?;
            package.roots.push(root);
        }
        package.unreached = package.other_files();
        Ok(package)
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.files[file.0].source.text
    }

    /// `owns_folder` says that the files of its modules lie beside it, as for `mod.rs`.
    fn load(&mut self, path: &Path, owns_folder: bool) -> Outcome<FileId> {
        let real =
            path.canonicalize().map_err(|error| unreadable(&path.to_string_lossy(), &error))?;
        if let Some(known) = self.files.iter().position(|file| file.path == real) {
            return Ok(FileId(known));
        }
        let (id, file) =
            (FileId(self.files.len()), RustFile::read(&real, self.manifest.name_of(&real))?);
        let beside = path.parent().unwrap_or(path).to_owned();
        let folder = if owns_folder { beside.clone() } else { path.with_extension("") };
        let mut finder = ModuleFinder { folder, base_of_paths: beside, found: Vec::new() };
        finder.visit_file(&file.syntax);
        self.files.push(file);
        // One that is missing may be generated, or for another platform.
        for (offset, path, owns_folder) in finder.found.into_iter().filter(|it| it.1.is_file()) {
            let file = self.load(&path, owns_folder)?;
            self.modules.push(ModuleFile { declared: (id, offset), file });
        }
        Ok(id)
    }

    fn other_files(&self) -> Vec<Source> {
        let is_own = |entry: &DirEntry| {
            let is_apart =
                ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|it| entry.path().join(it).exists());
            let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
            entry.depth() == 0 || !is_apart && !is_hidden
        };
        let entries = WalkDir::new(&self.manifest.folder).sort_by_file_name().into_iter();
        let files = entries.filter_entry(is_own).flatten().filter(|it| it.file_type().is_file());
        files
            .map(DirEntry::into_path)
            .filter(|path| path.extension().is_some_and(|it| it == "rs"))
            .filter(|path| self.files.iter().all(|file| file.path != *path))
            .filter_map(|path| {
                let text = std::fs::read_to_string(&path).ok()?;
                Some(Source { name: self.manifest.name_of(&path), text })
            })
            .collect()
    }
}

struct ModuleFinder {
    folder: PathBuf,
    /// What a `#[path]` is relative to.
    base_of_paths: PathBuf,
    /// The offset of each module's name, a path that it may have, and whether that owns its folder.
    found: Vec<(usize, PathBuf, bool)>,
}

impl Visit<'_> for ModuleFinder {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let (name, offset) = (module.ident.unraw().to_string(), place(&module.ident).start);
        let paths: Vec<PathBuf> =
            written_paths(module).map(|it| self.base_of_paths.join(it)).collect();
        let own = self.folder.join(&name);
        if module.content.is_some() {
            let folder = paths.into_iter().next().unwrap_or(own);
            let mut inner = Self { base_of_paths: folder.clone(), folder, found: Vec::new() };
            visit::visit_item_mod(&mut inner, module);
            return self.found.append(&mut inner.found);
        }
        self.found.extend(paths.into_iter().map(|path| (offset, path, true)));
        if !module.attrs.iter().any(|attribute| attribute.path().is_ident("path")) {
            self.found.push((offset, own.with_extension("rs"), false));
            self.found.push((offset, own.join("mod.rs"), true));
        }
    }
}

/// Each `path = "..."`, also under `cfg_attr`.
fn written_paths(module: &syn::ItemMod) -> impl Iterator<Item = String> {
    let tokens: Vec<TokenTree> =
        module.attrs.iter().flat_map(|it| leaves(it.to_token_stream())).collect();
    let value = |it: &[TokenTree]| {
        let is_path = is_word(it.first(), "path") && is_punct(it.get(1), '=');
        is_path.then(|| syn::parse2::<syn::LitStr>(it[2].clone().into()).ok())?.map(|it| it.value())
    };
    tokens.windows(3).filter_map(value).collect::<Vec<String>>().into_iter()
}
