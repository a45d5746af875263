//! Deletes pieces of code, with the commas, blanks and lines that only they needed.

use std::ops::Range;

use crate::rust_text::{Edits, comments, indentation};

const BLANKS: [char; 2] = [' ', '\t'];

pub struct Removals<'t> {
    text: &'t str,
    places: Vec<Range<usize>>,
    /// Code that goes on elsewhere, and takes its comments with it.
    pub moved: Vec<Range<usize>>,
}

impl<'t> Removals<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, places: Vec::new(), moved: Vec::new() }
    }

    pub fn remove(&mut self, place: Range<usize>) {
        self.places.push(place);
    }

    /// Each of `elements` says whether it goes. If all do, the caller removes the whole list, and
    /// this gives true.
    pub fn remove_from_list(&mut self, elements: &[(Range<usize>, bool)]) -> bool {
        let Some((last_kept, _)) = elements.iter().rfind(|(_, goes)| !goes) else {
            return !elements.is_empty();
        };
        for (place, _) in elements.iter().filter(|(_, goes)| *goes) {
            self.places.push(place.clone());
            self.places.extend(self.comma_after(place).or_else(|| self.comma_after(last_kept)));
        }
        false
    }

    fn comma_after(&self, place: &Range<usize>) -> Option<Range<usize>> {
        let rest = self.text[place.end..].trim_start().strip_prefix(',')?;
        let end = self.text.len() - rest.len();
        Some(end - 1..end)
    }

    pub fn add_to(mut self, edits: &mut Edits) {
        let text = self.text;
        self.places.sort_by_key(|place| place.start);
        let mut joined: Vec<Range<usize>> = Vec::new();
        for place in &self.places {
            match joined.last_mut() {
                Some(last)
                    if text[last.end..place.start.max(last.end)]
                        .trim_matches(BLANKS)
                        .is_empty() =>
                {
                    last.end = last.end.max(place.end);
                }
                _ => joined.push(place.clone()),
            }
        }
        for place in joined {
            let line_start = format!("\n{}", indentation(text, place.start));
            match self.comments_in(&place).join(&line_start) {
                comments if comments.is_empty() => edits.replace(with_blanks(text, place), ""),
                comments if text[place.end..].starts_with('\n') => edits.replace(place, comments),
                comments => edits.replace(place, comments + &line_start),
            }
        }
    }

    fn comments_in(&self, place: &Range<usize>) -> Vec<&'t str> {
        let code = &self.text[place.clone()];
        let is_moved = |at: usize| self.moved.iter().any(|it| it.contains(&(place.start + at)));
        let comments = comments(code).into_iter();
        comments.filter(|it| !is_moved(it.start)).map(|it| &code[it]).collect()
    }
}

fn with_blanks(text: &str, place: Range<usize>) -> Range<usize> {
    let before = text[..place.start].trim_end_matches(BLANKS);
    let after = text[place.end..].trim_start_matches(BLANKS);
    let (start, end) = (before.len(), text.len() - after.len());
    let begins_line = before.is_empty() || before.ends_with('\n');
    match after.chars().next() {
        Some('\n') if begins_line => start..end + 1,
        Some('\n') | None => start..end,
        _ if begins_line || start < place.start || before.ends_with(['(', '{']) => place.start..end,
        _ => place,
    }
}
