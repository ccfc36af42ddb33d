#![doc = include_str!("../README.md")]

mod error;
mod outcome;
mod problem;
mod proof;
mod reference;
mod report;
mod run;
mod search;
mod settings;
mod tradeoff;

pub use error::{Cause, Error, InfeasibleTask};
pub use outcome::{FailedSolves, Note, Outcome, PeriodTraffic, RouteCount, Status, Traffic};
pub use problem::definition::{Period, Problem};
pub use problem::evaluate::{Evaluation, evaluate, evaluate_with};
pub use problem::paths::{TaskRoutes, paths};
pub use run::driver::{design, design_with};
pub use run::progress::{HistoryPoint, Progress, Stage};
pub use settings::{Method, Settings};
pub use tradeoff::{Tradeoff, TradeoffPoint, TradeoffSettings, Variant, tradeoff, tradeoff_with};
pub use truckway_core::{
    Demand, Design, Link, LinkId, LinkSet, ModelError, Network, NetworkBuilder, NodeId, OdPair,
    Route, Task, TruckAccess,
};
pub use truckway_de as de;
pub use truckway_ue as ue;
