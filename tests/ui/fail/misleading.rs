#![deny(deprecated)]

lexgen::lexer! { struct Angle -> (); r"\<[a-z]+\>" => () }
lexgen::lexer! { struct Byte -> (); type Input = [u8]; r"\x50\x80\x00" => () }
lexgen::lexer! { struct Utf8 -> (); r"caf\xC3\xA9" => () }
lexgen::lexer! { struct Signs -> (); r"[+-/*]" => () }
lexgen::lexer! { struct Letters -> (); let letter = r"[A-z]"; r"(?&letter)+" => () }
lexgen::lexer! { struct Minus -> (); r"[++--*/]+" => () }
lexgen::lexer! { struct Name -> (); r"[:alpha:]+" => () }
lexgen::lexer! { struct Misspelt -> (); r"[[:alhpa:]]+" => () }
lexgen::lexer! { struct Bar -> (); r"[0-9]+[e|E][0-9]+" => () }

fn main() {}
