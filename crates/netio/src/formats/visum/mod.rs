//! PTV Visum's network files (`.net`), demand files (`.dmd`) and text matrices.

pub(super) mod demand;
pub(super) mod file;
mod links;
pub(super) mod matrix;
pub(super) mod network;
mod nodes;
mod systems;
mod turns;
mod values;
