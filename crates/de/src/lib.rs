#![doc = include_str!("../README.md")]

mod encoding;
mod error;
mod ledger;
mod operators;
mod outcome;
mod search;
mod settings;

pub use error::Error;
pub use ledger::Fitness;
pub use outcome::{Best, Improvement, Outcome, Progress, Status};
pub use search::Search;
pub use settings::Settings;
pub use truckway_core::{Design, Evaluator, LinkId, LinkSet, ModelError, Network, Route};
