//! The model's patterns, matched by `regex-automata`.

use std::cell::RefCell;
use std::collections::BTreeMap;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind, meta};

pub struct Pattern {
    dfa: dense::DFA<Vec<u32>>,
    whole: meta::Regex,
}

/// What a pattern makes of the text from some offset on.
pub struct Reach {
    /// Where each of its matches ends, in order.
    pub ends: Vec<usize>,
    /// The first character that it cannot take.
    pub stuck_at: usize,
}

impl Pattern {
    /// Each is built once.
    pub fn of(regex: &'static str) -> &'static Self {
        thread_local!(static KNOWN: RefCell<BTreeMap<&'static str, &'static Pattern>> = RefCell::default());
        KNOWN.with_borrow_mut(|known| {
            *known.entry(regex).or_insert_with(|| Box::leak(Box::new(Self::new(regex))))
        })
    }

    fn new(regex: &str) -> Self {
        let all = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        let dfa = dense::Builder::new().configure(all).build(regex).unwrap();
        Self { dfa, whole: meta::Regex::new(&format!(r"\A(?:{regex})\z")).unwrap() }
    }

    pub fn reach(&self, text: &str, start: usize) -> Reach {
        let (dfa, bytes) = (&self.dfa, text.as_bytes());
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let (mut state, mut ends) = (dfa.start_state_forward(&input).unwrap(), Vec::new());
        // The DFA reports a match, and so dies, one byte late.
        for at in start..=bytes.len() {
            let next = match bytes.get(at) {
                Some(&byte) => dfa.next_state(state, byte),
                None => dfa.next_eoi_state(state),
            };
            if dfa.is_match_state(next) {
                ends.push(at);
            }
            let is_dead = |state| dfa.is_dead_state(state);
            let is_spent = || {
                let mut bytes = dfa.byte_classes().representatives(..).filter_map(|it| it.as_u8());
                is_dead(dfa.next_eoi_state(next))
                    && bytes.all(|byte| is_dead(dfa.next_state(next, byte)))
            };
            if at == bytes.len() || is_dead(next) || dfa.is_match_state(next) && is_spent() {
                return Reach { ends, stuck_at: text.floor_char_boundary(at) };
            }
            state = next;
        }
        unreachable!()
    }

    /// The group called `name`, in a text that the pattern matches as a whole.
    pub fn capture<'s>(&self, text: &'s str, name: &str) -> &'s str {
        let mut groups = self.whole.create_captures();
        self.whole.captures(text, &mut groups);
        &text[groups.get_group_by_name(name).unwrap().range()]
    }
}
