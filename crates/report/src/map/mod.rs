//! The data behind the map, in compact columns. `assets/types.d.ts` describes the same fields.

mod layout;
mod plane;

use serde::{Serialize, Serializer};
use truckway_core::{Link, LinkId, Network, Point, TruckAccess};

use crate::wording::{Units, count};
use crate::{Period, Run};
use plane::{Plane, Source};

/// Coordinates are whole numbers, this many across the first view: 20 cm steps for a 50 km city.
const GRID: f64 = 250_000.0;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Map<'a> {
    title: &'a str,
    /// What the reader must know about the positions.
    pub(crate) note: Option<String>,
    time_unit: &'a str,
    length_unit: &'a str,
    metres_per_unit: Option<f64>,
    /// The first view: left, top, right, bottom.
    frame: [[i64; 2]; 2],
    node_names: Vec<&'a str>,
    nodes: Vec<Option<[i64; 2]>>,
    links: Links<'a>,
    /// `None` for an assignment.
    reserved: Option<Vec<usize>>,
    tasks: Vec<MapTask<'a>>,
    periods: Vec<MapPeriod<'a>>,
}

#[derive(Debug, Serialize)]
struct Links<'a> {
    names: Vec<&'a str>,
    streets: &'a [String],
    from: Vec<usize>,
    to: Vec<usize>,
    /// For each link that isn't straight: its position, then each point as a step from the last.
    shapes: Vec<Vec<i64>>,
    lanes: Vec<u32>,
    length: Rounded,
    /// What general traffic has left; 0 where time doesn't depend on flow, or it isn't known.
    capacity: Rounded,
    /// A letter a link: reserve, existing, mixed traffic or closed.
    access: String,
    connectors: Vec<usize>,
}

#[derive(Debug, Serialize)]
struct MapTask<'a> {
    name: &'a str,
    origin: usize,
    destination: usize,
    links: Vec<usize>,
    /// `None` for a task with no route.
    time: Option<f64>,
    deadline: f64,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct MapPeriod<'a> {
    name: &'a str,
    flow: Rounded,
    time: Rounded,
    flow_change: Rounded,
    time_change: Rounded,
}

impl<'a> Map<'a> {
    pub(crate) fn new(run: &'a Run<'a>, units: &'a Units) -> Self {
        let network = run.network;
        let plane = Plane::new(network, run.geometry);
        let [low, high] = first_view(run, &plane);
        let span = (high[0] - low[0]).max(high[1] - low[1]);
        let step = if span > 0.0 { span / GRID } else { 1.0 };
        // Screens count downwards. The limit keeps steps between points from overflowing.
        let snap = |point: Point| {
            [point[0] - low[0], high[1] - point[1]]
                .map(|value| (value / step).round().clamp(-1e15, 1e15) as i64)
        };
        let nodes: Vec<_> = plane.nodes.iter().map(|node| node.map(snap)).collect();
        let shapes = plane
            .shapes
            .iter()
            .zip(network.links())
            .enumerate()
            .filter_map(|(id, (shape, link))| {
                let points: Vec<_> = shape.iter().copied().map(snap).collect();
                let straight = points.is_empty()
                    || points
                        .iter()
                        .copied()
                        .map(Some)
                        .eq([nodes[link.from], nodes[link.to]]);
                let before = [&[0, 0]].into_iter().chain(&points);
                let steps = points
                    .iter()
                    .zip(before)
                    .flat_map(|(to, from)| [to[0] - from[0], to[1] - from[1]]);
                (!straight).then(|| [id as i64].into_iter().chain(steps).collect())
            });
        let lanes = run.lanes.as_ref();
        let tasks = lanes
            .iter()
            .flat_map(|lanes| lanes.tasks.iter().zip(lanes.routes));
        let tasks = tasks.map(|(task, route)| MapTask {
            name: &task.name,
            origin: task.origin.index(),
            destination: task.destination.index(),
            links: route
                .iter()
                .flat_map(|route| &route.links)
                .map(|link| link.index())
                .collect(),
            time: route.as_ref().map(|route| route.time),
            deadline: task.deadline,
        });
        Self {
            title: &run.about.title,
            note: note(&plane),
            time_unit: &units.time,
            length_unit: &units.length,
            metres_per_unit: plane
                .metres_per_unit(network, units.metres)
                .map(|metres| metres * step),
            frame: [snap([low[0], high[1]]), snap([high[0], low[1]])],
            node_names: network
                .node_ids()
                .map(|node| network.node_name(node))
                .collect(),
            links: Links::new(run, units, shapes.collect()),
            nodes,
            reserved: lanes.map(|lanes| lanes.reserved_links.iter().map(LinkId::index).collect()),
            tasks: tasks.collect(),
            periods: run.periods.iter().map(MapPeriod::new).collect(),
        }
    }
}

