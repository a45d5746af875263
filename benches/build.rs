//! Writes a module for each grammar, with its lexgen lexer.

use std::path::Path;
use std::{env, fs};

use jobs::grammars::{LANGUAGES, VARIANTS, spec};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let mut code = String::new();
    for name in LANGUAGES.into_iter().chain(VARIANTS) {
        let spec = spec(name);
        let items = [spec.token_enum(false), spec.token_impl(), spec.lexgen()].concat();
        let stream = if LANGUAGES.contains(&name) { "stream!();" } else { "" };
        let grammar = format!("jobs::lexgen_grammar!({});", spec.token_type());
        code += &format!("pub mod {name} {{\n{items}{grammar}{stream}\n}}\n");
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join("grammars.rs"), code).expect("the output is writable");
}
