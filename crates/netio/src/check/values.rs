//! Checks for values that are legal, but more often a slip of unit or column than meant.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use truckway_core::{DelayFunction, Link, LinkId, text::plain};

use crate::{
    assemble::inputs::Inputs,
    source::problem::{Problem, ProblemKind, Problems},
};

const SPEEDS_KPH: RangeInclusive<f64> = 2.0..=200.0;
/// Vehicles a lane. The top leaves room for peak periods of a few hours.
const LANE_CAPACITIES: RangeInclusive<f64> = 50.0..=8_000.0;
const HIGHEST_BETA: f64 = 20.0;
/// A zone's trips over the capacity of the links that leave it.
const HIGHEST_LOAD: f64 = 10.0;

pub(super) fn check(inputs: &Inputs, problems: &mut Problems) {
    let mut first_alike = FxHashMap::default();
    for id in inputs.network.link_ids() {
        let link = inputs.network.link(id);
        let mut warn = |kind, column: Option<&str>, fault: String, remedy: &str| {
            let cause = format!("link {} {fault}", inputs.link_label(id));
            let mut problem = Problem::warning(kind, cause).with_remedy(remedy);
            problem.column = column.map(str::to_owned);
            problems.push(inputs.at_link(id, problem));
        };
        let unlikely = ProblemKind::Implausible;
        if let Some(speed) = speed(inputs, link).filter(|speed| !SPEEDS_KPH.contains(speed)) {
            let fault = format!("has a free-flow speed of {} km/h", plain(speed));
            warn(
                unlikely,
                None,
                fault,
                "check its length, its time or speed, and their units",
            );
        }
        if let Some(fault) = capacity_fault(inputs, id, link) {
            let remedy = "check --capacity-per, and that capacity and demand cover the same period";
            warn(unlikely, Some("capacity"), fault, remedy);
        }
        if is_bpr(inputs, id)
            && link.alpha > 0.0
            && (link.beta > HIGHEST_BETA
                || (link.alpha >= 2.0 && link.beta < 1.0 && link.beta > 0.0))
        {
            let fault = format!(
                "has alpha {} and beta {}",
                plain(link.alpha),
                plain(link.beta)
            );
            warn(
                unlikely,
                None,
                fault,
                "alpha is the factor (often 0.15) and beta the power (often 4)",
            );
        }
        if link.from == link.to {
            warn(
                unlikely,
                None,
                "ends where it starts".to_owned(),
                "no path uses it: check its nodes",
            );
        }
        let values = [link.free_flow_time, link.capacity, link.length].map(f64::to_bits);
        let first = *first_alike
            .entry((link.from, link.to, values))
            .or_insert(id);
        if first != id {
            let fault = format!(
                "has the nodes, time and capacity of link {}",
                inputs.link_label(first)
            );
            warn(
                ProblemKind::DuplicateId,
                None,
                fault,
                "both carry traffic: if it is one road, delete one",
            );
        }
    }
    check_loads(inputs, problems);
}

fn is_bpr(inputs: &Inputs, link: LinkId) -> bool {
    matches!(
        inputs.network.delay_function(link),
        DelayFunction::Bpr | DelayFunction::Bpr2
    )
}

fn is_connector(inputs: &Inputs, link: &Link) -> bool {
    inputs.network.is_centroid(link.from) || inputs.network.is_centroid(link.to)
}

/// In km/h, for a road whose units are known.
fn speed(inputs: &Inputs, link: &Link) -> Option<f64> {
    let kilometers = link.length * inputs.units.length?.meters() / 1_000.0;
    let hours = link.free_flow_time * inputs.units.time?.seconds() / 3_600.0;
    (kilometers > 0.0 && hours > 0.0 && !is_connector(inputs, link)).then(|| kilometers / hours)
}

fn capacity_fault(inputs: &Inputs, id: LinkId, link: &Link) -> Option<String> {
    let of_lane = f64::from((*inputs.places.lane_capacities.get(id.index())?)?);
    let matters =
        inputs.network.delay_function(id).needs_capacity(link.alpha) && !is_connector(inputs, link);
    (matters && !LANE_CAPACITIES.contains(&of_lane))
        .then(|| format!("has a capacity of {} a lane", plain(of_lane)))
}

fn check_loads(inputs: &Inputs, problems: &mut Problems) {
    let network = &inputs.network;
    for pairs in inputs.demand.by_origin() {
        let zone = pairs[0].origin;
        let trips: f64 = pairs.iter().map(|pair| pair.trips).sum();
        // Some networks fold the capacity into alpha, so take the flow that doubles a link's time.
        let room =
            |link: &Link| match link.alpha > 0.0 && link.beta > 0.0 && link.free_flow_time > 0.0 {
                true => link.capacity * link.alpha.powf(-1.0 / link.beta).max(1.0),
                false => f64::INFINITY,
            };
        let room: f64 = network
            .outgoing(zone)
            .iter()
            .map(|&link| match is_bpr(inputs, link) {
                true => room(network.link(link)),
                false => network.link(link).capacity,
            })
            .sum();
        if room > 0.0 && trips > HIGHEST_LOAD * room {
            let (name, trips) = (inputs.node_label(zone), plain(trips));
            let cause = format!(
                "zone {name} sends {trips} trips, over {HIGHEST_LOAD} times the capacity of its links"
            );
            let remedy =
                "check that demand and capacity cover the same period; see --demand-multiplier";
            let problem = Problem::warning(ProblemKind::Implausible, cause).with_remedy(remedy);
            problems.push(inputs.at_zone(zone, problem));
        }
    }
}
