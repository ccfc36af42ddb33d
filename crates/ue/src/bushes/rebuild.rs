//! Compares one origin's flows with its shortest paths, and lists the swaps open to it.

use std::sync::Arc;

use super::bush::{Bush, Frame, Member};
use super::cycles;
use super::segments::{self, Segments};
use super::spread::Spread;
use crate::graph::Graph;
use crate::shortest::Tree;

/// Costs closer than this ratio differ by rounding alone.
const ROUNDING: f64 = 1.0 + 8e-15;

/// An arc gets a new alternative only if its flow loses this share of what the worst arc's does.
/// One bad route has many dear arcs, and mending the worst of them mends most.
const OF_WORST: f64 = 0.03;

/// Scratch space for building bushes.
#[derive(Debug, Default)]
pub(crate) struct Builder {
    spread: Spread,
    segments: Segments,
    /// Rows that flow reaches by a dear arc, with its excess cost; infinite where two ways join.
    rows: Vec<(u32, f64)>,
    backward_arcs: Vec<u32>,
    members: Vec<Member>,
    member_arcs: Vec<u32>,
    member_slots: Vec<u32>,
    /// By arc: its slot, or 0.
    slot_of_arc: Vec<u32>,
}

impl Builder {
    /// A bush with the given arcs and flows, and no swaps yet.
    pub(super) fn plant(&mut self, graph: &Graph, flows: impl Iterator<Item = (u32, i64)>) -> Bush {
        self.spread.fit(graph);
        for (arc, flow) in flows {
            self.spread.flows[arc as usize] = flow;
            self.spread.hold(arc, graph.head[arc as usize]);
        }
        let (arcs, flows) = self.spread.close();
        Bush {
            frame: Arc::new(Frame {
                arcs,
                flows,
                ..Frame::default()
            }),
            slots: Vec::new(),
        }
    }

    /// Lists in `circling` the flow that it takes off arcs because it ran in circles.
    pub(super) fn rebuild(
        &mut self,
        tree: &Tree<'_>,
        bush: &mut Bush,
        thorough: bool,
        circling: &mut Vec<(u32, i64)>,
    ) {
        self.spread.open(tree.graph, bush);
        self.segments.start(tree.graph.rows());
        let worst = self.scan(tree, &bush.frame.arcs);
        if bush.may_circle() {
            self.cancel_cycles(tree, circling);
        }
        self.find_swaps(tree, OF_WORST * worst, thorough);
        bush.slots = self.give_slots(tree.graph);
        let has_cycle = self.holds_cycle(tree);
        let (arcs, flows) = self.spread.close();
        bush.frame = Arc::new(Frame {
            arcs,
            flows,
            members: self.members.clone(),
            member_arcs: self.member_arcs.clone(),
            member_slots: self.member_slots.clone(),
            has_cycle,
        });
    }

    /// Holds the arcs that have flow, lists the rows that need a look, and gives the largest
    /// excess cost on one arc.
    fn scan(&mut self, tree: &Tree<'_>, arcs: &[u32]) -> f64 {
        let Self {
            spread,
            segments,
            rows,
            backward_arcs,
            ..
        } = self;
        rows.clear();
        backward_arcs.clear();
        let (mut worst, mut last_head) = (0.0_f64, u32::MAX);
        for &arc in arcs {
            let flow = spread.flows[arc as usize];
            if flow == 0 {
                continue;
            }
            let head = tree.graph.head[arc as usize];
            let (via, distance, backward) =
                (tree.via(arc), tree.distance(head), tree.is_backward(arc));
            spread.hold(arc, head);
            segments.busiest[head as usize] = arc;
            // Arcs are in order of head.
            let joins = std::mem::replace(&mut last_head, head) == head;
            if (via > distance * ROUNDING) | joins {
                let excess = (via - distance) * flow as f64;
                worst = worst.max(excess);
                if joins {
                    segments.busiest[head as usize] = spread.busiest_into(tree.graph, head);
                    rows.pop_if(|last| last.0 == head);
                }
                rows.push((head, if joins { f64::INFINITY } else { excess }));
            }
            if backward {
                backward_arcs.push(arc);
            }
        }
        worst
    }

