//! Runs the minimal DFA on the texts of `#[matches]` and `#[rejects]`.

use crate::alphabet::Alphabet;
use crate::automata::context::Context;
use crate::automata::{StateId, Symbol};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Example, ModeId, Rule, RuleId, RuleKind};
use crate::machine::{Candidate, DEAD, Machine};

/// An error for each example that does not hold.
pub fn check(machine: &Machine<'_>, alphabet: &Alphabet) -> Vec<Diagnostic> {
    let mut errors: Vec<Diagnostic> = Vec::new();
    for (index, rule) in machine.grammar.rules.iter().enumerate() {
        for example in &rule.examples {
            let Some(trial) = Trial::new(machine, alphabet, &example.text) else {
                let message = "this text is not UTF-8, but the input is `str`";
                let help = "to lex bytes, write `type Input = [u8];`";
                errors.push(Diagnostic::error(example.site, message, help));
                continue;
            };
            errors.extend(trial.judge(example, RuleId::new(index)));
        }
    }
    errors
}

/// The first token of a text.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Token {
    rule: RuleId,
    /// In characters.
    len: usize,
}

/// One text, as the whole input.
struct Trial<'a> {
    machine: &'a Machine<'a>,
    alphabet: &'a Alphabet,
    /// Its characters, or its bytes on byte input.
    points: Vec<u32>,
}

impl<'a> Trial<'a> {
    fn new(machine: &'a Machine<'a>, alphabet: &'a Alphabet, text: &[u8]) -> Option<Self> {
        let points: Vec<u32> = if alphabet.bytes {
            text.iter().copied().map(u32::from).collect()
        } else {
            std::str::from_utf8(text).ok()?.chars().map(u32::from).collect()
        };
        Some(Self { machine, alphabet, points })
    }

    fn judge(&self, example: &Example, id: RuleId) -> Option<Diagnostic> {
        let (rule, len) = (self.rule(id), self.points.len());
        let found = self.first_token(rule.mode);
        if (found == Some(Token { rule: id, len })) == example.must_win {
            return None;
        }
        let text = self.quote(len);
        let mend = match rule.lookahead {
            Some(_) => "change the pattern or the example; the lookahead sees only this text",
            None => "change the pattern, or the example",
        };
        let (message, help): (String, String) = match found {
            None => (format!("no rule matches {text}, or any start of it"), mend.into()),
            Some(_) if !example.must_win => {
                (format!("this rule should reject {text}, but it takes all of it"), mend.into())
            }
            Some(token) if token.rule == id => {
                (format!("this rule takes only {} of {text}", self.quote(token.len)), mend.into())
            }
            Some(token) => {
                let (winner, part) = (self.rule(token.rule).written(), self.quote(token.len));
                let guard = match self.rule(token.rule).guarded {
                    true => "; a Rust guard counts as true here",
                    false => "",
                };
                if token.len == len {
                    let help = format!("if both match it, move this rule above {winner}{guard}");
                    (format!("{winner} wins on {text}, and takes all of it"), help)
                } else {
                    (format!("{winner} wins on {text}, and takes {part}"), format!("{mend}{guard}"))
                }
            }
        };
        Some(Diagnostic::error(example.site, message, help))
    }

    /// Rust guards count as true.
    fn first_token(&self, mode: ModeId) -> Option<Token> {
        let grammar = self.machine.grammar;
        let first_of = |kind: RuleKind, len: usize| {
            let (rule, _) = grammar.rules_in(mode).find(|(_, rule)| rule.kind == kind)?;
            Some(Token { rule, len })
        };
        if self.points.is_empty() {
            return first_of(RuleKind::Eof, 0);
        }
        let (mut longest, mut read): (Option<Token>, usize) = (None, 0);
        for (len, state) in self.path(self.machine.mode_starts(mode), 0) {
            let winner = self.machine.candidates(state).find(|&candidate| {
                candidate.before.contains(self.context(len)) && self.lookahead_holds(candidate, len)
            });
            longest = winner.map(|it| Token { rule: it.id, len }).or(longest);
            read = len;
        }
        let unmatched = if grammar.wide_errors { read.max(1) } else { 1 };
        longest.or_else(|| first_of(RuleKind::Wildcard, unmatched))
    }

    fn lookahead_holds(&self, candidate: Candidate<'_>, from: usize) -> bool {
        let (Some(entry), Some(lookahead)) = (candidate.lookahead, &candidate.rule.lookahead)
        else {
            return true;
        };
        let has_matched = |(at, state): (usize, StateId)| {
            self.machine.dfa.accepted(state).iter().any(|it| it.before.contains(self.context(at)))
        };
        self.path(self.machine.starts(entry), from).any(has_matched) != lookahead.negated
    }

    /// The live states that the text leads through from `from` on, each after its place.
    fn path(&self, starts: &[StateId], from: usize) -> impl Iterator<Item = (usize, StateId)> {
        let before = from.checked_sub(1).map_or(Context::Edge, |at| self.context(at));
        let step = |&(at, state): &(usize, StateId)| {
            Some((at + 1, self.machine.dfa.next(state, self.symbol(at)?)))
        };
        std::iter::successors(Some((from, starts[before as usize])), step)
            .take_while(|&(_, state)| state != DEAD)
    }

    fn symbol(&self, at: usize) -> Option<Symbol> {
        self.points.get(at).map(|&point| self.alphabet.class_of(point))
    }

    fn context(&self, at: usize) -> Context {
        self.symbol(at).map_or(Context::Edge, |symbol| self.alphabet.contexts[symbol.index()])
    }

    fn rule(&self, id: RuleId) -> &'a Rule {
        &self.machine.grammar.rules[id.index()]
    }

    fn quote(&self, len: usize) -> String {
        self.alphabet.literal(self.points[..len].iter().copied())
    }
}
