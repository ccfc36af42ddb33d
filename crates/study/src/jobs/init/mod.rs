//! Writes a study file for a model, with what its files hold and what they lack.

mod page;
mod remedy;
mod trial;
mod write;

pub use write::{Initialised, init};
