//! Takes a grammar's name and a number of rounds, and races on standard input. It prints the seconds
//! of lexgen and logos under the summing consumer, and then under the branching one.

use anyhow::{Result, bail, ensure};
use jobs::race::race;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// Without the optimiser, logos takes a stack frame for each byte of a token.
const STACK_BYTES: usize = 1 << 30;

fn main() -> Result<()> {
    if cfg!(target_family = "wasm") {
        return run();
    }
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn run() -> Result<()> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, grammar, rounds] = &arguments[..] else {
        bail!("give a grammar and a number of rounds")
    };
    let (ours, theirs) = (runs(grammar), peers::runs(grammar));
    let text = std::io::read_to_string(std::io::stdin())?;
    let texts: &[&str] = &[&text];
    ensure!((ours.exact)(texts) == (theirs.exact)(texts), "{grammar}: the tokens differ");
    let runs = [ours.sum, theirs.sum, ours.branch, theirs.branch].map(|run| move || run(texts));
    println!("{:?}", race(rounds.parse()?, runs.each_ref().map(|run| run as _)));
    Ok(())
}
