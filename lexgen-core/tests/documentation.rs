//! What rustdoc is given to show of a lexer.

use lexgen_core::internal::{Build, expand_for};

fn expansion(build: Build) -> String {
    let lexer = r#"[lexgen] pub struct L -> u8; type State = S; "a" => { self.bump(1); 0 }"#;
    expand_for(build, lexer.parse().unwrap()).to_string()
}

#[test]
fn only_rustdoc_gets_the_methods_of_the_traits_and_no_soft_bounds() {
    let (shown, built) = (expansion(Build::Documentation), expansion(Build::Unknown));
    for method in ["less", "seek", "checkpoint", "rewind", "morph"] {
        let head = format!("pub fn {method} ");
        assert!(shown.contains(&head) && !built.contains(&head), "{method}");
    }
    let has_soft_bound = |code: &str| code.replace("'_any > Self", "").contains("'_any");
    assert!(has_soft_bound(&built) && !has_soft_bound(&shown));
}

#[test]
fn rustdoc_shows_those_methods_only_as_a_list() {
    let shown = expansion(Build::Documentation);
    let (before, _) = shown.split_once("pub fn less ").unwrap();
    let (list, block) = before.rsplit_once("{ }").unwrap();
    assert!(list.contains("| `seek(offset)` |") && block.contains("doc (hidden)"), "{block}");
}
