//! What is said of a chosen design.

pub(crate) mod ending;
