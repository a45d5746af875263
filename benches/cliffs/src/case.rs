//! A case, and the jobs that most cases use.

use std::hint::black_box;

/// Gives a checksum.
pub type Job = Box<dyn Fn() -> usize>;

pub struct Case {
    pub name: &'static str,
    pub job: Job,
    /// How the plain job differs.
    pub neighbour: &'static str,
    pub plain: Job,
}

pub fn case(name: &'static str, job: Job, neighbour: &'static str, plain: Job) -> Case {
    Case { name, job, neighbour, plain }
}

pub fn job(text: &str, run: fn(&str) -> usize) -> Job {
    let text = text.to_owned();
    Box::new(move || run(black_box(&text)))
}

#[inline(always)]
pub fn number<E>(item: Result<u8, E>) -> usize {
    item.map_or(0, usize::from)
}

/// Lexes the whole text in a tight loop.
macro_rules! whole {
    ($lexer:ident, $text:expr) => {
        $crate::case::job(&$text, |text| $lexer::new(text).map($crate::case::number).sum())
    };
}
