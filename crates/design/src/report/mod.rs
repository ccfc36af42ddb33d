//! What is said of a chosen design.

pub(crate) mod do_nothing;
pub(crate) mod ending;
mod stages;
