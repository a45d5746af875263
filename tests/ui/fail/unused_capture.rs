#![deny(unused_variables)]

lexgen::lexer! { struct Lexer<'s> -> &'s str; r"(?<key>a)=(?<value>b)" => key }

fn main() {}
