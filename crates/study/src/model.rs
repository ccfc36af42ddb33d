//! A study's files as the solvers take them: the network, the periods and the tasks.

use std::collections::HashMap;

use truckway_core::{Network, NodeId, VehicleClass};
use truckway_design as design;
use truckway_netio::output::Checksum;
use truckway_netio::{InputFile, Inputs, TripAccount};
use truckway_ue as ue;

use crate::settings::resolve::Settings;

/// A study's files, read.
#[derive(Debug)]
pub(crate) struct Model {
    /// With the deadlines scaled.
    pub(crate) inputs: Inputs,
    pub(crate) periods: Vec<Period>,
    rules: design::Rules,
    zone_ids: HashMap<NodeId, String>,
}

#[derive(Debug)]
pub(crate) struct Period {
    pub(crate) name: String,
    pub(crate) weight: f64,
    /// Never empty: a study without classes has one.
    pub(crate) classes: Vec<VehicleClass>,
    pub(crate) capacity_factor: f64,
    /// The hours that its demand covers, going by the factors on the capacities.
    hours: f64,
    pub(crate) trips: Option<TripAccount>,
}

impl Model {
    pub(crate) fn new(mut inputs: Inputs, settings: &Settings) -> Self {
        let factor = |key: &str| settings.study().number(key).unwrap_or(1.0);
        for task in &mut inputs.tasks {
            task.deadline *= factor("deadline_factor");
        }
        let periods = settings.periods.iter().zip(&inputs.periods);
        let periods = periods.map(|(period, demand)| Period {
            name: period.source.name.clone(),
            weight: period.weight,
            classes: demand.classes.clone(),
            capacity_factor: period.capacity_factor,
            hours: period.capacity_factor * factor("capacity_factor"),
            trips: demand.trips,
        });
        let zones = inputs.zones.iter();
        Self {
            periods: periods.collect(),
            rules: settings.rules.clone(),
            zone_ids: zones.map(|zone| (zone.node, zone.id.clone())).collect(),
            inputs,
        }
    }

    pub(crate) fn problem(&self) -> design::Problem {
        let period = |period: &Period| {
            let mut made = design::Period::with_classes(period.classes.clone(), period.weight);
            (made.capacity_factor, made.hours) = (period.capacity_factor, period.hours);
            made
        };
        let mut problem = design::Problem::with_periods(
            self.inputs.network.clone(),
            self.periods.iter().map(period).collect(),
            self.inputs.tasks.clone(),
        );
        problem.rules = self.rules.clone();
        problem
    }

    /// Whether a design's objective is general traffic's total travel time, and nothing else.
    pub(crate) fn counts_traffic_alone(&self) -> bool {
        let network = &self.inputs.network;
        let has_costs = network.link_ids().any(|it| network.lane_cost(it).is_some());
        self.rules.truck_weight == 0.0 && self.rules.lane_cost == 0.0 && !has_costs
    }

    pub(crate) fn checksums(&self) -> Vec<Checksum> {
        let checksum =
            |file: &InputFile| Some(Checksum::new(file.name.clone(), file.sha256.clone()?));
        self.inputs.files.iter().filter_map(checksum).collect()
    }

    /// The weighted sum of one value per period.
    pub(crate) fn weighted(&self, values: impl IntoIterator<Item = f64>) -> f64 {
        let terms = self.periods.iter().zip(values);
        terms.fold(0.0, |sum, (period, value)| sum + period.weight * value)
    }

    /// What the demand calls a node at which trips start or end.
    pub(crate) fn zone_id(&self, node: NodeId) -> &str {
        let id = self.zone_ids.get(&node);
        id.map_or_else(|| self.inputs.network.node_name(node), String::as_str)
    }

    pub(crate) fn zone_nodes(&self) -> Vec<NodeId> {
        self.inputs.zones.iter().map(|zone| zone.node).collect()
    }
}

impl Period {
    /// A solver's settings for this period.
    pub(crate) fn adapt(&self, settings: &ue::Settings) -> ue::Settings {
        let mut settings = settings.clone();
        settings.capacity_factor = self.capacity_factor;
        settings
    }

    pub(crate) fn solver(
        &self,
        network: &Network,
        settings: &ue::Settings,
    ) -> Result<ue::Solver, ue::Error> {
        ue::Solver::with_classes(network, &self.classes, self.adapt(settings))
    }
}
