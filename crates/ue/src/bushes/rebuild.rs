//! Compares one origin's flows with its shortest paths, and lists the PASs open to it.

use std::sync::Arc;

use super::bush::{Bush, Member};
use super::cycles::Cycles;
use super::flows::{ArcFlows, Changes};
use super::pas::key;
use super::segments::{self, Segments};
use crate::bits::Bits;
use crate::cost::Tariff;
use crate::graph::Graph;
use crate::lists::Lists;
use crate::shortest::Tree;

/// An arc gets a new alternative only if its flow loses this share of what the worst arc's does.
/// One bad route has many dear arcs, and mending the worst of them mends most.
const OF_WORST: f64 = 0.03;

/// What an arc's flow is shared by, among the members that could move it.
#[derive(Clone, Copy, Debug, Default)]
struct Claims {
    left: i64,
    members: u32,
}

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
    /// Vertices that flow reaches by a dear arc, with its excess cost; infinite where ways merge.
    vertices: Vec<(u32, f64)>,
    sides: Lists<u32>,
    /// The merging arcs of `sides`.
    limits: Lists<u32>,
    /// By arc.
    claims: Vec<Claims>,
    keys: Vec<u64>,
}

impl Builder {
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
        let mut flows = bush.flows(tree.graph, &mut self.changes);
        if bush.may_circle() {
            self.cancel_cycles(tree, &mut flows, circling);
        }
        self.held.copy(&flows.used);
        self.scan(tree, &flows);
        self.find_members(tree, tariff, &flows, thorough);
        let mut backward = self
            .held
            .combined(tree.backward, |held, backward| held & backward);
        let has_cycle = backward.any(|arc| self.cycles.find(tree, &self.held, arc).is_some());
        drop(backward);
        *bush = Bush {
            members: self.share_flows(tree.graph, &flows),
            sides: Arc::new(self.sides.clone()),
            base: flows,
            has_cycle,
        };
        self.keys.clone()
    }

    fn cancel_cycles(
        &mut self,
        tree: &Tree<'_>,
        flows: &mut Arc<ArcFlows>,
        circling: &mut Vec<(u32, i64)>,
    ) {
        let flows = Arc::make_mut(flows);
        let backward: Vec<u32> = flows.used.combined(tree.backward, |a, b| a & b).collect();
        let before = circling.len();
        self.held.copy(&flows.used);
        for arc in backward {
            while self.held.get(arc)
                && let Some(cycle) = self.cycles.find(tree, &self.held, arc)
            {
                let flow = flows.remove(cycle, i64::MAX);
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
            *flows = self.changes.apply(flows);
        }
    }

    /// Lists the vertices that need a look, and marks the busiest arc into each vertex.
    fn scan(&mut self, tree: &Tree<'_>, flows: &ArcFlows) {
        let (graph, vertices, busiest) =
            (tree.graph, &mut self.vertices, &mut self.segments.busiest);
        vertices.clear();
        let dear = flows.used.combined(tree.tight, |used, tight| used & !tight);
        dear.for_each(|arc| {
            let excess = flows.get(arc) as f64 * tree.reduced_cost(arc);
            vertices.push((graph.head[arc as usize], excess));
        });
        let worst = vertices.iter().map(|vertex| vertex.1).fold(0.0, f64::max);
        vertices.retain(|&(_, excess)| excess >= OF_WORST * worst);
        busiest.copy(&flows.used);
        flows.used.repeats(&graph.continued).for_each(|arc| {
            let vertex = graph.head[arc as usize];
            graph.arcs_into(vertex).for_each(|arc| busiest.clear(arc));
            busiest.set(flows.busiest_into(graph, vertex).unwrap_or(arc));
            vertices.push((vertex, f64::INFINITY));
        });
        vertices.sort_by_key(|vertex| vertex.0);
        vertices.dedup_by_key(|vertex| vertex.0);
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
        for &(vertex, _) in &vertices {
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

    /// Shares out the flows, so that none falls below 0 whatever the members move. Only merging
    /// arcs need this: a vertex's sole arc carries all that leaves the vertex.
    ///
    /// Each member first gets up to an even share on every arc, so that none is left without,
    /// and then what the others could not use.
    fn share_flows(&mut self, graph: &Graph, flows: &ArcFlows) -> Vec<Member> {
        let Self {
            held,
            merging,
            sides,
            limits,
            claims,
            ..
        } = self;
        claims.resize(graph.arcs(), Claims::default());
        merging.words.clear();
        merging.words.resize(held.words.len(), 0);
        held.repeats(&graph.continued).for_each(|arc| {
            for arc in graph.arcs_into(graph.head[arc as usize]) {
                merging.set(arc);
                claims[arc as usize] = Claims {
                    left: flows.get(arc),
                    members: 0,
                };
            }
        });
        limits.clear();
        for side in sides.iter() {
            let arcs = side.iter().copied().filter(|&arc| merging.get(arc));
            // A side whose last arc is empty has nothing to give, and need not ask.
            limits.push(arcs.take(if claims[side[0] as usize].left > 0 {
                usize::MAX
            } else {
                0
            }));
        }
        (limits.items().iter()).for_each(|&arc| claims[arc as usize].members += 1);
        let mut rooms = vec![[0; 2]; self.keys.len()];
        for is_even in [true, false] {
            for (arcs, room) in limits.iter().zip(rooms.as_flattened_mut()) {
                let share = |&arc: &u32| match claims[arc as usize] {
                    Claims { left, members: 2.. } if is_even => {
                        left / i64::from(claims[arc as usize].members)
                    }
                    Claims { left, .. } => left,
                };
                let taken = arcs.iter().map(share).min().unwrap_or(0);
                for &arc in arcs {
                    let claims = &mut claims[arc as usize];
                    claims.left -= taken;
                    claims.members -= u32::from(is_even);
                }
                *room += taken;
            }
        }
        let member = |room| Member {
            pas: Member::RETIRED,
            room,
            shift: 0,
        };
        rooms.into_iter().map(member).collect()
    }
}
