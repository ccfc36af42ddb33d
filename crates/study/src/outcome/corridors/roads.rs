//! What corridors go by: streets' names, and the directions and distances of roads.

use truckway_core::{CoordinateSystem, Geometry, LinkId, Network, NodeId, Point};

/// So many links lead from a motorway over a ramp to a street with a name.
const NEAR: usize = 3;

pub(super) struct Roads<'a> {
    pub(super) network: &'a Network,
    pub(super) geometry: Option<&'a Geometry>,
    pub(super) street_names: &'a [String],
}

pub(super) fn is_same_street(one: &str, other: &str) -> bool {
    !one.is_empty() && one.eq_ignore_ascii_case(other)
}

impl<'a> Roads<'a> {
    /// Blank if it has no name.
    pub(super) fn street(&self, link: LinkId) -> &'a str {
        self.street_names
            .get(link.index())
            .map_or("", |it| it.trim())
    }

    /// A node on a street, by the name of another street there or else a few links away.
    pub(super) fn place(&self, node: NodeId, street: &str) -> String {
        let network = self.network;
        let is_landmark = |name: &&str| {
            !name.is_empty() && !is_same_street(name, street) && !is_same_street(name, "ramp")
        };
        let mut nodes = vec![node];
        for hops in 0..=NEAR {
            let around =
                |&node: &NodeId| network.outgoing(node).iter().chain(network.incoming(node));
            let links: Vec<LinkId> = nodes.iter().flat_map(around).copied().collect();
            match links
                .iter()
                .map(|&link| self.street(link))
                .find(is_landmark)
            {
                Some(name) if hops == 0 => return name.into(),
                Some(name) => return format!("near {name}"),
                None if self.street_names.is_empty() => break,
                None => {}
            }
            nodes = links
                .iter()
                .flat_map(|&it| [network.link(it).from, network.link(it).to])
                .collect();
            // A zone's connectors lead far away.
            nodes.retain(|&node| network.allows_through(node));
            nodes.sort_unstable();
            nodes.dedup();
        }
        self.place_by_id(node)
    }

    pub(super) fn place_by_id(&self, node: NodeId) -> String {
        format!("node {}", self.network.node_name(node))
    }

    /// The step from one node to another, on a plane where angles are true.
    pub(super) fn step(&self, from: NodeId, to: NodeId) -> Option<Point> {
        let geometry = self.geometry?;
        let (from, to) = (geometry.nodes[from]?, geometry.nodes[to]?);
        let squeeze = match geometry.system {
            CoordinateSystem::Geographic => from[1].to_radians().cos(),
            _ => 1.0,
        };
        Some([(to[0] - from[0]) * squeeze, to[1] - from[1]])
    }

    pub(super) fn distance(&self, from: NodeId, to: NodeId) -> Option<f64> {
        self.step(from, to).map(|[x, y]| x.hypot(y))
    }

    /// The cosine of the angle between the steps of two pairs of nodes.
    pub(super) fn alignment(&self, [a, b]: [NodeId; 2], [c, d]: [NodeId; 2]) -> Option<f64> {
        let ([x, y], [u, v]) = (self.step(a, b)?, self.step(c, d)?);
        Some((x * u + y * v) / (x.hypot(y) * u.hypot(v))).filter(|cosine| cosine.is_finite())
    }

    /// From a node to the nearest point of the straight line of a link.
    pub(super) fn distance_to(&self, node: NodeId, link: LinkId) -> Option<f64> {
        let link = self.network.link(link);
        let ([x, y], [u, v]) = (self.step(link.from, node)?, self.step(link.from, link.to)?);
        let along = ((x * u + y * v) / (u * u + v * v).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        Some((x - along * u).hypot(y - along * v))
    }
}
