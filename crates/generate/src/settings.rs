//! The size of an instance, and the ranges from which its values are drawn.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::Error;

// These keep a mistyped count from exhausting memory.
const MAX_NODES: usize = 5_000_000;
const MAX_LINKS: usize = 20_000_000;
const MAX_ZONES: usize = 30_000;
const MAX_OD_PAIRS: usize = 50_000_000;
const MAX_TASKS: usize = 100_000;

/// Values are rounded to hundredths, so none may be smaller.
const AMOUNTS: RangeInclusive<f64> = 0.01..=1e9;

/// What to generate. A pair of numbers is a range to draw from uniformly, both ends included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The number of nodes, at least 2. Default 50.
    pub nodes: usize,
    /// The number of directed links, at least `2 * (nodes - 1)`. Default 204.
    pub links: usize,
    /// The number of OD pairs. Default 100.
    pub od_pairs: usize,
    /// The number of truck tasks. Default 6.
    pub tasks: usize,
    /// Seeds the ChaCha8 generator. Default 1.
    pub seed: u64,
    /// How many nodes general traffic starts and ends at. They are numbered first, and may be
    /// passed through. Default: 100, or enough for a half-full OD matrix, but at most `nodes`.
    pub zones: Option<usize>,
    /// A street's lanes in each direction, at least 2. Default 2 to 3.
    pub lanes: [u32; 2],
    /// The capacity of one lane. Default 1,100.
    pub lane_capacity: f64,
    /// A street's free-flow time. Default 5 to 50.
    pub free_flow_time: [f64; 2],
    /// A truck's time over the free-flow time. Default 0.7.
    pub truck_time_factor: f64,
    /// An OD pair's trips. Default 100 to 400.
    pub trips: [f64; 2],
    /// Trips are scaled down if, going by the distances between zones, they would fill more than
    /// this share of the network's capacity. Default 0.4; the paper's sizes stay below it.
    pub max_load: f64,
    /// A task's deadline over its quickest truck time, at least 1. Default 1.2 to 1.8.
    pub deadline_factor: [f64; 2],
}

impl Default for Settings {
    fn default() -> Self {
        Self::new(50, 204, 100, 6)
    }
}

impl Settings {
    /// An instance of this size, with the default ranges and seed.
    pub fn new(nodes: usize, links: usize, od_pairs: usize, tasks: usize) -> Self {
        Self {
            nodes,
            links,
            od_pairs,
            tasks,
            seed: 1,
            zones: None,
            lanes: [2, 3],
            lane_capacity: 1_100.0,
            free_flow_time: [5.0, 50.0],
            truck_time_factor: 0.7,
            trips: [100.0, 400.0],
            max_load: 0.4,
            deadline_factor: [1.2, 1.8],
        }
    }

    /// Refuses a value outside its range. [`generate`](crate::generate) does this first.
    pub fn check(&self) -> Result<(), Error> {
        let nodes = self.nodes;
        within("nodes", nodes, 2..=MAX_NODES, "")?;
        let links = 2 * (nodes - 1)..=nodes.saturating_mul(nodes - 1).min(MAX_LINKS);
        let why = format!(" for two-way streets that connect {nodes} nodes");
        within("links", self.links, links, &why)?;
        let zones = self.zone_count();
        within("zones", zones, 2..=nodes.min(MAX_ZONES), "")?;
        let od_pairs = 0..=(zones * (zones - 1)).min(MAX_OD_PAIRS);
        let why = format!(" between {zones} zones");
        within("od_pairs", self.od_pairs, od_pairs, &why)?;
        within("tasks", self.tasks, 0..=MAX_TASKS, "")?;
        range_within("lanes", self.lanes, 2..=20)?;
        within("lane_capacity", self.lane_capacity, AMOUNTS, "")?;
        range_within("free_flow_time", self.free_flow_time, AMOUNTS)?;
        within("truck_time_factor", self.truck_time_factor, AMOUNTS, "")?;
        range_within("trips", self.trips, AMOUNTS)?;
        within("max_load", self.max_load, AMOUNTS, "")?;
        range_within("deadline_factor", self.deadline_factor, 1.0..=1e9)
    }

    pub(crate) fn zone_count(&self) -> usize {
        let half_full = (2 * self.od_pairs.min(MAX_OD_PAIRS)).isqrt();
        self.zones.unwrap_or(half_full.max(100).min(self.nodes))
    }
}

fn within<T: Debug + PartialOrd>(
    name: &'static str,
    value: T,
    allowed: RangeInclusive<T>,
    why: &str,
) -> Result<(), Error> {
    if allowed.contains(&value) {
        return Ok(());
    }
    Err(Error::InvalidSetting {
        name,
        value: format!("{value:?}"),
        expected: format!("from {:?} to {:?}{why}", allowed.start(), allowed.end()),
    })
}

fn range_within<T: Copy + Debug + PartialOrd>(
    name: &'static str,
    [low, high]: [T; 2],
    allowed: RangeInclusive<T>,
) -> Result<(), Error> {
    within(name, low, allowed.clone(), " at its lower end")?;
    within(name, high, low..=*allowed.end(), " at its upper end")
}
