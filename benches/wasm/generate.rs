//! What the build scripts of both sides share.

use std::path::Path;
use std::{env, fs};

use jobs::grammars::{LANGUAGES, spec};
use jobs::spec::Spec;

const OTHER_GRAMMARS: [(&str, &str); 4] = [
    ("java", include_str!("../grammars/java.json")),
    ("markdown", include_str!("../grammars/markdown.json")),
    ("toml", include_str!("../grammars/toml.json")),
    ("yaml", include_str!("../grammars/yaml.json")),
];

/// Writes a module for each grammar that the features ask for, and `runs`, which chooses among them.
pub fn write_grammars(items: impl Fn(&Spec) -> String) {
    println!("cargo::rerun-if-changed=build.rs");
    let mut grammars: Vec<(&str, Spec)> = Vec::new();
    if cfg!(feature = "languages") {
        grammars.extend(LANGUAGES.map(|name| (name, spec(name))));
    }
    if cfg!(feature = "other-grammars") {
        grammars.extend(OTHER_GRAMMARS.map(|(name, rules)| (name, Spec::parse(rules))));
    }
    let (mut code, mut arms) = (String::new(), String::new());
    for (name, spec) in grammars {
        code += &format!("mod {name} {{ {}{} }}\n", spec.token_impl(), items(&spec));
        arms += &format!("{name:?} => Some(Runs::of::<{name}::Grammar, jobs::uses::Whole>()),\n");
    }
    code += &format!(
        "use jobs::lexer::Runs;
         pub fn runs(name: &str) -> Option<Runs> {{ match name {{ {arms} _ => None }} }}"
    );
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join("grammars.rs"), code).expect("the output is writable");
}
