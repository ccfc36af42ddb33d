//! The problem and its evaluation: what a design must meet, and what it is worth.

pub(crate) mod assignment;
pub(crate) mod context;
pub(crate) mod definition;
pub(crate) mod evaluate;
pub(crate) mod fleet;
pub(crate) mod paths;
