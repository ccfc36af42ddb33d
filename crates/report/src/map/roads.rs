//! The network as the map draws it, whatever runs on it.

use serde::Serialize;
use truckway_core::text::counted;
use truckway_core::{DelayFunction, Geometry, Link, LinkId, Network, NodeId, Point, TruckAccess};

use super::plane::{Plane, Source};
use super::points::bounds;
use super::rounded::Rounded;
use crate::measures::{can_congest, ends_at_zone, has_real_capacities};
use crate::units::Units;

/// Coordinates are whole numbers, this many across the first view: 20 cm steps for a 50 km city.
const GRID: f64 = 250_000.0;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Roads<'a> {
    /// What the reader must know about the positions.
    pub(super) note: Option<String>,
    metres_per_unit: Option<f64>,
    /// Where the map's origin lies on the square of the world's tiles, and its unit's length there.
    pub(super) world: Option<[f64; 3]>,
    /// The first view: left, top, right, bottom.
    frame: [[i64; 2]; 2],
    node_names: Vec<&'a str>,
    nodes: Vec<Option<[i64; 2]>>,
    links: Links<'a>,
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
    /// With no new lane; 0 where time doesn't depend on flow, or it isn't known.
    capacity: Rounded,
    /// Nothing if there is none.
    preload: Rounded,
    /// The delay functions; nothing if all are BPR.
    functions: Vec<&'a str>,
    /// A letter a link: reserve, existing, mixed traffic or closed.
    access: String,
    connectors: Vec<usize>,
}

impl<'a> Roads<'a> {
    /// The first view takes in the bulk of the network, and the links of `in_view` wherever they go.
    pub(super) fn new(
        network: &'a Network,
        geometry: Option<&Geometry>,
        streets: &'a [String],
        zones: impl Iterator<Item = NodeId>,
        in_view: impl Iterator<Item = usize>,
        units: &Units,
    ) -> Self {
        let plane = Plane::new(network, geometry);
        let ends = in_view.flat_map(|link| [network.links()[link].from, network.links()[link].to]);
        let corners = ends.filter_map(|node| plane.nodes[node]);
        let [low, high] = bounds(corners.chain(plane.frame(network)));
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
        Self {
            note: note(&plane),
            metres_per_unit: (plane.metres_per_unit(network, units.metres)).map(|it| it * step),
            world: match plane.source {
                Source::Geographic(mercator) => Some(mercator.on_world([low[0], high[1]], step)),
                _ => None,
            },
            frame: [snap([low[0], high[1]]), snap([high[0], low[1]])],
            node_names: network.node_ids().map(|it| network.node_name(it)).collect(),
            links: Links {
                streets,
                shapes: shapes.collect(),
                connectors: connectors(network, zones),
                ..Links::new(network, units)
            },
            nodes,
        }
    }
}

fn note(plane: &Plane) -> Option<String> {
    if plane.source == Source::Computed {
        return Some("Computed layout: the network has no coordinates, so positions and directions are not real.".into());
    }
    (plane.guessed_nodes > 0).then(|| {
        format!(
            "Positions are guessed for {} without coordinates.",
            counted(plane.guessed_nodes, "node")
        )
    })
}

/// The links that only tie zones to the roads. Where zones may be passed through, those are the
/// ones that take no time.
fn connectors(network: &Network, zones: impl Iterator<Item = NodeId>) -> Vec<usize> {
    let mut is_zone = vec![false; network.node_count()];
    zones.for_each(|zone| is_zone[zone] = true);
    let instant =
        |link: &Link| link.free_flow_time == 0.0 && (is_zone[link.from] || is_zone[link.to]);
    let ids = network
        .link_ids()
        .filter(|&id| ends_at_zone(network, id) || instant(network.link(id)));
    let connectors: Vec<usize> = ids.map(LinkId::index).collect();
    // With no roads besides, they are the network.
    if connectors.len() == network.link_count() {
        Vec::new()
    } else {
        connectors
    }
}

impl<'a> Links<'a> {
    fn new(network: &'a Network, units: &Units) -> Self {
        let (ids, links) = (network.link_ids(), network.links().iter());
        let is_real = has_real_capacities(network);
        let capacity = |id: LinkId| match is_real && can_congest(network, id) {
            true => network.link(id).car_capacity(false),
            false => 0.0,
        };
        let access = |link: &Link| match link.truck_access {
            TruckAccess::Reserve => 'r',
            TruckAccess::Existing => 'e',
            TruckAccess::Shared => 'm',
            _ => 'c',
        };
        let preloads = ids.clone().map(|link| network.preload(link));
        let has_preloads = preloads.clone().any(|preload| preload > 0.0);
        let functions = ids.clone().map(|link| network.delay_function(link));
        let is_varied = functions.clone().any(|it| *it != DelayFunction::Bpr);
        Self {
            names: ids.clone().map(|link| network.link_name(link)).collect(),
            streets: &[],
            from: links.clone().map(|link| link.from.index()).collect(),
            to: links.clone().map(|link| link.to.index()).collect(),
            shapes: Vec::new(),
            lanes: links.clone().map(|link| link.lanes).collect(),
            length: links
                .clone()
                .map(|it| it.length * units.length_factor)
                .collect(),
            capacity: ids.map(capacity).collect(),
            preload: preloads.filter(|_| has_preloads).collect(),
            functions: functions
                .filter(|_| is_varied)
                .map(DelayFunction::name)
                .collect(),
            access: links.map(access).collect(),
            connectors: Vec::new(),
        }
    }
}
