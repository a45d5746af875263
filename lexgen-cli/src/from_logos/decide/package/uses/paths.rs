//! Paths that lead into logos, and `Token::lexer`.

use std::ops::Range;

use proc_macro2::{Literal, TokenTree};

use super::{Site, UseFinder};
use crate::from_logos::decide::package::enums::{IN_RUNTIME, LogosEnum};
use crate::from_logos::decide::package::types::{Named, without_turbofish};
use crate::from_logos::read::items::ScopeId;
use crate::from_logos::read::names::Meaning;
use crate::from_logos::remark::{GENERIC_OVER_TOKEN, IN_MACRO};
use crate::rust_text::{ends_with, extent, is_punct, is_word, path_words, place, trailing_path};

impl UseFinder<'_> {
    /// Does nothing unless a path begins at `site`.
    pub(super) fn read_path(&mut self, site: Site<'_>) {
        // Most words are passed over here, before any span is worked out.
        let is_alone = !is_punct(site.rest.get(1), ':');
        if is_alone && !self.knowledge.telling.contains(&site.rest[0].to_string()) {
            return;
        }
        let start = &site.before[..site.before.len().saturating_sub(2)];
        let goes_on = ends_with(site.before, "::")
            && matches!(start.last(), Some(TokenTree::Ident(it)) if !is_keyword(it));
        let named = Named::leading(site.rest).filter(|it| self.knowledge.may_be_of_logos(it));
        let Some(named) = named.filter(|_| !goes_on) else { return };
        let scope = self.scope_at(&site.rest[0]);
        if ends_with(site.before, ">::") && !ends_with(start, "->") && !ends_with(start, "=>") {
            let owner = without_turbofish(start);
            let owner = trailing_path(owner);
            let whole = (!owner.is_empty()).then(|| extent(owner).start..named.path_place.end);
            let path = [path_words(owner), named.path].concat();
            self.read_constructor(
                scope,
                &path,
                whole.unwrap_or(named.path_place),
                &site.rest[named.token_count..],
            );
        } else if let Some(inner) = self.enums.items.in_logos(scope, &named.path) {
            self.read_item_of_logos(scope, site, &named, &inner);
        } else if named.path.len() > 1 {
            self.read_constructor(
                scope,
                &named.path,
                named.path_place,
                &site.rest[named.token_count..],
            );
        }
    }

    /// `inner` is the path as it reads after `logos::`.
    fn read_item_of_logos(
        &mut self,
        scope: ScopeId,
        site: Site<'_>,
        named: &Named,
        inner: &[String],
    ) {
        let (at, runtime) = (named.path_place.clone(), self.enums.runtime);
        let Some(item) = inner.first() else {
            if is_word(site.before.last(), "crate") || is_punct(site.rest.get(1), ':') {
                self.leave(
                    at,
                    format!("delete this, or take what is still needed from `{runtime}`"),
                );
            }
            return;
        };
        if !IN_RUNTIME.contains(&item.as_str()) {
            return self.leave(at, advice_on(inner, site));
        }
        let after = &site.rest[named.token_count..];
        let member = inner
            .get(1)
            .cloned()
            .or(after.get(2).filter(|_| is_punct(after.first(), ':')).map(ToString::to_string));
        if item == "Lexer" && member.is_some_and(|it| it != "new") {
            let advice = "write `Lexer::from(lexer)`, with a lexer from `with_state` of the enum's \
                          struct. For input that comes in pieces, use that struct's `chunks`";
            self.leave(at.clone(), advice);
        }
        if let Some(arguments) =
            named.arguments_place.clone().filter(|_| self.enums.is_wrapper(scope, named))
        {
            match self.enums.struct_type(scope, named, self.plan) {
                Some(lexer) => self.uses.edits.replace(arguments, lexer),
                None => return self.keep_with_logos(named, item),
            }
        }
        // Without a module before it, the name comes through an import, and that is changed.
        if let Some(modules @ 1..) = named.path.len().checked_sub(inner.len())
            && self
                .enums
                .items
                .in_logos(scope, &named.path[..modules])
                .is_some_and(|it| it.is_empty())
        {
            self.uses.edits.replace(extent(&site.rest[..3 * modules - 2]), runtime);
        }
    }

    /// For the lexer of a type that is not converted. Its import may move, so it gets a whole path.
    fn keep_with_logos(&mut self, named: &Named, item: &str) {
        if named.path[0] != "logos" {
            self.uses.edits.replace(named.path_place.clone(), format!("logos::{item}"));
        }
        let advice = format!(
            "this lexes no enum that is converted here: write `{}::{item}<L>`, where `L` is a \
             lexer's struct, or a parameter with the bound `lexgen::Lex<'s>`",
            self.enums.runtime
        );
        self.leave(named.place.clone(), advice);
    }

    /// Does nothing unless `path` ends in one of the two functions of the trait `Logos`.
    fn read_constructor(
        &mut self,
        scope: ScopeId,
        path: &[String],
        at: Range<usize>,
        after: &[TokenTree],
    ) {
        let Some((name, owner)) = path.split_last() else { return };
        let (new, parameters) = match name.as_str() {
            "lexer" => ("new", "input"),
            "lexer_with_extras" => ("with_state", "input, state"),
            _ => return,
        };
        if !self.enums.items.functions_at(scope, path).is_empty() {
            return;
        }
        let has_dollar = self.enums.package.text(self.file)[..at.start].ends_with('$');
        let at = at.start - usize::from(has_dollar)..at.end;
        let mut lexer_path = || self.enums.lexer_path(scope, owner, self.plan);
        let (wrapper, lexer) = if has_dollar {
            // Such a macro is for use anywhere, and only its `$crate` is known.
            let lexer = (path[0] == "crate").then(lexer_path).flatten();
            (format!("{}::Lexer", self.enums.runtime), lexer.map(|it| format!("${it}")))
        } else {
            let lexer = lexer_path();
            (self.enums.wrapper(scope), lexer)
        };
        let call = format!("{wrapper}::from(");
        match (lexer, after.first()) {
            (Some(lexer), Some(TokenTree::Group(arguments))) => {
                self.uses.edits.replace(at, format!("{call}{lexer}::{new}"));
                self.uses.edits.insert(place(arguments).end, ")");
            }
            (Some(lexer), _) => {
                self.uses
                    .edits
                    .replace(at, format!("|{parameters}| {call}{lexer}::{new}({parameters}))"));
            }
            // A module may have that name, and a function of its own.
            (None, Some(TokenTree::Group(_))) if self.may_be_token(scope, owner) => {
                self.plan.file(self.file).needs_trait = true;
                let advice = format!(
                    "if this is a lexer of logos, write `{call}L::{new}({parameters}))`, where `L` is \
                     its struct. In generic code, write `L::from_input(input)`"
                );
                self.leave(at, advice);
            }
            (None, _) => {}
        }
    }

    /// Whether `path` is no module, and stands where the functions of `Logos` can be called.
    fn may_be_token(&self, scope: ScopeId, path: &[String]) -> bool {
        let is_module = matches!(self.enums.items.meaning(scope, path), Some(Meaning::Module(_)));
        let has_trait = self.enums.items.in_logos(scope, &["Logos".to_owned()]).is_some();
        !is_module && (has_trait || self.enums.package.text(self.file).contains("Logos"))
    }

    /// An example in a doc comment is text, and may be no whole program.
    pub(super) fn read_doc(&mut self, text: &Literal) {
        let line = text.to_string();
        let is_call =
            |it: &LogosEnum<'_>| line.contains(&format!("{}::lexer", it.derive.item.ident));
        if line.contains("use logos::") || self.enums.all.iter().any(is_call) {
            let advice = format!(
                "change this example as the code is changed: `Token::lexer(text)` becomes \
                 `{}::Lexer::from({}::new(text))`, and needs no import from logos",
                self.enums.runtime,
                self.enums.lexer_name("Token")
            );
            self.leave(text.span().byte_range(), advice);
        }
    }
}

/// These may stand before a path that begins with `::`.
fn is_keyword(word: &proc_macro2::Ident) -> bool {
    ["mut", "as", "dyn", "for", "impl", "in", "match", "return"].iter().any(|it| word == it)
}

/// For an item of logos that lexgen lacks.
fn advice_on(inner: &[String], site: Site<'_>) -> String {
    match inner.last().map_or("", String::as_str) {
        "Logos" if is_word(site.callee, "derive") => IN_MACRO.to_owned(),
        "Logos" if is_word(site.before.last(), "as") => {
            "name the type itself: `Source` is `str` or `[u8]`, and the lexer's `type Error` and \
             `type State` are the others"
                .to_owned()
        }
        "Logos" => GENERIC_OVER_TOKEN.to_owned(),
        "skip" => "write `lexgen::logos::Skip` for a call of `logos::skip`".to_owned(),
        "Source" | "Slice" => {
            "lexgen reads `str` or `[u8]`: name one of those, or `L::Input`".to_owned()
        }
        _ => format!("lexgen has nothing like `logos::{}`: do without it", inner.join("::")),
    }
}
