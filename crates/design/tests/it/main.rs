//! Tests of the public API, against enumeration and known answers.

mod agency;
mod brute_force;
mod buildable;
mod exact;
mod limits;
mod oracle;
mod planning;
mod public;
mod questions;
mod search;
