//! rustc's own lexer, in the terms of this example.

use ra_ap_rustc_lexer::{
    DocStyle, FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize,
};

use super::lexer::Token;

/// Each token with its length. `None` stands for one that is malformed.
#[inline]
pub fn tokens(text: &str) -> impl Iterator<Item = (Option<Token>, usize)> {
    let shebang = strip_shebang(text);
    let rest = tokenize(&text[shebang.unwrap_or(0)..], FrontmatterAllowed::No);
    let rest = rest.map(|token| (kind(token.kind), token.len as usize));
    shebang.map(|len| (Some(Token::Shebang), len)).into_iter().chain(rest)
}

fn kind(kind: TokenKind) -> Option<Token> {
    macro_rules! alike {
        ($($name:ident)*) => {
            match kind {
                $(TokenKind::$name { .. } => Some(Token::$name),)*
                _ => None,
            }
        };
    }
    match kind {
        TokenKind::BlockComment { terminated: false, .. } => None,
        TokenKind::BlockComment { doc_style: Some(DocStyle::Outer), .. } => {
            Some(Token::OuterBlockDoc)
        }
        TokenKind::BlockComment { doc_style: Some(DocStyle::Inner), .. } => {
            Some(Token::InnerBlockDoc)
        }
        TokenKind::LineComment { doc_style: Some(DocStyle::Outer) } => Some(Token::OuterLineDoc),
        TokenKind::LineComment { doc_style: Some(DocStyle::Inner) } => Some(Token::InnerLineDoc),
        TokenKind::Literal { kind, .. } => literal(kind),
        _ => alike!(
            Whitespace LineComment BlockComment Ident RawIdent Lifetime RawLifetime UnknownPrefix
            UnknownPrefixLifetime GuardedStrPrefix Semi Comma Dot OpenParen CloseParen OpenBrace
            CloseBrace OpenBracket CloseBracket At Pound Tilde Question Colon Dollar Eq Bang Lt Gt
            Minus And Or Plus Star Slash Caret Percent
        ),
    }
}

fn literal(kind: LiteralKind) -> Option<Token> {
    match kind {
        LiteralKind::Int { .. } => Some(Token::Int),
        LiteralKind::Float { .. } => Some(Token::Float),
        LiteralKind::Char { terminated } => terminated.then_some(Token::Char),
        LiteralKind::Byte { terminated } => terminated.then_some(Token::Byte),
        LiteralKind::Str { terminated } => terminated.then_some(Token::Str),
        LiteralKind::ByteStr { terminated } => terminated.then_some(Token::ByteStr),
        LiteralKind::CStr { terminated } => terminated.then_some(Token::CStr),
        LiteralKind::RawStr { n_hashes } => n_hashes.and(Some(Token::RawStr)),
        LiteralKind::RawByteStr { n_hashes } => n_hashes.and(Some(Token::RawByteStr)),
        LiteralKind::RawCStr { n_hashes } => n_hashes.and(Some(Token::RawCStr)),
    }
}
