//! Timing on a noisy machine: the contenders take turns, and each keeps its fastest pass.

use std::hint::black_box;
use std::time::Instant;

/// The fastest pass of each contender, in seconds.
pub fn race<const N: usize>(rounds: usize, contenders: [&dyn Fn() -> usize; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (best, contender) in best.iter_mut().zip(contenders) {
            let start = Instant::now();
            black_box(contender());
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

pub fn megabytes_per_second(bytes: usize, seconds: f64) -> f64 {
    bytes as f64 / seconds / 1e6
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

pub fn least(ratios: &[f64]) -> f64 {
    ratios.iter().copied().fold(f64::INFINITY, f64::min)
}