/// The bulk of the network, and the whole design wherever it goes.
fn first_view(run: &Run<'_>, plane: &Plane) -> [Point; 2] {
    let design = run.lanes.iter().flat_map(|lanes| {
        lanes
            .routes
            .iter()
            .flatten()
            .flat_map(|route| &route.links)
            .chain(lanes.reserved_links.as_slice())
    });
    let ends = design
        .map(|&link| run.network.link(link))
        .flat_map(|link| [link.from, link.to]);
    plane::bounds(
        ends.filter_map(|node| plane.nodes[node])
            .chain(plane.frame(run.network)),
    )
}

fn note(plane: &Plane) -> Option<String> {
    if plane.source == Source::Computed {
        return Some("Computed layout: the network has no coordinates, so positions and directions are not real.".into());
    }
    (plane.guessed_nodes > 0).then(|| {
        format!(
            "Positions are guessed for {} without coordinates.",
            count(plane.guessed_nodes, "node")
        )
    })
}

/// Whether a link touches a node that nobody may pass through.
pub(crate) fn ends_at_zone(network: &Network, link: LinkId) -> bool {
    let link = network.link(link);
    !network.allows_through(link.from) || !network.allows_through(link.to)
}

/// Some files give every link a capacity of 1 and fold the real one into alpha. Flow over that
/// capacity says nothing of how full a road is.
pub(crate) fn has_real_capacities(network: &Network) -> bool {
    network.links().iter().any(|link| link.capacity != 1.0)
}

/// The links that only tie zones to the roads. Where zones may be passed through, those are the
/// ones that take no time.
fn connectors(run: &Run<'_>) -> Vec<usize> {
    let mut zones = vec![false; run.network.node_count()];
    for pair in run.periods.iter().flat_map(|period| period.demand.pairs()) {
        (zones[pair.origin], zones[pair.destination]) = (true, true);
    }
    let instant = |link: &Link| link.free_flow_time == 0.0 && (zones[link.from] || zones[link.to]);
    let ids = run
        .network
        .link_ids()
        .filter(|&id| ends_at_zone(run.network, id) || instant(run.network.link(id)));
    let connectors: Vec<usize> = ids.map(LinkId::index).collect();
    // With no roads besides, they are the network.
    if connectors.len() == run.network.link_count() {
        Vec::new()
    } else {
        connectors
    }
}

impl<'a> Links<'a> {
    fn new(run: &'a Run<'a>, units: &Units, shapes: Vec<Vec<i64>>) -> Self {
        let (network, links) = (run.network, run.network.links().iter());
        let is_real = has_real_capacities(network);
        let capacity = |id: LinkId| {
            let reserved = run
                .lanes
                .as_ref()
                .is_some_and(|lanes| lanes.reserved_links.contains(id));
            if is_real && network.link(id).alpha > 0.0 {
                network.link(id).car_capacity(reserved)
            } else {
                0.0
            }
        };
        let access = |link: &Link| match link.truck_access {
            TruckAccess::Reserve => 'r',
            TruckAccess::Existing => 'e',
            TruckAccess::Shared => 'm',
            _ => 'c',
        };
        Self {
            names: network
                .link_ids()
                .map(|link| network.link_name(link))
                .collect(),
            streets: run.street_names,
            from: links.clone().map(|link| link.from.index()).collect(),
            to: links.clone().map(|link| link.to.index()).collect(),
            shapes,
            lanes: links.clone().map(|link| link.lanes).collect(),
            length: Rounded(
                links
                    .clone()
                    .map(|link| link.length * units.length_factor)
                    .collect(),
            ),
            capacity: Rounded(network.link_ids().map(capacity).collect()),
            access: links.map(access).collect(),
            connectors: connectors(run),
        }
    }
}

impl<'a> MapPeriod<'a> {
    fn new(period: &'a Period<'a>) -> Self {
        let changes = |after: &[f64], before: Option<&[f64]>| {
            let pairs = after.iter().zip(before.unwrap_or_default());
            Rounded(
                pairs
                    .map(|(&after, &before)| crate::tables::change(after, before))
                    .collect(),
            )
        };
        let (traffic, baseline) = (period.traffic, period.baseline);
        Self {
            name: &period.name,
            flow: Rounded(traffic.flows.to_vec()),
            time: Rounded(traffic.times.to_vec()),
            flow_change: changes(traffic.flows, baseline.map(|baseline| baseline.flows)),
            time_change: changes(traffic.times, baseline.map(|baseline| baseline.times)),
        }
    }
}

/// A column written to four significant digits or as whole numbers, which is all that is shown.
#[derive(Debug)]
struct Rounded(Vec<f64>);

impl Serialize for Rounded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|&value| {
            let scale = 10_f64.powf((3.0 - value.abs().log10().floor()).clamp(0.0, 8.0));
            match (value * scale).round() / scale {
                whole if whole.fract() == 0.0 && whole.abs() < 1e15 => {
                    serde_json::Value::from(whole as i64)
                }
                other => other.into(),
            }
        }))
    }
}
