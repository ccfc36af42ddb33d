//! The default method, a relative of TAPAS (Bar-Gera, 2010) and Algorithm B (Dial, 2006).
//!
//! 1. Each origin's flows form a *bush*: nearly a tree, with a few vertices where two ways merge.
//!    It starts as the tree of shortest paths at an estimate of the equilibrium's costs.
//! 2. A *survey* measures some origins against their shortest paths, and rebuilds the bushes that
//!    lose most. Wherever flow arrives by a dearer way, that finds *paired alternative segments*
//!    (a PAS): two stretches of path between the same vertices. The origin becomes a *member* of
//!    the PAS, as do many others.
//! 3. *Balancing* takes Newton steps on the PASs, for all their members at once. It touches only
//!    the few arcs of a bush where ways merge, so it is cheap.

mod balance;
mod bush;
mod cycles;
mod flows;
mod iterate;
mod joint;
mod pas;
mod paths;
mod prices;
mod rebuild;
mod schedule;
mod segments;
mod sensitivity;
mod start;
mod state;
mod survey;

pub(crate) use flows::{ArcFlows, Changes};
pub(crate) use pas::{key, road_sides};
pub(crate) use paths::decompose;
pub(crate) use state::{Bushes, Context};
pub(crate) use survey::Gaps;
