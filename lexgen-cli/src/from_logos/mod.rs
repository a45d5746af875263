//! `lexgen from-logos`
//!
//! `derive` reads an enum's attributes. `patterns` and `actions` carry each over, `review` compiles
//! the result, and `draft` prints it. `convert` joins those steps.
//!
//! Nothing here works out the type of a callback. Its body is kept, and `lexgen::logos` reads its
//! result. Only the forms in `certain` are rewritten.

mod actions;
mod any_byte;
mod certain;
mod convert;
mod derive;
mod draft;
mod imports;
mod items;
mod lifetimes;
mod logos_types;
mod meaning;
mod methods;
mod morphs;
mod options;
mod patterns;
mod priority;
mod remark;
mod review;
mod rewrite;

use std::io::Write;

use lexgen_core::internal::printable;
use proc_macro2::{TokenStream, TokenTree};

use crate::file::{Bytes, Source};
use crate::logos_version::LogosVersion;
use crate::{Failure, Outcome, tell};
use convert::Subject;
use derive::Derive;
use items::Items;
pub use options::FromLogos;
use remark::Remark;

/// A parser of Rust recurses, so it gets a large stack and a bound on brackets.
const STACK_BYTES: usize = 256 << 20;
const MOST_BRACKETS: usize = 512;

pub fn run(arguments: &FromLogos, out: &mut dyn Write) -> Outcome {
    let source = Bytes::read(&arguments.file)?.into_source(arguments.encoding.as_deref())?;
    let version = arguments.logos.or_else(|| LogosVersion::required_for(&arguments.file));
    let is_crate_root = ["lib.rs", "main.rs"].iter().any(|name| arguments.file.ends_with(name));
    let mut lexers: Vec<String> = Vec::new();
    let outcome = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread =
            builder.spawn_scoped(scope, || convert(&source, version, is_crate_root, &mut lexers));
        let thread =
            thread.map_err(|error| Failure::Trouble(format!("cannot start a thread: {error}")))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    out.write_all(lexers.join("\n").as_bytes())?;
    outcome
}

fn convert(
    source: &Source,
    version: Option<LogosVersion>,
    is_crate_root: bool,
    lexers: &mut Vec<String>,
) -> Outcome {
    let file = parse(source)?;
    let (items, text) = (Items::of(&file, is_crate_root), &source.text);
    let say = |level: &str, Remark { place, message }: &Remark| {
        tell(&format!("{}: {level}: {}", source.locate(place.start), printable(message)));
    };
    let mut outcome = Ok(());
    for &(scope, item) in &items.enums {
        let draft = Derive::read(item, text).and_then(|derive| {
            let draft = |derive: &Derive<'_>| {
                Subject { text, items: &items, scope, derive, version }.draft()
            };
            derive.as_ref().map(draft).transpose()
        });
        match draft {
            Ok(None) => {}
            Ok(Some(mut draft)) => {
                draft.warnings.sort_by_key(|warning| warning.place.start);
                draft.warnings.iter().for_each(|warning| say("warning", warning));
                lexers.push(draft.to_string());
            }
            Err(mistake) => {
                say("error", &mistake);
                outcome = Err(Failure::Mistakes);
            }
        }
    }
    for place in items.in_macros.iter().cloned() {
        say(
            "warning",
            &Remark::new(place, "an enum inside a macro is not converted: write it out first"),
        );
    }
    for place in items.logos_bounds.iter().cloned() {
        let advice = "this is generic over a token: make it generic over `L: lexgen::FromInput`, \
                      and write `L::from_input(text)` for `lexer(text)`";
        say("warning", &Remark::new(place, advice));
    }
    if lexers.is_empty() && outcome.is_ok() {
        return Err(Failure::Trouble(format!(
            "{} holds no enum that derives `Logos`",
            source.name
        )));
    }
    outcome
}

fn parse(source: &Source) -> Outcome<syn::File> {
    let tokens = source.tokens()?;
    let mut levels: Vec<(usize, TokenStream)> = vec![(0, tokens.clone())];
    while let Some((depth, level)) = levels.pop() {
        for token in level {
            let TokenTree::Group(group) = token else { continue };
            if depth == MOST_BRACKETS {
                let message = format!("brackets are nested more than {MOST_BRACKETS} deep");
                return Err(source.mistake(
                    group.span_open().byte_range(),
                    &message,
                    "move the enum to a file of its own",
                ));
            }
            levels.push((depth + 1, group.stream()));
        }
    }
    syn::parse2(tokens).map_err(|error| {
        let help = "give a source file that rustc takes";
        source.mistake(error.span().byte_range(), &format!("this is not Rust: {error}"), help)
    })
}
