//! Benchmarks and the paper's experiments.

fn main() {}
