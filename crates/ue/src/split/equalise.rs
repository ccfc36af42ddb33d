//! Exchanges flow between origins on each PAS of equal cost, until all use its sides in the same
//! proportion, as TAPAS does. No link's flow changes, nor any cost.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ordered;
use super::ties::Ties;
use crate::bits::Bits;
use crate::bushes::{ArcFlows, Changes, Context, key};
use crate::graph::Graph;
use crate::lists::Lists;
use crate::traffic::Traffic;
use crate::workers::Pool;

/// Flows are proportional once a pass moves less than this share of all trips, for each unit of
/// the gap. Links' own flows are off by more than that. A gap counts as within these limits.
const TOLERANCE_PER_GAP: f64 = 100.0;
const GAPS: [f64; 2] = [1e-12, 1e-6];

/// An origin that takes up a side can then use further PASs, which a new round finds.
const MAX_ROUNDS: usize = 12;

/// A round's passes end once they have made this many visits to members, about a hundredth of a
/// second's work, but not before [`MIN_PASSES`]. Rounds end likewise. That keeps a region's
/// split to the work of a few solves, at the price of being only nearly proportional.
const MAX_VISITS: usize = 400_000;
const MAX_VISITS_IN_ALL: usize = 1_000_000;
const MIN_PASSES: usize = 4;
const MIN_ROUNDS: usize = 2;

/// One origin's members, and its flows where ways merge. Only those limit a side's flow.
#[derive(Default)]
struct Local {
    /// By member: its key, and its place among the ties, negated by bits if the sides are reversed.
    members: Vec<(u64, i32)>,
    /// For each member's sides, last arc first: where its flow is, and where its head's inflow is.
    limits: Lists<[u32; 2]>,
    flows: Vec<i64>,
    /// By member: what it has moved from side 0 to side 1.
    shifts: Vec<i64>,
}

/// `known` lists PASs as roads.
pub(super) fn run(
    context: Context<'_>,
    flows: &mut [Arc<ArcFlows>],
    traffic: &Traffic,
    known: &Lists<u32>,
    gap: f64,
) {
    let Context { model, costs, stop } = context;
    let graph = model.graph();
    let metrics = costs.metrics(model, &traffic.costs, model.origins.len());
    let loaded = Bits::from_fn(graph.arcs(), |arc| {
        traffic.flows[graph.road[arc] as usize] > 0.0
    });
    let tolerance = TOLERANCE_PER_GAP * gap.clamp(GAPS[0], GAPS[1]) * model.trips / model.unit;
    let (mut ties, mut visits) = (Ties::default(), 0);
    ties.add(graph, known);
    let scratch: Pool<(Changes, Vec<[u32; 2]>)> = Pool::default();
    for round in 0..MAX_ROUNDS {
        if stop() || (round >= MIN_ROUNDS && visits > MAX_VISITS_IN_ALL) {
            break;
        }
        ties.discover(model, &metrics, &loaded, flows);
        let count = ties.sides.len() / 2;
        let ends = ties
            .sides
            .iter()
            .zip(0..)
            .map(|(arcs, side)| (arcs[0], side));
        let ending = Lists::grouped(graph.arcs(), ends.collect::<Vec<_>>().into_iter());
        let keys = model.workers.map(0..model.groups.len(), |group| {
            let of_tie = |tie: usize| {
                let (sides, tariff) = (ties.sides.pair(tie), costs.tariff(model, group));
                let (key, ordered) = key(graph, tariff, sides);
                let place = if ordered == sides {
                    tie as i32
                } else {
                    !(tie as i32)
                };
                tariff
                    .offset(sides)
                    .total()
                    .is_finite()
                    .then_some((key, place))
            };
            (0..count).map(of_tie).collect::<Vec<_>>()
        });
        let mut locals = model
            .workers
            .map(flows.iter().zip(&model.origins), |(flows, origin)| {
                scratch.with(|(_, places)| {
                    Local::new(graph, flows, &ties, &ending, &keys[origin.group], places)
                })
            });
        let passes = exchange(&mut locals, tolerance, stop);
        visits += passes
            * locals
                .iter()
                .map(|local| local.members.len())
                .sum::<usize>();
        if passes == 1 {
            break;
        }
        model
            .workers
            .map(flows.iter_mut().zip(&locals), |(flows, local)| {
                scratch.with(|(changes, _)| {
                    changes.fit(graph);
                    for (member, &shift) in local.members.iter().zip(&local.shifts) {
                        changes.shift(sides_of(&ties, member.1), shift);
                    }
                    *flows = Arc::new(changes.apply(flows));
                });
            });
    }
}

fn sides_of(ties: &Ties, place: i32) -> [&[u32]; 2] {
    let [one, other] = ties.sides.pair(place.max(!place) as usize);
    if place >= 0 {
        [one, other]
    } else {
        [other, one]
    }
}

