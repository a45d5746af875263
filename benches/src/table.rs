//! The head and the foot of a section's table.

use jobs::race::{geometric_mean, least};

/// The columns of `texts` come first, and those of `figures` are aligned to the right.
pub fn print_head(title: &str, texts: &[&str], figures: &[&str]) {
    println!("\n## {title}\n\n| {} |", [texts, figures].concat().join(" | "));
    println!("|{}{}", "---|".repeat(texts.len()), "--:|".repeat(figures.len()));
}

pub fn print_foot(label: &str, ratios: &[f64]) {
    if !ratios.is_empty() {
        let (mean, worst) = (geometric_mean(ratios), least(ratios));
        println!("\n{label}: geometric mean {mean:.2}, worst {worst:.2}.");
    }
}
