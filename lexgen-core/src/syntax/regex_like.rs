//! Tells a regex that was pasted into a plain string from an operator such as `||` or `.*`.

/// The alternatives of `<=|>=` are among these, and those of an operator such as `<|>` are not.
const OPERATORS: [&str; 14] =
    ["==", "!=", "<=", ">=", "<<", ">>", "&&", "++", "--", "+=", "-=", "->", "=>", "<>"];
const COMMENT_OPENERS: [&str; 5] = ["//", "#", "--", ";", "%"];

/// Whether a plain literal was plainly meant as a regex.
pub fn looks_like_regex(literal: &str) -> bool {
    let bytes = literal.as_bytes();
    let is_telltale = |at: usize| is_telltale(&bytes[..at], &bytes[at..]);
    let is_line_comment = |opener: &&str| {
        literal
            .strip_prefix(opener)
            .is_some_and(|rest| rest.ends_with(".*") || rest.ends_with(".+"))
    };
    (0..bytes.len()).any(is_telltale)
        || is_alternation(literal)
        || COMMENT_OPENERS.iter().any(is_line_comment)
}

fn is_telltale(before: &[u8], rest: &[u8]) -> bool {
    let follows = |test: fn(&u8) -> bool| before.last().is_some_and(test);
    let inside = |closer: u8| {
        let len = rest.iter().position(|&byte| byte == closer)?;
        Some((&rest[1..len], &rest[len + 1..]))
    };
    match *rest {
        [b'\\', b'p' | b'P', b'{', ..] => true,
        [b'\\', b'd' | b'w' | b's' | b'D' | b'W' | b'S', ref after @ ..] => {
            is_quantifier(after) || matches!(after, [b'\\', b'd' | b'w' | b's' | b'.', ..])
        }
        [b'\\', b'r', b'?', b'\\', b'n', ..] | [b'\r', b'?', b'\n', ..] => true,
        [b'(', b'?', b'&' | b':', first, ..] => first.is_ascii_alphabetic(),
        [b'(', b'?', b'i' | b's' | b'm' | b'x', b')' | b':', _, ..] => true,
        [b'(', ..] => inside(b')').is_some_and(|(group, after)| {
            group.iter().any(u8::is_ascii_alphanumeric) && is_quantifier(after)
        }),
        [b'[', ..] => inside(b']').is_some_and(|(class, after)| is_class(class, after)),
        // Something on both sides, as in `".*"` or `/\*.*?\*/`.
        [b'.', b'*' | b'+', _, ..] => !before.is_empty() && !follows(|&byte| byte == b'.'),
        [b'+' | b'*'] => before.iter().all(u8::is_ascii_whitespace) && !before.is_empty(),
        [b'?', next, ..] => follows(u8::is_ascii_alphabetic) && next.is_ascii_alphabetic(),
        [b'{', ..] => {
            follows(u8::is_ascii_alphanumeric) && is_quantifier(rest) && rest.contains(&b',')
        }
        _ => false,
    }
}

fn is_quantifier(rest: &[u8]) -> bool {
    match rest {
        [b'+' | b'*' | b'?', ..] => true,
        [b'{', first, rest @ ..] => {
            let closer = rest.iter().find(|byte| !byte.is_ascii_digit() && **byte != b',');
            first.is_ascii_digit() && closer == Some(&b'}')
        }
        _ => false,
    }
}

/// `[fF]`, `[a-z]` and `[+-]` are classes, where `[x]`, `[..]` and `[INFO]` are text.
fn is_class(class: &[u8], after: &[u8]) -> bool {
    let is_range = |three: &[u8]| {
        three[0].is_ascii_alphanumeric() && three[1] == b'-' && three[2].is_ascii_alphanumeric()
    };
    let has_both_cases = |byte: &u8| byte.is_ascii_alphabetic() && class.contains(&(byte ^ 0x20));
    let is_blanks = class.iter().all(u8::is_ascii_whitespace) || class.starts_with(br" \");
    class.windows(3).any(is_range)
        || !class.is_empty() && is_quantifier(after)
        || class.len() > 1 && (class[0] == b'^' || class.iter().all(has_both_cases) || is_blanks)
        || matches!(class, b"+-" | b"-+" | b"01" | b"'\"" | b"\"'")
}

fn is_alternation(literal: &str) -> bool {
    let is_wordy = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\n' | '\r' | '\t');
    let parts: Vec<&str> = literal.split('|').collect();
    parts.windows(2).any(|pair| {
        !pair.contains(&"")
            && (pair.iter().all(|part| part.contains(is_wordy) || part.starts_with('\\'))
                || pair.iter().any(|part| {
                    OPERATORS.contains(part) || part.len() > 1 && part.contains(is_wordy)
                }))
    })
}

#[cfg(test)]
mod tests {
    use super::looks_like_regex;

    #[test]
    fn regexes_are_told_from_operators() {
        let regexes = r#"true|false 0[fF] [0-9]+ \s+ \d{4} [eE][+-]? <=|>= //.* #.* ".*" (ab)+ colou?r
            (?i)select 0b[01] \r?\n a{2,3} [xyz]? and|&& y|n \+|\- (?:a) [^"] \d\.\d \p{L}"#;
        for regex in regexes.split_whitespace().chain([" +", "\r?\n", "[ \t]", "\n|\r\n"]) {
            assert!(looks_like_regex(regex), "{regex}");
        }
        let literals = r#"|| [] .* (* *) | |> <|> ||= |= [| |] [||] [x] [..] [*] ->* .*= ..* ?. ?? c++ nil?
            let* <![CDATA[ #[derive] [INFO] [[ ]] int[] \n \d \( () (*) {{ }} ${ \begin{a} /* **/ a| <?xml
            (? (?: (?= ... ..= .+ |-> {0} [::] =>"#;
        for literal in literals.split_whitespace().chain(["[ ]", " ", "\r\n", "not in"]) {
            assert!(!looks_like_regex(literal), "{literal}");
        }
    }
}
