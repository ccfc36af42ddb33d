//! Compares one origin's flows with its shortest paths, and lists the PASs open to it.

use std::sync::Arc;

use super::bush::{Bush, Members};
use super::cycles::Cycles;
use super::flows::{ArcFlows, Changes};
use super::pas::key;
use super::segments::{self, Segments};
use crate::bits::Bits;
use crate::graph::Graph;
use crate::lists::Lists;
use crate::shortest::Tree;
use crate::tariff::Tariff;

/// An arc gets a new alternative only if its flow loses this share of what the worst arc's does.
/// One bad route has many dear arcs, and mending the worst of them mends most.
const OF_WORST: f64 = 0.05;

/// Scratch space for rebuilding bushes.
#[derive(Debug, Default)]
pub(super) struct Builder {
    pub(super) changes: Changes,
    segments: Segments,
    cycles: Cycles,
    /// The arcs that have flow, or that a member may give some.
    held: Bits,
    /// The arcs that share their head with another that is held.
    merging: Bits,
    /// The arcs that have flow and are not tight, with that flow; and what it pays too much.
    dear: Vec<(u32, i64)>,
    excesses: Vec<f64>,
    backward: Vec<u32>,
    /// The vertices at which to look for PASs.
    vertices: Vec<u32>,
    sides: Lists<u32>,
    limits: Lists<u32>,
    /// By merging arc.
    slot_of_arc: Vec<u32>,
    slots: Vec<i64>,
    keys: Vec<u64>,
}

impl Builder {
    /// What a bush's flow pays beyond its shortest paths, in flow units. It must be followed by
    /// [`rebuild`](Self::rebuild) or [`leave`](Self::leave).
    pub(super) fn measure(&mut self, tree: &Tree<'_>, bush: &Bush) -> f64 {
        self.changes.fit(tree.graph);
        bush.shifts()
            .for_each(|(sides, shift)| self.changes.shift(sides, shift));
        self.changes.list(&bush.base, tree.tight, &mut self.dear);
        self.dear.retain(|&(_, flow)| flow > 0);
        self.excesses.clear();
        self.backward.clear();
        for &(arc, flow) in &self.dear {
            self.excesses.push(flow as f64 * tree.reduced_cost(arc));
            if tree.is_backward(arc) {
                self.backward.push(arc);
            }
        }
        self.excesses.iter().sum()
    }

    pub(super) fn leave(&mut self) {
        self.changes.discard();
    }

    /// Gives the key of each new member's PAS. Lists in `circling` the flow that it takes off arcs
    /// because it ran in circles.
    pub(super) fn rebuild(
        &mut self,
        tree: &Tree<'_>,
        tariff: Tariff<'_>,
        bush: &mut Bush,
        thorough: bool,
        circling: &mut Vec<(u32, i64)>,
    ) -> Vec<u64> {
        let mut flows = match bush.shifts().next() {
            Some(_) => Arc::new(self.changes.apply(&bush.base)),
            None => Arc::clone(&bush.base),
        };
        self.held.copy(&flows.used);
        if bush.may_circle() {
            self.cancel_cycles(tree, &mut flows, circling);
        }
        self.scan(tree, &flows);
        self.find_members(tree, tariff, &flows, thorough);
        self.list_backward(tree);
        let have_cycle =
            (self.backward.iter()).any(|&arc| self.cycles.find(tree, &self.held, arc).is_some());
        self.give_slots(tree.graph, &flows);
        *bush = Bush {
            base: flows,
            members: Arc::new(Members {
                sides: self.sides.clone(),
                limits: self.limits.clone(),
                held: self.held.clone(),
                have_cycle,
            }),
            slots: self.slots.clone(),
        };
        self.keys.clone()
    }

    /// Adds to the dear arcs that get no further from the origin those that cost nothing.
    fn list_backward(&mut self, tree: &Tree<'_>) {
        let free = self.held.combined(tree.free, |held, free| held & free);
        self.backward
            .extend(free.filter(|&arc| tree.is_backward(arc)));
        self.backward.retain(|&arc| self.held.get(arc));
    }

