//! The Open Matrix format.

mod cells;
pub(super) mod file;
mod lookups;
