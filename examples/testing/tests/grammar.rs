//! The tests that need to run. The others are made while `src/lib.rs` compiles.

use lexgen_testing_example::{Lexer, Token};

#[test]
fn a_setting_is_three_tokens() {
    let tokens: Result<Vec<Token>, _> = Lexer::new("port = 80").collect();
    assert_eq!(tokens, Ok(vec![Token::Name("port"), Token::Equals, Token::Number("80")]));
}

/// To renew the snapshot, copy what this test prints when it fails.
#[test]
fn the_table_is_as_it_was() {
    let (table, snapshot) = (Lexer::TABLES.to_string(), include_str!("table.txt"));
    assert!(table.lines().eq(snapshot.lines()), "the table is now:\n{table}");
}

/// `TRYBUILD=overwrite` renews the messages.
#[test]
fn a_keyword_cannot_be_given_twice() {
    trybuild::TestCases::new().compile_fail("tests/refused/*.rs");
}
