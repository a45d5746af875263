//! `lexgen run`

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::Path;

use lexgen::__private::{
    self as runtime, Captures, Code, Cursor, Interpreter, InterpreterParts, ModeId, Vectorized,
};
use lexgen::{Chunks, Error, ErrorKind, Fed, Position};
use lexgen_core::internal::{Arena, RuleId, Tables, printable};
use serde_json::json;

use crate::arguments::{Run, TokenFormat};
use crate::file::undecodable;
use crate::input::Input;
use crate::lexers::{Lexer, Lexers};
use crate::{Failure, Outcome, tell};

pub fn run(arguments: &Run, out: &mut dyn Write) -> Outcome {
    let lexers = Lexers::load(&arguments.rules, true)?;
    let lexer = lexers.only()?;
    let mut grammar = lexer.grammar().clone();
    grammar.rules.iter_mut().for_each(|rule| rule.skip &= !arguments.skipped);
    let compiled = lexer.compile(&grammar)?;
    let tables = compiled.tables(Box::leak(Box::<Arena>::default()));
    let mut capture_names: Vec<Vec<String>> = vec![Vec::new(); grammar.rules.len()];
    for rule in &compiled.captures {
        capture_names[rule.rule.index()].extend(rule.captures.iter().map(|it| it.name.clone()));
    }
    let mode = ModeId(lexer.mode(&arguments.mode)?.index() as u8);

    let path = arguments.input.as_deref().unwrap_or(Path::new("-"));
    let encoding = arguments.rules.encoding.as_deref();
    let input =
        if grammar.bytes { Input::of_bytes(path)? } else { Input::of_text(path, encoding)? };
    let labels: Vec<String> =
        (0..grammar.rules.len()).map(|rule| lexer.label(RuleId::new(rule))).collect();
    let width = labels.iter().map(|label| label.chars().count()).fold("error".len(), usize::max);
    let printer = Printer {
        lexer,
        input,
        encoding,
        format: arguments.format,
        token_limit: arguments.token_limit,
        labels,
        capture_names,
        width,
        noted: HashSet::new(),
        errors: 0,
        first_error: None,
        out,
    };
    if grammar.bytes {
        printer.print_all(chunks::<[u8]>(tables, mode).with_token_limit(arguments.token_limit))
    } else {
        printer.print_all(chunks::<str>(tables, mode).with_token_limit(arguments.token_limit))
    }
}

/// Runs no action, and takes each guard to be true.
struct NoCode {
    /// Where guards have been asked since this was last emptied.
    asked: RefCell<Vec<(RuleId, Position)>>,
    tables: HashMap<RuleId, Captures<'static>>,
    /// Those of the last match.
    captures: Vec<Option<Vec<u8>>>,
}

impl Code for NoCode {
    fn act<I: runtime::Input + ?Sized>(
        &mut self,
        rule: runtime::RuleId,
        cursor: &mut Cursor<'_, I, InterpreterParts>,
    ) {
        let table = self.tables.get(&RuleId::new(rule.0.into()));
        let found = table.into_iter().flat_map(|table| runtime::collect_captures(table, cursor));
        self.captures = found.map(|text| text.map(|text| text.raw().to_vec())).collect();
    }

    fn guard<I: runtime::Input + ?Sized>(
        &self,
        rule: runtime::RuleId,
        cursor: &Cursor<'_, I, InterpreterParts>,
    ) -> bool {
        self.asked.borrow_mut().push((RuleId::new(rule.0.into()), cursor.position()));
        true
    }
}

type Tokens<I> = Chunks<Interpreter<'static, I, NoCode, Vectorized>>;

fn chunks<I: runtime::Input + ?Sized>(tables: Tables<'static>, mode: ModeId) -> Tokens<I> {
    let code = NoCode {
        asked: RefCell::default(),
        tables: tables.captures.iter().copied().collect(),
        captures: Vec::new(),
    };
    let (program, plans) = tables.leak();
    let mut tokens: Tokens<I> =
        runtime::stream(Interpreter::new(program, plans, code, I::EMPTY), Fed::default());
    tokens.switch(mode);
    tokens
}

struct Printer<'a> {
    lexer: Lexer<'a>,
    input: Input,
    encoding: Option<&'a str>,
    format: TokenFormat,
    token_limit: usize,
    /// For each rule.
    labels: Vec<String>,
    capture_names: Vec<Vec<String>>,
    width: usize,
    /// The rules whose Rust code has been said to matter.
    noted: HashSet<RuleId>,
    errors: usize,
    first_error: Option<(Position, &'static str)>,
    out: &'a mut dyn Write,
}

