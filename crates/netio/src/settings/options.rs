//! The settings that say how input files are read.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::settings::choices::{
    CapacityPer, Coordinates, DecimalMark, DemandKeys, LengthUnit, Permission, SingleLane,
    SpeedUnit, TimeUnit,
};

/// How to read input files. A setting left at `None` is taken from the files, and what had to be
/// assumed is reported. Messages name a setting by its flag: `lane_capacity` is `--lane-capacity`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Lanes of each link for which no file gives a count.
    pub lanes: Option<u32>,
    /// Capacity of one lane. Without `lanes`, a link with no count gets
    /// `max(2, floor(capacity / lane_capacity + 0.5))`. With neither, it gets 2.
    pub lane_capacity: Option<f64>,
    /// A truck's time over the free-flow time, where no file gives a truck time. Default 1.
    pub truck_time_factor: Option<f64>,
    /// What trucks may do on one-lane links.
    pub single_lane: SingleLane,
    /// Ids of links that trucks may not use.
    pub closed_links: Vec<String>,
    /// Ids of links where trucks run in mixed traffic.
    pub shared_links: Vec<String>,
    /// Ids of links that have a truck lane already.
    pub existing_links: Vec<String>,
    /// Nodes with a lower number are zones that nobody passes through, as in TNTP.
    pub first_thru_node: Option<u64>,
    /// What the `capacity` column covers. Default: one lane in GMNS, the whole link elsewhere.
    pub capacity_per: Option<CapacityPer>,
    /// The unit of link lengths.
    pub length_unit: Option<LengthUnit>,
    /// The unit of link speeds.
    pub speed_unit: Option<SpeedUnit>,
    /// The unit of link times and deadlines. Times that come from length and speed are in
    /// minutes by default.
    pub time_unit: Option<TimeUnit>,
    /// What node coordinates mean.
    pub coordinates: Option<Coordinates>,
    /// What the ids in the demand file stand for.
    pub demand_keys: Option<DemandKeys>,
    /// A factor on every trip. Default 1.
    pub demand_multiplier: Option<f64>,
    /// The OMX matrix to read, or the column of a long table. Needed when there are several.
    pub matrix: Option<String>,
    /// The OMX lookup that holds zone ids. Needed when the file has several.
    pub lookup: Option<String>,
    /// The encoding of text that is not Unicode, such as `windows-1250` or `gbk`.
    pub encoding: Option<String>,
    /// The decimal mark, for tables whose numbers can be read both ways.
    pub decimal_mark: Option<DecimalMark>,
    /// The workbook sheet of each table. Needed when several sheets have the table's columns.
    pub sheets: PerTable<Option<String>>,
    /// The user's own column names, by ours: `capacity = "CAP_AM"`.
    pub columns: PerTable<BTreeMap<String, String>>,
    /// Values for blank cells and absent columns of the link table.
    pub defaults: LinkDefaults,
    /// A factor on every capacity, for a demand that covers more than an hour. Default 1.
    pub capacity_factor: Option<f64>,
    /// The delay function of links without their own. Default `bpr`.
    pub delay_function: Option<String>,
    /// The user's own delay functions, by name.
    pub delay_functions: BTreeMap<String, DelayPoints>,
    /// The turns without a row, at nodes that have one. Default: allowed.
    pub unlisted_turns: Option<Permission>,
    /// The turns back to the node before, unless they have a penalty of their own. Default: allowed.
    pub u_turns: Option<Permission>,
    /// Paths through zones. Default: the format's rule.
    pub through_zones: Option<Permission>,
    /// The mode or transport system of general traffic in a `modes` column. Default `c`.
    pub mode: Option<String>,
    /// The same for trucks. Default: they may use whatever some class may.
    pub truck_mode: Option<String>,
    /// The column of the link table or the link attributes that holds flows to compare with.
    pub compare: Option<String>,
    /// The coordinate system of the files: an EPSG code, a PROJ string or WKT. It overrules theirs.
    pub crs: Option<String>,
    /// Columns of the link table, and files of the network's folder, to leave unread without a word.
    pub ignore: Vec<String>,
}

impl ReadOptions {
    pub(crate) fn ignores(&self, name: &str) -> bool {
        self.ignore
            .iter()
            .any(|ignored| ignored.trim().to_lowercase() == name.to_lowercase())
    }
}

/// A delay function as a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DelayPoints {
    /// Volume over capacity, and the factor on the free-flow time there.
    pub points: Vec<[f64; 2]>,
}

/// One value for each kind of input table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PerTable<T> {
    /// For the network's link table.
    pub links: T,
    /// For the node table.
    pub nodes: T,
    /// For the link-attributes table.
    pub link_attributes: T,
    /// For the demand table.
    pub demand: T,
    /// For the task table.
    pub tasks: T,
    /// For the turn table.
    pub turns: T,
    /// For the table of link types.
    pub link_types: T,
}

/// Values for links that lack their own, in the units of the column that they fill.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LinkDefaults {
    /// Capacity: of one lane in GMNS, of the whole link elsewhere.
    pub capacity: Option<f64>,
    /// Free-flow speed.
    pub free_speed: Option<f64>,
    /// The first parameter of the default delay function. For BPR, the factor: 0.15.
    pub alpha: Option<f64>,
    /// Its second parameter. For BPR, the power: 4.
    pub beta: Option<f64>,
}
