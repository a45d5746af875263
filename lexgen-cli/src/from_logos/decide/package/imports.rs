//! Changes the `use` lines: those of logos move to the runtime or go, and lexers join their enums.

use syn::{ItemUse, UseTree};

use super::enums::{Enums, IN_RUNTIME};
use super::mentions::Mentions;
use super::plan::{FilePlan, Plan};
use super::removals::Removals;
use crate::from_logos::read::items::Import;
use crate::from_logos::read::names::ImportId;
use crate::from_logos::remark::Remark;
use crate::rust_text::{indentation, place};

/// What becomes of one imported name.
#[derive(PartialEq)]
enum Fate {
    Stays,
    /// It is of logos, and code that is left to the owner needs it.
    IsLeft,
    Goes,
    MovesToRuntime,
    /// It is an enum, and its lexer is named beside it.
    Widens {
        keeps_enum: bool,
    },
    /// It is an enum, and its lexer needs a line of its own, under these conditions.
    GainsLine(Vec<String>),
}

pub fn update(enums: &Enums<'_>, plan: &mut Plan) {
    export_lexers(enums, plan);
    let (items, mut mentions) = (enums.items, Mentions::new(enums, plan));
    let ids = items.scope_ids().flat_map(|scope| items.import_ids(scope));
    let fates: Vec<(ImportId, Fate)> =
        ids.map(|id| (id, fate(id, enums, plan, &mut mentions))).collect();
    let statement = |id: ImportId| items.import_at(id).statement;
    for names in fates.chunk_by(|a, b| std::ptr::eq(statement(a.0), statement(b.0))) {
        let (first, _) = names[0];
        let file = items.scope(first.0).file;
        let names = names.iter().map(|(id, fate)| (items.import_at(*id), fate)).collect();
        let (text, item) = (enums.package.text(file), statement(first));
        Statement { enums, text, item, names, file: plan.file(file) }.rewrite();
    }
}

/// Other packages could call `Token::lexer` wherever the library's root exports `Token`.
fn export_lexers(enums: &Enums<'_>, plan: &mut Plan) {
    let Some((_, root)) = enums.items.library else { return };
    for import in &enums.items.scope(root).imports {
        if matches!(import.statement.vis, syn::Visibility::Public(_)) {
            enums.lexer_path(root, std::slice::from_ref(&import.name), plan);
        }
    }
}

fn fate(id: ImportId, enums: &Enums<'_>, plan: &Plan, mentions: &mut Mentions<'_>) -> Fate {
    let (items, import) = (enums.items, enums.items.import_at(id));
    if plan.widened.contains(&id) {
        let token = enums.at(id.0, std::slice::from_ref(&import.name));
        let conditions = token.map(|it| it.derive.conditions.clone()).unwrap_or_default();
        let written = &enums.package.text(items.scope(id.0).file)[import.place.clone()];
        // Of `Token::{self, *}`, the lexer is no part.
        return match conditions.is_empty() && written.split_whitespace().next() != Some("self") {
            true => {
                Fate::Widens { keeps_enum: import.is_shared() || mentions.needs(id, &import.name) }
            }
            false => Fate::GainsLine(conditions),
        };
    }
    let is_direct = import.path[0] == "logos";
    let whole = if import.name == "*" { import.path.clone() } else { vec![import.name.clone()] };
    let inner =
        if is_direct { Some(import.path[1..].to_vec()) } else { items.in_logos(id.0, &whole) };
    let Some(inner) = inner else { return Fate::Stays };
    let needs_trait = plan.files[items.scope(id.0).file.0].needs_trait;
    match (inner.first().map(String::as_str), import.name.as_str()) {
        (None, "*") if needs_trait || mentions.needs(id, "Logos") => Fate::IsLeft,
        (None, "*") if import.is_shared() || IN_RUNTIME.iter().any(|it| mentions.needs(id, it)) => {
            Fate::MovesToRuntime
        }
        (Some(item), name)
            if IN_RUNTIME.contains(&item)
                && (name == "*" || import.is_shared() || mentions.needs(id, name)) =>
        {
            if is_direct {
                Fate::MovesToRuntime
            } else {
                Fate::Stays
            }
        }
        (Some("Logos"), _) if needs_trait => Fate::IsLeft,
        (_, name) if mentions.needs(id, name) => Fate::IsLeft,
        _ if matches!(import.statement.vis, syn::Visibility::Public(_)) => Fate::IsLeft,
        _ => Fate::Goes,
    }
}

struct Statement<'a> {
    enums: &'a Enums<'a>,
    text: &'a str,
    item: &'a ItemUse,
    names: Vec<(&'a Import<'a>, &'a Fate)>,
    file: &'a mut FilePlan,
}

