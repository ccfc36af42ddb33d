//! The problem and its evaluation: what a design must meet, and what it is worth.

pub(crate) mod assess;
pub(crate) mod assignment;
pub(crate) mod context;
pub(crate) mod definition;
pub(crate) mod fleet;
pub(crate) mod lists;
pub(crate) mod routers;
pub(crate) mod terms;
pub(crate) mod times;
