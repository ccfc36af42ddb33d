//! What deadlines, tasks and lane length cost.

mod findings;
pub(crate) mod points;
mod view;
