//! Runs a grammar that is compiled at run time.

use std::ops::Range;

use lexgen::__private::{
    Code, Cursor, Input, Interpreter, InterpreterParts, ModeId, Plain, Plan, Program, RuleId,
    Vectorized, Walker, longest_match, stream,
};
use lexgen::{Error, ErrorKind, Match, Position, Stream};
use lexgen_core::internal::{Arena, Grammar, compile};

#[derive(Clone, Copy, Debug)]
pub enum Walk {
    Plain,
    Vectorized,
}

pub const WALKS: [Walk; 2] = [Walk::Plain, Walk::Vectorized];

/// What a rule's action does besides giving its number as the token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Nothing,
    Push(u8),
    Switch(u8),
    Pop,
    /// Takes one more character, if there is one.
    Bump,
    /// Keeps only the first character.
    Less,
    /// Gives the whole match back, and leaves the mode. At the bottom it does nothing.
    Leave,
}

/// The Rust guard of every guarded rule.
pub fn guard(rule: usize, text: &[u8]) -> bool {
    matches!((rule + text.len() + usize::from(text[0])) % 3, 1 | 2)
}

#[derive(Clone, Copy)]
pub struct Machine {
    program: &'static Program<'static>,
    plans: &'static [Plan<'static>],
    actions: &'static [Action],
}

impl Machine {
    /// `None` if the grammar passes a limit. Patterns with mistakes are left out.
    pub fn new(grammar: &Grammar, actions: &[Action]) -> Option<Self> {
        let compiled = compile(grammar, &mut Vec::new())?;
        let tables = compiled.tables(Box::leak(Box::<Arena>::default()));
        assert_eq!(tables.validate(), Ok(()));
        let (program, plans) = tables.leak();
        Some(Self { program, plans, actions: actions.to_vec().leak() })
    }

    /// The textbook walk, in the main mode.
    pub fn longest_match(self, input: &[u8], start: usize) -> Option<Match> {
        longest_match(self.program.dfa, ModeId::MAIN, input, start)
    }

    pub fn lexer<I: Input + ?Sized, W: Walker>(self, input: &I) -> Interpreter<'_, I, Self, W> {
        Interpreter::new(self.program, self.plans, self, input)
    }

    pub fn stream<I: Input + ?Sized, W: Walker, R>(
        self,
        reader: R,
    ) -> Stream<Interpreter<'static, I, Self, W>, R> {
        stream(self.lexer(I::EMPTY), reader)
    }

    pub fn items<I: Input + ?Sized>(self, input: &I, walk: Walk) -> Vec<Item> {
        match walk {
            Walk::Plain => items(self.lexer::<I, Plain>(input)),
            Walk::Vectorized => items(self.lexer::<I, Vectorized>(input)),
        }
    }
}

pub fn items<I: Input + ?Sized, W: Walker>(mut lexer: Interpreter<'_, I, Machine, W>) -> Vec<Item> {
    let next = || Some(Item::new(lexer.next()?, lexer.cursor.span(), lexer.cursor.position()));
    std::iter::from_fn(next).collect()
}

impl Code for Machine {
    fn act<I: Input + ?Sized>(
        &mut self,
        rule: RuleId,
        cursor: &mut Cursor<'_, I, InterpreterParts>,
    ) {
        match self.actions.get(usize::from(rule.0)).unwrap_or(&Action::Nothing) {
            Action::Nothing => {}
            Action::Push(mode) => cursor.push(ModeId(*mode)),
            Action::Switch(mode) => cursor.switch(ModeId(*mode)),
            Action::Pop => _ = cursor.pop(),
            Action::Bump => cursor.bump(first_char_len(cursor.remainder())),
            Action::Less => _ = cursor.give_back(first_char_len(cursor.text())),
            Action::Leave => cursor.pop().into_iter().for_each(|_| _ = cursor.give_back(0)),
        }
    }

    fn guard<I: Input + ?Sized>(
        &self,
        rule: RuleId,
        cursor: &Cursor<'_, I, InterpreterParts>,
    ) -> bool {
        guard(rule.0.into(), cursor.text().raw())
    }
}

fn first_char_len<I: Input + ?Sized>(text: &I) -> usize {
    (1..=4).find(|&len| text.is_boundary(len)).unwrap_or(0)
}

/// All that a user can see of one item.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub rule: Result<usize, ErrorKind>,
    pub span: Range<usize>,
    pub position: Position,
    pub stuck: Option<(usize, bool)>,
}

impl Item {
    pub fn new(item: Result<RuleId, Error>, span: Range<usize>, position: Position) -> Self {
        let error = item.as_ref().err();
        let (span, stuck) = (
            error.map_or(span, Error::span),
            error.map(|e| (e.stuck_at(), e.ended_inside_token())),
        );
        Self {
            rule: item.map(|rule| rule.0.into()).map_err(Error::into_kind),
            span,
            position,
            stuck,
        }
    }
}
