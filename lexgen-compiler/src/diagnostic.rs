//! What the compiler has to say about a grammar.

use crate::grammar::Site;
use crate::printable::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub site: Site,
    pub message: String,
    /// Lines that show the place inside a pattern.
    pub excerpt: Option<String>,
    /// What to do about it.
    pub help: String,
    /// What `#[allow(..)]` can name to let the rule stand.
    pub allowed_by: Option<&'static str>,
}

impl Diagnostic {
    pub fn error(site: Site, message: impl Into<String>, help: impl Into<String>) -> Self {
        let (message, help) = (message.into(), help.into());
        Self { severity: Severity::Error, site, message, excerpt: None, help, allowed_by: None }
    }

    pub fn warning(site: Site, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(site, message, help) }
    }

    pub fn or_allow(self, name: &'static str) -> Self {
        let help = format!("{}, or put `#[allow({name})]` on the rule", self.help);
        Self { help, allowed_by: Some(name), ..self }
    }

    /// A limit of `#[limits(..)]` was passed.
    pub(crate) fn limit(site: Site, problem: &str, name: &str, value: usize) -> Self {
        let raised = value.saturating_mul(4).max(1);
        Self::error(
            site,
            format!("{problem}: the limit `{name}` is {value}"),
            format!("simplify the pattern, or put `#[limits({name} = {raised})]` on the struct"),
        )
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Adds the line of `pattern` that holds `place`, with carets under it.
    pub(crate) fn pointing_at(self, pattern: &str, place: std::ops::Range<usize>) -> Self {
        const AROUND: usize = 40;
        let before = pattern[..place.start].rsplit('\n').next().unwrap_or_default();
        let rest = pattern[place.start..].split('\n').next().unwrap_or_default();
        let hidden = before.chars().count().saturating_sub(AROUND);
        let lead = if hidden > 0 { "..." } else { "" };
        let before = lead.to_owned() + &printable(&before.chars().skip(hidden).collect::<String>());
        let shown: String = rest.chars().take(AROUND).collect();
        let tail = if shown.len() < rest.len() { "..." } else { "" };
        let guilty = printable(shown.get(..place.len()).unwrap_or(&shown));
        let (indent, carets) = (" ".repeat(columns(&before)), "^".repeat(columns(&guilty).max(1)));
        let excerpt = format!("{before}{}{tail}\n{indent}{carets}", printable(&shown));
        Self { excerpt: Some(excerpt), ..self }
    }
}

/// How wide `text` is on a terminal, counting the main East Asian and emoji blocks as two.
fn columns(text: &str) -> usize {
    let width = |c: char| match u32::from(c) {
        0x300..=0x36F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}

/// "did you mean `x`?" for the known name nearest to `name`, if one is near.
pub fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let near = (name.chars().count() / 3).max(1);
    let scored = known.into_iter().map(|other| (edit_distance(name, other), other));
    let (distance, nearest) = scored.min_by_key(|&(distance, _)| distance)?;
    (distance <= near).then(|| format!("did you mean `{nearest}`?"))
}

/// Ignores case, and counts two swapped neighbours as one edit.
fn edit_distance(left: &str, right: &str) -> usize {
    let letters = |text: &str| -> Vec<char> { text.to_lowercase().chars().take(64).collect() };
    let (a, b) = (letters(left), letters(right));
    let mut cost = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            cost[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replace = cost[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                replace.min(cost[i - 1][j] + 1).min(cost[i][j - 1] + 1)
            };
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[i][j] = cost[i][j].min(cost[i - 2][j - 2] + 1);
            }
        }
    }
    cost[a.len()][b.len()]
}
