//! Generated code stands anywhere, whatever names are around it.

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod crowded {
    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Ok;
    struct Err;
    struct Error;
    struct Iterator;
    struct Default;
    struct Clone;
    struct usize;
    struct str;
    struct bool;
    #[derive(::core::default::Default)]
    pub struct R;
    mod core {}
    mod std {}
    const input: u8 = 0;
    const mode: u8 = 0;
    const reader: u8 = 0;
    const rule: u8 = 0;
    const state: u8 = 0;

    #[derive(Debug, PartialEq)]
    pub enum Mode {
        Mine,
    }

    lexgen::lexer! { pub struct Plain -> Mode; type State = R; 'a' => Mode::Mine }
    lexgen::lexer! {
        pub struct Modal -> self::Mode;
        'a' if self.mode() == Mode::Main => { self.emit(self::Mode::Mine); self.push(Mode::Other); continue }
        mode Other { 'b' => self::Mode::Mine }
    }
}

#[test]
fn two_lexers_stand_beside_items_with_the_preludes_names() {
    assert_eq!(crowded::Plain::new("a").next(), Some(Ok(crowded::Mode::Mine)));
    assert_eq!(crowded::Modal::new("ab").flatten().count(), 2);
}

#[test]
fn a_users_macro_can_supply_any_part() {
    macro_rules! keywords {
        ($visibility:vis $name:ident -> $token:ty, $blank:expr, $($(#[$attribute:meta])* $word:literal => $action:expr),*) => {
            lexgen::lexer! {
                $visibility struct $name -> $token;
                type State = usize;
                $blank => { self.state += 1; continue }
                $($(#[$attribute])* $word => $action,)*
                text @ r"[0-9]+" => text.len() + self.state,
            }
        };
    }
    keywords!(pub(crate) L -> usize, r"\s", #[ignore_case] "one" => 1, "two" => 1 + 1, "none" => continue);
    assert_eq!(L::new("ONE two none 00").flatten().collect::<Vec<_>>(), [1, 2, 5]);
}

#[test]
fn a_re_export_works() {
    mod facade {
        pub(super) use lexgen::lexer as scanner;
    }
    facade::scanner! { struct L -> u8; 'a' => 1 }
    assert_eq!(L::new("a").next(), Some(Ok(1)));
}

#[test]
fn cfg_on_the_struct_covers_all_that_is_generated() {
    lexgen::lexer! { #[cfg(any())] struct L -> u8; 'a' => missing() }
    lexgen::lexer! { #[cfg(test)] struct L -> u8; 'a' => 2 }
    assert_eq!(L::new("a").next(), Some(Ok(2)));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "it starts a thread")]
fn lexers_and_streams_can_move_between_threads() {
    lexgen::lexer! { struct L -> u8; 'a' => 1 }
    let (lexer, mut chunks) = (L::new("aa"), L::chunks());
    chunks.feed("a");
    let both = std::thread::spawn(move || (lexer.count(), chunks.next_token()));
    assert_eq!(both.join().unwrap(), (2, Some(Ok(1))));
}
