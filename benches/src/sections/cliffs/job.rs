//! One way to lex one sample.

use std::hint::black_box;

use anyhow::{Result, bail};

use super::sample::{Item, Sample};

pub struct Job {
    pub sample: Sample,
    /// Adds up the tokens.
    pub sum: fn(&str) -> usize,
    pub items: fn(&str) -> Vec<Item>,
}

impl Job {
    pub fn run(&self) -> usize {
        (self.sum)(black_box(&self.sample.text))
    }

    pub fn check(&self) -> Result<()> {
        let (found, expected) = ((self.items)(&self.sample.text), self.sample.items());
        let describe = |item: Option<&Item>| match item {
            Some((token, span)) => format!("{} at {span:?}", char::from(*token)),
            None => "the end".to_owned(),
        };
        let mut pairs = (0..=expected.len()).map(|index| (found.get(index), expected.get(index)));
        match pairs.find(|(found, expected)| found != expected) {
            Some((found, expected)) => {
                bail!("found {}, and expected {}", describe(found), describe(expected))
            }
            None => Ok(()),
        }
    }
}

/// `$body` lexes `$text`, and calls `$take` with each item and its span.
macro_rules! job {
    ($sample:expr, |$text:ident, $take:ident| $body:expr) => {
        $crate::sections::cliffs::job::Job {
            sample: $sample,
            sum: |$text| {
                let mut sum: usize = 0;
                let mut $take = |item: Result<u8, _>, _| sum += item.map_or(0, usize::from);
                $body;
                sum
            },
            items: |$text| {
                let mut items = Vec::new();
                let mut $take =
                    |item: Result<u8, _>, span| items.push((item.unwrap_or(b'!'), span));
                $body;
                items
            },
        }
    };
}

/// Lexes the whole text in a tight loop.
macro_rules! whole {
    ($lexer:ident, $sample:expr) => {
        job!($sample, |text, take| {
            let mut lexer = $lexer::new(text);
            while let Some(item) = lexer.next() {
                take(item, lexer.span());
            }
        })
    };
}
