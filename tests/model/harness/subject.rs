//! Writes one grammar twice: for the real macro, and for the model.

/// A module with `compare(seeds)`. A rule is `[pattern as binding with capture if condition] =>
/// { action }`, and the caller names `self` and `followed_by` because they are hygienic.
///
/// `edits` is whether an action emits or calls a helper. `streams` is whether the lexer can, and
/// `walkers` are those to try besides the build's own. `distrusts` names hints to do without.
macro_rules! subject {
    (
        $(#[$attribute:ident])*
        $name:ident($this:ident, $followed_by:ident)
        edits: $edits:tt, streams: $streams:tt, walkers: [$($walker:ident)*], distrusts: $hints:tt;

        $([$pattern:tt $(as $text:ident)? $(with $group:ident)? $(if $($test:tt)+)?] => $action:tt)*
        $(mode $mode:ident $(: $($parent:ident),+)? {
            $([$m_pattern:tt $(as $m_text:ident)? $(with $m_group:ident)? $(if $($m_test:tt)+)?] => $m_action:tt)*
        })*
    ) => {
        #[allow(unused, deprecated, irrefutable_let_patterns, clippy::all)]
        pub mod $name {
            use $crate::harness::case::{Case, Tally};
            use $crate::harness::model::{Grammar, Mode, Model, Rule};
            use $crate::harness::types::{Acted, Fault, State, Token};
            use $crate::harness::{in_memory, in_stream};

            lexgen::__private::expand! {
                [lexgen] $hints []
                #[limits(mode_depth = 3)]
                #[allow(unreachable_patterns)]
                $(#[$attribute])*
                struct Lexer<'s> -> Token<'s>;
                type State = State;
                type Error = Fault;

                $($($text @)? $pattern $(if $($test)+)? => $action,)*
                $(mode $mode $(: $($parent),+)? {
                    $($($m_text @)? $m_pattern $(if $($m_test)+)? => $m_action,)*
                })*
            }

            const MODES: &[LexerMode] = &[LexerMode::Main, $(LexerMode::$mode),*];

            impl Lexer<'_> {
                fn all_modes(&self) -> &'static [LexerMode] {
                    MODES
                }

                /// Only the model needs to be told.
                fn roam(&mut self) -> &mut Self {
                    self
                }
            }

            when!($edits, helpers!(Lexer););

            static GRAMMAR: Grammar = Grammar {
                attributes: &[$(stringify!($attribute)),*],
                modes: &[
                    (&[$(rule!($this $followed_by $pattern [$($text)?] [$($group)?] [$($($test)+)?] $action)),*], &[]),
                    $((
                        &[$(rule!($this $followed_by $m_pattern [$($m_text)?] [$($m_group)?] [$($($m_test)+)?] $m_action)),*],
                        &[$($(Mode::$parent),+)?],
                    )),*
                ],
            };

            pub fn compare(seeds: std::ops::Range<u64>) -> Tally {
                let mut tally = Tally::default();
                for seed in seeds {
                    let case = Case::new(stringify!($name), &GRAMMAR, seed);
                    let subject = in_memory::Subject {
                        lexer: Lexer::with_state(&case.input, case.state(false)),
                        modes: MODES,
                        state: |lexer| &mut lexer.state,
                        walks: &[Lexer::next, $(lexgen::__private::next::<_, lexgen::__private::$walker>),*],
                    };
                    in_memory::compare(&case, subject, &mut tally);
                    when!($streams,
                        in_stream::compare(&case, Lexer::chunks_with_state(case.state(true)), MODES, &mut tally);
                        $(
                            let lexer = Lexer::with_state("", case.state(true));
                            let chunks = in_stream::chunks::<Lexer<'static>, lexgen::__private::$walker>(lexer);
                            in_stream::compare(&case, chunks, MODES, &mut tally);
                        )*
                    );
                }
                tally
            }
        }
    };
}

macro_rules! when {
    (true, $($code:tt)*) => { $($code)* };
    (false, $($code:tt)*) => {};
}

/// A rule of the model.
macro_rules! rule {
    ($this:ident $followed_by:ident $pattern:tt [$($text:ident)?] [$($group:ident)?] [$($($test:tt)+)?] $action:tt) => {{
        trait Code<'s> {
            fn run(&mut self, holds: &mut bool) -> Acted<'s>;
        }

        impl<'s> Code<'s> for Model<'s> {
            fn run(&mut $this, holds: &mut bool) -> Acted<'s> {
                let $followed_by = $this.lookahead();
                $(let $text = $this.text();)?
                $(let $group = $this.capture(stringify!($pattern), stringify!($group));)?
                if $($($test)+ &&)? true {
                    *holds = true;
                    if stringify!($action) != "{ continue }" {
                        $this.join_held_text();
                    }
                    $(let $text = $this.text();)?
                    for has_continued in [false, true] {
                        if has_continued {
                            return Ok(None);
                        }
                        return Ok(Some($action));
                    }
                    $this.stop();
                }
                Ok(None)
            }
        }

        Rule { pattern: stringify!($pattern), run: |model, holds| model.run(holds) }
    }};
}
