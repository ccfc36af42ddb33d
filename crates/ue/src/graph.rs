//! The network as the solver sees it: rows and arcs, numbered for the cache.
//!
//! A node that paths may pass through has one row. Any other node is a *terminal* with two: a
//! sink row that only receives arcs and a source row that only sends them. No search then needs
//! to test for zones. Through rows come first, in elimination order; then sinks; then sources.

use std::ops::Range;

use truckway_core::{LinkId, Network, NodeId};

#[derive(Debug)]
pub(crate) struct Graph {
    pub(crate) through_rows: usize,
    pub(crate) terminals: usize,
    /// Each node's through row or sink row.
    row_of_node: Vec<u32>,
    /// Arcs are sorted by head, so those into a row are a range.
    first_in: Vec<u32>,
    first_out: Vec<u32>,
    out_arcs: Vec<u32>,
    pub(crate) tail: Vec<u32>,
    pub(crate) head: Vec<u32>,
    pub(crate) link_of_arc: Vec<LinkId>,
    pub(crate) arc_of_link: Vec<u32>,
}

impl Graph {
    /// `through` lists the nodes that get through rows, in order.
    pub(crate) fn new(network: &Network, through: &[NodeId]) -> Self {
        let mut row_of_node = vec![u32::MAX; network.node_count()];
        for (row, &node) in through.iter().enumerate() {
            row_of_node[node] = row as u32;
        }
        let mut nodes = through.to_vec();
        for node in network.node_ids() {
            if row_of_node[node] == u32::MAX {
                row_of_node[node] = nodes.len() as u32;
                nodes.push(node);
            }
        }
        let mut graph = Self {
            through_rows: through.len(),
            terminals: nodes.len() - through.len(),
            row_of_node,
            first_in: vec![0],
            first_out: vec![0],
            out_arcs: Vec::with_capacity(network.link_count()),
            tail: Vec::with_capacity(network.link_count()),
            head: Vec::with_capacity(network.link_count()),
            link_of_arc: Vec::with_capacity(network.link_count()),
            arc_of_link: vec![0; network.link_count()],
        };
        for (row, &node) in nodes.iter().enumerate() {
            for &link in network.incoming(node) {
                graph.arc_of_link[link] = graph.tail.len() as u32;
                graph.tail.push(graph.source_row(network.link(link).from));
                graph.head.push(row as u32);
                graph.link_of_arc.push(link);
            }
            graph.first_in.push(graph.tail.len() as u32);
        }
        graph
            .first_in
            .resize(graph.rows() + 1, graph.tail.len() as u32);
        for (row, &node) in nodes.iter().chain(&nodes[through.len()..]).enumerate() {
            if !graph.sink_rows().contains(&row) {
                graph.out_arcs.extend(
                    network
                        .outgoing(node)
                        .iter()
                        .map(|&link| graph.arc_of_link[link]),
                );
            }
            graph.first_out.push(graph.out_arcs.len() as u32);
        }
        graph
    }

    pub(crate) fn rows(&self) -> usize {
        self.through_rows + 2 * self.terminals
    }

    pub(crate) fn arcs(&self) -> usize {
        self.tail.len()
    }

    pub(crate) fn sink_rows(&self) -> Range<usize> {
        self.through_rows..self.through_rows + self.terminals
    }

    /// The row at which paths to a node end.
    #[inline]
    pub(crate) fn target_row(&self, node: NodeId) -> u32 {
        self.row_of_node[node]
    }

    /// The row at which paths from a node start.
    pub(crate) fn source_row(&self, node: NodeId) -> u32 {
        let row = self.row_of_node[node];
        if (row as usize) < self.through_rows {
            row
        } else {
            row + self.terminals as u32
        }
    }

    #[inline]
    pub(crate) fn arcs_into(&self, row: usize) -> Range<usize> {
        self.first_in[row] as usize..self.first_in[row + 1] as usize
    }

    #[inline]
    pub(crate) fn arcs_from(&self, row: usize) -> &[u32] {
        &self.out_arcs[self.first_out[row] as usize..self.first_out[row + 1] as usize]
    }

    /// Values by arc, put in the order of the network's links.
    pub(crate) fn by_link(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        self.arc_of_link
            .iter()
            .map(|&arc| value(arc as usize))
            .collect()
    }
}

/// The nodes that a loopless path can pass through: not zones, and not dead ends.
pub(crate) fn through_nodes(network: &Network) -> Vec<NodeId> {
    let passable = |&node: &NodeId| {
        let (incoming, outgoing) = (network.incoming(node), network.outgoing(node));
        let before = incoming.iter().map(|&link| network.link(link).from);
        let mut neighbours = before.chain(outgoing.iter().map(|&link| network.link(link).to));
        let first = neighbours.next();
        network.allows_through(node)
            && !incoming.is_empty()
            && !outgoing.is_empty()
            && neighbours.any(|other| Some(other) != first)
    };
    network.node_ids().filter(passable).collect()
}
