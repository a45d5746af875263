//! Drives a lexer and the model alike, as a parser might. In each assertion the model is on the right.

use lexgen::{CloneState, HasPosition, Lex, LexExt, MorphFrom, Peek};

use super::case::{Case, Tally};
use super::model::Model;
use super::random::Random;
use super::types::{Failure, RealItem, State, plain};

const MOST_CALLS: usize = 80;

pub struct Subject<'a, 's, L: Lex<'s>> {
    pub lexer: L,
    pub modes: &'a [L::Mode],
    pub state: fn(&mut L) -> &mut State,
    /// Forms of `next`.
    pub walks: &'a [fn(&mut L) -> Option<RealItem<'s>>],
}

#[derive(Clone, Copy, Debug)]
enum Call {
    Next {
        walk: usize,
    },
    Peek,
    PeekSpanned,
    /// Goes on with a clone.
    Clone,
    Seek(usize),
    Less(usize),
    Bump(usize),
    Push(usize),
    Switch(usize),
    Pop,
    Position,
    EndPosition,
    Checkpoint,
    Resume,
    Rewind,
    Morph,
}

impl Call {
    fn choose(random: &mut Random, model: &Model<'_>, walk: usize) -> Self {
        let mode = random.below(model.all_modes().len());
        match random.below(24) {
            0 => Self::Peek,
            1 => Self::PeekSpanned,
            2 => Self::Clone,
            3 => Self::Seek(random.offset_in(model.source())),
            4..7 => Self::Less(random.offset_in(model.text())),
            7 if model.can_bump() => Self::Bump(random.step_into(model.remainder())),
            8 => Self::Push(mode),
            9 => Self::Switch(mode),
            10 => Self::Pop,
            11..14 => Self::Position,
            14 | 15 => Self::Checkpoint,
            16 => Self::Resume,
            17 => Self::Rewind,
            18 => Self::Morph,
            19 | 20 => Self::EndPosition,
            _ => Self::Next { walk },
        }
    }
}

pub fn compare<'s, L>(case: &'s Case, subject: Subject<'_, 's, L>, tally: &mut Tally)
where
    L: Lex<'s, Input = str, Snapshot: Clone>
        + Peek<Item = RealItem<'s>>
        + CloneState<'s>
        + MorphFrom<'s, L>,
{
    let Subject { mut lexer, modes, state, walks } = subject;
    let (mut model, mut random, mut saved) = (case.model(false), case.random, Vec::new());
    let (walk, calm) = (random.below(walks.len()), random.pick(&[1, 2, 2, 8]));
    tally.runs += 1;
    for _ in 0..MOST_CALLS {
        let is_next = !random.one_in(calm);
        let call =
            if is_next { Call::Next { walk } } else { Call::choose(&mut random, &model, walk) };
        case.record((model.span(), call));
        match call {
            Call::Next { .. } | Call::Peek => {
                let expected = if let Call::Peek = call { model.peek() } else { model.next() };
                if model.has_given_up() {
                    tally.given_up += 1;
                    return;
                }
                case.record((&expected, &model.state.notes));
                let item = if let Call::Next { walk } = call {
                    walks[walk](&mut lexer)
                } else {
                    lexer.peek()
                };
                assert_eq!(plain(item), expected);
                tally.items += usize::from(expected.is_some());
            }
            Call::PeekSpanned => {
                let expected = model.peek_spanned();
                if model.has_given_up() {
                    tally.given_up += 1;
                    return;
                }
                assert_eq!(lexer.peek_spanned().map(|it| it.map_err(Failure::of)), expected);
            }
            Call::Morph => (lexer, model) = (lexer.morph(), model.morph()),
            Call::EndPosition => assert_eq!(lexer.end_position(), model.end_position()),
            Call::Clone => lexer = lexer.clone(),
            Call::Seek(offset) => _ = (lexer.seek(offset), model.seek(offset)),
            Call::Less(len) => _ = (lexer.less(len), model.less(len)),
            Call::Bump(len) => _ = (lexer.bump(len), model.bump(len)),
            Call::Push(at) => _ = (lexer.push(modes[at]), model.push(model.all_modes()[at])),
            Call::Switch(at) => _ = (lexer.switch(modes[at]), model.switch(model.all_modes()[at])),
            Call::Pop => assert_eq!(lexer.pop(), model.pop().map(|mode| modes[mode as usize])),
            Call::Position => assert_eq!(HasPosition::position(&lexer), model.position()),
            Call::Checkpoint => {
                let (real, expected) = (lexer.checkpoint(), model.checkpoint());
                assert_eq!(
                    real.as_ref().map(|it| it.offset()),
                    expected.as_ref().map(|it| it.offset())
                );
                saved.extend(real.zip(expected));
            }
            Call::Resume | Call::Rewind if saved.is_empty() => {}
            Call::Rewind => {
                let (real, expected) = saved[random.below(saved.len())].clone();
                lexer.rewind(real);
                model.rewind(expected);
            }
            Call::Resume => {
                let (real, expected) = saved[random.below(saved.len())].clone();
                (lexer, model) = (L::resume(&case.input, real), Model::resume(expected));
            }
        }
        assert_eq!(
            (lexer.span(), lexer.text(), lexer.remainder(), lexer.mode(), lexer.depth()),
            (
                model.span(),
                model.text(),
                model.remainder(),
                modes[model.mode() as usize],
                model.depth()
            )
        );
        assert_eq!(*state(&mut lexer), model.state);
        state(&mut lexer).notes.clear();
        model.state.notes.clear();
    }
}