    fn cancel_cycles(
        &mut self,
        tree: &Tree<'_>,
        flows: &mut Arc<ArcFlows>,
        circling: &mut Vec<(u32, i64)>,
    ) {
        let before = circling.len();
        self.list_backward(tree);
        for &arc in &self.backward {
            while self.held.get(arc)
                && let Some(cycle) = self.cycles.find(tree, &self.held, arc)
            {
                let flow = Arc::make_mut(flows).remove(cycle, i64::MAX);
                for &arc in cycle {
                    circling.push((arc, flow));
                    if flows.get(arc) == 0 {
                        self.held.clear(arc);
                        self.changes.add(arc, 0);
                    }
                }
            }
        }
        if circling.len() > before {
            *flows = Arc::new(self.changes.apply(flows));
        }
    }

    /// Lists the vertices that need a look, and marks the busiest arc into each vertex.
    fn scan(&mut self, tree: &Tree<'_>, flows: &ArcFlows) {
        let (graph, vertices, busiest) =
            (tree.graph, &mut self.vertices, &mut self.segments.busiest);
        let worst = self.excesses.iter().copied().fold(0.0, f64::max);
        let least = OF_WORST * worst;
        let dear = self
            .dear
            .iter()
            .zip(&self.excesses)
            .filter(|&(_, &excess)| excess >= least);
        vertices.clear();
        vertices.extend(dear.map(|(&(arc, _), _)| graph.head[arc as usize]));
        busiest.copy(&flows.used);
        flows.used.repeats(&graph.continued).for_each(|arc| {
            let vertex = graph.head[arc as usize];
            graph.arcs_into(vertex).for_each(|arc| busiest.clear(arc));
            busiest.set(flows.busiest_into(graph, vertex).unwrap_or(arc));
            vertices.push(vertex);
        });
        vertices.sort();
        vertices.dedup();
    }

    /// Pairs each arc that brings flow to a listed vertex with the vertex's shortest path.
    ///
    /// A shortest path may be so steep that it passes on hardly any flow between two others. So
    /// a `thorough` search also pairs the arcs that bring flow with each other.
    fn find_members(
        &mut self,
        tree: &Tree<'_>,
        tariff: Tariff<'_>,
        flows: &ArcFlows,
        thorough: bool,
    ) {
        self.sides.clear();
        self.keys.clear();
        let vertices = std::mem::take(&mut self.vertices);
        for &vertex in &vertices {
            let (shortest, first) = (segments::shortest_into(tree, vertex), self.keys.len());
            let used = tree
                .graph
                .arcs_into(vertex)
                .filter(|&arc| flows.used.get(arc));
            for arc in used.clone() {
                if let Some(shortest) = shortest.filter(|&shortest| shortest != arc) {
                    self.add_member(tree, tariff, [arc, shortest], false, first);
                }
                for other in used.clone().take_while(|&other| thorough && other < arc) {
                    self.add_member(tree, tariff, [arc, other], true, first);
                }
            }
        }
        self.vertices = vertices;
    }

    /// The members of this vertex start at `first`.
    fn add_member(
        &mut self,
        tree: &Tree<'_>,
        tariff: Tariff<'_>,
        last_arcs: [u32; 2],
        both_used: bool,
        first: usize,
    ) {
        if !self.segments.find(tree, last_arcs, both_used) {
            return;
        }
        let found = [&self.segments.sides[0][..], &self.segments.sides[1][..]];
        let (key, sides) = key(tree.graph, tariff, found);
        if !self.keys[first..].contains(&key) {
            found[1].iter().for_each(|&arc| self.held.set(arc));
            sides.iter().for_each(|side| self.sides.push_slice(side));
            self.keys.push(key);
        }
    }

    /// Gives a slot to each of the members' arcs that shares its head with another. Only those
    /// can run empty first: a vertex's sole arc carries all that leaves the vertex.
    fn give_slots(&mut self, graph: &Graph, flows: &ArcFlows) {
        let Self {
            held,
            merging,
            sides,
            limits,
            slot_of_arc,
            slots,
            ..
        } = self;
        slot_of_arc.resize(graph.arcs(), 0);
        merging.words.clear();
        merging.words.resize(held.words.len(), 0);
        slots.clear();
        slots.resize(sides.len() / 2, 0);
        held.repeats(&graph.continued).for_each(|arc| {
            for arc in graph.arcs_into(graph.head[arc as usize]) {
                if held.get(arc) && !merging.get(arc) {
                    merging.set(arc);
                    slot_of_arc[arc as usize] = slots.len() as u32;
                    slots.push(flows.get(arc));
                }
            }
        });
        limits.clear();
        for side in sides.iter() {
            limits.push_where(side, |arc| merging.get(arc));
        }
        (limits.items_mut().iter_mut()).for_each(|arc| *arc = slot_of_arc[*arc as usize]);
    }
}
