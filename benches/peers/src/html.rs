//! HTML in logos: two enums, and `morph` between them.

use std::ops::Range;

use jobs::consume::Html;
use logos::Logos;

#[derive(Clone, Copy, Logos)]
enum Content {
    #[regex(r"[^<&]+", allow_greedy = true)]
    Text,
    #[regex(r"&#?[a-zA-Z0-9]+;|&")]
    Entity,
    #[regex(r"<![^>]*>", allow_greedy = true)]
    Comment,
    #[token("<")]
    OpenTag,
    #[token("</")]
    OpenEndTag,
}

#[derive(Clone, Copy, Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag {
    #[regex(r"[a-zA-Z][a-zA-Z0-9-]*")]
    Name,
    #[token("=")]
    Equals,
    #[regex(r#""[^"]*""#, allow_greedy = true)]
    Value,
    #[token(">")]
    #[token("/>")]
    Close,
    #[regex(r"(?s).", priority = 0)]
    Other,
}

#[derive(Clone)]
enum Modal<'s> {
    Content(logos::Lexer<'s, Content>),
    Tag(logos::Lexer<'s, Tag>),
}

impl Modal<'_> {
    #[inline(always)]
    fn span(&self) -> Range<usize> {
        match self {
            Self::Content(lexer) => lexer.span(),
            Self::Tag(lexer) => lexer.span(),
        }
    }
}

impl Iterator for Modal<'_> {
    type Item = Result<Html, ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self {
            Self::Content(lexer) => {
                let token = lexer.next()?;
                if let Ok(Content::OpenTag | Content::OpenEndTag) = token {
                    *self = Self::Tag(lexer.clone().morph());
                }
                token.map(|token| match token {
                    Content::Text => Html::Text,
                    Content::Entity => Html::Entity,
                    Content::Comment => Html::Comment,
                    Content::OpenTag => Html::OpenTag,
                    Content::OpenEndTag => Html::OpenEndTag,
                })
            }
            Self::Tag(lexer) => {
                let token = lexer.next()?;
                if let Ok(Tag::Close) = token {
                    *self = Self::Content(lexer.clone().morph());
                }
                token.map(|token| match token {
                    Tag::Name => Html::Name,
                    Tag::Equals => Html::Equals,
                    Tag::Value => Html::Value,
                    Tag::Close => Html::CloseTag,
                    Tag::Other => Html::Other,
                })
            }
        })
    }
}

jobs::grammar! {
    Modal<'s>, Html, |text| Modal::Content(Content::lexer(text)),
    peek: |lexer| lexer.clone().next(),
    spanned: |lexer| {
        let mut lexer = lexer;
        std::iter::from_fn(move || Some(lexer.next()?.map(|token| (token, lexer.span()))))
    }
}
