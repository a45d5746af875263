//! The table that ends a run: the main figures of the sections that ran.

use std::collections::BTreeMap;
use std::process::Command;

use jobs::race::{geometric_mean, least};

use crate::table::print_head;

/// In the order in which they are printed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Row {
    SeveralParts,
    PublishedSeveralParts,
    PublishedBare,
    PublishedWrapped,
    SourceFiles,
    Canada,
    HalfTyped,
    Unmatched,
    Size,
    SmallBuild,
}

impl Row {
    fn label(self) -> &'static str {
        match self {
            Self::SeveralParts => "Tokens of several parts: mean; worst",
            Self::PublishedSeveralParts => {
                "Published lexers with such tokens, in a bare loop: mean; worst"
            }
            Self::PublishedBare => "All published lexers, in a bare loop: mean; worst",
            Self::PublishedWrapped => "Published lexers behind their wrappers: mean; worst",
            Self::SourceFiles => "Source files: mean; worst",
            Self::Canada => "JSON (canada): mean; worst",
            Self::HalfTyped => "Half-typed files: mean; worst",
            Self::Unmatched => "Text that mostly matches no rule: mean; worst",
            Self::Size => "What a JSON or C lexer adds to a program; each further caller",
            Self::SmallBuild => "Time of a JSON lexer's clean build, over logos 0.16; over 0.15",
        }
    }
}

#[derive(Default)]
pub struct Summary(BTreeMap<Row, String>);

impl Summary {
    pub fn set(&mut self, row: Row, figures: String) {
        self.0.insert(row, figures);
    }

    /// With no ratios, there is no row.
    pub fn set_ratios(&mut self, row: Row, ratios: &[f64]) {
        if !ratios.is_empty() {
            self.set(row, format!("{:.2}; {:.2}", geometric_mean(ratios), least(ratios)));
        }
    }

    pub fn print(&self, skipped: &[String]) {
        if !self.0.is_empty() {
            print_head("Summary", &["Over logos"], &["Figure"]);
        }
        for (row, figures) in &self.0 {
            println!("| {} | {figures} |", row.label());
        }
        println!("\nProcessor: {}.", processor().as_deref().unwrap_or("unknown"));
        if self.0.contains_key(&Row::SourceFiles) && !self.0.contains_key(&Row::Canada) {
            println!("\nFor the row on canada.json, give that file's path.");
        }
        for reason in skipped {
            println!("\nSkipped: {reason}");
        }
    }
}

fn processor() -> Option<String> {
    let Ok(facts) = std::fs::read_to_string("/proc/cpuinfo") else {
        let output = Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output();
        let output = output.ok().filter(|output| output.status.success())?;
        return Some(String::from_utf8_lossy(&output.stdout).trim().to_owned());
    };
    let fact = |key: &str| {
        let mut pairs = facts.lines().filter_map(|line| line.split_once(':'));
        pairs.find(|pair| pair.0.trim() == key).map(|pair| pair.1.trim())
    };
    // A virtual machine may give only the brand as its name.
    Some(format!(
        "{} (family {}, model {})",
        fact("model name")?,
        fact("cpu family")?,
        fact("model")?
    ))
}
