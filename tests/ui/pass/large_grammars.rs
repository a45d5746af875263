use lexgen::lexer;

lexer! { struct Window -> (); r"[xy]{0,14}x[xy]{0,14}" => () }
const _: () = assert!(Window::TABLES.states() == 135);

lexer! { struct Letters -> (); r"\p{Letter}{1,10}" => () }
const _: () = assert!(Letters::TABLES.states() == 11);

lexer! { #[limits(nesting = 3)] struct Raised -> (); r"(a)" => () }

fn main() {
    assert_eq!(Letters::new("größenwahnsinn").count(), 2);
}
