//! Emme's transaction files: a base network with its modes, extra attributes, shapes and turns,
//! and matrices.

mod attributes;
pub(super) mod files;
pub(super) mod matrix;
pub(super) mod network;
pub(super) mod records;
mod scenario;
mod turns;
