//! A variant's relative gap, worked out from its result files with none of the solver's code.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use rayon::prelude::*;
use truckway_netio::{ReadOptions, Sources, read_inputs};
use truckway_ue::{Link, LinkId, OdPair};

use super::harness::Run;
use super::variants::{CONICAL_ALPHA, Class, Roads, Turns, Variant, toll};

/// The relative gap of the flows in `out`, the folder that `run` wrote.
pub(super) fn gap(roads: &Roads<'_>, variant: Variant, run: &Run, out: &Path) -> Result<f64> {
    let sources = Sources::new(&roads.case.network).with_demand(&roads.case.demand);
    let demand = read_inputs(&sources, &ReadOptions::default())?.demand;
    let origins: Vec<&[OdPair]> = demand.by_origin().collect();
    let rows = csv::Reader::from_path(out.join("links.csv"))?.into_deserialize();
    let rows: Vec<HashMap<String, String>> = rows.collect::<Result<_, _>>()?;
    let column = |name: &str| -> Result<Vec<f64>> {
        let cell = |row: &HashMap<String, String>| row.get(name)?.parse().ok();
        let cells: Option<_> = rows.iter().map(cell).collect();
        cells.with_context(|| format!("links.csv has no numbers under {name}"))
    };
    let links = roads.network.links().iter().zip(column("flow")?);
    let times: Vec<f64> = links
        .map(|(link, volume)| time(link, volume, variant))
        .collect();

    let (mut paid, mut least, mut link_time) = (0.0, 0.0, 0.0);
    for class in variant.classes {
        let flows = column(&format!("flow_{}", class.name))?;
        let cost = |link: LinkId| times[link.index()] + class.toll_factor * toll(link);
        for (link, flow) in roads.network.link_ids().zip(flows) {
            ensure!(
                flow == 0.0 || is_open(roads, class, link),
                "a closed link is used"
            );
            paid += class.pce * flow * cost(link);
            link_time += flow * times[link.index()];
        }
        let graph = Graph::new(roads, variant, class, cost);
        let costs = origins.par_iter().map(|pairs| graph.least_cost(pairs));
        least += class.pce * class.share * costs.sum::<f64>();
    }
    // The files hold no flows by turn: the penalties paid are what the total has beyond the links.
    let penalties = run.number("total_travel_time")? - link_time;
    ensure!(
        variant.turns != Turns::Free || penalties.abs() < 1e-7 * link_time,
        "the total is not the links'"
    );
    Ok(1.0 - least / (paid + penalties))
}

fn time(link: &Link, volume: f64, variant: Variant) -> f64 {
    let load = volume / link.capacity;
    let factor = if link.alpha == 0.0 {
        1.0
    } else if variant.is_conical {
        let beta = (2.0 * CONICAL_ALPHA - 1.0) / (2.0 * CONICAL_ALPHA - 2.0);
        let room = CONICAL_ALPHA * (1.0 - load);
        2.0 + room.hypot(beta) - room - beta
    } else {
        1.0 + link.alpha * load.powf(link.beta)
    };
    link.free_flow_time * factor
}

fn is_open(roads: &Roads<'_>, class: &Class, link: LinkId) -> bool {
    !(class.is_restricted && roads.closed.contains(&link))
}

/// A vertex for the end of each link, then one for leaving each node. Its edges are the turns.
struct Graph<'a> {
    roads: &'a Roads<'a>,
    turns: DiGraph<(), f64>,
}

impl<'a> Graph<'a> {
    fn new(
        roads: &'a Roads<'a>,
        variant: Variant,
        class: &Class,
        cost: impl Fn(LinkId) -> f64,
    ) -> Self {
        let network = &roads.network;
        let turns = roads
            .turns(variant.turns)
            .into_iter()
            .map(|(from, to, penalty)| (from.index(), to, penalty));
        let starts = network.link_ids().map(|link| {
            (
                network.link_count() + network.link(link).from.index(),
                link,
                0.0,
            )
        });
        let edges = turns
            .chain(starts)
            .filter(|&(_, to, penalty)| penalty.is_finite() && is_open(roads, class, to))
            .map(|(from, to, penalty)| (from as u32, to.index() as u32, penalty + cost(to)));
        Self {
            roads,
            turns: DiGraph::from_edges(edges),
        }
    }

    /// What one origin's trips would pay on their cheapest paths.
    fn least_cost(&self, pairs: &[OdPair]) -> f64 {
        let network = &self.roads.network;
        let start = NodeIndex::new(network.link_count() + pairs[0].origin.index());
        let costs = dijkstra(&self.turns, start, None, |edge| *edge.weight());
        let cheapest = |pair: &OdPair| {
            let arrivals = network.incoming(pair.destination).iter();
            let costs = arrivals.filter_map(|link| costs.get(&NodeIndex::new(link.index())));
            pair.trips * costs.fold(f64::INFINITY, |least, cost| least.min(*cost))
        };
        pairs.iter().map(cheapest).sum()
    }
}
