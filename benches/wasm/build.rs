//! Writes both lexers of each language, and a function that chooses among them.

use std::path::Path;
use std::{env, fs};

use jobs::grammars::{LANGUAGES, spec};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut modules, mut arms) = (String::new(), String::new());
    for name in LANGUAGES {
        let spec = spec(name);
        let (token, methods) = (spec.token_type(), spec.token_impl());
        let (plain, derived, lexer) =
            (spec.token_enum(false), spec.token_enum(true), spec.lexgen());
        modules += &format!(
            "mod lexgen_{name} {{ {plain}{methods}{lexer} jobs::lexgen_grammar!({token}); }}
             mod logos_{name} {{ {derived}{methods} jobs::logos_grammar!({token}); }}\n"
        );
        let runs = |side: &str| format!("Runs::of::<{side}_{name}::Grammar, Whole>()");
        arms += &format!("{name:?} => Some([{}, {}]),\n", runs("lexgen"), runs("logos"));
    }
    let choice = format!(
        "fn contenders(name: &str) -> Option<[Runs; 2]> {{ match name {{ {arms} _ => None }} }}"
    );
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join("grammars.rs"), modules + &choice)
        .expect("the output is writable");
}
