//! What the macro reads off an action may choose a path, but must change no result.

/// A test for each hint, with that one forced to its careful value.
macro_rules! without_each {
    ($grammar:ident: $($hint:ident)*) => {$(
        $grammar!($hint { $hint });

        #[test]
        fn $hint() {
            super::check($hint::compare(0..60));
        }
    )*};
}

/// Each hint but the last has its other value for some rule here.
macro_rules! quiet {
    ($name:ident $hints:tt) => {
        subject! {
            $name(self, followed_by) edits: false, streams: false, walkers: [], distrusts: $hints;

            [r"\s+"] => { continue }
            [r"ab|abc|ca"] => { Token::A }
            [r"[a-c]+" as text] => { Token::Text(text) }
            [r"(?<digit>[0-9])[0-9]*" with digit if digit == "1"] => { Token::B }
            [r"(?<digit>[0-9])a?" with digit if self.depth() == 0] => { Token::Text(digit) }
            [r"<"] => { self.push(Mode::Main); Err(Fault)? }
            [r"#"] => { self.state.note(self.depth()); continue }
        }
    };
}

/// Its guard hides held text from an action that does not ask for it.
macro_rules! holding {
    ($name:ident $hints:tt) => {
        subject! {
            $name(self, followed_by) edits: true, streams: false, walkers: [], distrusts: $hints;

            [r"[#<>\s]"] => { self.more(); continue }
            [r"[a-c]+" if let Some(view) = self.view()] => { Token::Note(view) }
        }
    };
}

without_each!(quiet: value is_small may_edit may_read_span guard_names action_names);
without_each!(holding: action_may_see_match);

quiet!(trusting_quiet {});
holding!(trusting_holding {});

#[test]
fn with_every_hint() {
    super::check(trusting_quiet::compare(0..60));
    super::check(trusting_holding::compare(0..60));
}
