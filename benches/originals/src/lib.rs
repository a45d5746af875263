//! Published crates' lexers, each on the logos that it was written for.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
