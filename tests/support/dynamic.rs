//! A lexer whose grammar is compiled at run time. It goes through the same glue as generated code.

use std::ops::Range;

use lexgen::__private::{
    Actions, Cursor, HeapRoom, Input, ModeId, ModeTable, Piecewise, Program, RuleId, Streamable,
    Vectors, next, stream,
};
use lexgen::{Error, ErrorKind, Position, Stream};
use lexgen_core::internal::{Grammar, compile};

pub const WIDTHS: [Vectors; 4] =
    [Vectors::None, Vectors::Bytes16, Vectors::Bytes32, Vectors::Bytes64];

/// What a rule's action does besides giving its number as the token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Nothing,
    Push(u8),
    Switch(u8),
    Pop,
    /// Takes one more character, if there is one.
    Bump,
}

/// The Rust guard of every guarded rule.
pub fn guard(rule: usize, text: &[u8]) -> bool {
    !(rule + text.len() + usize::from(text[0])).is_multiple_of(3)
}

#[derive(Clone, Copy)]
pub struct Machine {
    pub program: &'static Program<'static>,
    actions: &'static [Action],
    ghosts: usize,
    depth: usize,
}

impl Machine {
    /// `None` if the grammar passes a limit. Patterns with mistakes are left out.
    pub fn new(grammar: &Grammar, actions: &[Action]) -> Option<Self> {
        let tables = compile(grammar, &mut Vec::new())?.tables;
        let modes: Vec<_> =
            tables.tuned.into_iter().map(|table| ModeTable::read(table.leak())).collect();
        let depth = grammar.limits.mode_depth;
        let program = Box::leak(Box::new(Program::read(tables.exact.leak(), modes.leak(), depth)));
        Some(Self { program, actions: actions.to_vec().leak(), ghosts: tables.ghost_room, depth })
    }

    pub fn lexer<I: Input + ?Sized>(self, input: &I) -> Lexer<'_, I> {
        Lexer {
            cursor: Cursor::new(self.program, input, HeapRoom::new(self.ghosts, self.depth)),
            machine: self,
        }
    }

    pub fn stream<I: Piecewise + ?Sized, R>(self, reader: R) -> Stream<Lexer<'static, I>, R> {
        stream(self.lexer(I::EMPTY), reader)
    }

    pub fn items<I: Input + ?Sized>(self, input: &I, widest: Vectors) -> Vec<Item> {
        let mut lexer = self.lexer(input);
        lexer.cursor.limit_vectors(widest);
        let items = std::iter::from_fn(|| {
            Some(Item::new(next(&mut lexer)?, lexer.cursor.span(), lexer.cursor.position()))
        });
        items.collect()
    }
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
    pub fn new(item: Result<usize, Error>, span: Range<usize>, position: Position) -> Self {
        let error = item.as_ref().err();
        let (span, stuck) = (
            error.map_or(span, Error::span),
            error.map(|e| (e.stuck_at(), e.ended_inside_token())),
        );
        Self { rule: item.map_err(Error::into_kind), span, position, stuck }
    }
}

pub struct Lexer<'s, I: ?Sized> {
    pub cursor: Cursor<'s, I, HeapRoom>,
    machine: Machine,
}

impl<'s, I: Input + ?Sized> Actions<'s> for Lexer<'s, I> {
    type Input = I;
    type Room = HeapRoom;
    type Token = usize;
    type Error = std::convert::Infallible;
    const __LEXGEN_RULES: u16 = 0xFFF0;

    fn __lexgen_cursor(&mut self) -> &mut Cursor<'s, I, HeapRoom> {
        &mut self.cursor
    }

    fn __lexgen_act(&mut self, rule: RuleId) -> Result<Option<usize>, Self::Error> {
        let cursor = &mut self.cursor;
        match self.machine.actions.get(usize::from(rule.0)).unwrap_or(&Action::Nothing) {
            Action::Nothing => {}
            Action::Push(mode) => cursor.push(ModeId(*mode)),
            Action::Switch(mode) => cursor.switch(ModeId(*mode)),
            Action::Pop => _ = cursor.pop(),
            Action::Bump => cursor
                .bump((1..=4).find(|&len| cursor.remainder().part(0..len).is_some()).unwrap_or(0)),
        }
        Ok(Some(rule.0.into()))
    }

    fn __lexgen_guard(&self, rule: RuleId) -> bool {
        guard(rule.0.into(), self.cursor.text().raw())
    }
}

impl<I: Piecewise + ?Sized> Streamable for Lexer<'static, I> {
    type Input = I;
    type Room = HeapRoom;
    type State = Machine;
    type Mode = ModeId;
    type Lexer<'s> = Lexer<'s, I>;
    type Token<'s> = usize;
    type Error<'s> = std::convert::Infallible;

    fn next<'a, 's: 'a>(lexer: &'a mut Lexer<'s, I>) -> Option<Result<usize, Error>> {
        next(lexer)
    }

    fn parts<'a, 's>(lexer: &'a Self::Lexer<'s>) -> (&'a Cursor<'s, I, HeapRoom>, &'a Machine) {
        (&lexer.cursor, &lexer.machine)
    }

    fn parts_mut<'a, 's>(
        lexer: &'a mut Self::Lexer<'s>,
    ) -> (&'a mut Cursor<'s, I, HeapRoom>, &'a mut Machine) {
        (&mut lexer.cursor, &mut lexer.machine)
    }

    fn rebind<'new>(lexer: Self::Lexer<'_>, window: &'new I) -> Self::Lexer<'new> {
        Lexer { cursor: lexer.cursor.rebind(lexer.machine.program, window), machine: lexer.machine }
    }

    fn mode_id(mode: ModeId) -> ModeId {
        mode
    }

    fn mode_of(id: ModeId) -> ModeId {
        id
    }
}
