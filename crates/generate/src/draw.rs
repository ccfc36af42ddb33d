//! Draws and rounds the numbers of links, trips and tasks.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

pub(crate) fn uniform([low, high]: [f64; 2], rng: &mut ChaCha8Rng) -> f64 {
    low + (high - low) * rng.random::<f64>()
}

/// To the nearest multiple of `1 / steps`, which keeps files short and readable.
pub(crate) fn round(value: f64, steps: f64) -> f64 {
    (value * steps).round() / steps
}
