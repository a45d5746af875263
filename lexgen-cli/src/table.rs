//! `lexgen graph --format table`

use std::io::Write;

use lexgen_core::internal::{Arena, Captions};

use crate::Outcome;
use crate::arguments::Rules;
use crate::lexers::Lexers;

/// Builds the `TABLES` that the macro would, so that both print the same.
pub fn write(rules: &Rules, mode: Option<&str>, out: &mut dyn Write) -> Outcome {
    let lexers = Lexers::load(rules, false)?;
    let lexer = lexers.only()?;
    let compiled = lexer.compile(lexer.grammar())?;
    let all = Box::leak(Box::new(compiled.tables(Box::leak(Box::<Arena>::default()))));
    let Captions { modes, patterns, lookahead_ends } = Captions::of(&compiled.machine);
    let tables: lexgen::Tables = lexgen::__private::tables(
        &all.dfa,
        all.size_in_bytes(),
        leaked(&modes),
        leaked(&patterns),
        lookahead_ends.leak(),
    );
    match mode {
        Some(name) => write!(out, "{}", tables.in_mode(lexer.mode(name)?.index()))?,
        None => write!(out, "{tables}")?,
    }
    Ok(())
}

fn leaked(texts: &[impl ToString]) -> &'static [&'static str] {
    texts.iter().map(|text| &*text.to_string().leak()).collect::<Vec<&str>>().leak()
}
