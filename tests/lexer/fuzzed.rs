//! Cases that fuzzing found.

lexgen::lexer! {
    struct Lexer -> usize;
    r"(?i)select" => 0,
    r"(?i)\x00{7}\x1Aask" => 1,
    r"[a-zA-Z_]+" => 2,
    r"\s+" => continue,
    r"(?s)/\*.*?\*/" => 4,
    "/" => 5,
    "*" => 6,
}

/// The long s has no move in the plan, since it folds into a keyword's letter. A comment
/// passes over it all the same, and backing up from an unclosed one then meets it.
#[test]
fn backing_up_meets_a_character_that_the_walk_passed_over() {
    for tail in ["", "x", " * / é", " if x 1..2 \"a é\" bcdefghijklmnopqrstuvwxyz"] {
        let text = format!("/* /* SELECT aſK /é)]+ [0-9]+{tail}");
        let first: Vec<_> = Lexer::new(&text).spanned().take(5).map(Result::unwrap).collect();
        assert_eq!(first, [(5, 0..1), (6, 1..2), (5, 3..4), (6, 4..5), (0, 6..12)], "{text}");
    }
}
