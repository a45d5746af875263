//! logos's side of the race. It does not depend on lexgen, so no change there rebuilds it.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
