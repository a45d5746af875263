//! `lexgen run`

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;

use lexgen::__private::{Cursor, HeapRoom, Input, ModeId, ModeTable, Program, Step};
use lexgen::{Error, Position};
use lexgen_core::internal::{RuleId, printable};
use serde_json::json;

use crate::arguments::{Run, TokenFormat};
use crate::file::Bytes;
use crate::lexers::{Lexer, Lexers};
use crate::{Failure, Outcome, tell};

pub fn run(arguments: &Run, out: &mut dyn Write) -> Outcome {
    let lexers = Lexers::load(&arguments.rules, true)?;
    let lexer = lexers.only()?;
    let mut grammar = lexer.grammar().clone();
    grammar.rules.iter_mut().for_each(|rule| rule.skip &= !arguments.skipped);
    let tables = lexer.compile(&grammar)?.tables;
    let tuned: Vec<ModeTable<'_>> =
        tables.tuned.iter().map(|table| ModeTable::read(table)).collect();
    let program = Program::read(&tables.exact, &tuned, 0);
    let (room, mode) = (HeapRoom::new(tables.ghost_room, 0), lexer.mode(&arguments.mode)?);

    let input = Bytes::read(arguments.input.as_deref().unwrap_or(Path::new("-")))?;
    let labels: Vec<String> =
        (0..grammar.rules.len()).map(|rule| lexer.label(RuleId::new(rule))).collect();
    let width = labels.iter().map(|label| label.chars().count()).fold("error".len(), usize::max);
    let mut printer = Printer {
        lexer,
        input: &input.name,
        format: arguments.format,
        labels,
        width,
        noted: HashSet::new(),
        out,
    };
    let mode = ModeId(mode.index() as u8);
    if grammar.bytes {
        printer.print_all(Cursor::new(&program, &input.bytes[..], room), mode)
    } else {
        let text = input.decode(arguments.rules.encoding.as_deref())?;
        printer.print_all(Cursor::new(&program, text.as_str(), room), mode)
    }
}

struct Printer<'a> {
    lexer: Lexer<'a>,
    input: &'a str,
    format: TokenFormat,
    labels: Vec<String>,
    width: usize,
    /// The rules whose Rust code has been said to matter.
    noted: HashSet<RuleId>,
    out: &'a mut dyn Write,
}

impl Printer<'_> {
    fn print_all<I: Input + ?Sized>(
        &mut self,
        mut cursor: Cursor<'_, I, HeapRoom>,
        mode: ModeId,
    ) -> Outcome {
        cursor.switch(mode);
        if self.format == TokenFormat::Table {
            writeln!(self.out, "line:col  {:1$}  text", "rule", self.width)?;
        }
        let (mut errors, mut first_error, mut known) = (0_usize, None, None);
        loop {
            match known.take().unwrap_or_else(|| cursor.advance()) {
                Step::Ask(rule) => {
                    let rule = RuleId::new(rule.0.into());
                    self.note(rule, cursor.position(), "its guard is taken to be true")?;
                    known = cursor.answer(true);
                }
                Step::Act(rule) => {
                    let rule = RuleId::new(rule.0.into());
                    self.print(&cursor, Ok(rule))?;
                    if self.lexer.has_effects(rule) {
                        self.note(
                            rule,
                            cursor.position(),
                            "its action may change the tokens from here on",
                        )?;
                    }
                }
                Step::Fail(failure) => {
                    let why = explain(&cursor.error(failure));
                    self.print(&cursor, Err(why))?;
                    errors += 1;
                    first_error.get_or_insert((cursor.position(), why));
                }
                Step::Stop => break,
            }
        }
        let Some((position, why)) = first_error else { return Ok(()) };
        self.out.flush()?;
        let more =
            if errors > 1 { format!(" (the first of {errors} errors)") } else { String::new() };
        tell(&format!("{}:{position}: error: {why}{more}", self.input));
        Err(Failure::Mistakes)
    }

    fn note(&mut self, rule: RuleId, position: Position, caveat: &str) -> Outcome {
        if self.noted.insert(rule) {
            self.out.flush()?;
            let (pattern, file, line) =
                (self.lexer.pattern(rule), &self.lexer.source.name, self.lexer.line(rule));
            let input = self.input;
            tell(&format!(
                "{input}:{position}: note: {pattern} ({file}:{line}) matches, but Rust code cannot run here: {caveat}"
            ));
        }
        Ok(())
    }

    fn print<I: Input + ?Sized>(
        &mut self,
        cursor: &Cursor<'_, I, HeapRoom>,
        item: Result<RuleId, &str>,
    ) -> Outcome {
        let (Position { line, column }, span, bytes) =
            (cursor.position(), cursor.span(), cursor.text().raw());
        let text = String::from_utf8_lossy(bytes);
        if self.format == TokenFormat::Table {
            let label = item.map_or("error", |rule| &self.labels[rule.index()]);
            let quoted = if I::IS_TEXT {
                format!("{text:?}")
            } else {
                format!("b\"{}\"", bytes.escape_ascii())
            };
            return Ok(writeln!(
                self.out,
                "{line:>4}:{column:<3}  {label:0$}  {quoted}",
                self.width
            )?);
        }
        let what = match item {
            Ok(rule) => format!(
                r#""rule":{},"label":{}"#,
                rule.index(),
                json_string(&self.labels[rule.index()])
            ),
            Err(why) => format!(r#""error":{}"#, json_string(why)),
        };
        let bytes =
            if I::IS_TEXT { String::new() } else { format!(r#","bytes":{}"#, json!(bytes)) };
        let place =
            format!(r#""line":{line},"column":{column},"start":{},"end":{}"#, span.start, span.end);
        Ok(writeln!(self.out, r#"{{{place},{what},"text":{}{bytes}}}"#, json_string(&text))?)
    }
}

fn explain(error: &Error) -> &'static str {
    if error.ended_inside_token() { "the input ends inside a token" } else { "no rule matches" }
}

/// JSON allows some characters that a terminal would obey, so those are escaped too.
fn json_string(text: &str) -> String {
    let mut escaped = String::new();
    for c in json!(text).to_string().chars() {
        if c >= '\x7F' && printable(&c.to_string()).starts_with('\\') {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}
