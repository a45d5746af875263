//! A grammar of any size.

use jobs::spec::{Rule, Spec};

/// Distinct made-up words, and a rule for names.
pub fn keywords(count: u64, ignore_case: bool) -> Spec {
    let word = |seed: u64| {
        let bits = (seed + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (0..6 + seed % 7).map(|at| char::from(b'a' + (bits >> (5 * at)) as u8 % 26)).collect()
    };
    let name =
        Rule { regex: Some(r"[_\p{XID_Start}]\p{XID_Continue}*".to_owned()), ..Rule::default() };
    Spec(
        (0..count)
            .map(|seed| Rule { literal: Some(word(seed)), ignore_case, ..Rule::default() })
            .chain([name])
            .collect(),
    )
}
