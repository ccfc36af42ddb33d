//! Drives the real binary, as a user or a script would.

mod analyses;
mod assign;
mod buildable;
mod classes;
mod compatibility;
mod design;
mod equilibria;
mod evaluate;
mod init;
mod listings;
mod models;
mod outputs;
mod public;
#[cfg(unix)]
mod signals;
mod starting;
mod studies;
mod support;
