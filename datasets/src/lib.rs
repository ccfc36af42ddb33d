#![doc = include_str!("../README.md")]

mod catalogue;
mod dataset;
mod demo;
mod error;
mod get;
mod lookup;
mod origin;

pub use dataset::{DataFile, Dataset, Publisher, Role};
pub use demo::{Demo, DemoFile, demo};
pub use error::Error;
pub use get::{Progress, StoredFile};
pub use lookup::{catalogue, find};
pub use origin::Origin;
