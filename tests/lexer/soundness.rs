//! Safe code cannot get a `&str` that is not UTF-8, whatever tables it hands the runtime.

use std::panic::catch_unwind;

use lexgen::__private::{
    Blank, ByteRange, Code, Cursor, Input, Interpreter, InterpreterParts, Numbers, PackedFirst,
    Plain, Plan, Program, RuleId, Run, Vectorized, Walker, into_field,
};
use lexgen_core::internal::{Arena, compile, parse};

struct NoCode;

impl Code for NoCode {
    fn act<I: Input + ?Sized>(&mut self, _: RuleId, _: &mut Cursor<'_, I, InterpreterParts>) {}

    fn guard<I: Input + ?Sized>(&self, _: RuleId, _: &Cursor<'_, I, InterpreterParts>) -> bool {
        true
    }
}

fn tables(rules: &str) -> (&'static Program<'static>, Plan<'static>) {
    let definition =
        parse(format!("struct L -> (); {rules}").parse().unwrap(), proc_macro2::Span::call_site());
    let compiled = compile(&definition.grammar, &mut Vec::new()).unwrap();
    let (program, plans) = compiled.tables(Box::leak(Box::<Arena>::default())).leak();
    (program, plans[0])
}

const RULES: &str = r#"r" +" | r"[a-z]+" | "<" | "<=" | r"'[^']*'" => (), r"[0-9]+é?" => ()"#;
const TEXT: &str = "ab <é <= 'é€' 1é€x 'a long string with € in it'   é 🦀 12 and some more text é";

/// Asserts that no span splits a character. False if the lexer panics, as a faulty plan may make it.
fn spans_are_whole<W: Walker>(program: &'static Program<'static>, plan: Plan<'static>) -> bool {
    let is_whole = catch_unwind(|| {
        let mut lexer = Interpreter::<_, _, W>::new(program, vec![plan].leak(), NoCode, TEXT);
        (0..TEXT.len()).all(|_| {
            lexer.next();
            TEXT.get(lexer.cursor.span()).is_some()
        })
    });
    assert!(!matches!(is_whole, Ok(false)), "a span split a character");
    is_whole.is_ok()
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches a panic")]
fn no_change_of_a_cell_lets_a_span_split_a_character() {
    let (program, plan) = tables(RULES);
    let (mut taken, cells) = (0, plan.rows() + plan.endings.len() as u32 + 1);
    for row in 0..plan.rows() as usize {
        for (bytes, cell) in [0x80..0xC0, 0xC0..0x100, 0xA9..0xAA, 0x20..0x21]
            .iter()
            .flat_map(|it| (0..cells).map(move |cell| (it, cell)))
        {
            let forged = plan.cells.bytes.to_vec().leak();
            forged[row * 256..][bytes.clone()].fill(cell as u8);
            let forged = Plan { cells: Numbers { width: 1, bytes: forged }, ..plan };
            if forged.keeps_characters_whole() {
                taken += usize::from(
                    spans_are_whole::<Plain>(program, forged)
                        & spans_are_whole::<Vectorized>(program, forged),
                );
            }
        }
    }
    assert!(taken > 100, "{taken}");
}

#[test]
fn a_first_byte_or_a_blank_may_not_split_a_character() {
    let (program, plan) = tables(RULES);
    assert_eq!(plan.validate(program), Ok(()));
    let with_first = |first: u32| {
        let table = Box::leak(Box::new(*plan.first));
        table[0xC3] = first;
        let mut forged = plan;
        forged.first = table;
        forged
    };
    let mut run = Run { len: 1, ..Run::default() };
    run.ranges[0] = ByteRange { low: b' ', high: 0xC3, or: 0 };
    let with_blank = Plan { blank: Some(Blank { run, is_one_match: true }), ..plan };
    for forged in [with_first(0), with_first(PackedFirst::BLANK.0), with_blank] {
        assert_eq!(forged.validate(program), Err("a token can end inside a character"));
    }
}

#[test]
#[should_panic(expected = "can split a character")]
fn the_runtime_refuses_such_a_plan() {
    let (program, plan) = tables(RULES);
    let plans = vec![Plan { first: &[0; 256], ..plan }].leak();
    Interpreter::<_, _, Vectorized>::new(program, plans, NoCode, TEXT);
}

#[test]
#[should_panic(expected = "past the end")]
fn a_plan_for_bytes_cannot_walk_text() {
    let (program, plan) = tables("type Input = [u8]; r\"a\" => ()");
    Interpreter::<_, _, Vectorized>::new(program, vec![plan].leak(), NoCode, "é").next();
}

#[test]
#[should_panic(expected = "no field")]
fn only_a_field_can_be_taken_out_of_a_lexer() {
    let mut outside = String::from("owned elsewhere");
    let _: String = into_field(&mut outside, |it| &mut **it);
}
