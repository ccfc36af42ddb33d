//! Tests of the public API.

mod awkward;
mod brute_force;
