#![doc = include_str!("../README.md")]

mod assignment;
mod bound;
mod context;
mod cuts;
mod effort;
mod error;
mod evaluate;
mod evolve;
mod finalists;
mod fleet;
mod frozen;
mod monitor;
mod outcome;
mod paths;
mod prices;
mod problem;
mod proof;
mod reroute;
mod run;
mod search;
mod settings;
mod tradeoff;
mod tree;

pub use error::{Cause, Error, InfeasibleTask};
pub use evaluate::{Evaluation, evaluate, evaluate_with};
pub use outcome::{
    HistoryPoint, Note, Outcome, PeriodTraffic, Progress, RouteCount, Stage, Status, Traffic,
};
pub use paths::{TaskRoutes, paths};
pub use problem::{Period, Problem};
pub use run::{design, design_with};
pub use settings::{Method, Settings};
pub use tradeoff::{Tradeoff, TradeoffPoint, TradeoffSettings, Variant, tradeoff, tradeoff_with};
pub use truckway_core::{
    Demand, Design, Link, LinkId, LinkSet, ModelError, Network, NetworkBuilder, NodeId, OdPair,
    Route, Task, TruckAccess,
};
pub use truckway_de as de;
pub use truckway_ue as ue;
