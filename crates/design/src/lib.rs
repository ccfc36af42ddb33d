#![doc = include_str!("../README.md")]

mod error;
mod evaluate;
mod outcome;
mod paths;
mod problem;
mod proof;
mod reference;
mod report;
mod run;
mod search;
mod settings;
mod tradeoff;

pub use error::{Cause, Error, InfeasibleTask};
pub use evaluate::{Evaluation, evaluate, evaluate_with};
pub use outcome::{
    BuildStage, Costs, DoNothing, FailedSolves, Note, Outcome, PeriodTraffic, RouteCount, Status,
    Traffic,
};
pub use paths::{TaskRoutes, paths, paths_with};
pub use problem::definition::{Period, Problem, Rules};
pub use run::driver::{design, design_with};
pub use run::evidence::Evidence;
pub use run::progress::{HistoryPoint, Progress, Stage};
pub use run::round::Round;
pub use run::session::Session;
pub use settings::{Method, Settings};
pub use tradeoff::frontier::{Tradeoff, tradeoff, tradeoff_with};
pub use tradeoff::runs::TradeoffPoint;
pub use tradeoff::variants::{TradeoffSettings, Variant, Vary};
pub use truckway_core::{
    DelayFunction, DelayTable, Demand, Design, Link, LinkId, LinkSet, ModelError, Network,
    NetworkBuilder, NodeId, OdPair, Route, Task, TruckAccess, Turn, VehicleClass,
};
pub use truckway_de as de;
pub use truckway_ue as ue;
