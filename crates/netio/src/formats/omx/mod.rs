//! The Open Matrix format.

pub(super) mod file;
mod lookups;
