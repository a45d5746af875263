//! Keywords that are hard to tell apart, or that are not shaped like names.

use crate::case::{Case, case};
use crate::common::{Plain, code, repeated};

language!(Cased { "true" | "True" => 4, "false" | "False" => 5, });
language!(Spaced { "let" => 4, "true" => 5, "ends with" => 6, });
language!(Scoped { "let" => 4, "true" => 5, "group::first" => 6, });
language!(Prefixed {
    "current_timestamp" => 4, "current_timezone" => 5, "current_time" => 6, "current_timespan" => 7,
});
language!(Long { "transaction_isolation" => 4, "transaction_read_only" => 5, });
language!(VeryLong {
    "idle_in_transaction_session_timeout" => 4, "idle_in_transaction_session_warning" => 5,
});
language!(Folded { #[ignore_case] "let" => 4, #[ignore_case] "scale" => 5, });

pub fn cases() -> Vec<Case> {
    let as_names = |name, job, text: &str| case(name, job, "As names", whole!(Plain, text));
    let on_code = |name, job| case(name, job, "No such rule", whole!(Plain, code()));
    let truths = repeated("true, False, false, True, ");
    let prefixed = repeated("current_timestamp, current_timezone, current_time, current_times, ");
    let long = repeated("transaction_isolation = transaction_read_only; ");
    let very_long =
        repeated("idle_in_transaction_session_timeout = idle_in_transaction_session_warning; ");
    let phrases = repeated("name ends with suffix, ends = 1; ");
    vec![
        as_names("Keywords that differ in case", whole!(Cased, truths), &truths),
        as_names("Keywords that share a long prefix", whole!(Prefixed, prefixed), &prefixed),
        as_names("Keywords of over 16 bytes", whole!(Long, long), &long),
        as_names("Keywords of over 31 bytes", whole!(VeryLong, very_long), &very_long),
        as_names("A keyword with a space, in use", whole!(Spaced, phrases), &phrases),
        on_code("A keyword with a space, unused", whole!(Spaced, code())),
        on_code("A keyword with `::`, unused", whole!(Scoped, code())),
        on_code("Keywords under `#[ignore_case]`", whole!(Folded, code())),
    ]
}
