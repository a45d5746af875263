//! Without the optimiser, a call of `next` adds little to its caller's frame, whichever walk it takes.

use lexgen::__private::{Vectorized, next};

lexgen::lexer! {
    struct Lexer -> char;
    r"\s+" => continue,
    '[' => '[',
    ']' => ']',
    r"[a-z_]+" | r"[0-9]+(\.[0-9]+)?" | r#""([^"\\]|\\.)*""# => 'x',
}

/// The address of a local in the innermost call.
fn deepest(lexer: &mut Lexer<'_>) -> usize {
    let local = std::hint::black_box(0_u8);
    if next::<_, Vectorized>(lexer) != Some(Ok('[')) || lexer.peek().is_none() {
        return (&raw const local).addr();
    }
    let address = std::hint::black_box(deepest(lexer));
    assert_eq!([lexer.next(), next::<_, Vectorized>(lexer)], [Some(Ok('x')), Some(Ok(']'))]);
    address
}

#[test]
fn a_recursive_parser_has_small_frames() {
    let address = |depth: usize| {
        deepest(&mut Lexer::new(&format!("{}1{}", "[".repeat(depth), "a]".repeat(depth))))
    };
    let frame = address(0).abs_diff(address(100)) / 100;
    assert!(frame < 2_000, "{frame} bytes");
}