impl Printer<'_> {
    fn print_all<I: runtime::Input + ?Sized>(mut self, mut tokens: Tokens<I>) -> Outcome {
        let mut has_heading = self.format != TokenFormat::Table;
        while !tokens.is_ended() {
            let chunk = self.input.next_chunk()?;
            if !std::mem::replace(&mut has_heading, true) {
                writeln!(self.out, "line:col  {:1$}  text", "rule", self.width)?;
            }
            tokens.feed(chunk.bytes);
            match chunk.fault {
                // The stream then ends as it does at any byte that is not UTF-8.
                Some(_) => tokens.feed([0xFF]),
                None if chunk.is_last => tokens.finish(),
                None => {}
            }
            self.print_decided(&mut tokens)?;
            self.out.flush()?;
            if let Some(fault) = chunk.fault {
                return Err(undecodable(&self.input.name, &fault, self.encoding));
            }
        }
        let Some((position, why)) = self.first_error else { return Ok(()) };
        let errors = self.errors;
        let more =
            if errors > 1 { format!(" (the first of {errors} errors)") } else { String::new() };
        tell(&format!("{}:{position}: error: {why}{more}", self.input.name));
        Err(Failure::Mistakes)
    }

    fn print_decided<I: runtime::Input + ?Sized>(&mut self, tokens: &mut Tokens<I>) -> Outcome {
        loop {
            let item = tokens.next_token();
            for (rule, position) in tokens.state::<NoCode>().asked.take() {
                self.note(rule, position, "its guard is taken to be true")?;
            }
            match item {
                None => return Ok(()),
                Some(Ok(rule)) => {
                    let rule = RuleId::new(rule.0.into());
                    self.print(tokens, Ok(rule))?;
                    if self.lexer.has_effects(rule) {
                        let caveat = "its action may change the tokens from here on";
                        self.note(rule, tokens.position(), caveat)?;
                    }
                }
                Some(Err(error)) if *error.kind() == ErrorKind::NoMatch => {
                    self.print(tokens, Err(explain(&error)))?;
                    self.errors += 1;
                    self.first_error.get_or_insert((tokens.position(), explain(&error)));
                }
                Some(Err(error)) if *error.kind() == ErrorKind::InvalidUtf8 => return Ok(()),
                Some(Err(error)) if *error.kind() == ErrorKind::TokenTooLong => {
                    self.out.flush()?;
                    let (input, position, limit) =
                        (&self.input.name, tokens.position(), self.token_limit);
                    tell(&format!(
                        "{input}:{position}: error: a token begins here, and has not ended after {limit} bytes; \
                         look for an unclosed string or comment, or raise --token-limit"
                    ));
                    return Err(Failure::Mistakes);
                }
                Some(Err(error)) => {
                    return Err(Failure::Trouble(format!("{}: {error}", self.input.name)));
                }
            }
        }
    }

    fn note(&mut self, rule: RuleId, position: Position, caveat: &str) -> Outcome {
        if self.noted.insert(rule) {
            self.out.flush()?;
            let (pattern, file, line) =
                (self.lexer.pattern(rule), &self.lexer.source.name, self.lexer.line(rule));
            let input = &self.input.name;
            tell(&format!(
                "{input}:{position}: note: {pattern} ({file}:{line}) matches, but Rust code cannot run here: {caveat}"
            ));
        }
        Ok(())
    }

    fn print<I: runtime::Input + ?Sized>(
        &mut self,
        tokens: &Tokens<I>,
        item: Result<RuleId, &str>,
    ) -> Outcome {
        let (Position { line, column }, span, bytes) =
            (tokens.position(), tokens.span(), tokens.text().raw());
        let text = String::from_utf8_lossy(bytes);
        let names = item.map_or(&[][..], |rule| &self.capture_names[rule.index()]);
        let captures = names.iter().zip(&tokens.state::<NoCode>().captures);
        if self.format == TokenFormat::Table {
            let label = item.map_or("error", |rule| &self.labels[rule.index()]);
            write!(
                self.out,
                "{line:>4}:{column:<3}  {label:0$}  {1}",
                self.width,
                quoted::<I>(bytes)
            )?;
            for (name, text) in captures.filter_map(|(name, text)| Some((name, text.as_ref()?))) {
                write!(self.out, "  {name}={}", quoted::<I>(text))?;
            }
            return Ok(writeln!(self.out)?);
        }
        let member = |(name, text): (&String, &Option<Vec<u8>>)| {
            let value = text.as_ref().map(|text| json_string(&String::from_utf8_lossy(text)));
            format!("{}:{}", json_string(name), value.as_deref().unwrap_or("null"))
        };
        let captures = match captures.map(member).collect::<Vec<String>>().join(",") {
            members if members.is_empty() => members,
            members => format!(r#","captures":{{{members}}}"#),
        };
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
        Ok(writeln!(
            self.out,
            r#"{{{place},{what},"text":{}{bytes}{captures}}}"#,
            json_string(&text)
        )?)
    }
}

fn quoted<I: runtime::Input + ?Sized>(bytes: &[u8]) -> String {
    if I::IS_TEXT {
        format!("{:?}", String::from_utf8_lossy(bytes))
    } else {
        format!("b\"{}\"", bytes.escape_ascii())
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
