//! General traffic: an assignment, its classes and periods, and its analyses.

use serde::Serialize;

/// An equilibrium or system optimum with no new lanes. Totals are weighted over the periods.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    /// `converged`, or what stopped the solve.
    pub status: &'static str,
    /// The algorithm's name.
    pub algorithm: String,
    /// Whether the flows are the system optimum.
    pub system_optimum: bool,
    /// The sum over links of flow times time.
    pub total_travel_time: f64,
    /// The sum over links of the integral of cost.
    pub beckmann_objective: f64,
    /// The largest of the periods' relative gaps.
    pub relative_gap: f64,
    /// The iterations of all periods.
    pub iterations: usize,
    /// The demand periods.
    pub periods: Vec<Period>,
    /// The vehicle classes. A study without classes has one, named `all`.
    pub classes: Vec<Class>,
    /// Who uses the links of the key `select_link`.
    pub select_link: Option<SelectLink>,
    /// The flows against the column of the key `compare`.
    pub comparison: Option<Comparison>,
}

/// One vehicle class. Its figures are weighted over the periods, and not by its own weight.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Class {
    /// Its name.
    pub name: String,
    /// The cars' worth of road that one vehicle takes.
    pub pce: f64,
    /// What one vehicle's time counts in the total travel time.
    pub weight: f64,
    /// Its vehicles on the network.
    pub trips: f64,
    /// Their time, turn penalties included.
    pub travel_time: f64,
    /// The same with no new lanes, where lanes were reserved.
    pub baseline_travel_time: Option<f64>,
}

/// The trips that use any of some links.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SelectLink {
    /// The links.
    pub links: Vec<String>,
    /// The vehicles, each counted once, and weighted over the periods.
    pub trips: f64,
}

/// Assigned flows against counts or another model's flows, on the links that have one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The link column that holds them.
    pub column: String,
    /// How many links have a value there.
    pub links: usize,
    /// The mean of their flows.
    pub mean_flow: f64,
    /// The mean of the column.
    pub mean_compared: f64,
    /// The root of the mean squared difference.
    pub rmse: f64,
    /// That in percent of the column's mean, unless this is 0.
    pub percent_rmse: Option<f64>,
    /// The square of the correlation, unless either side is constant.
    pub r_squared: Option<f64>,
    /// The mean of the links' GEH statistics.
    pub mean_geh: f64,
    /// The share of links with a GEH below 5, in percent.
    pub percent_geh_below_5: f64,
}

/// One demand period. Its totals are not weighted.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Period {
    /// Its name.
    pub name: String,
    /// Its weight in the totals.
    pub weight: f64,
    /// General traffic's total travel time.
    pub total_travel_time: f64,
    /// The same with no new lanes, where lanes were reserved.
    pub baseline_total_travel_time: Option<f64>,
    /// The relative gap of its flows.
    pub relative_gap: f64,
    /// What became of its trips.
    pub trips: Trips,
}

/// One demand period of a job that has no single total for it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PeriodTrips {
    /// Its name.
    pub name: String,
    /// Its weight in the totals.
    pub weight: f64,
    /// What became of its trips.
    pub trips: Trips,
}

/// Accounts for every trip: `read * multiplier = loaded + intrazonal + unreachable`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trips {
    /// The trips in the demand file.
    pub read: f64,
    /// The factor on them.
    pub multiplier: f64,
    /// The trips on the network.
    pub loaded: f64,
    /// The trips left out because they end where they start.
    pub intrazonal: f64,
    /// The trips left out because they have no path.
    pub unreachable: f64,
    /// The OD pairs of those trips.
    pub unreachable_pairs: usize,
}
