//! Feeds a stream in pieces, and compares it with the model, which has the whole input.

use std::fmt::Debug;
use std::marker::PhantomData;

use lexgen::__private::{
    Generated, HasState, Streamable, Streaming, Walker, next_in_stream, stream,
};
use lexgen::{Chunks, ErrorKind};

use super::case::{Case, Tally};
use super::types::{Fault, RealItem, State, Token, plain};

const MOST_ITEMS: usize = 200;

pub fn compare<L>(case: &Case, mut chunks: Chunks<L>, modes: &[L::Mode], tally: &mut Tally)
where
    L: HasState<State, Input = str, Mode: Copy + Debug + PartialEq>,
    for<'s> L: Streamable<Token<'s> = Token<'s>, Error<'s> = Fault>,
{
    let (mut model, mut random) = (case.model(true), case.random);
    let (mut unfed, most) = (case.input.as_bytes(), random.pick(&[1, 3, 20, 2000]));
    tally.runs += 1;
    for _ in 0..MOST_ITEMS {
        let expected = model.next();
        if model.has_given_up() {
            tally.given_up += 1;
            return;
        }
        case.record((&expected, model.span(), &model.state.notes));
        loop {
            match plain(chunks.next_token()) {
                Some(item) if model.has_roamed() => {
                    assert_eq!(item.map_err(|it| it.kind), Err(ErrorKind::NeedsWholeInput));
                    return assert_eq!(chunks.next_token(), None);
                }
                Some(item) => break assert_eq!(Some(item), expected),
                None => {}
            }
            if chunks.is_ended() {
                return assert_eq!(
                    (None, chunks.state(), false),
                    (expected, &model.state, model.has_roamed())
                );
            } else if unfed.is_empty() {
                chunks.finish();
            } else {
                let piece;
                (piece, unfed) = unfed.split_at(unfed.len().min(1 + random.below(most)));
                case.record(("feed", piece.len()));
                chunks.feed(piece);
            }
        }
        tally.items += 1;
        assert_eq!(
            (chunks.span(), chunks.text(), chunks.mode(), chunks.depth(), chunks.state()),
            (model.span(), model.text(), modes[model.mode() as usize], model.depth(), &model.state)
        );
        chunks.state_mut().notes.clear();
        model.state.notes.clear();
        let (call, at) = (random.below(20), random.below(modes.len()));
        case.record(("call", call, at));
        match call {
            0 => _ = (chunks.push(modes[at]), model.push(model.all_modes()[at])),
            1 => _ = (chunks.switch(modes[at]), model.switch(model.all_modes()[at])),
            2 => assert_eq!(chunks.pop(), model.pop().map(|mode| modes[mode as usize])),
            3 => (chunks.state_mut().random, model.state.random) = (random, random),
            // The stream may not know yet whether an LF follows.
            _ if model.text().is_empty() && case.input[..model.span().end].ends_with('\r') => {}
            4..10 => assert_eq!(chunks.position(), model.position()),
            _ => {}
        }
    }
}

/// A stream of `lexer` that walks by `W`, whatever the build.
pub fn chunks<L: Streamable, W>(lexer: L::Lexer<'static>) -> Chunks<Walking<L, W>>
where
    for<'s> Walking<L, W>: Streamable<Lexer<'s> = L::Lexer<'s>>,
{
    stream(lexer, Default::default())
}

pub struct Walking<L, W>(PhantomData<(L, W)>);

impl<L: Streamable, W: Walker> Streamable for Walking<L, W>
where
    for<'s> L::Lexer<'s>: Generated<'s, Token = Token<'s>, Error = Fault>,
{
    type Input = L::Input;
    type Parts = L::Parts;
    type Mode = L::Mode;
    type Lexer<'s> = L::Lexer<'s>;
    type Token<'s> = Token<'s>;
    type Error<'s> = Fault;

    fn next<'a, 's: 'a>(
        lexer: &'a mut L::Lexer<'s>,
        stream: &mut Streaming,
    ) -> Option<RealItem<'a>> {
        next_in_stream::<_, W>(lexer, stream)
    }

    fn rebind<'new>(lexer: L::Lexer<'_>, window: &'new L::Input) -> L::Lexer<'new> {
        L::rebind(lexer, window)
    }
}

impl<L: HasState<State>, W: Walker> HasState<State> for Walking<L, W>
where
    for<'s> L::Lexer<'s>: Generated<'s, Token = Token<'s>, Error = Fault>,
{
    fn state<'a>(lexer: &'a L::Lexer<'_>) -> &'a State {
        L::state(lexer)
    }

    fn state_mut<'a>(lexer: &'a mut L::Lexer<'_>) -> &'a mut State {
        L::state_mut(lexer)
    }
}
