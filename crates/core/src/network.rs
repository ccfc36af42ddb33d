//! The road network: an immutable directed multigraph, with the user's ids as names.

use std::sync::Arc;

use crate::{Link, LinkId, ModelError, NodeId};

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
}

/// Collects named nodes and links, and validates them once in [`build`](Self::build).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NetworkBuilder {
    node_names: Vec<String>,
    through: Vec<bool>,
    link_names: Vec<String>,
    links: Vec<Link>,
}

impl NetworkBuilder {
    /// Adds a node that paths may pass through.
    pub fn add_node(&mut self, name: impl Into<String>) -> NodeId {
        self.node_names.push(name.into());
        self.through.push(true);
        NodeId::new(self.through.len() - 1)
    }

    /// Allows or forbids passing through a node, as for a zone's centroid.
    ///
    /// # Panics
    /// If the node was not added to this builder.
    pub fn set_through(&mut self, node: NodeId, allowed: bool) {
        self.through[node] = allowed;
    }

    /// Adds a link.
    pub fn add_link(&mut self, name: impl Into<String>, link: Link) -> LinkId {
        self.link_names.push(name.into());
        self.links.push(link);
        LinkId::new(self.links.len() - 1)
    }

    /// The links added so far, to change.
    pub fn links_mut(&mut self) -> &mut [Link] {
        &mut self.links
    }

    /// Validates every link and builds the adjacency arrays.
    pub fn build(self) -> Result<Network, ModelError> {
        for (what, count) in [("nodes", self.through.len()), ("links", self.links.len())] {
            if count >= MAX_ITEMS {
                return Err(ModelError::TooMany(what));
            }
        }
        for (position, link) in self.links.iter().enumerate() {
            self.check_node(link.from)?;
            self.check_node(link.to)?;
            if let Some((field, value, expected)) = link.fault() {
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
        Ok(Network(Arc::new(Parts {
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