/// Gives the number of passes.
fn exchange(locals: &mut [Local], tolerance: f64, stop: &dyn Fn() -> bool) -> usize {
    let mut numbers = FxHashMap::default();
    let mut pairs = Vec::new();
    for (origin, local) in (0_u32..).zip(&*locals) {
        for (member, &(key, _)) in (0_u32..).zip(&local.members) {
            let next = numbers.len() as u32;
            pairs.push((*numbers.entry(key).or_insert(next), [origin, member]));
        }
    }
    let by_pas = Lists::grouped(numbers.len(), pairs.iter().copied());
    let most = (MAX_VISITS / pairs.len().max(1)).max(MIN_PASSES);
    let mut on_sides = Vec::new();
    for pass in 1..=most {
        let mut moved = 0.0;
        for members in by_pas.iter().filter(|members| members.len() > 1) {
            on_sides.clear();
            on_sides.extend(
                members
                    .iter()
                    .map(|&[origin, member]| locals[origin as usize].on_sides(member)),
            );
            let sums = on_sides
                .iter()
                .fold([0.0; 2], |sums, own| [sums[0] + own[0], sums[1] + own[1]]);
            let share = sums[1] / (sums[0] + sums[1]);
            for (&[origin, member], own) in members.iter().zip(&on_sides) {
                let amount = share * (own[0] + own[1]) - own[1];
                if amount.abs() >= 1.0 {
                    locals[origin as usize].shift(member, amount as i64);
                    moved += amount.abs();
                }
            }
        }
        if moved <= tolerance || stop() {
            return pass;
        }
    }
    most
}

impl Local {
    /// `ending` lists the ties' sides by last arc, and `keys` has each tie that is open to the origin.
    fn new(
        graph: &Graph,
        flows: &ArcFlows,
        ties: &Ties,
        ending: &Lists<u32>,
        keys: &[Option<(u64, i32)>],
        places: &mut Vec<[u32; 2]>,
    ) -> Self {
        let mut local = Self::default();
        let is_used = |side: usize| ties.sides.get(side).iter().all(|&arc| flows.used.get(arc));
        for &side in flows.used.ones().flat_map(|arc| ending.get(arc as usize)) {
            let side = side as usize;
            // A tie with both sides in use is taken up at the first.
            if let Some(member) = keys[side / 2]
                && is_used(side)
                && (side.is_multiple_of(2) || !is_used(side - 1))
            {
                local.members.push(member);
            }
        }
        let held = local.keep_acyclic(graph, flows, ties);
        let mut merging = Bits::new(graph.arcs());
        places.resize(graph.arcs(), [0; 2]);
        for arc in held.repeats(&graph.continued) {
            if merging.get(arc) {
                continue;
            }
            let inflow = local.flows.len();
            local.flows.push(0);
            for arc in graph
                .arcs_into(graph.head[arc as usize])
                .filter(|&arc| held.get(arc))
            {
                merging.set(arc);
                places[arc as usize] = [local.flows.len() as u32, inflow as u32];
                local.flows.push(flows.get(arc));
                local.flows[inflow] += flows.get(arc);
            }
        }
        for side in local
            .members
            .iter()
            .flat_map(|member| sides_of(ties, member.1))
        {
            let limits = side.iter().filter(|&&arc| merging.get(arc));
            local.limits.push(limits.map(|&arc| places[arc as usize]));
        }
        local.shifts = vec![0; local.members.len()];
        local
    }

    /// Drops the members that could send flow round a cycle, as one of no cost allows. Gives the
    /// arcs that have flow or may get some.
    fn keep_acyclic(&mut self, graph: &Graph, flows: &ArcFlows, ties: &Ties) -> Bits {
        let arcs = |member: &(u64, i32)| sides_of(ties, member.1).into_iter().flatten();
        loop {
            let mut held = flows.used.clone();
            self.members
                .iter()
                .flat_map(arcs)
                .for_each(|&arc| held.set(arc));
            let checked = (!self.members.is_empty()).then(|| ordered::sort(graph, &held));
            let Some(Err(cycle)) = checked else {
                return held;
            };
            match cycle.iter().find(|&&arc| !flows.used.get(arc)) {
                Some(new) => self
                    .members
                    .retain(|member| arcs(member).all(|arc| arc != new)),
                None => self.members.clear(),
            }
        }
    }

    /// The flow that runs along the whole of each side.
    #[inline]
    fn on_sides(&self, member: u32) -> [f64; 2] {
        let flow = |place: u32| self.flows[place as usize] as f64;
        self.limits.pair(member as usize).map(|limits| {
            let shares = limits[1..]
                .iter()
                .map(|&[own, inflow]| flow(own) / flow(inflow).max(1.0));
            flow(limits[0][0]) * shares.product::<f64>()
        })
    }

    /// Moves flow from side 0 to side 1, or back if the amount is negative.
    #[inline]
    fn shift(&mut self, member: u32, amount: i64) {
        let sides = self.limits.pair(member as usize);
        let [room, room_back] = sides.map(|limits| {
            let flows = limits.iter().map(|&[own, _]| self.flows[own as usize]);
            flows.min().unwrap_or(0)
        });
        let amount = amount.min(room).max(-room_back);
        for (limits, change) in sides.into_iter().zip([-amount, amount]) {
            (limits.as_flattened().iter()).for_each(|&place| self.flows[place as usize] += change);
        }
        self.shifts[member as usize] += amount;
    }
}
