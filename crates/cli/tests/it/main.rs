//! Drives the real binary, as a user or a script would.

mod assign;
mod compatibility;
mod design;
mod equilibria;
mod evaluate;
mod listings;
mod outputs;
mod public;
#[cfg(unix)]
mod signals;
mod starting;
mod studies;
mod support;
