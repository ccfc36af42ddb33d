//! What a solve returns.

use truckway_core::{LinkId, NodeId, OdPair};

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The relative gap is at most the one asked for.
    Converged,
    /// [`crate::Settings::max_iterations`] was reached.
    IterationLimit,
    /// [`crate::Settings::time_limit`] was reached.
    TimeLimit,
    /// The observer stopped the solve.
    Interrupted,
    /// The gap asked for is smaller than floating-point rounding allows on this network.
    Stalled,
    /// Some link's cost is too large to compute with, about 1e120. It was cut to that, so the
    /// times and totals are wrong.
    Overflow,
    /// The flows come from [`crate::Solver::estimate`], which does not measure the true gap.
    Estimated,
}

/// The state of a solve after one iteration.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The iteration, from 1.
    pub iteration: usize,
    /// The relative gap of the flows.
    pub relative_gap: f64,
    /// The total travel time of the flows.
    pub total_travel_time: f64,
    /// The best bound so far; see [`Solution::lower_bound`].
    pub lower_bound: f64,
    /// Seconds since the solve began.
    pub seconds: f64,
    /// See [`Solution::least_total`].
    pub least_total: f64,
}

/// Link flows that carry all the demand, and their quality.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// How the solve ended.
    pub status: Status,
    /// Each link's flow in cars' worth, without its preload, indexed by [`LinkId`].
    pub flows: Vec<f64>,
    /// Each link's travel time at that flow, without toll and distance terms.
    pub times: Vec<f64>,
    /// The time of all vehicles, turn penalties included, each class at its weight.
    ///
    /// Where it depends on which class takes a toll road, the split is the proportional one, unless
    /// the network is large and the solve was stopped.
    pub total_travel_time: f64,
    /// The sum over links of the integral of cost, toll and distance terms included.
    pub beckmann_objective: f64,
    /// The share of these flows' total cost that would be saved if every trip took a cheapest
    /// path at the present costs. For a system optimum the costs are marginal ones.
    ///
    /// Classes count by their `pce`. So that a huge toll cannot hide how far the times are from
    /// equilibrium, the total cost counts as four times the cost in time at the most.
    pub relative_gap: f64,
    /// No flows have a smaller objective than this, whether or not the solve converged. The
    /// objective is the Beckmann objective, or the total cost for a system optimum.
    pub lower_bound: f64,
    /// Iterations in this solve.
    pub iterations: usize,
    /// Shortest-path trees grown in this solve.
    pub trees: usize,
    /// One entry per iteration.
    pub history: Vec<Progress>,
    /// The total travel time of the exact user equilibrium is not below this, however large the
    /// gap. It is 0 where drivers weigh tolls or distance, since nothing can then be proved.
    pub least_total: f64,
}

/// A path that carries flow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct UsedPath {
    /// Where it starts.
    pub origin: NodeId,
    /// Where it ends.
    pub destination: NodeId,
    /// Its links, in order.
    pub links: Vec<LinkId>,
    /// The vehicles on it.
    pub flow: f64,
    /// Its travel time plus toll and distance terms.
    pub cost: f64,
    /// The place of its class among the solver's.
    pub class: usize,
}

/// One class's trips and the time that they take.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassTotals {
    /// The class's name.
    pub name: String,
    /// The vehicles that have a path.
    pub trips: f64,
    /// Their travel time, turn penalties included, without the class's weight.
    pub travel_time: f64,
}

/// One class's part of the traffic.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassFlows {
    /// The class's name.
    pub name: String,
    /// The vehicles that have a path.
    pub trips: f64,
    /// Their travel time, turn penalties included, without the class's weight.
    pub travel_time: f64,
    /// Its vehicles on each link, indexed by [`LinkId`].
    pub flows: Vec<f64>,
}

/// The trips that use any of some links.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SelectLink {
    /// Their flow on each link in cars' worth, indexed by [`LinkId`].
    pub flows: Vec<f64>,
    /// By class: their vehicles, in order of origin and destination.
    pub trips: Vec<Vec<OdPair>>,
}
