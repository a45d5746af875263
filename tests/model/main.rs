//! Where features meet: the real macro's output against a plain model of the whole lexer.

#![allow(clippy::incompatible_msrv, reason = "the model is not run with the oldest Rust")]

#[macro_use]
mod harness;

mod generated;
mod grammars;
mod hints;

use harness::case::Tally;

/// How many inputs each grammar gets. `MODEL_SEEDS` sets it.
fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("MODEL_SEEDS").map_or(default, |count| count.parse().unwrap())
}

/// A run that compared next to nothing would pass too.
#[track_caller]
fn check(tally: Tally) {
    println!("{tally:?}");
    assert!(tally.given_up < tally.runs / 5 && tally.items > 5 * tally.runs, "{tally:?}");
}

#[test]
fn members_called_by_helpers() {
    check(grammars::scripted::compare(seeds(300)));
}

#[test]
fn members_called_by_actions() {
    check(grammars::direct::compare(seeds(150)));
}

#[test]
fn members_that_look_outside_the_match() {
    check(grammars::roaming::compare(seeds(150)));
}
