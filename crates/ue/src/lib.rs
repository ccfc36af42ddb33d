#![doc = include_str!("../README.md")]

mod analysis;
mod bits;
mod bounds;
mod bushes;
mod classes;
mod cost;
mod error;
mod graph;
mod link_based;
mod link_cost;
mod lists;
mod model;
mod run;
mod settings;
mod shortest;
mod skims;
mod solution;
mod solver;
mod split;
mod state;
mod tariff;
mod traffic;
mod workers;

pub use bounds::Cut;
pub use error::Error;
pub use settings::{Algorithm, Objective, Settings};
pub use skims::{ClassSkims, Skims};
pub use solution::{ClassFlows, ClassTotals, Progress, SelectLink, Solution, Status, UsedPath};
pub use solver::Solver;
pub use split::Split;
pub use truckway_core::{
    DelayFunction, DelayTable, Demand, Link, LinkId, LinkSet, ModelError, Network, NetworkBuilder,
    NodeId, OdPair, TruckAccess, Turn, VehicleClass, ndarray,
};
