//! The road network: an immutable directed multigraph, with the user's ids as names.

use std::sync::Arc;

use crate::delay::{DelayCurve, DelayFunction};
use crate::error::ModelError;
use crate::ids::{LinkId, NodeId};
use crate::link::Link;
use crate::turn::Turn;

/// Leaves the upper half of `u32` free for solvers that add nodes or links of their own.
const MAX_ITEMS: usize = 1 << 31;

/// A validated directed multigraph. Parallel links, loops and isolated nodes are legal.
///
/// Clones share their storage.
#[derive(Clone, Debug, PartialEq)]
pub struct Network(Arc<Parts>);

#[derive(Debug, PartialEq)]
struct Parts {
    items: NetworkBuilder,
    outgoing: Adjacency,
    incoming: Adjacency,
    /// By link, and one more: where its turns start. Empty without turns.
    first_turn: Vec<u32>,
}

impl Network {
    /// A network whose nodes and links are named by their positions, counted from 0.
    pub fn new(
        node_count: usize,
        links: impl IntoIterator<Item = Link>,
    ) -> Result<Self, ModelError> {
        if node_count >= MAX_ITEMS {
            return Err(ModelError::TooMany("nodes"));
        }
        let mut builder = NetworkBuilder::default();
        for node in 0..node_count {
            builder.add_node(node.to_string());
        }
        for (position, link) in links.into_iter().enumerate() {
            builder.add_link(position.to_string(), link);
        }
        builder.build()
    }

    /// A network from one array per column, with nodes counted from 0 and [`Link`]'s defaults.
    pub fn from_arrays(
        from: &[usize],
        to: &[usize],
        free_flow_time: &[f64],
        capacity: &[f64],
    ) -> Result<Self, ModelError> {
        ModelError::check_length("to", to.len(), from.len())?;
        ModelError::check_length("free_flow_time", free_flow_time.len(), from.len())?;
        ModelError::check_length("capacity", capacity.len(), from.len())?;
        let node_count = from
            .iter()
            .chain(to)
            .max()
            .map_or(0, |last| last.saturating_add(1));
        let link = |i: usize| {
            Link::new(
                NodeId::new(from[i]),
                NodeId::new(to[i]),
                free_flow_time[i],
                capacity[i],
            )
        };
        Self::new(node_count, (0..from.len()).map(link))
    }

    /// A builder that holds this network, to make a changed copy.
    pub fn to_builder(&self) -> NetworkBuilder {
        self.0.items.clone()
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.0.items.node_names.len()
    }

    /// The number of links.
    #[inline]
    pub fn link_count(&self) -> usize {
        self.0.items.links.len()
    }

    /// Every node, in order.
    pub fn node_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + Clone + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    /// Every link, in order.
    pub fn link_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = LinkId> + ExactSizeIterator + Clone + use<> {
        (0..self.link_count()).map(LinkId::new)
    }

    /// The links, indexed by [`LinkId`].
    #[inline]
    pub fn links(&self) -> &[Link] {
        &self.0.items.links
    }

    /// One link.
    #[inline]
    pub fn link(&self, link: LinkId) -> &Link {
        &self.0.items.links[link]
    }

    /// A link's delay function, whose parameters are the link's `alpha` and `beta`.
    #[inline]
    pub fn delay_function(&self, link: LinkId) -> &DelayFunction {
        &self.0.items.attributes[link].function
    }

    /// The fixed volume on a link, in cars' worth, that takes room but is not assigned.
    #[inline]
    pub fn preload(&self, link: LinkId) -> f64 {
        self.0.items.attributes[link].preload
    }

    /// What a reserved lane along the whole link costs, where the link has a cost of its own.
    pub fn lane_cost(&self, link: LinkId) -> Option<f64> {
        self.0.items.attributes[link].lane_cost
    }

    /// A link's time by its volume, when `capacity` is left to general traffic.
    #[inline]
    pub fn curve(&self, link: LinkId, capacity: f64) -> DelayCurve {
        let parameters = self.link(link).delay_parameters();
        DelayCurve::new(self.delay_function(link), parameters, capacity)
    }

    /// General traffic's time on a link that carries `flow` beside its preload, given whether a
    /// design reserves a lane there.
    pub fn car_time(&self, link: LinkId, flow: f64, reserved: bool) -> f64 {
        self.curve(link, self.link(link).car_capacity(reserved))
            .time(flow + self.preload(link))
    }

    /// The turn rules for all classes and for trucks, in order of their links.
    #[inline]
    pub fn turns(&self) -> &[Turn] {
        &self.0.items.turns
    }

