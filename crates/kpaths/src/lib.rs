#![doc = include_str!("../README.md")]

mod cheapest;
mod corridor;
mod detour;
mod error;
mod reach;
mod router;
mod stretch;
mod yen;

pub use cheapest::Scratch;
pub use error::Error;
pub use router::Router;
pub use stretch::StretchSearch;
pub use truckway_core::{
    Link, LinkId, ModelError, Network, NetworkBuilder, NodeId, Route, Task, meets_deadline,
};
pub use yen::Routes;
