//! Reads the `.nfa` format, which docs/command.md describes.

use std::collections::BTreeSet;
use std::ops::Range;

use lexgen_core::automata::{Nfa, StateId, Symbol};

const VERSION: &str = "1";
const EPSILON: [&str; 2] = ["eps", "ε"];
const KEYWORDS: [&str; 3] = ["version", "start", "accept"];

/// An NFA with the names of its states and symbols.
pub struct Named {
    pub nfa: Nfa,
    pub states: Vec<String>,
    pub symbols: Vec<String>,
}

pub struct Mistake {
    pub place: Range<usize>,
    pub message: String,
    pub help: &'static str,
}

struct Word<'t> {
    written: &'t str,
    /// What its reader sees.
    name: String,
}

#[derive(Default)]
struct Lines<'t> {
    start: Option<&'t str>,
    accepting: Vec<&'t str>,
    /// From, symbol and to.
    moves: Vec<[&'t str; 3]>,
}

/// `text` has LF line ends.
pub fn read(text: &str) -> Result<Named, Vec<Mistake>> {
    let (mut lines, mut mistakes) = (Lines::default(), Vec::new());
    let all: Vec<Vec<Word<'_>>> = text.lines().map(words_of).collect();
    let mut has_start_line = false;
    for line in &all {
        let words: Vec<&str> = line.iter().map(|word| word.name.as_str()).collect();
        let place = |name: &str| {
            let word = line.iter().find(|word| std::ptr::eq(word.name.as_str(), name));
            let written = word.unwrap_or(&line[0]).written;
            let start = written.as_ptr().addr() - text.as_ptr().addr();
            start..start + written.len()
        };
        has_start_line |= words.first() == Some(&"start");
        if let Err((word, message, help)) = lines.add(&words) {
            mistakes.push(Mistake { place: place(word), message, help });
            // The rest may be in a format that this version does not know.
            if words[0] == "version" {
                return Err(mistakes);
            }
        }
    }
    if !has_start_line {
        let message = "this automaton has no start state".to_owned();
        mistakes.push(Mistake { place: 0..0, message, help: "add a line like `start A`" });
    }
    lines.start.filter(|_| mistakes.is_empty()).map(|start| lines.build(start)).ok_or(mistakes)
}

/// The words before any comment.
fn words_of(line: &str) -> Vec<Word<'_>> {
    let mut words: Vec<Word<'_>> = Vec::new();
    for written in line.split_whitespace() {
        let name = visible(written);
        if name.trim_start_matches(char::is_control).starts_with('#') {
            break;
        }
        words.push(Word { written, name });
    }
    // An automaton may well read such a character, so one that stands alone can be a move's symbol.
    if let [from, symbol, _, ..] = &mut words[..]
        && !from.name.is_empty()
        && !KEYWORDS.contains(&from.name.as_str())
        && symbol.name.is_empty()
    {
        symbol.name = symbol.written.to_owned();
    }
    words.retain(|word| !word.name.is_empty());
    words
}

/// `word` less what a terminal or a web page adds to copied text without showing it: colour codes,
/// marks of no width, and the end-of-file mark of DOS.
fn visible(word: &str) -> String {
    let is_hidden = |c: char| {
        matches!(
            c,
            '\u{1A}' | '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}'
        ) || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    let (mut shown, mut rest) = (String::new(), word);
    while let Some(first) = rest.chars().next() {
        rest = after_colour_code(rest).unwrap_or_else(|| {
            shown.extend((!is_hidden(first)).then_some(first));
            &rest[first.len_utf8()..]
        });
    }
    shown
}

/// `grep` follows each colour with `ESC [ K`, and `tput` puts `ESC ( B` before a reset.
fn after_colour_code(text: &str) -> Option<&str> {
    let code = text.strip_prefix('\x1B')?;
    let is_parameter = |c: char| c.is_ascii_digit() || matches!(c, ';' | ':');
    code.strip_prefix("(B").or_else(|| {
        code.strip_prefix('[')?.trim_start_matches(is_parameter).strip_prefix(['m', 'K'])
    })
}

impl<'t> Lines<'t> {
    /// An error has the word to blame, the message and the help.
    fn add(&mut self, words: &[&'t str]) -> Result<(), (&'t str, String, &'static str)> {
        let fail = |word: &'t str, message: &str, help: &'static str| {
            Err((word, message.to_owned(), help))
        };
        let states: Vec<&str> = match *words {
            [] | ["version", VERSION] => Vec::new(),
            ["version", .., word] | [word @ "version"] => {
                return fail(
                    word,
                    "this lexgen reads only version 1 of the format",
                    "install a newer lexgen",
                );
            }
            [word @ "start", ..] if self.start.is_some() => {
                return fail(
                    word,
                    "there is already a start state",
                    "for several, add one with `eps` moves to them",
                );
            }
            ["start", state] => {
                self.start = Some(state);
                vec![state]
            }
            [word @ "start", ..] => {
                return fail(word, "`start` takes one state", "write `start A`");
            }
            ["accept", ref states @ ..] => {
                self.accepting.extend(states);
                states.to_vec()
            }
            [.., last] if words.len() < 3 => {
                return fail(
                    last,
                    "this move is incomplete",
                    "a move is written `from symbol to...`, like `A 0 B C`",
                );
            }
            _ => {
                self.moves.extend(words[2..].iter().map(|&to| [words[0], words[1], to]));
                [&words[..1], &words[2..]].concat()
            }
        };
        match states
            .into_iter()
            .find(|state| KEYWORDS.contains(state) || state.contains([',', '{', '}']))
        {
            Some(word) if KEYWORDS.contains(&word) => {
                fail(word, &format!("`{word}` cannot name a state"), "rename it")
            }
            Some(word) => fail(
                word,
                "a state's name cannot hold a comma or a brace",
                "separate states with spaces",
            ),
            None => Ok(()),
        }
    }

    fn build(&self, start: &'t str) -> Named {
        let ends = self.moves.iter().flat_map(|&[from, _, to]| [from, to]);
        let states = sorted(ends.chain(self.accepting.iter().copied()).chain([start]));
        let symbols = sorted(
            self.moves.iter().map(|words| words[1]).filter(|symbol| !EPSILON.contains(symbol)),
        );
        let index =
            |names: &[&str], name: &str| names.partition_point(|other| order(other) < order(name));
        let state = |name: &str| StateId::new(index(&states, name));
        let mut nfa = Nfa::new(symbols.len());
        for _ in 1..states.len() {
            nfa.add_state();
        }
        nfa.set_start(state(start));
        self.accepting.iter().for_each(|name| nfa.set_accepting(state(name)));
        for &[from, symbol, to] in &self.moves {
            if EPSILON.contains(&symbol) {
                nfa.add_epsilon(state(from), state(to));
            } else {
                nfa.add_move(state(from), Symbol::new(index(&symbols, symbol)), state(to));
            }
        }
        let owned = |names: Vec<&str>| names.into_iter().map(str::to_owned).collect();
        Named { nfa, states: owned(states), symbols: owned(symbols) }
    }
}

fn sorted<'t>(names: impl Iterator<Item = &'t str>) -> Vec<&'t str> {
    names.map(order).collect::<BTreeSet<_>>().into_iter().map(|(_, _, name)| name).collect()
}

/// Puts `q2` before `q10`.
fn order(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
}
