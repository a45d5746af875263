//! Whatever tokens it is given, the macro does not panic.

#![no_main]

use proc_macro2::TokenStream;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Low limits keep each run short.
    let limits = "#[limits(nfa_states = 2000, dfa_states = 500, work = 100000)]";
    if let Ok(tokens) = format!("[lexgen] {limits} {text}").parse::<TokenStream>() {
        assert!(!lexgen_core::internal::expand(tokens).is_empty());
    }
});
