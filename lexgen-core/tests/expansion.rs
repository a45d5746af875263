//! The expansion as a whole: its limits, its depth of stack, and that it is deterministic.

use lexgen_core::internal::expand;

/// On a small stack, so that any pass which recurses over its input overflows.
fn expansion(rules: String) -> String {
    let run =
        move || expand(format!("[lexgen] struct L -> u32; {rules}").parse().unwrap()).to_string();
    std::thread::Builder::new().stack_size(1 << 20).spawn(run).unwrap().join().unwrap()
}

#[track_caller]
fn assert_says(rules: String, message: Option<&str>) {
    let output = expansion(rules);
    let error = output
        .split_once("compile_error")
        .map(|(_, rest)| rest.chars().take(200).collect::<String>());
    assert!(
        error.is_some() == message.is_some()
            && error.as_ref().is_none_or(|e| e.contains(message.unwrap())),
        "{error:?}"
    );
}

fn nested(depth: usize) -> String {
    format!("r\"{}a{}\" => 0", "(".repeat(depth), ")".repeat(depth))
}

fn keywords(count: u64) -> String {
    let letter = |seed: u64, at: u64| {
        char::from(b'a' + (seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (at * 5)) as u8 % 26)
    };
    let word = |seed: u64| (0..6 + seed % 7).map(|at| letter(seed + 1, at)).collect::<String>();
    let rules: String =
        (0..count).map(|n| format!("#[ignore_case] {:?} => {n},", word(n))).collect();
    rules + r#"r"[_\p{XID_Start}]\p{XID_Continue}*" => 0"#
}

#[test]
fn deep_nesting_is_refused_and_never_overflows() {
    assert_says(nested(5_000), Some("the limit `nesting` is 250"));
    assert_says(nested(240), None);
    assert_says(
        format!("r\"{}a{}\" => 0", "[".repeat(5_000), "]".repeat(5_000)),
        Some("`nesting`"),
    );
    assert_says(format!("r\"a{}\" => 0", "{1}".repeat(5_000)), Some("`nesting`"));
    assert_says(
        format!("'a' => {}0{}", "(".repeat(5_000), ")".repeat(5_000)),
        Some("nested more than 128 deep"),
    );
}

#[test]
fn a_long_chain_of_names_needs_no_stack() {
    let names: String = (0..3_000).map(|n| format!("let n{n} = r\"a(?&n{})\";", n + 1)).collect();
    assert_says(names + "let n3000 = 'b'; r\"(?&n0)\" => 0", None);
}

#[test]
fn names_that_double_are_refused_before_they_are_built() {
    let names: String =
        (0..200).map(|n| format!("let n{n} = r\"(?&n{0})(?&n{0})\";", n + 1)).collect();
    assert_says(names + "let n200 = 'b'; r\"(?&n0)\" => 0", Some("the limit `nfa_states`"));
}

#[test]
fn a_thousand_keywords_build() {
    assert_says(keywords(1_000), None);
}

#[test]
fn the_output_is_deterministic() {
    assert!(expansion(keywords(50)) == expansion(keywords(50)));
}
