use lexgen::{Match, lexer};

// The minimal DFA of this textbook regex has four states.
lexer! { struct Abb -> (); r"(a|b)*abb" => () }
const _: () = assert!(Abb::TABLES.states() == 4 && Abb::TABLES.classes() == 3);

// "The fourth symbol from the end is a" needs 2⁴.
lexer! { struct Fourth -> (); r"[ab]*a[ab]{3}" => () }
const _: () = assert!(Fourth::TABLES.states() == 16);

// Unicode adds no states.
lexer! { struct Name -> (); r"\p{XID_Start}\p{XID_Continue}*" => () }
const _: () = assert!(Name::TABLES.states() == 2 && Name::TABLES.size_in_bytes() < 32 * 1024);
const _: () = assert!(matches!(Name::TABLES.longest_match("größe!"), Some(Match { rule: 0, len: 7 })));

lexer! {
    struct Rules -> ();
    "if" if false => (),
    r"[a-z]+" => continue,
    r"[0-9]+" if !followed_by('.') => (),
    mode Other { '!' => () }
}
const _: () = assert!(matches!(Rules::TABLES.longest_match("if "), Some(Match { rule: 0, len: 2 })));
const _: () = assert!(matches!(Rules::TABLES.longest_match("iff"), Some(Match { rule: 1, len: 3 })));
const _: () = assert!(matches!(Rules::TABLES.longest_match("12."), Some(Match { rule: 2, len: 1 })));
const _: () = assert!(Rules::TABLES.longest_match("!").is_none());

lexer! { struct Bytes -> (); type Input = [u8]; br"\xFF+" => () }
const _: () = assert!(matches!(Bytes::TABLES.longest_match(b"\xFF\xFF\0"), Some(Match { rule: 0, len: 2 })));

fn main() {}
