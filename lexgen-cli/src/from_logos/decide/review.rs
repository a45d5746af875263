//! Compiles a draft, to learn what `lexgen check` would say of it.

use std::collections::BTreeSet;
use std::ops::Range;

use lexgen_core::automata::{StateId, Symbol};
use lexgen_core::internal::{
    self, Compiled, DEAD, Diagnostic, ModeId, Overlap, accepted, shortest_word,
};
use proc_macro2::Span;

use super::draft::Draft;

#[derive(Default)]
pub struct Review {
    /// Each with the index of its rule, if it is about one.
    pub diagnostics: Vec<(Option<usize>, Diagnostic)>,
    pub overlaps: Vec<Overlap>,
    /// Whether a scan may fail and go back to an earlier match.
    pub goes_back: bool,
    /// An input on which logos 0.16 has a longer error.
    pub longer_error: Option<String>,
}

/// Each rule of `draft` has one pattern. All count as enabled, whatever their `cfg`.
pub fn review(draft: &Draft) -> Review {
    let mut text = String::from("struct Lexer -> ();");
    text.extend(
        draft.types.iter().filter(|it| it.0 == "Input").map(|it| format!("type Input = {};", it.1)),
    );
    text.extend(
        draft.named_patterns.iter().map(|(name, pattern)| format!("let {name} = {pattern};")),
    );
    let mut places: Vec<Range<usize>> = Vec::new();
    for rule in &draft.rules {
        let start = text.len();
        text += &format!("{} {} => (),", rule.attributes().concat(), rule.patterns[0]);
        places.push(start..text.len());
    }
    let definition = internal::parse(text.parse().unwrap_or_default(), Span::call_site());
    let mut diagnostics = definition.diagnostics.clone();
    let compiled = internal::compile(&definition.grammar, &mut diagnostics);
    let located = |diagnostic: Diagnostic| {
        let offset = definition.spans(diagnostic.site).0.byte_range().start;
        (places.iter().position(|place| place.contains(&offset)), diagnostic)
    };
    Review {
        diagnostics: diagnostics.into_iter().map(located).collect(),
        overlaps: compiled.iter().flat_map(|compiled| compiled.overlaps(ModeId::MAIN)).collect(),
        goes_back: compiled.iter().any(|it| it.overrun.bound(&it.machine, ModeId::MAIN) != Ok(1)),
        longer_error: compiled.as_ref().filter(|it| !it.alphabet.bytes).and_then(longer_error),
    }
}

/// logos reads bytes, so its error also takes a character that only begins like one that fits.
fn longer_error(compiled: &Compiled<'_>) -> Option<String> {
    let (dfa, alphabet) = (&compiled.machine.dfa, &compiled.alphabet);
    let first_byte = |point: u32| char::from_u32(point).map(|c| c.to_string().as_bytes()[0]);
    let ranges: Vec<(u32, u32, Symbol)> = alphabet.ranges().collect();
    let symbols: BTreeSet<Symbol> = ranges.iter().map(|range| range.2).collect();
    let starts = compiled.machine.mode_starts(ModeId::MAIN);
    let (mut waiting, mut seen): (Vec<StateId>, BTreeSet<StateId>) =
        (starts.to_vec(), BTreeSet::new());
    while let Some(from) = waiting.pop() {
        for state in symbols.iter().map(|&symbol| dfa.next(from, symbol)) {
            if state == DEAD || !accepted(dfa, state).is_empty() || !seen.insert(state) {
                continue;
            }
            let fits = |symbol: Symbol| dfa.next(state, symbol) != DEAD;
            let is_mixed = |pair: &&[(u32, u32, Symbol)]| {
                fits(pair[0].2) != fits(pair[1].2) && first_byte(pair[0].1) == first_byte(pair[1].0)
            };
            if let Some(pair) = ranges.windows(2).find(is_mixed) {
                let misfit = if fits(pair[0].2) { pair[1].0 } else { pair[0].1 };
                let start = alphabet.example(&shortest_word(dfa, starts, alphabet, state));
                return Some(format!("U+{misfit:04X} after {start}"));
            }
            waiting.push(state);
        }
    }
    None
}
