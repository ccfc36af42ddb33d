//! The types that Truckway's crates share: a road network, its demand, truck tasks and lane
//! designs. There is no I/O and no algorithm here.
//!
//! ```
//! use truckway_core::{Demand, Link, Network, NodeId, OdPair};
//!
//! let (home, work) = (NodeId::new(0), NodeId::new(1));
//! let network = Network::new(2, [Link::new(home, work, 10.0, 1_800.0)])?;
//! let demand = Demand::new([OdPair::new(home, work, 900.0)])?;
//! assert_eq!(network.outgoing(home).len(), 1);
//! assert_eq!(demand.total_trips(), 900.0);
//! # Ok::<(), truckway_core::ModelError>(())
//! ```

mod class;
mod delay;
mod delay_table;
mod demand;
mod design;
mod error;
mod geometry;
mod ids;
mod link;
mod network;
mod task;
mod taylor;
#[doc(hidden)]
pub mod text;
mod turn;

pub use class::VehicleClass;
pub use delay::{DelayCurve, DelayFunction, Series};
pub use delay_table::DelayTable;
pub use demand::{Demand, OdPair};
pub use design::{Design, Evaluator, LinkSet, Route};
pub use error::ModelError;
pub use geometry::{CoordinateSystem, Geometry, Point};
pub use ids::{LinkId, NodeId};
pub use link::{Link, TruckAccess};
pub use ndarray;
pub use network::{Network, NetworkBuilder};
pub use task::{Task, meets_deadline};
pub use turn::Turn;