    fn cancel_cycles(&mut self, tree: &Tree<'_>, circling: &mut Vec<(u32, i64)>) {
        let before = circling.len();
        for &arc in &self.backward_arcs {
            cycles::cancel(tree, &mut self.spread, arc, circling);
        }
        for &(arc, _) in &circling[before..] {
            let row = tree.graph.head[arc as usize];
            self.segments.busiest[row as usize] = self.spread.busiest_into(tree.graph, row);
        }
    }

    /// Whether the arcs that have flow, or that a member may give some, form a cycle.
    fn holds_cycle(&self, tree: &Tree<'_>) -> bool {
        let is_new = |&&arc: &&u32| self.spread.flows[arc as usize] == 0 && tree.is_backward(arc);
        let mut backward = self
            .backward_arcs
            .iter()
            .chain(self.member_arcs.iter().filter(is_new));
        backward.any(|&arc| cycles::find(tree, |arc| self.spread.holds(arc), arc).is_some())
    }

    /// Pairs each arc that brings flow to a listed row with the row's shortest path.
    ///
    /// A shortest path may be so steep that it passes on hardly any flow between two others. So
    /// a `thorough` search also pairs the arcs that bring flow with each other.
    fn find_swaps(&mut self, tree: &Tree<'_>, least_excess: f64, thorough: bool) {
        self.members.clear();
        self.member_arcs.clear();
        let rows = std::mem::take(&mut self.rows);
        for &(row, _) in rows.iter().filter(|&&(_, excess)| excess >= least_excess) {
            let (shortest, first) = (segments::shortest_into(tree, row), self.members.len());
            let arcs = tree.graph.arcs_into(row as usize);
            for arc in arcs.clone() {
                if self.spread.flows[arc] == 0 {
                    continue;
                }
                if let Some(shortest) = shortest.filter(|&shortest| shortest != arc as u32) {
                    self.add_member(tree, [arc as u32, shortest], false, first);
                }
                for other in (arcs.start..arc).filter(|_| thorough) {
                    if self.spread.flows[other] > 0 {
                        self.add_member(tree, [arc as u32, other as u32], true, first);
                    }
                }
            }
        }
        self.rows = rows;
    }

    /// The members of this row start at `first`.
    fn add_member(&mut self, tree: &Tree<'_>, last_arcs: [u32; 2], both_used: bool, first: usize) {
        if !self.segments.find(tree, last_arcs, both_used) {
            return;
        }
        let mut sides = [&self.segments.sides[0][..], &self.segments.sides[1][..]];
        let key = segments::key(sides);
        // An origin joins a swap once, or its flow would count twice.
        if self.members[first..]
            .iter()
            .any(|member| member.key == key.unsigned_abs())
        {
            return;
        }
        for &arc in sides[1] {
            self.spread.hold(arc, tree.graph.head[arc as usize]);
        }
        if key < 0 {
            sides.reverse();
        }
        let start = self.member_arcs.len();
        sides
            .iter()
            .for_each(|side| self.member_arcs.extend_from_slice(side));
        self.members.push(Member {
            key: key.unsigned_abs(),
            arcs: [start, start + sides[0].len(), self.member_arcs.len()].map(|bound| bound as u32),
            slots: [0; 3],
        });
    }

    /// Gives a slot to each of the members' arcs that shares its head with another. Only those
    /// can run empty first: a row's sole arc carries at least what any arc out of the row does.
    fn give_slots(&mut self, graph: &Graph) -> Vec<i64> {
        let Self {
            spread,
            members,
            member_arcs,
            member_slots,
            slot_of_arc,
            ..
        } = self;
        slot_of_arc.resize(graph.arcs(), 0);
        member_slots.clear();
        let mut slots = Vec::with_capacity(3 * members.len());
        slots.resize(members.len(), 0);
        for member in members {
            member.slots[0] = member_slots.len() as u32;
            for side in [0, 1] {
                let arcs = &member_arcs[member.arcs[side] as usize..member.arcs[side + 1] as usize];
                for &arc in arcs
                    .iter()
                    .filter(|&&arc| spread.joins_at(graph.head[arc as usize]))
                {
                    let slot = &mut slot_of_arc[arc as usize];
                    if *slot == 0 {
                        *slot = slots.len() as u32;
                        slots.push(spread.flows[arc as usize]);
                    }
                    member_slots.push(*slot);
                }
                member.slots[side + 1] = member_slots.len() as u32;
            }
        }
        member_arcs
            .iter()
            .for_each(|&arc| slot_of_arc[arc as usize] = 0);
        slots
    }
}
