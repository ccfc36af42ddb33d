//! One design run: its steps, its limits and its final choice.

mod closing;
pub(crate) mod driver;
pub(crate) mod effort;
pub(crate) mod evidence;
pub(crate) mod finalists;
pub(crate) mod monitor;
pub(crate) mod progress;
pub(crate) mod round;
pub(crate) mod session;
mod start;
