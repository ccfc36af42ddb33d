#![doc = include_str!("../README.md")]

mod catalogue;
mod dataset;
mod demo;
mod error;
mod get;
mod origin;

pub use dataset::{DataFile, Dataset, Publisher, Role, catalogue, find};
pub use demo::{Demo, DemoFile, demo};
pub use error::Error;
pub use get::{Progress, StoredFile};
pub use origin::Origin;
