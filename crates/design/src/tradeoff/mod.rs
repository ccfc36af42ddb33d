//! Trade-offs: the best designs for several variants of one problem.

pub(crate) mod frontier;
pub(crate) mod runs;
pub(crate) mod variants;
