//! Finds the OD pairs that a class cannot travel, given its closed links and banned turns.

use petgraph::{
    algo::kosaraju_scc,
    graph::{DiGraph, NodeIndex},
    visit::{Dfs, Reversed, Walker},
};
use rustc_hash::FxHashMap;
use truckway_core::{Demand, LinkId, Network, VehicleClass, text::plain};

use crate::{
    assemble::inputs::Inputs,
    source::problem::{Problem, ProblemKind, Problems, shown},
};

pub(super) fn check(inputs: &Inputs, problems: &mut Problems) {
    let Some(first) = inputs.periods.first() else {
        return;
    };
    let is_alike =
        |a: &VehicleClass, b: &VehicleClass| a.closed_links == b.closed_links && a.turns == b.turns;
    let mut last: Option<(&VehicleClass, Moves)> = None;
    for (position, class) in first.classes.iter().enumerate() {
        let moves = match last.take() {
            Some((other, moves)) if is_alike(class, other) => moves,
            _ => Moves::new(&inputs.network, class),
        };
        let mut seen: Vec<&Demand> = Vec::new();
        for period in &inputs.periods {
            // Callers may have changed the demand since it was read.
            let is_whole = !inputs.has_classes && seen.is_empty();
            let demand = if is_whole {
                &inputs.demand
            } else {
                &period.classes[position].demand
            };
            if !seen.contains(&demand) {
                moves.check(inputs, class, demand, problems);
                seen.push(demand);
            }
        }
        last = Some((class, moves));
    }
}

/// What one class may do. Each node has a vertex from which its links start, and so has each link's
/// end. A link leads on to its node's vertex, or, where a turn is banned, to the links allowed.
struct Moves<'a> {
    network: &'a Network,
    graph: DiGraph<(), ()>,
    has_bans: bool,
    /// By node: whether a trip from it can reach the largest part in which all reach all.
    to_hub: Vec<bool>,
    /// By node: whether that part reaches it.
    from_hub: Vec<bool>,
}

impl<'a> Moves<'a> {
    fn new(network: &'a Network, class: &VehicleClass) -> Self {
        let mut bans = class.all_turns(network);
        bans.retain(|turn| turn.is_banned());
        let size = network.node_count() + network.link_count();
        let mut graph = DiGraph::with_capacity(size, 2 * network.link_count());
        for _ in 0..size {
            graph.add_node(());
        }
        let end = |link: LinkId| NodeIndex::new(network.node_count() + link.index());
        let is_open = |link: &LinkId| !class.closed_links.contains(*link);
        for id in network.link_ids().filter(is_open) {
            let link = network.link(id);
            graph.add_edge(NodeIndex::new(link.from.index()), end(id), ());
            let own = &bans[bans.partition_point(|ban| ban.from < id)
                ..bans.partition_point(|ban| ban.from <= id)];
            if !network.allows_through(link.to) {
                continue;
            } else if own.is_empty() {
                graph.add_edge(end(id), NodeIndex::new(link.to.index()), ());
                continue;
            }
            for &next in network
                .outgoing(link.to)
                .iter()
                .filter(|next| is_open(next))
            {
                if own.binary_search_by_key(&next, |ban| ban.to).is_err() {
                    graph.add_edge(end(id), end(next), ());
                }
            }
        }
        let has_bans = !(bans.is_empty() && class.closed_links.is_empty());
        let mut moves = Self {
            network,
            graph,
            has_bans,
            to_hub: vec![false; network.node_count()],
            from_hub: Vec::new(),
        };
        // A link's end, since a path through a node's vertex would be one through a zone.
        let parts = kosaraju_scc(&moves.graph).into_iter();
        let parts = parts.filter_map(|part| {
            Some((
                part.len(),
                part.into_iter()
                    .max()
                    .filter(|v| v.index() >= network.node_count())?,
            ))
        });
        let hub = parts.max().map(|(_, vertex)| vertex);
        moves.from_hub = hub.map_or(moves.to_hub.clone(), |hub| moves.reached(hub));
        let backwards = Reversed(&moves.graph);
        for vertex in hub
            .into_iter()
            .flat_map(|hub| Dfs::new(backwards, hub).iter(backwards))
        {
            if let Some(reaches) = moves.to_hub.get_mut(vertex.index()) {
                *reaches = true;
            }
        }
        moves
    }

    /// By node, whether a path from a vertex ends there.
    fn reached(&self, start: NodeIndex) -> Vec<bool> {
        let nodes = self.network.node_count();
        let mut is_reached = vec![false; nodes];
        let search = Dfs::new(&self.graph, start);
        for link in search
            .iter(&self.graph)
            .filter_map(|v| v.index().checked_sub(nodes))
        {
            is_reached[self.network.links()[link].to] = true;
        }
        is_reached
    }

    fn check(
        &self,
        inputs: &Inputs,
        class: &VehicleClass,
        demand: &Demand,
        problems: &mut Problems,
    ) {
        let who = match inputs.has_classes {
            true => format!(" of class {}", shown(&class.name)),
            false => String::new(),
        };
        let remedy = match self.has_bans {
            true => {
                "check the turn bans and the allowed uses on the way, or leave such trips out with --drop-unreachable"
            }
            false => "connect the zones, or leave such trips out with --drop-unreachable",
        };
        let ids: FxHashMap<_, _> = inputs
            .zones
            .iter()
            .map(|zone| (zone.node, &zone.id))
            .collect();
        let label = |node| {
            ids.get(&node)
                .map_or_else(|| inputs.node_label(node), |id| shown(id))
        };
        for pairs in demand.by_origin() {
            let origin = pairs[0].origin;
            let mut from_origin = None;
            for pair in pairs
                .iter()
                .filter(|pair| !(self.to_hub[origin] && self.from_hub[pair.destination]))
            {
                let search = || self.reached(NodeIndex::new(origin.index()));
                if !from_origin.get_or_insert_with(search)[pair.destination] {
                    let [from, to] = [origin, pair.destination].map(label);
                    let cause = format!(
                        "{} trips{who} from {from} to {to} have no path",
                        plain(pair.trips)
                    );
                    let problem =
                        Problem::error(ProblemKind::UnreachablePair, cause).with_remedy(remedy);
                    let at_fault = if self.to_hub[origin] {
                        pair.destination
                    } else {
                        origin
                    };
                    problems.push(inputs.at_zone(at_fault, problem));
                }
            }
        }
    }
}
