//! What each job found, with the user's own ids. These types are the keys of the JSON result.

mod lanes;
mod listings;
mod traffic;

use serde::Serialize;
pub use truckway_netio::Description;

pub use self::lanes::{BuildStage, Design, DoNothing, Evaluation, Evidence, Lanes, Route};
pub use self::listings::{Check, Path, Paths, Point, TaskPaths, Tradeoff};
pub use self::traffic::{Assignment, Class, Comparison, Period, PeriodTrips, SelectLink, Trips};
pub use crate::outcome::corridors::Corridor;

/// What a job found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "command", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Summary {
    /// From [`assign`](crate::assign) and [`Solver::solve`](crate::Solver::solve).
    Assign(Assignment),
    /// From [`design`](crate::design()).
    Design(Design),
    /// From [`evaluate`](crate::evaluate).
    Evaluate(Evaluation),
    /// From [`paths`](crate::paths).
    Paths(Paths),
    /// From [`check`](crate::check).
    Check(Check),
    /// From [`tradeoff`](crate::tradeoff).
    Tradeoff(Tradeoff),
}
