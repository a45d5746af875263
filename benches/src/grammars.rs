//! lexgen's side of each job. `build.rs` writes most of its lexers.

use jobs::lexer::Runs;

#[derive(Clone, Copy)]
pub struct Contenders {
    pub lexgen: Runs,
    pub logos: Runs,
    pub namesake: Runs,
    /// lexgen's stream, under the summing consumer.
    pub stream: fn(&mut dyn std::io::Read) -> Streamed,
}

pub struct Streamed {
    pub checksum: usize,
    pub end: usize,
}

impl Contenders {
    /// For whole files of a language.
    pub fn of(grammar: &str) -> Self {
        let stream = match grammar {
            "rust" => rust::stream,
            "json" => json::stream,
            "c" => c::stream,
            "sql" => sql::stream,
            "csv" => csv::stream,
            "prose" => prose::stream,
            _ => python::stream,
        };
        let (logos, namesake) = (peers::runs(grammar), peers::namesake_runs(grammar));
        Self { lexgen: runs(grammar), logos, namesake, stream }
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
jobs::declare_runs!();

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
