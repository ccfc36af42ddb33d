#![doc = include_str!("../README.md")]

mod bushes;
mod cost;
mod error;
mod graph;
mod link_based;
mod model;
mod reach;
mod settings;
mod shortest;
mod skims;
mod solution;
mod solver;
mod workers;

pub use error::Error;
pub use settings::{Algorithm, Objective, Settings};
pub use skims::Skims;
pub use solution::{Progress, Solution, Status, UsedPath};
pub use solver::Solver;
pub use truckway_core::{
    Demand, Link, LinkId, ModelError, Network, NetworkBuilder, NodeId, OdPair, TruckAccess, ndarray,
};
