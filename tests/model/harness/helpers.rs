//! Methods of the user's own, which hide from the macro what an action does.

/// Gives them to a lexer, or to the model.
macro_rules! helpers {
    ($lexer:ident) => {
        #[allow(dead_code, unused_imports)]
        const _: () = {
            use lexgen::{HasPosition, Lex, LexExt};
            use $crate::harness::random::Random;
            use $crate::harness::types::{Acted, Fault, Token};

            impl<'s> $lexer<'s> {
                pub fn hold(&mut self) {
                    self.more();
                }

                /// A guard that depends on the span and the state.
                pub fn likes(&self) -> bool {
                    let (span, Random(seed)) = (self.span(), self.state.random);
                    !Random(seed ^ (span.start * 31 + span.end) as u64).one_in(3)
                }

                /// The same, with all that a guard can see.
                pub fn view(&self) -> Option<String> {
                    self.likes().then(|| {
                        let copy = (!self.state.is_streamed).then(|| self.clone().span());
                        let offset = self.checkpoint().map(|it| it.offset());
                        format!("{:?} at {} {offset:?} {copy:?}", self.text(), self.position())
                    })
                }

                pub fn view_or_fail(&self) -> Result<Option<String>, Fault> {
                    if self.text().len() == 2 { Err(Fault) } else { Ok(self.view()) }
                }

                /// An emitted token may lie beyond the match, after a `seek`.
                pub fn can_bump(&self) -> bool {
                    self.span().start + self.remainder().len() <= self.source().len()
                }

                /// A whole action.
                pub fn script(&mut self) -> Acted<'s> {
                    for _ in 0..self.state.random.below(5) {
                        self.step();
                    }
                    match self.state.random.below(8) {
                        0 => Err(Fault),
                        1..4 => Ok(None),
                        _ => Ok(Some(Token::Text(self.text()))),
                    }
                }

                /// Calls one member.
                pub fn step(&mut self) {
                    let mut random = Random(self.state.random.below(usize::MAX) as u64);
                    let (text, mode) = (self.text(), random.pick(self.all_modes()));
                    match random.below(16) {
                        0 | 1 => self.more(),
                        2 => self.emit(Token::Text(text)),
                        3 | 4 => {
                            let part = random.part_of(text);
                            self.emit_part(Token::Text(&text[part.clone()]), part);
                        }
                        5 | 6 if self.state.spend() => self.less(random.offset_in(text)),
                        7 => self.push(mode),
                        8 => self.switch(mode),
                        9 => {
                            let left = self.pop();
                            self.state.note(left);
                        }
                        10 => {
                            let offset = self.checkpoint().map(|it| it.offset());
                            self.state.note((offset, self.span(), self.depth()));
                        }
                        11 | 12 => {
                            // A stream may not know yet whether an LF follows.
                            let at_end = random.one_in(2) && !text.ends_with('\r');
                            let position =
                                if at_end { self.end_position() } else { self.position() };
                            self.state.note(position);
                        }
                        13.. if self.state.may_roam && self.state.spend() => {
                            self.leave_match(random)
                        }
                        _ => {}
                    }
                }

                fn leave_match(&mut self, mut random: Random) {
                    let item = match random.below(7) {
                        0 => return self.seek(random.offset_in(self.source())),
                        1 if !self.can_bump() => return,
                        1 => return self.bump(random.step_into(self.remainder())),
                        2 => self.peek(),
                        3 => self.roam().clone().next(),
                        4 => self.roam().next(),
                        5 => {
                            let spanned = self.peek_spanned().map(Result::ok);
                            return self.state.note(spanned);
                        }
                        _ => {
                            let Some(checkpoint) = self.checkpoint() else { return };
                            (0..3).for_each(|_| self.step());
                            return self.rewind(checkpoint);
                        }
                    };
                    self.state.note(item.map(Result::ok));
                }
            }
        };
    };
}
