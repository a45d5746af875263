//! logos's side of the race. It does not depend on lexgen, so no change there rebuilds it.

// logos's attributes repeat their arguments.
#![allow(clippy::duplicated_attributes)]

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
