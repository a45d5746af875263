//! The version of logos that a file is written for.

use std::path::Path;

use clap::ValueEnum;
use toml::{Table, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum LogosVersion {
    #[value(name = "0.12")]
    V12,
    #[value(name = "0.13")]
    V13,
    #[value(name = "0.14")]
    V14,
    #[value(name = "0.15")]
    V15,
    #[value(name = "0.16")]
    V16,
}

impl LogosVersion {
    /// What the nearest `Cargo.toml` with a version of logos asks for.
    pub fn required_for(file: &Path) -> Option<Self> {
        file.canonicalize().ok()?.ancestors().skip(1).find_map(|folder| {
            let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).ok()?;
            Self::required_by(&manifest.trim_start_matches('\u{FEFF}').parse().ok()?)
        })
    }

    fn required_by(table: &Table) -> Option<Self> {
        let listed = ["dependencies", "dev-dependencies", "build-dependencies"];
        let logos = listed.iter().find_map(|list| table.get(*list)?.get("logos"));
        let requirement = logos.and_then(|logos| logos.get("version").unwrap_or(logos).as_str());
        requirement.and_then(Self::least_for).or_else(|| {
            let targets = table.get("target").and_then(Value::as_table).map(Table::values);
            let nested = targets.into_iter().flatten().chain(table.get("workspace"));
            nested.filter_map(Value::as_table).find_map(Self::required_by)
        })
    }

    pub fn least_for(requirement: &str) -> Option<Self> {
        let minor = requirement
            .split(|c: char| !c.is_ascii_digit() && c != '.')
            .find_map(|it| it.strip_prefix("0.")?.split('.').next()?.parse::<u32>().ok())?;
        Self::from_str(&format!("0.{}", minor.clamp(12, 16)), false).ok()
    }
}