impl Statement<'_> {
    fn rewrite(mut self) {
        let has = |wanted: Fate| self.names.iter().any(|it| *it.1 == wanted);
        // Then the word `logos` cannot simply be replaced.
        let is_split = has(Fate::IsLeft);
        if has(Fate::MovesToRuntime) && !is_split {
            self.point_to_runtime(&self.item.tree);
        }
        for (import, fate) in self.names.clone() {
            match fate {
                Fate::IsLeft => {
                    let advice = format!(
                        "delete the import of `{}` once nothing needs it",
                        import.path.join("::")
                    );
                    self.file.left.push(Remark::new(import.place.clone(), advice));
                }
                Fate::MovesToRuntime if is_split => {
                    let path = [&[self.enums.runtime.to_owned()], &import.path[1..]].concat();
                    self.add_line(&[], &path, &import.name);
                }
                Fate::GainsLine(conditions) => {
                    let (last, start) = import.path.split_last().unwrap_or((&import.name, &[]));
                    let path = [start, &[self.enums.lexer_name(last)]].concat();
                    self.add_line(conditions, &path, &self.enums.lexer_name(&import.name));
                }
                _ => {}
            }
        }
        let mut removals = Removals::new(self.text);
        if self.prune(&self.item.tree, false, is_split, &mut removals) {
            removals.remove(place(self.item));
        }
        removals.add_to(&mut self.file.edits);
    }

    fn point_to_runtime(&mut self, tree: &UseTree) {
        match tree {
            UseTree::Group(group) => group.items.iter().for_each(|it| self.point_to_runtime(it)),
            UseTree::Path(path) if path.ident == "logos" => {
                let whole = place(tree);
                let moves = |it: &(&Import<'_>, &Fate)| {
                    *it.1 == Fate::MovesToRuntime && whole.contains(&it.0.place.start)
                };
                if self.names.iter().any(moves) {
                    self.file.edits.replace(place(&path.ident), self.enums.runtime);
                }
            }
            _ => {}
        }
    }

    /// Edits the names in `tree`. Gives true, and removes nothing, if all of them go.
    fn prune(
        &mut self,
        tree: &UseTree,
        is_listed: bool,
        is_split: bool,
        removals: &mut Removals<'_>,
    ) -> bool {
        let fate = self.names.iter().find(|it| it.0.place == place(tree)).map(|it| it.1);
        match (tree, fate) {
            (UseTree::Path(path), _) => self.prune(&path.tree, false, is_split, removals),
            (UseTree::Group(group), _) => {
                let elements: Vec<_> = group
                    .items
                    .iter()
                    .map(|it| (place(it), self.prune(it, true, is_split, removals)))
                    .collect();
                let kept: Vec<&UseTree> =
                    group.items.iter().zip(&elements).filter(|it| !it.1.1).map(|it| it.0).collect();
                match kept[..] {
                    // rustfmt would drop the braces around one name.
                    [only] if elements.len() > 1 && self.can_stand_alone(only, tree) => {
                        self.file.edits.replace(place(tree), &self.text[place(only)]);
                        false
                    }
                    _ => removals.remove_from_list(&elements),
                }
            }
            (_, Some(Fate::Widens { keeps_enum })) => {
                let own = &self.text[place(tree)];
                let names = own
                    .split_whitespace()
                    .filter(|it| *it != "as")
                    .map(|it| self.enums.lexer_name(it));
                let lexer = names.collect::<Vec<String>>().join(" as ");
                let new = match (keeps_enum, is_listed) {
                    (false, _) => lexer,
                    (true, true) => format!("{own}, {lexer}"),
                    (true, false) => format!("{{{own}, {lexer}}}"),
                };
                self.file.edits.replace(place(tree), new);
                false
            }
            _ => fate == Some(&Fate::Goes) || fate == Some(&Fate::MovesToRuntime) && is_split,
        }
    }

    fn can_stand_alone(&self, name: &UseTree, group: &UseTree) -> bool {
        let is_widened = self.names.iter().any(|it| matches!(it.1, Fate::Widens { .. }));
        let is_plain = matches!(name, UseTree::Name(it) if it.ident != "self");
        is_plain && !is_widened && !self.text[place(group)].contains('/')
    }

    /// Puts an import after this one, with the same attributes and visibility.
    fn add_line(&mut self, conditions: &[String], path: &[String], name: &str) {
        let whole = place(self.item);
        let line_start = format!("\n{}", indentation(self.text, whole.start));
        let conditions: String =
            conditions.iter().map(|it| format!("#[cfg({it})]{line_start}")).collect();
        let start = &self.text[whole.start..place(&self.item.use_token).start];
        let end = match name {
            "*" => "::*".to_owned(),
            _ if path.last().is_some_and(|it| it == name) => String::new(),
            _ => format!(" as {name}"),
        };
        self.file.edits.insert(
            whole.end,
            format!("{line_start}{conditions}{start}use {}{end};", path.join("::")),
        );
    }
}
