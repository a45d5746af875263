//! One seeded input, and the report if a lexer goes wrong on it.

use std::cell::RefCell;
use std::fmt::Debug;

use super::model::{Grammar, Model};
use super::random::Random;
use super::types::State;

const PIECES: &[&str] = &[
    "a", "a", "b", "ab", "c", "abc", "0", "12", " ", " ", "\n", "\r", "\r\n", "é", "🦀", "<", ">",
    "#", "'", "\u{FEFF}",
];

pub struct Case {
    pub input: String,
    pub random: Random,
    name: &'static str,
    grammar: &'static Grammar,
    seed: u64,
    /// What has been done to the lexer.
    history: RefCell<Vec<String>>,
}

/// How much has been compared.
#[derive(Debug, Default)]
pub struct Tally {
    pub runs: usize,
    /// Those that were cut short, because the model took too long.
    pub given_up: usize,
    pub items: usize,
}

impl Case {
    pub fn new(name: &'static str, grammar: &'static Grammar, seed: u64) -> Self {
        let mut random = Random(seed);
        let mut input = String::from(if random.one_in(6) { "\u{FEFF}" } else { "" });
        for _ in 0..random.below(24) {
            // Vectors, past scans and the marks for positions all need long tokens.
            let most = if random.one_in(40) { random.pick(&[40, 40, 150, 150, 700]) } else { 1 };
            input += &random.pick(PIECES).repeat(1 + random.below(most));
        }
        Self { input, random, name, grammar, seed, history: RefCell::default() }
    }

    pub fn state(&self, is_streamed: bool) -> State {
        let may_roam = !is_streamed || self.seed.is_multiple_of(8);
        State { random: Random(!self.seed), fuel: 20, is_streamed, may_roam, notes: String::new() }
    }

    /// Begins a run.
    pub fn model(&self, is_streamed: bool) -> Model<'_> {
        self.history
            .replace(vec![if is_streamed { "in a stream" } else { "in memory" }.to_owned()]);
        Model::new(self.grammar, &self.input, self.state(is_streamed))
    }

    pub fn record(&self, event: impl Debug) {
        self.history.borrow_mut().push(format!("{event:?}"));
    }
}

/// Also for a panic inside the lexer.
impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let Self { name, seed, input, history, .. } = self;
            eprintln!("{name}, seed {seed}: {input:?}\n{}", history.get_mut().join("\n"));
        }
    }
}
