//! Groups the classes that face the same costs, which then share their paths and their bushes.

use truckway_core::{LinkId, Network, Turn, VehicleClass};

use crate::graph::{Graph, Rules};

/// Classes that pay the same on every arc, whatever the settings.
#[derive(Debug)]
pub(crate) struct Group {
    pub(crate) classes: Vec<usize>,
    /// By arc: the turn penalty, or infinity where the arc is closed. Empty if all are 0.
    pub(crate) penalties: Vec<f64>,
}

/// Each group's classes and turn rules.
pub(crate) fn group(
    network: &Network,
    classes: &[VehicleClass],
) -> (Vec<Vec<usize>>, Vec<Vec<Turn>>) {
    let (mut groups, mut rules): (Vec<Vec<usize>>, Vec<Vec<Turn>>) = Default::default();
    for (index, class) in classes.iter().enumerate() {
        let turns = class.all_turns(network);
        let fits = |group: &usize| {
            rules[*group] == turns && pay_alike(network, class, &classes[groups[*group][0]])
        };
        match (0..groups.len()).find(fits) {
            Some(group) => groups[group].push(index),
            None => {
                groups.push(vec![index]);
                rules.push(turns);
            }
        }
    }
    (groups, rules)
}

fn pay_alike(network: &Network, one: &VehicleClass, other: &VehicleClass) -> bool {
    let alike_on = |link: LinkId| {
        let toll = one.toll(network, link);
        toll == other.toll(network, link)
            && (toll == 0.0 || one.toll_factor == other.toll_factor)
            && (network.link(link).length == 0.0 || one.distance_factor == other.distance_factor)
    };
    one.closed_links == other.closed_links && network.link_ids().all(alike_on)
}

/// What [`Group::penalties`] holds, for a class that follows one set of the rules.
pub(crate) fn penalties(
    graph: &Graph,
    rules: &Rules,
    set: usize,
    class: &VehicleClass,
) -> Vec<f64> {
    let penalty = |arc: u32| {
        let links = graph.links(arc);
        if links.iter().any(|&link| class.closed_links.contains(link)) {
            return f64::INFINITY;
        }
        graph.after[arc as usize].map_or(0.0, |from| rules.penalty(set, from, links[0]))
    };
    unless_zero((0..graph.arcs() as u32).map(penalty).collect())
}

pub(crate) fn unless_zero(values: Vec<f64>) -> Vec<f64> {
    match values.iter().all(|&value| value == 0.0) {
        true => Vec::new(),
        false => values,
    }
}

/// What a car's worth of a class counts in the total travel time.
pub(crate) fn weight_per_car(class: &VehicleClass) -> f64 {
    class.weight / class.pce
}
