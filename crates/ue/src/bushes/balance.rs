//! Brings the known swaps towards equilibrium, by Newton steps on one after another.
//!
//! Most swaps settle at once, while a few that share a steep arc need many steps. So each pass
//! over all swaps is followed by short ones over those that still lose much. Where that is not
//! enough, [`joint`] steps take over.

use super::joint;
use super::roads::{Price, Roads};
use super::swaps::{Open, Swap, Swaps};

const MAX_PASSES: usize = 20;
const MAX_SHORT_PASSES: usize = 30;
/// Short passes end at this share of the goal, or of the last full pass's excess.
const OF_GOAL: f64 = 0.3;
const OF_LAST_PASS: f64 = 0.05;
/// A joint step is worth its set-up from this many times the goal, and is the last if it ends
/// within this many.
const JOINT_FROM: f64 = 1.5;
const JOINT_WITHIN: f64 = 2.0;
/// A swap is spent once its dearer side is empty and dearer by this share.
const SPENT_MARGIN: f64 = 0.01;

pub(super) struct Balanced {
    /// The cost that flow could still save on the swaps.
    pub(super) excess: f64,
    /// By swap.
    pub(super) spent: Vec<bool>,
}

/// A swap, with what its last visits learned.
struct Active<'a> {
    swap: Swap<'a>,
    /// By side: the member that last had flow to give.
    cursor: [u32; 2],
    /// By side: the flow on it, leaving out what other swaps have done since it was counted.
    flows: [Option<i64>; 2],
}

/// A swap's state before a step.
struct Visit {
    /// What the flow on the dearer side paid too much.
    excess: f64,
    /// The share of the dearer side's cost that the other side saves.
    margin: f64,
    /// Whether the dearer side had no flow left after the step.
    emptied: bool,
}

/// `goal` gives the excess cost that is enough, from the excess at the start.
pub(super) fn run<'a>(
    swaps: &'a Swaps,
    bushes: &mut [Open<'a>],
    roads: &mut Roads<'_>,
    mut goal: impl FnMut(f64) -> f64,
) -> Balanced {
    let mut balanced = Balanced {
        excess: 0.0,
        spent: vec![false; swaps.len()],
    };
    let (mut active, mut enough, mut negligible) = (Vec::new(), None, 0.0);
    for pass in 0..MAX_PASSES {
        active.clear();
        balanced.excess = 0.0;
        for (index, spent) in balanced
            .spent
            .iter_mut()
            .enumerate()
            .filter(|(_, spent)| !**spent)
        {
            let mut swap = Active {
                swap: swaps.get(index, bushes),
                cursor: [0; 2],
                flows: [None; 2],
            };
            let visit = swap.visit(bushes, roads, negligible);
            balanced.excess += visit.excess;
            *spent = visit.excess == 0.0 && visit.emptied && visit.margin > SPENT_MARGIN;
            if !visit.emptied {
                active.push(swap);
            }
        }
        let enough = *enough.get_or_insert_with(|| goal(balanced.excess));
        if balanced.excess <= enough {
            break;
        }
        negligible = 0.7 * enough / active.len().max(1) as f64;
        if pass > 0 && balanced.excess > JOINT_FROM * enough {
            let live = (0..swaps.len()).filter(|&swap| !balanced.spent[swap]);
            let live: Vec<_> = live.map(|swap| swaps.get(swap, bushes)).collect();
            if let Some(excess) = joint::step(&live, bushes, roads, enough, negligible) {
                balanced.excess = excess;
                if excess <= JOINT_WITHIN * enough {
                    break;
                }
                continue;
            }
        }
        let mut set_aside = 0.0;
        for _ in 0..MAX_SHORT_PASSES {
            let mut excess = set_aside;
            active.retain_mut(|swap| {
                let visit = swap.visit(bushes, roads, negligible);
                let settled = visit.excess <= negligible;
                excess += visit.excess;
                if settled && !visit.emptied {
                    set_aside += visit.excess;
                }
                !settled && !visit.emptied
            });
            if active.is_empty() || excess <= (OF_GOAL * enough).max(OF_LAST_PASS * balanced.excess)
            {
                break;
            }
        }
    }
    balanced
}

impl Active<'_> {
    /// Takes a step, unless the excess cost is `negligible`.
    #[inline]
    fn visit(&mut self, bushes: &mut [Open<'_>], roads: &mut Roads<'_>, negligible: f64) -> Visit {
        let prices = self.swap.sides.map(|arcs| roads.price(arcs));
        let dear = usize::from(prices[1].cost > prices[0].cost);
        let difference = prices[dear].cost - prices[1 - dear].cost;
        let mut flow = *self.flows[dear].get_or_insert_with(|| self.swap.flow_on(dear, bushes));
        let mut moved = 0;
        if difference * flow as f64 * roads.unit > negligible {
            let wanted = newton(difference, prices, roads.unit);
            let taken = self.swap.take(dear, wanted, &mut self.cursor[dear], bushes);
            moved = self.shift(roads, dear, difference, taken);
            if moved < taken {
                self.swap
                    .take(1 - dear, taken - moved, &mut self.cursor[1 - dear], bushes);
            }
            flow = if taken < wanted {
                taken
            } else {
                flow.max(taken)
            };
            self.flows[dear] = Some(flow - moved);
            self.flows[1 - dear] = self.flows[1 - dear].map(|other| other.saturating_add(moved));
        }
        Visit {
            excess: difference * flow as f64 * roads.unit,
            margin: difference / prices[dear].cost,
            emptied: flow == moved,
        }
    }

    /// Moves up to `amount` of the roads' flow off the dearer side, and gives what it moved.
    #[inline]
    fn shift(&self, roads: &mut Roads<'_>, dear: usize, first_difference: f64, amount: i64) -> i64 {
        let sides = self.swap.sides;
        let (mut next, mut moved) = (amount, 0);
        while next != moved {
            let prices = [
                roads.add(sides[dear], moved - next),
                roads.add(sides[1 - dear], next - moved),
            ];
            moved = next;
            let difference = prices[0].cost - prices[1].cost;
            // Costs curve, so a Newton step can overshoot by far. Come back, by half at the most.
            if -difference > 0.9 * first_difference + 1e-14 * prices[1].cost {
                next += newton(difference, prices, roads.unit).clamp(-moved / 2, -moved / 8);
            }
        }
        moved
    }
}

/// The flow, in units, that would even out a difference in cost. Where costs are flat, all of it.
#[inline]
fn newton(difference: f64, prices: [Price; 2], unit: f64) -> i64 {
    (difference / ((prices[0].slope + prices[1].slope).max(0.0) * unit)) as i64
}
