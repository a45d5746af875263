//! What compiles, and what the compiler says of the rest. `TRYBUILD=overwrite` renews the messages.

#[test]
fn ui() {
    let cases = trybuild::TestCases::new();
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/fail/*.rs");
}