    /// The rules for turns out of a link.
    #[inline]
    pub fn turns_from(&self, link: LinkId) -> &[Turn] {
        match self.0.first_turn.get(link.index()..link.index() + 2) {
            Some(&[start, end]) => &self.turns()[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The time that a turn takes: 0 if it is free, and infinite if it is banned.
    #[inline]
    pub fn turn_penalty(&self, from: LinkId, to: LinkId) -> f64 {
        let rule = self.turns_from(from).iter().find(|turn| turn.to == to);
        rule.map_or(0.0, |turn| turn.penalty)
    }

    /// The links that leave a node, in order of id.
    #[inline]
    pub fn outgoing(&self, node: NodeId) -> &[LinkId] {
        self.0.outgoing.at(node)
    }

    /// The links that enter a node, in order of id.
    #[inline]
    pub fn incoming(&self, node: NodeId) -> &[LinkId] {
        self.0.incoming.at(node)
    }

    /// Whether a path may pass through a node. It may always start or end there.
    #[inline]
    pub fn allows_through(&self, node: NodeId) -> bool {
        self.0.items.through[node]
    }

    /// Whether a node stands for a zone, so that its links are connectors and not roads. Any node
    /// that paths may not pass through does.
    #[inline]
    pub fn is_centroid(&self, node: NodeId) -> bool {
        self.0.items.centroids[node] || !self.allows_through(node)
    }

    /// The user's id for a node.
    pub fn node_name(&self, node: NodeId) -> &str {
        &self.0.items.node_names[node]
    }

    /// The user's id for a link.
    pub fn link_name(&self, link: LinkId) -> &str {
        &self.0.items.link_names[link]
    }

    /// The first node with a name, by a linear search.
    pub fn find_node(&self, name: &str) -> Option<NodeId> {
        self.node_ids().find(|&node| self.node_name(node) == name)
    }

    /// The first link with a name, by a linear search.
    pub fn find_link(&self, name: &str) -> Option<LinkId> {
        self.link_ids().find(|&link| self.link_name(link) == name)
    }

    /// Refuses a node that is not in this network.
    pub fn check_node(&self, node: NodeId) -> Result<(), ModelError> {
        self.0.items.check_node(node)
    }

    pub(crate) fn check_turn(&self, turn: &Turn) -> Result<(), ModelError> {
        turn.check(self.links(), &self.0.items.link_names)
    }
}

/// Collects named nodes and links, and validates them once in [`build`](Self::build).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NetworkBuilder {
    node_names: Vec<String>,
    through: Vec<bool>,
    centroids: Vec<bool>,
    link_names: Vec<String>,
    links: Vec<Link>,
    attributes: Vec<Attributes>,
    turns: Vec<Turn>,
}

/// What a network knows of a link beyond its [`Link`].
#[derive(Clone, Debug, Default, PartialEq)]
struct Attributes {
    function: DelayFunction,
    preload: f64,
    lane_cost: Option<f64>,
}

impl Attributes {
    fn fault(&self) -> Option<(&'static str, f64, &'static str)> {
        let lane_cost = self.lane_cost.unwrap_or(0.0);
        [("preload", self.preload), ("lane_cost", lane_cost)]
            .into_iter()
            .find(|(_, value)| !(value.is_finite() && *value >= 0.0))
            .map(|(field, value)| (field, value, "finite and at least 0"))
    }
}

impl NetworkBuilder {
    /// Adds a node that paths may pass through.
    pub fn add_node(&mut self, name: impl Into<String>) -> NodeId {
        self.node_names.push(name.into());
        self.through.push(true);
        self.centroids.push(false);
        NodeId::new(self.through.len() - 1)
    }

    /// Allows or forbids passing through a node, as for a zone's centroid.
    ///
    /// # Panics
    /// If the node was not added to this builder.
    pub fn set_through(&mut self, node: NodeId, allowed: bool) {
        self.through[node] = allowed;
    }

    /// Marks a node as a zone's centroid, even if paths may pass through it.
    ///
    /// # Panics
    /// If the node was not added to this builder.
    pub fn set_centroid(&mut self, node: NodeId) {
        self.centroids[node] = true;
    }

    /// Adds a link.
    pub fn add_link(&mut self, name: impl Into<String>, link: Link) -> LinkId {
        self.link_names.push(name.into());
        self.links.push(link);
        self.attributes.push(Attributes::default());
        LinkId::new(self.links.len() - 1)
    }

    /// The links added so far, to change.
    pub fn links_mut(&mut self) -> &mut [Link] {
        &mut self.links
    }

    /// Gives a link another delay function than BPR.
    ///
    /// # Panics
    /// If the link was not added to this builder.
    pub fn set_delay_function(&mut self, link: LinkId, function: DelayFunction) {
        self.attributes[link].function = function;
    }

    /// Puts a fixed volume on a link, in cars' worth.
    ///
    /// # Panics
    /// If the link was not added to this builder.
    pub fn set_preload(&mut self, link: LinkId, volume: f64) {
        self.attributes[link].preload = volume;
    }

    /// Sets what a reserved lane along the whole link costs.
    ///
    /// # Panics
    /// If the link was not added to this builder.
    pub fn set_lane_cost(&mut self, link: LinkId, cost: f64) {
        self.attributes[link].lane_cost = Some(cost);
    }

    /// Adds a turn rule, in place of any earlier one for the same links.
    pub fn add_turn(&mut self, turn: Turn) {
        self.turns.push(turn);
    }

    /// Bans each turn, among the links so far, that leads back to the node before. A turn with a
    /// rule of its own keeps that.
    pub fn ban_u_turns(&mut self) {
        let ends = |index: usize| (self.links[index].from, self.links[index].to);
        let mut by_ends: Vec<usize> = (0..self.links.len()).collect();
        by_ends.sort_by_key(|&index| ends(index));
        let mut bans = Vec::new();
        for (index, link) in self.links.iter().enumerate() {
            let back = (link.to, link.from);
            let start = by_ends.partition_point(|&other| ends(other) < back);
            let others = by_ends[start..].iter().take_while(|&&o| ends(o) == back);
            bans.extend(others.map(|&other| Turn::banned(LinkId::new(index), LinkId::new(other))));
        }
        self.turns.splice(..0, bans);
    }

    /// Validates every link and turn, and builds the adjacency arrays.
    pub fn build(mut self) -> Result<Network, ModelError> {
        for (what, count) in [("nodes", self.through.len()), ("links", self.links.len())] {
            if count >= MAX_ITEMS {
                return Err(ModelError::TooMany(what));
            }
        }
        for (position, link) in self.links.iter().enumerate() {
            self.check_node(link.from)?;
            self.check_node(link.to)?;
            let attributes = &self.attributes[position];
            let fault = link.fault(&attributes.function).or(attributes.fault());
            if let Some((field, value, expected)) = fault {
                let name = self.link_names[position].clone();
                return Err(ModelError::InvalidLink {
                    link: LinkId::new(position),
                    name,
                    field,
                    value,
                    expected,
                });
            }
        }
        for turn in &self.turns {
            turn.check(&self.links, &self.link_names)?;
        }
        Turn::settle(&mut self.turns);
        let start =
            |link: usize| self.turns.partition_point(|turn| turn.from.index() < link) as u32;
        Ok(Network(Arc::new(Parts {
            first_turn: match self.turns.is_empty() {
                true => Vec::new(),
                false => (0..=self.links.len()).map(start).collect(),
            },
            outgoing: Adjacency::new(self.through.len(), &self.links, |link| link.from),
            incoming: Adjacency::new(self.through.len(), &self.links, |link| link.to),
            items: self,
        })))
    }

    fn check_node(&self, node: NodeId) -> Result<(), ModelError> {
        let (node, node_count) = (node.index(), self.through.len());
        if node < node_count {
            Ok(())
        } else {
            Err(ModelError::UnknownNode { node, node_count })
        }
    }
}

#[derive(Debug, PartialEq)]
struct Adjacency {
    first: Vec<u32>,
    links: Vec<LinkId>,
}

impl Adjacency {
    fn new(node_count: usize, links: &[Link], end: fn(&Link) -> NodeId) -> Self {
        let mut first = vec![0_u32; node_count + 1];
        for link in links {
            first[end(link).index() + 1] += 1;
        }
        for node in 0..node_count {
            first[node + 1] += first[node];
        }
        let mut next = first.clone();
        let mut sorted = vec![LinkId::new(0); links.len()];
        for (position, link) in links.iter().enumerate() {
            sorted[next[end(link)] as usize] = LinkId::new(position);
            next[end(link)] += 1;
        }
        Self {
            first,
            links: sorted,
        }
    }

    #[inline]
    fn at(&self, node: NodeId) -> &[LinkId] {
        &self.links[self.first[node] as usize..self.first[node.index() + 1] as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parallel_links_stay_apart() {
        let network = Network::from_arrays(&[0, 2, 0], &[2, 0, 2], &[1.0; 3], &[9.0; 3]).unwrap();
        let parallel = [LinkId::new(0), LinkId::new(2)];
        assert_eq!(network.outgoing(NodeId::new(0)), parallel);
        assert_eq!(network.incoming(NodeId::new(2)), parallel);
        assert_eq!(network.outgoing(NodeId::new(1)), []);
    }

    #[test]
    fn bad_values_name_their_link_and_field() {
        let message = |time, capacity| {
            Network::from_arrays(&[0], &[1], &[time], &[capacity])
                .unwrap_err()
                .to_string()
        };
        assert_eq!(
            message(-1.0, 9.0),
            "link 0: free_flow_time is -1, but must be finite and at least 0"
        );
        assert_eq!(
            message(1.0, 0.0),
            "link 0: capacity is 0, but must be above 0 where alpha is above 0"
        );
        assert!(message(f64::NAN, 9.0).contains("free_flow_time is NaN"));
    }

    #[test]
    fn bad_shapes_are_errors() {
        assert!(matches!(
            Network::from_arrays(&[0], &[], &[1.0], &[1.0]),
            Err(ModelError::LengthMismatch { .. })
        ));
        assert!(matches!(
            Network::from_arrays(&[0], &[usize::MAX], &[1.0], &[1.0]),
            Err(ModelError::TooMany(_))
        ));
        let stray = Link::new(NodeId::new(0), NodeId::new(5), 1.0, 1.0);
        assert!(matches!(
            Network::new(2, [stray]),
            Err(ModelError::UnknownNode { node: 5, .. })
        ));
    }
}
