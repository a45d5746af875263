//! What an enum inside `lexer!` expands to.

use lexgen_core::internal::expand;

fn expansion(items: &str) -> String {
    expand(format!("[lexgen] struct L<'s> -> T<'s>; {items}").parse().unwrap()).to_string()
}

#[test]
fn its_rules_become_the_same_code_as_rules_written_out() {
    let declared = expansion(r#"enum T<'s> { If = "if", Name(&'s str) = r"[a-z]+" }"#);
    let allow = "#[allow(deprecated, clippy::useless_conversion)]";
    let written = expansion(&format!(
        r#"{allow} "if" => T::If, {allow} __matched @ r"[a-z]+" => T::Name(__matched)"#
    ));
    assert!(declared.replace(' ', "").contains(&written.replace(' ', "")));
}

#[test]
fn no_missing_piece_makes_the_macro_panic() {
    let pieces: Vec<&str> = r#"#[label("x")] pub enum T < 's > where u8 : Copy {
        #[matches("a")] A (&'s str) = t @ "a" | 'b' if f :: < u8 , u8 > () , B {x:u8} = _ ,
        C = 1 << 2 , D (,) = concat ! ("d") } mode Main : M , N {} mode M {}"#
        .split_whitespace()
        .collect();
    for first in 0..pieces.len() {
        for end in first..pieces.len().min(first + 4) {
            let rest = [&pieces[..first], &pieces[end..]].concat().join(" ");
            if rest.parse::<proc_macro2::TokenStream>().is_ok() {
                expansion(&rest);
            }
        }
    }
}
