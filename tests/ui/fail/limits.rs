lexgen::lexer! { struct Dfa -> u8; r"[a-z]" => 0, r"[ab]*a[ab]{30}" => 1, r"[0-9]+" => 2 }

lexgen::lexer! { struct Nfa -> u8; r"((a{1000}){1000}){1000}" => 0 }

lexgen::lexer! { #[limits(nesting = 3)] struct Nesting -> u8; r"((((a))))" => 0 }

lexgen::lexer! { #[limits(work = 1_000)] struct Work -> u8; r"(a?){50}a{50}" => 0 }

lexgen::lexer! { struct FailedScans -> u8; r"(?s).*a.{12}b" => 0 }

fn main() {}
