//! Finds the lexers in a Rust file, or makes one of the patterns on the command line.

use std::ops::Range;

use annotate_snippets::Level;
use lexgen_core::internal::{
    self, Compiled, Configuration, Definition, Diagnostic, Grammar, ModeId, RuleId, printable,
    suggest,
};
use proc_macro2::{Span, TokenStream, TokenTree};

use crate::arguments::{PatternArgument, Rules};
use crate::file::{Bytes, Source};
use crate::rust_text::raw_string;
use crate::{Failure, Outcome};

/// The lexers of one source.
pub struct Lexers {
    source: Source,
    definitions: Vec<Definition>,
}

#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    pub source: &'a Source,
    definition: &'a Definition,
}

impl Lexers {
    /// With `encoding_is_for_input`, a grammar that is valid UTF-8 is read as that.
    pub fn load(rules: &Rules, encoding_is_for_input: bool) -> Outcome<Self> {
        let path = match &rules.file {
            None => return Self::of_patterns(&rules.patterns),
            Some(path) if rules.patterns.is_empty() => path,
            Some(_) => {
                return Err(Failure::Trouble(
                    "give a grammar file or patterns, not both".to_owned(),
                ));
            }
        };
        let file = Bytes::read(path)?;
        let is_utf8 = encoding_is_for_input && std::str::from_utf8(&file.bytes).is_ok();
        let source = file.into_source(rules.encoding.as_deref().filter(|_| !is_utf8))?;
        let mut definitions =
            find_definitions(source.tokens()?, &Configuration::Options(rules.cfg.clone()));
        if definitions.is_empty() {
            let problem = "holds no `lexer! { ... }` outside comments and `macro_rules!`";
            return Err(Failure::Trouble(format!("{} {problem}", source.name)));
        }
        if let Some(wanted) = &rules.lexer {
            let names: Vec<String> = definitions.iter().filter_map(Definition::name).collect();
            definitions.retain(|definition| {
                definition.name().as_deref() == Some(wanted.trim_start_matches("r#"))
            });
            if definitions.is_empty() {
                return Err(unknown(&source.name, "lexer", wanted, &names));
            }
        }
        Ok(Self { source, definitions })
    }

    /// Writes them out as rules, one to a line, so that messages can point at them.
    pub fn of_patterns(patterns: &[PatternArgument]) -> Outcome<Self> {
        let rule = |pattern: &PatternArgument| match pattern {
            PatternArgument::Regex(regex) => format!("{} => (),\n", raw_string(regex)),
            PatternArgument::Literal(text) => format!("{text:?} => (),\n"),
            PatternArgument::Skip(regex) => format!("{} => continue,\n", raw_string(regex)),
        };
        let source =
            Source { name: "<arguments>".to_owned(), text: patterns.iter().map(rule).collect() };
        let mut tokens: TokenStream =
            "struct Patterns -> ();".parse().expect("these are Rust tokens");
        tokens.extend(source.tokens()?);
        Ok(Self { source, definitions: vec![internal::parse(tokens, Span::call_site())] })
    }

    pub fn all(&self) -> impl Iterator<Item = Lexer<'_>> {
        self.definitions.iter().map(|definition| Lexer { source: &self.source, definition })
    }

    pub fn only(&self) -> Outcome<Lexer<'_>> {
        if let [definition] = &self.definitions[..] {
            return Ok(Lexer { source: &self.source, definition });
        }
        let names: Vec<String> = self.all().map(Lexer::name).collect();
        let message = format!(
            "{} has several lexers; choose one with --lexer: {}",
            self.source.name,
            names.join(", ")
        );
        Err(Failure::Trouble(message))
    }
}

