//! Text that is safe to show.

/// `text` with escapes for whatever a terminal would obey or hide.
pub fn printable(text: &str) -> String {
    let mut result = String::new();
    for c in text.chars() {
        let hidden = matches!(c, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}')
            || matches!(c, '\u{2060}'..='\u{2069}' | '\u{61C}' | '\u{FEFF}');
        if c.is_control() || hidden {
            result.extend(c.escape_default());
        } else {
            result.push(c);
        }
    }
    result
}
