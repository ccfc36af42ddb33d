//! One design run: its steps, its limits and its final choice.

pub(crate) mod driver;
pub(crate) mod effort;
pub(crate) mod finalists;
pub(crate) mod monitor;
pub(crate) mod progress;