impl<'a> Lexer<'a> {
    pub fn grammar(self) -> &'a Grammar {
        &self.definition.grammar
    }

    pub fn name(self) -> String {
        self.definition.name().unwrap_or_else(|| "?".to_owned())
    }

    /// Shows all that the macro would say. `grammar` is this lexer's, or a variant of it.
    pub fn compile(self, grammar: &Grammar) -> Outcome<Compiled<'_>> {
        self.checked(|diagnostics| {
            let compiled = internal::compile(grammar, diagnostics)?;
            diagnostics.extend(self.definition.clashes(&compiled.captures));
            Some(compiled)
        })
    }

    /// Runs a stage of the compiler, and shows what it and the parser have to say.
    pub fn checked<T>(self, stage: impl FnOnce(&mut Vec<Diagnostic>) -> Option<T>) -> Outcome<T> {
        let mut diagnostics = self.definition.diagnostics.clone();
        let result = stage(&mut diagnostics);
        diagnostics.sort_by_key(|diagnostic| self.place(diagnostic.site).start);
        for Diagnostic { severity, site, message, excerpt, help, .. } in &diagnostics {
            let level =
                if *severity == internal::Severity::Error { Level::ERROR } else { Level::WARNING };
            self.source.report(level, self.place(*site), message, excerpt.as_deref(), help);
        }
        result.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)).ok_or(Failure::Mistakes)
    }

    pub fn place(self, site: internal::Site) -> Range<usize> {
        let (first, last) = self.definition.spans(site);
        first.byte_range().start..last.byte_range().end
    }

    pub fn mode(self, name: &str) -> Outcome<ModeId> {
        let names: Vec<String> =
            self.grammar().modes.iter().map(|mode| mode.name.clone()).collect();
        self.grammar()
            .mode_named(name)
            .ok_or_else(|| unknown(&self.source.name, "mode", name, &names))
    }

    pub fn line(self, rule: RuleId) -> usize {
        self.definition.spans(self.grammar().rules[rule.index()].site).0.start().line
    }

    pub fn pattern(self, rule: RuleId) -> String {
        self.grammar().rules[rule.index()].written()
    }

    /// A short name for a rule: its variant, or its action if that tells it apart, or its pattern.
    pub fn label(self, rule: RuleId) -> String {
        const LONGEST: usize = 32;
        if let Some(name) = self.definition.variant_name(rule) {
            return name;
        }
        let tokens: Vec<TokenTree> =
            self.definition.action(rule.index()).clone().into_iter().collect();
        let action = match (tokens.first(), tokens.last()) {
            (Some(first @ TokenTree::Ident(word)), Some(last)) if word != "continue" => Some(
                &self.source.text[first.span().byte_range().start..last.span().byte_range().end],
            ),
            _ => None,
        };
        let label =
            action.filter(|action| action.chars().count() <= LONGEST && !action.contains('\n'));
        let label = label.map_or_else(|| self.pattern(rule), printable);
        match label.char_indices().nth(LONGEST) {
            Some((end, _)) => format!("{}...", &label[..end]),
            None => label,
        }
    }

    /// Whether the action of `rule` may change what comes next, or add tokens.
    pub fn has_effects(self, rule: RuleId) -> bool {
        self.definition.has_effects(rule.index())
    }
}

fn unknown(file: &str, what: &str, name: &str, known: &[String]) -> Failure {
    let help = suggest(name, known.iter().map(String::as_str));
    let help = help.unwrap_or_else(|| format!("it has {}", known.join(", ")));
    Failure::Trouble(format!("{file} has no {what} named `{name}`; {help}"))
}

fn find_definitions(file: TokenStream, configuration: &Configuration) -> Vec<Definition> {
    let (mut definitions, mut levels) = (Vec::new(), vec![file.into_iter()]);
    // The last three tokens, so that `macro_rules! name {` shows.
    let mut recent: [(String, Span); 3] =
        std::array::from_fn(|_| (String::new(), Span::call_site()));
    while let Some(level) = levels.last_mut() {
        let word = match level.next() {
            Some(TokenTree::Group(group)) => {
                if recent[1].0 == "lexer" && recent[2].0 == "!" {
                    let mut definition =
                        internal::parse_with(group.stream(), recent[1].1, configuration.clone());
                    definition.check_mode_paths(false);
                    definitions.push(definition);
                } else if recent[0].0 != "macro_rules" {
                    levels.push(group.stream().into_iter());
                }
                (String::new(), group.span())
            }
            Some(token) => (token.to_string(), token.span()),
            None => {
                levels.pop();
                (String::new(), Span::call_site())
            }
        };
        recent.rotate_left(1);
        recent[2] = word;
    }
    definitions
}
