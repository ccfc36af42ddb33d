//! AequilibraE's projects and matrices.

pub(super) mod matrix;
pub(super) mod project;
