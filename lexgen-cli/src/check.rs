//! `lexgen check`

use std::collections::BTreeMap;
use std::io::Write;

use lexgen_core::automata::Symbol;
use lexgen_core::internal::{
    Arena, Compiled, DEAD, ModeId, Overlap, RuleId, Slowness, shortest_word, slow_rules,
};

use crate::arguments::Check;
use crate::lexers::{Lexer, Lexers};
use crate::{Outcome, labels};

pub fn run(arguments: &Check, out: &mut dyn Write) -> Outcome {
    let mut outcome = Ok(());
    for lexer in Lexers::load(&arguments.rules, false)?.all() {
        match lexer.compile(lexer.grammar()) {
            Ok(compiled) => describe(lexer, &compiled, arguments, out)?,
            Err(mistakes) => outcome = Err(mistakes),
        }
    }
    outcome
}

fn describe(
    lexer: Lexer<'_>,
    compiled: &Compiled<'_>,
    arguments: &Check,
    out: &mut dyn Write,
) -> Outcome {
    let arena = Arena::default();
    let tables = compiled.tables(&arena);
    // Neither the NFA's unused first state nor a DFA's dead one is counted.
    let (nfa, dfa) = (compiled.nfa.state_count() - 1, compiled.subsets.dfa().state_count() - 1);
    writeln!(out, "lexer {}", lexer.name())?;
    writeln!(out, "  rules: {}", lexer.grammar().rules.len())?;
    writeln!(
        out,
        "  states: {nfa} in the NFA, {dfa} in the DFA, {} once minimal",
        tables.dfa.state_count() - 1
    )?;
    writeln!(out, "  classes: {}", tables.dfa.classes.count())?;
    writeln!(out, "  tables: {} bytes", tables.size_in_bytes())?;
    let slow = slow_rules(compiled, &tables);
    if !slow.is_empty() {
        writeln!(out, "  slower rules:")?;
    }
    for (rule, slowness) in slow {
        writeln!(out, "    {}: {}", name(lexer, rule), advice(slowness))?;
    }
    for (index, mode) in lexer.grammar().modes.iter().enumerate() {
        let id = ModeId::new(index);
        writeln!(out, "mode {}", mode.name)?;
        writeln!(out, "  reads past a token: {}", overrun(compiled, id))?;
        writeln!(out, "  can start no token: {}", non_starters(compiled, id))?;
        let overlaps = compiled.overlaps(id);
        writeln!(out, "  overlaps:{}", if overlaps.is_empty() { " none" } else { "" })?;
        for line in overlap_lines(lexer, &overlaps, arguments.all_overlaps) {
            writeln!(out, "    {line}")?;
        }
    }
    Ok(())
}

fn name(lexer: Lexer<'_>, rule: RuleId) -> String {
    format!("{} (line {})", lexer.pattern(rule), lexer.line(rule))
}

/// That keywords beat a name is no news, so all that beat one rule share a line, after the others.
fn overlap_lines(lexer: Lexer<'_>, overlaps: &[Overlap], lists_all: bool) -> Vec<String> {
    const SHOWN_KEYWORDS: usize = 3;
    let mut keywords: BTreeMap<RuleId, Vec<&str>> = BTreeMap::new();
    for overlap in overlaps.iter().filter(|it| it.is_keyword && !lists_all) {
        keywords.entry(overlap.loser).or_default().push(&overlap.example);
    }
    keywords.retain(|_, examples| examples.len() > 1);
    let single = |&Overlap { winner, loser, ref example, .. }: &Overlap| {
        let is_conditional = lexer.grammar().rules[winner.index()].is_conditional();
        let unless = if is_conditional { ", if its condition holds" } else { "" };
        format!("on {example}, {} beats {}{unless}", name(lexer, winner), name(lexer, loser))
    };
    let shared = |(&loser, examples): (&RuleId, &Vec<&str>)| {
        let (shown, more) = examples.split_at(examples.len().min(SHOWN_KEYWORDS));
        let more = if more.is_empty() { "" } else { ", ... (see --all-overlaps)" };
        format!(
            "{} keywords beat {}: {}{more}",
            examples.len(),
            name(lexer, loser),
            shown.join(", ")
        )
    };
    let others = overlaps.iter().filter(|it| !(it.is_keyword && keywords.contains_key(&it.loser)));
    others.map(single).chain(keywords.iter().map(shared)).collect()
}

fn advice(slowness: Slowness) -> &'static str {
    match slowness {
        Slowness::Captures => {
            "its captures take a second pass; a group at a fixed distance from the ends takes none"
        }
        Slowness::FarLookahead => {
            "its lookahead may read far, at each match; end it sooner, or match that text in a rule"
        }
        Slowness::GuardAtEachLength => {
            "when its guard fails, each shorter match is tried; add the same pattern below it, without a guard"
        }
        Slowness::DecodedText => {
            "it decodes each character outside ASCII; a class that lists what ends the text, such as [^;\\n], decodes none"
        }
        Slowness::LeftOutOfPlan => {
            "the mode has too many states for the fast table, from this rule on; shorten counted repeats, or split the mode"
        }
    }
}

fn overrun(compiled: &Compiled<'_>, mode: ModeId) -> String {
    let (machine, alphabet) = (&compiled.machine, &compiled.alphabet);
    let unit = if alphabet.bytes { "byte" } else { "character" };
    let place = match compiled.overrun.bound(machine, mode) {
        Ok(1) => return format!("1 {unit} at most"),
        Ok(bound) => return format!("{bound} {unit}s at most"),
        Err(Some(state)) => {
            let word = shortest_word(&machine.dfa, machine.mode_starts(mode), alphabet, state);
            format!("after {}", alphabet.example(&word))
        }
        Err(None) => "before it finds that nothing matches".to_owned(),
    };
    format!("without bound, {place}; failed scans are remembered, so time stays linear")
}

fn non_starters(compiled: &Compiled<'_>, mode: ModeId) -> String {
    let machine = &compiled.machine;
    let is_dead = |symbol: Symbol| {
        machine.mode_starts(mode).iter().all(|&start| machine.dfa.next(start, symbol) == DEAD)
    };
    match labels::describe(&compiled.alphabet, is_dead) {
        listed if listed.is_empty() => "none".to_owned(),
        listed => {
            listed.strip_prefix("not ").map_or(listed.clone(), |rest| format!("all but {rest}"))
        }
    }
}
