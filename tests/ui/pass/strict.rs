//! Generated code keeps out of the way of strict settings and of odd names.
#![forbid(nonstandard_style, unused_lifetimes)]

mod without_prelude {
    #![no_implicit_prelude]
    ::lexgen::lexer! { pub struct Lexer<'s> -> &'r#s str; r"a(?<b>b)" => b }
}

fn made<T>() -> T { unreachable!() }

lexgen::lexer! {
    struct Late -> u32;
    "a" => 0,
    "b" => {
        let result = made();
        let value = result?;
        let _: Result<u32, std::convert::Infallible> = result;
        value
    }
}

fn main() {
    assert_eq!(without_prelude::Lexer::new("ab").next(), Some(Ok("b")));
    assert_eq!(Late::new("a").next(), Some(Ok(0)));
}
