//! `lexgen graph --stage plan`

use std::io::Write;

use lexgen::__private::{Cell, Check, Extra, First, Outcome as Token, Plan, Row, Step, Test};
use lexgen_core::internal::{Arena, Compiled, ModeId, RuleId};

use crate::lexers::Lexer;
use crate::{Failure, Outcome, labels};

pub fn write(
    lexer: Lexer<'_>,
    compiled: &Compiled<'_>,
    modes: &[ModeId],
    out: &mut dyn Write,
) -> Outcome {
    let arena = Arena::default();
    let tables = compiled.tables(&arena);
    tables
        .validate()
        .map_err(|fault| Failure::Trouble(format!("lexgen built faulty tables: {fault}")))?;
    for mode in modes {
        let (plan, checks) = (&tables.plans[mode.index()], tables.program().checks);
        let index = if plan.columns.is_some() { "class" } else { "byte" };
        let name = &lexer.grammar().modes[mode.index()].name;
        writeln!(out, "mode {name}: {} rows, indexed by {index}", plan.rows())?;
        Printer { lexer, plan, checks }.write(out)?;
    }
    Ok(())
}

struct Printer<'a> {
    lexer: Lexer<'a>,
    plan: &'a Plan<'a>,
    checks: &'a [Check],
}

impl Printer<'_> {
    fn write(&self, out: &mut dyn Write) -> Outcome {
        let plan = self.plan;
        writeln!(out, "first byte")?;
        self.by_byte(out, |byte| self.first(plan.first(byte).unpack()))?;
        for (number, lead) in plan.leads.iter().enumerate() {
            let (run, usual) = (labels::bytes(|it| lead.run.contains(it)), self.step(lead.usual));
            writeln!(
                out,
                "lead {number}: passes {run} in row {}, and expects: {usual}",
                lead.row.0
            )?;
        }
        for row in (0..plan.rows()).map(Row) {
            let stops = plan.stops(row).map(|stops| labels::bytes(|it| stops.contains(it)));
            let stops = stops.map_or(String::new(), |stops| format!(", passes all up to {stops}"));
            writeln!(out, "row {}{stops}", row.0)?;
            self.by_byte(out, |byte| self.step(plan.cells(row).get(byte)))?;
            let fallback = plan.extra(row, Extra::Fallback);
            if !plan.is_stuck(fallback) {
                writeln!(out, "  on backing up: {}", self.step(fallback))?;
            }
        }
        for slot in plan.keywords.iter().flat_map(|keywords| keywords.filled_slots()) {
            let bytes = slot.words.map(u64::to_le_bytes);
            let word = bytes.as_flattened().iter().take(slot.len.into()).copied().map(char::from);
            let word = word.collect::<String>();
            writeln!(out, "keyword {}: {}", word.escape_debug(), self.token(slot.outcome))?;
        }
        Ok(())
    }

    fn first(&self, first: First<Cell>) -> String {
        match first {
            First::Token(token) => format!("is {}", self.token(token)),
            First::Blank => "blank".to_owned(),
            First::Lead(number) => format!("lead {number}"),
            First::Operator(row) => format!("operator, to row {}", row.0),
            First::Table(cell) => self.step(cell),
            First::ByContext => "depends on the character before".to_owned(),
        }
    }

    fn step(&self, cell: Cell) -> String {
        match self.plan.step(cell) {
            Step::Move(row) => format!("to row {}", row.0),
            Step::EndsBefore(token) => format!("ends before, as {}", self.token(token)),
            Step::EndsAfter(token) => format!("ends after, as {}", self.token(token)),
            Step::EndsName(token) => format!("ends before, as a keyword or {}", self.token(token)),
            Step::Stuck => "stuck".to_owned(),
        }
    }

    fn token(&self, token: Token) -> String {
        if let Some(Check { test, then, otherwise }) = token.check(self.checks) {
            let test = match test {
                Test::Guard(_) => "its guard holds",
                Test::Before(_) => "its assertion holds",
                Test::Ahead(_) => "the lookahead matches",
            };
            return format!("({} if {test}, else {})", self.token(then), self.token(otherwise));
        }
        match token {
            Token::SKIP => "skipped text".to_owned(),
            Token::STRAY | Token::NO_MATCH => "an error".to_owned(),
            Token::REFUSED => "a shorter match".to_owned(),
            Token::UNSURE => "what a scan finds".to_owned(),
            Token(rule) => self.lexer.label(RuleId::new(rule as usize)),
        }
    }

    /// A line for each thing that bytes do. That of the most bytes comes last.
    fn by_byte(&self, out: &mut dyn Write, describe: impl Fn(u8) -> String) -> Outcome {
        // In text, a continuation byte only ever finishes what the first byte of its character began.
        let is_text = self.plan.classes.utf8;
        let all: Vec<String> = (0..=u8::MAX)
            .map(|byte| describe(if is_text && byte >= 0x80 { 0xC0 } else { byte }))
            .collect();
        let count = |text: &&String| all.iter().filter(|other| other == text).count();
        let commonest = all.iter().max_by_key(count);
        for (at, text) in all.iter().enumerate() {
            if Some(text) != commonest && !all[..at].contains(text) {
                writeln!(
                    out,
                    "  {}: {text}",
                    labels::bytes(|byte| all[usize::from(byte)] == *text)
                )?;
            }
        }
        Ok(commonest.iter().try_for_each(|text| writeln!(out, "  others: {text}"))?)
    }
}
