//! Lets `Token::Int`, which is a function, and `Token::Dot`, which is a value, be passed alike.

/// `Shape` keeps the two implementations apart, and rustc infers it.
pub trait Variant<Field, Token, Shape> {
    fn with(self, field: Field) -> Token;
}

pub struct WithField;
pub struct WithoutField;

impl<Field, Token, Make: FnOnce(Field) -> Token> Variant<Field, Token, WithField> for Make {
    #[inline(always)]
    fn with(self, field: Field) -> Token {
        self(field)
    }
}

impl<Token> Variant<(), Token, WithoutField> for Token {
    #[inline(always)]
    fn with(self, (): ()) -> Token {
        self
    }
}
