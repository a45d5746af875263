//! A lexer whose grammar is compiled at run time, for the command and for tests. It goes through
//! the same `next` as generated code.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use lexgen_tables::{ModeId, Plan, Program, RuleId};

use crate::Error;
use crate::cursor::{Cursor, Edits, ModeStack};
use crate::matcher::grammar::SoundPlan;
use crate::matcher::scan::PastScans;
use crate::matcher::walk::Walker;
use crate::next::generated::{Generated, InMode};
use crate::next::next;
use crate::stream::{HasState, Streamable, Streaming, next_in_stream};
use crate::text::input::Input;

/// The cursor's parts. The limit `mode_depth` is 3, whatever the grammar says.
pub type InterpreterParts = (ModeStack<8, 3, 3>, PastScans, Edits);

/// Stands in for a grammar's Rust code. Each rule's token is its number.
#[allow(missing_docs)]
pub trait Code {
    fn act<I: Input + ?Sized>(
        &mut self,
        rule: RuleId,
        cursor: &mut Cursor<'_, I, InterpreterParts>,
    );
    fn guard<I: Input + ?Sized>(
        &self,
        rule: RuleId,
        cursor: &Cursor<'_, I, InterpreterParts>,
    ) -> bool;
}

/// It walks as `W` does.
#[allow(missing_docs)]
pub struct Interpreter<'s, I: ?Sized, C, W> {
    pub cursor: Cursor<'s, I, InterpreterParts>,
    code: C,
    program: &'static Program<'static>,
    plans: Vec<SoundPlan>,
    walker: PhantomData<W>,
}

impl<'s, I: Input + ?Sized, C: Code, W: Walker> Interpreter<'s, I, C, W> {
    /// `plans` has one for each mode.
    pub fn new(
        program: &'static Program<'static>,
        plans: &'static [Plan<'static>],
        code: C,
        input: &'s I,
    ) -> Self {
        let cursor = Cursor::new(input, program.keep_bom);
        let plans = plans.iter().map(SoundPlan::new).collect();
        Self { cursor, code, program, plans, walker: PhantomData }
    }
}

impl<I: Input + ?Sized, C: Code, W: Walker> Iterator for Interpreter<'_, I, C, W> {
    type Item = Result<RuleId, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        next::<_, W>(self)
    }
}

impl<'s, I: Input + ?Sized, C: Code, W> Generated<'s> for Interpreter<'s, I, C, W> {
    type Input = I;
    type Parts = InterpreterParts;
    type Token = RuleId;
    type Error = Infallible;
    type Mode = ModeId;
    type Grammar = &'static Program<'static>;

    fn __lexgen_cursor(&self) -> &Cursor<'s, I, InterpreterParts> {
        &self.cursor
    }

    fn __lexgen_cursor_mut(&mut self) -> &mut Cursor<'s, I, InterpreterParts> {
        &mut self.cursor
    }

    fn __lexgen_grammar(&self) -> &'static Program<'static> {
        self.program
    }

    fn __lexgen_mode(id: ModeId) -> ModeId {
        id
    }

    fn __lexgen_mode_id(mode: ModeId) -> ModeId {
        mode
    }

    fn __lexgen_in_mode<T: InMode<Self>>(&mut self, task: T) -> T::Output {
        let plan = self.plans[usize::from(self.cursor.mode().0)];
        task.run(self, plan)
    }

    fn __lexgen_act(&mut self, rule: RuleId, _: usize) -> Result<Option<RuleId>, Infallible> {
        self.code.act(rule, &mut self.cursor);
        Ok(Some(rule))
    }

    fn __lexgen_guard(&self, rule: RuleId) -> bool {
        self.code.guard(rule, &self.cursor)
    }
}

impl<I: Input + ?Sized, C: Code, W: Walker> Streamable for Interpreter<'_, I, C, W> {
    type Input = I;
    type Parts = InterpreterParts;
    type Mode = ModeId;
    type Lexer<'s> = Interpreter<'s, I, C, W>;
    type Token<'s> = RuleId;
    type Error<'s> = Infallible;

    fn next<'a, 's: 'a>(
        lexer: &'a mut Self::Lexer<'s>,
        stream: &mut Streaming,
    ) -> Option<Result<RuleId, Error>> {
        next_in_stream::<_, W>(lexer, stream)
    }

    fn rebind<'new>(lexer: Self::Lexer<'_>, window: &'new I) -> Self::Lexer<'new> {
        let Interpreter { cursor, code, program, plans, walker } = lexer;
        Interpreter { cursor: cursor.rebind(window), code, program, plans, walker }
    }
}

impl<I: Input + ?Sized, C: Code, W: Walker> HasState<C> for Interpreter<'_, I, C, W> {
    fn state<'a>(lexer: &'a Self::Lexer<'_>) -> &'a C {
        &lexer.code
    }

    fn state_mut<'a>(lexer: &'a mut Self::Lexer<'_>) -> &'a mut C {
        &mut lexer.code
    }
}
