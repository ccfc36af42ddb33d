#![doc = include_str!("../README.md")]

mod draw;
mod error;
mod files;
mod instance;
mod layout;
mod settings;
mod trips;

pub use error::Error;
pub use files::File;
pub use instance::{Instance, generate};
pub use settings::Settings;
pub use truckway_core::{Demand, Geometry, ModelError, Network, Task};
