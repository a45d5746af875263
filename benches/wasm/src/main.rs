//! Takes a grammar's name and a number of rounds, races on standard input, and prints the seconds.

// logos's attributes repeat their arguments.
#![allow(clippy::duplicated_attributes)]

use anyhow::{Context, Result, bail};
use jobs::lexer::Runs;
use jobs::race;
use jobs::uses::Whole;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, grammar, rounds] = &arguments[..] else {
        bail!("give a grammar and a number of rounds")
    };
    let [ours, theirs] = contenders(grammar).context("there is no such grammar")?;
    let text = std::io::read_to_string(std::io::stdin())?;
    println!("{:?}", race::compare(grammar, &ours, &theirs, &[&text], rounds.parse()?)?);
    Ok(())
}
