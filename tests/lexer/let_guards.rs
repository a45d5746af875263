//! Guards with `let`, whose variables may borrow the whole lexer.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lex, lexer};

macro_rules! length_in {
    ($lexer:ident) => {
        $lexer.span().len()
    };
}

lexer! {
    struct Stack -> usize;
    type State = Vec<usize>;

    '#' => { self.hold(); continue }
    'a' if let Some(top) = self.top() => *top + self.span().len(),
    'b' if let Some(top) = self.top() => if *top == 0 { self.text().len() } else { *top + self.len::<u8>() },
    'c' if let Some(top) = self.top() => if self::is_odd(0) { self.text().len() } else { *top + 2 },
    'd' if let Some(top) = self.top() => sum(*top, self),
    'e' if let Some(top) = self.top() => { let own = *top; sum(own, &*self) + sum(0, self) - self.len::<u8>() }
    'f' if let Some(top) = self.top() => format!("{}", *top + self.text().len()).parse().unwrap(),
    'g' if let Some(top) = self.top() => match *top { 0 => 0, _ => { let own = *top; own + length_in!(self) } },
    text @ 'h' if let Some(top) = self.top() => *top + text.len(),
    'i' if let Some(top) = self.top() => { self::bump(top); (*top - 1..).map(|own| own + self.span().len()).next().unwrap() }
    'j' if let Some(_) = self.top() => 10 + length_in!(self),
    'k' if let Some(top) = self.top() => { let own = *top; own + 2 * format!("{self:?}").matches("0..2").count() }
    'l' if let Some(lexer) = Some(&mut *self) => lexer.state[0] + self.span().len(),
    'm' if let Some(top) = self.top() => { let own = *top; Lex::less(self, 2); own + self.span().len() }
    'n' if let Some(top) = self.top() => { let own = *top; Lex::less(self, self.span().len()); own + 2 }
    'o' if let Some(_) = self.top() => { let first = self.first(); *first + length_in!(self) }
    'p' if let Some(top) = self.top() => { let own = *top + self.span().len(); own + length_in!(self) - 2 }
    'q' if let Some(_) = self.top() => match self.first() { first => { let two = 2; *first + length_in!(self) + two - 2 } },
}

impl Stack<'_> {
    fn hold(&mut self) {
        self.more();
    }

    /// `None` if it can see held text.
    fn top(&mut self) -> Option<&mut usize> {
        if self.text().len() == 1 { self.state.last_mut() } else { None }
    }

    fn first(&mut self) -> &mut usize {
        &mut self.state[0]
    }

    fn len<T>(&self) -> usize {
        self.text().len() * size_of::<T>()
    }
}

fn sum(top: usize, lexer: &Stack<'_>) -> usize {
    top + lexer.span().len()
}

fn is_odd(number: u8) -> bool {
    number % 2 == 1
}

fn bump(top: &mut usize) {
    *top += 1;
}

#[test]
fn a_mutable_borrow_lasts_until_the_action_uses_the_lexer_and_then_held_text_shows() {
    for letter in 'a'..='q' {
        let text = format!("#{letter}");
        let mut lexer = Stack::with_state(&text, vec![10]);
        assert_eq!((lexer.next(), lexer.span()), (Some(Ok(12)), 0..2), "{letter}");
    }
}

lexer! {
    struct Panicking<'s> -> &'s str;
    type State = u8;

    '$' => { self.more(); continue }
    '0' if let Ok(number) = self.text().parse::<u8>() => { assert!(number != 0, "zero"); "number" }
    '1' if let Some(asked) = self.count() => { assert!(*asked == 0, "asked"); self.text() }
    '2' if let () = assert!(self.count() == Some(&mut 1), "asked again") => "two",
    '3' if let Some(1) = self.count() => "three",
    word @ r"[a-z]+" => word,
    ' ' => continue,
}

impl Panicking<'_> {
    fn count(&mut self) -> Option<&mut u8> {
        self.state += 1;
        Some(&mut self.state)
    }
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches a panic")]
fn after_a_panic_in_such_a_rule_later_tokens_have_their_own_text() {
    for text in ["$0 ab cd", "$1 ab cd", "$2 ab cd", "$3 ab cd"] {
        let mut lexer = Panicking::new(text);
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.next())).is_err());
        assert_eq!(lexer.span(), 0..2, "{text}");
        assert!(lexer.checkpoint().is_some(), "{text}");
        assert!(lexer.spanned().flatten().eq([("ab", 3..5), ("cd", 6..8)]), "{text}");
    }
}
