//! lexgen's side of each job. The build script writes most of its lexers.

use std::io::Read;

pub struct Streamed {
    pub checksum: usize,
    pub end: usize,
}

/// Streams one of the `LANGUAGES`, under the summing consumer.
#[cfg(feature = "stream")]
pub fn stream(grammar: &str, reader: &mut dyn Read) -> Streamed {
    match grammar {
        "rust" => rust::stream(reader),
        "json" => json::stream(reader),
        "c" => c::stream(reader),
        "sql" => sql::stream(reader),
        "csv" => csv::stream(reader),
        "prose" => prose::stream(reader),
        "python" => python::stream(reader),
        _ => panic!("there is no stream for {grammar}"),
    }
}

macro_rules! stream {
    () => {
        // A function of its own, as the other runs are, so that its sums stay in registers.
        #[inline(never)]
        pub fn stream(reader: &mut dyn std::io::Read) -> super::Streamed {
            let (mut stream, mut checksum) = (Lexer::stream(reader), 0_usize);
            while let Some(Ok(token)) = stream.next_token() {
                let (number, span) = (jobs::consume::Token::number(token), stream.span());
                checksum = checksum.wrapping_add(number + span.start + span.end);
            }
            super::Streamed { checksum, end: stream.span().end }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

#[cfg(feature = "uses")]
mod html {
    use jobs::consume::Html;

    lexgen::lexer! {
        struct Lexer<'s> -> Html;
        r"[^<&]+" => Html::Text,
        r"&#?[a-zA-Z0-9]+;|&" => Html::Entity,
        r"<![^>]*>" => Html::Comment,
        '<' => { self.switch(Mode::Tag); Html::OpenTag }
        "</" => { self.switch(Mode::Tag); Html::OpenEndTag }

        mode Tag {
            r"[ \t\r\n]+" => continue,
            r"[a-zA-Z][a-zA-Z0-9-]*" => Html::Name,
            '=' => Html::Equals,
            r#""[^"]*""# => Html::Value,
            '>' | "/>" => { self.switch(Mode::Main); Html::CloseTag }
            r"(?s)." => Html::Other,
        }
    }
    jobs::lexgen_grammar!(Html);
}
