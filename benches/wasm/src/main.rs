//! Takes a grammar's name and a number of rounds, races on standard input, and prints the seconds.

use anyhow::{Context, Result, bail};
use jobs::race;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, grammar, rounds] = &arguments[..] else {
        bail!("give a grammar and a number of rounds")
    };
    let (ours, theirs) =
        runs(grammar).zip(on_logos::runs(grammar)).context("there is no such grammar")?;
    let text = std::io::read_to_string(std::io::stdin())?;
    println!("{:?}", race::compare(grammar, &ours, &theirs, &[&text], rounds.parse()?)?);
    Ok(())
}
