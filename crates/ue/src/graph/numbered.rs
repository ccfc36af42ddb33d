//! The graph, numbered for the cache: through vertices in a given order, then sinks, then sources.

use std::ops::Range;

use truckway_core::{LinkId, NodeId};

use super::expand::Expansion;
use crate::bits::Bits;
use crate::lists::Lists;

#[derive(Debug)]
pub(crate) struct Graph {
    pub(crate) through: usize,
    terminals: usize,
    /// By node, for zones: its source and its sink.
    ends: Vec<[u32; 2]>,
    /// Arcs are sorted by head, so those into a vertex are a range.
    first_in: Vec<u32>,
    out_arcs: Lists<u32>,
    pub(crate) tail: Vec<u32>,
    pub(crate) head: Vec<u32>,
    pub(crate) road: Vec<u32>,
    /// By arc: a link by which its tail is reached, if turn rules hold there.
    pub(crate) after: Vec<Option<LinkId>>,
    /// By arc: 64 well-mixed bits that stand for its road.
    pub(crate) road_keys: Vec<u64>,
    road_of_link: Vec<Option<u32>>,
    /// By road: its arcs.
    copies: Lists<u32>,
    /// By road: its links, in order.
    pub(crate) roads: Lists<LinkId>,
    /// The arcs whose head is also the next arc's.
    pub(crate) continued: Bits,
    /// The arcs between through vertices, which alone can form cycles.
    pub(crate) inner: Bits,
}

impl Graph {
    /// `order` lists the expansion's through vertices.
    pub(crate) fn new(expansion: Expansion, order: &[u32]) -> Self {
        let (through, vertices) = (expansion.through, expansion.vertices);
        let terminals = (vertices - through) / 2;
        let mut numbers = vec![0; vertices];
        (0..)
            .zip(order)
            .for_each(|(new, &old)| numbers[old as usize] = new);
        for terminal in 0..terminals {
            numbers[through + 2 * terminal] = (through + terminals + terminal) as u32;
            numbers[through + 2 * terminal + 1] = (through + terminal) as u32;
        }
        let number = |old: u32| numbers.get(old as usize).copied().unwrap_or(u32::MAX);
        let by_head = expansion.arcs.iter().map(|&arc| (number(arc.head), arc));
        let into = Lists::grouped(vertices, by_head);
        let arcs = into.items();
        let tail: Vec<u32> = arcs.iter().map(|arc| number(arc.tail)).collect();
        let head: Vec<u32> = arcs.iter().map(|arc| number(arc.head)).collect();
        let mut roads = Lists::default();
        let mut road_numbers = vec![None; expansion.roads.len()];
        let road = arcs.iter().map(|arc| {
            *road_numbers[arc.road as usize].get_or_insert_with(|| {
                roads.push_slice(expansion.roads.get(arc.road as usize));
                roads.len() as u32 - 1
            })
        });
        let road: Vec<u32> = road.collect();
        let mut road_of_link = vec![None; expansion.link_count];
        for (road, links) in (0..).zip(roads.iter()) {
            links
                .iter()
                .for_each(|&link| road_of_link[link] = Some(road));
        }
        let starts = (0..vertices).map(|vertex| into.span(vertex).start as u32);
        Self {
            through,
            terminals,
            ends: expansion.ends.iter().map(|ends| ends.map(number)).collect(),
            first_in: starts.chain([arcs.len() as u32]).collect(),
            out_arcs: Lists::grouped(vertices, tail.iter().copied().zip(0..)),
            road_keys: road.iter().map(|&road| mix(u64::from(road) + 1)).collect(),
            road_of_link,
            copies: Lists::grouped(roads.len(), road.iter().copied().zip(0..)),
            road,
            after: arcs.iter().map(|arc| arc.after).collect(),
            roads,
            continued: Bits::from_fn(arcs.len(), |arc| head.get(arc + 1) == Some(&head[arc])),
            inner: Bits::from_fn(arcs.len(), |arc| {
                (tail[arc].max(head[arc]) as usize) < through
            }),
            tail,
            head,
        }
    }

    pub(crate) fn vertices(&self) -> usize {
        self.through + 2 * self.terminals
    }

    pub(crate) fn arcs(&self) -> usize {
        self.tail.len()
    }

    pub(crate) fn sinks(&self) -> Range<usize> {
        self.through..self.through + self.terminals
    }

    /// The vertex at which paths from a zone start.
    pub(crate) fn source(&self, zone: NodeId) -> u32 {
        self.ends[zone][0]
    }

    /// The vertex at which paths to a zone end.
    #[inline]
    pub(crate) fn target(&self, zone: NodeId) -> u32 {
        self.ends[zone][1]
    }

    #[inline]
    pub(crate) fn arcs_into(&self, vertex: u32) -> Range<u32> {
        self.first_in[vertex as usize]..self.first_in[vertex as usize + 1]
    }

    #[inline]
    pub(crate) fn arcs_from(&self, vertex: u32) -> &[u32] {
        self.out_arcs.get(vertex as usize)
    }

    #[inline]
    pub(crate) fn road_of(&self, link: LinkId) -> Option<usize> {
        self.road_of_link[link].map(|road| road as usize)
    }

    pub(crate) fn arcs_of(&self, road: u32) -> &[u32] {
        self.copies.get(road as usize)
    }

    pub(crate) fn is_terminal(&self, zone: NodeId) -> bool {
        self.source(zone) != self.target(zone)
    }

    pub(crate) fn has_turns(&self) -> bool {
        self.after.iter().any(Option::is_some)
    }

    pub(crate) fn links(&self, arc: u32) -> &[LinkId] {
        self.roads.get(self.road[arc as usize] as usize)
    }

    /// Sums values by arc for each road.
    pub(crate) fn by_road<T>(&self, by_arc: &[T]) -> Vec<T>
    where
        T: Copy + Default + std::ops::AddAssign,
    {
        let mut sums = vec![T::default(); self.roads.len()];
        (self.road.iter().zip(by_arc)).for_each(|(&road, &value)| sums[road as usize] += value);
        sums
    }

    /// Each link's value from its road's. A link in no road has 0.
    pub(crate) fn by_link(&self, by_road: &[f64]) -> Vec<f64> {
        let value = |road: &Option<u32>| road.map_or(0.0, |road| by_road[road as usize]);
        self.road_of_link.iter().map(value).collect()
    }
}

/// SplitMix64's finaliser.
#[inline]
pub(crate) fn mix(value: u64) -> u64 {
    let mut bits = value.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
