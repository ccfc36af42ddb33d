//! Brings the known PASs towards equilibrium, by Newton steps on one after another.
//!
//! Most settle at once, while a few that share a steep road need many steps. So each pass over
//! all of them is followed by short ones over those that still lose much. Where that is not
//! enough, [`joint`] steps take over.

use super::joint;
use super::pas::{PasSet, Slots};
use super::prices::{Price, Prices};

const MAX_PASSES: usize = 20;
const MAX_SHORT_PASSES: usize = 8;
/// Short passes end at this share of the goal, or of the last full pass's excess.
const OF_GOAL: f64 = 0.3;
const OF_LAST_PASS: f64 = 0.05;
/// A PAS is left alone while its excess is within this share of an even part of the goal.
const OF_EVEN_PART: f64 = 0.7;
/// A joint step is worth its set-up from this many times the goal, and is the last if it ends
/// within this many.
const JOINT_FROM: f64 = 1.5;
const JOINT_WITHIN: f64 = 3.0;
/// Below this relative gap, steps are short enough for a joint one to follow the very first pass.
const LINEAR_BELOW: f64 = 1e-3;
/// A PAS is spent once its dearer side is empty and dearer by this share.
const SPENT_MARGIN: f64 = 0.01;
/// A step is good enough once it leaves this share of the difference in cost, either way.
const OF_DIFFERENCE: f64 = 0.8;
/// Enough halvings to find a step to the unit.
const MAX_TRIALS: usize = 70;

/// A PAS, with what its last visits learned.
struct Active {
    pas: usize,
    /// By side: the member that last had flow to give.
    cursor: [u32; 2],
    /// By side: the flow on it, leaving out what other PASs have done since it was counted.
    flows: [Option<i64>; 2],
}

/// A PAS's state before a step.
struct Visit {
    /// What the flow on the dearer side paid too much.
    excess: f64,
    /// The share of the dearer side's cost that the other side saves.
    margin: f64,
    /// Whether the dearer side had no flow left after the step.
    emptied: bool,
}

/// Gives the excess cost that is left, and marks the PASs that are of no further use. `goal` gives
/// the excess cost that is enough, from the excess at the start.
pub(super) fn run(
    set: &PasSet,
    slots: &mut Slots<'_>,
    spent: &mut [bool],
    prices: &mut Prices<'_>,
    mut goal: impl FnMut(f64) -> f64,
    stop: &dyn Fn() -> bool,
) -> f64 {
    spent.fill(false);
    let (mut active, mut enough, mut negligible, mut excess) = (Vec::new(), None, 0.0, 0.0);
    for pass in 0..MAX_PASSES {
        active.clear();
        excess = 0.0;
        for (pas, spent) in spent.iter_mut().enumerate().filter(|(_, spent)| !**spent) {
            let mut pas = Active {
                pas,
                cursor: [0; 2],
                flows: [None; 2],
            };
            let visit = pas.visit(set, slots, prices, negligible);
            excess += visit.excess;
            *spent = visit.excess == 0.0 && visit.emptied && visit.margin > SPENT_MARGIN;
            if !visit.emptied {
                active.push(pas);
            }
        }
        let enough = *enough.get_or_insert_with(|| goal(excess));
        if excess <= enough || stop() {
            break;
        }
        negligible = OF_EVEN_PART * enough / active.len().max(1) as f64;
        let is_nearly_linear = pass > 0 || excess < LINEAR_BELOW * prices.scale();
        if is_nearly_linear && excess > JOINT_FROM * enough {
            let live = (0..set.len()).filter(|&pas| !spent[pas]);
            if let Some(left) = joint::step(set, live, slots, prices, enough, negligible) {
                excess = left;
                if excess <= JOINT_WITHIN * enough {
                    break;
                }
                continue;
            }
        }
        let mut set_aside = 0.0;
        for _ in 0..MAX_SHORT_PASSES {
            let mut left = set_aside;
            active.retain_mut(|pas| {
                let visit = pas.visit(set, slots, prices, negligible);
                let settled = visit.excess <= negligible;
                left += visit.excess;
                if settled && !visit.emptied {
                    set_aside += visit.excess;
                }
                !settled && !visit.emptied
            });
            if active.is_empty() || left <= (OF_GOAL * enough).max(OF_LAST_PASS * excess) {
                break;
            }
        }
    }
    excess
}

impl Active {
    /// Takes a step, unless the excess cost is `negligible`.
    #[inline]
    fn visit(
        &mut self,
        set: &PasSet,
        slots: &mut Slots<'_>,
        prices: &mut Prices<'_>,
        negligible: f64,
    ) -> Visit {
        let Self { pas, cursor, flows } = self;
        let (sides, offset) = (set.sides.pair(*pas), set.offsets[*pas]);
        let price = sides.map(|roads| prices.price(roads));
        let saving = price[0].cost - price[1].cost - offset.total();
        let (dear, cheap) = if saving < 0.0 { (1, 0) } else { (0, 1) };
        let mut flow = *flows[dear].get_or_insert_with(|| set.flow_on(*pas, dear, slots));
        let mut moved = 0;
        if saving.abs() * flow as f64 * prices.unit > negligible {
            let way = [1.0, -1.0][dear];
            let take = |amount: i64| {
                let side = if amount > 0 { dear } else { cheap };
                amount.signum() * set.take(*pas, side, amount.abs(), &mut cursor[side], slots)
            };
            let (sides, first) = ([sides[dear], sides[cheap]], [price[dear], price[cheap]]);
            let is_all;
            (moved, is_all) = shift(prices, sides, way * offset.total(), first, take);
            prices.paid.add(offset, way * moved as f64 * prices.unit);
            flow = if is_all { moved } else { flow.max(moved + 1) };
            flows[dear] = Some(flow - moved);
            flows[cheap] = flows[cheap].map(|other| other.saturating_add(moved));
        }
        Visit {
            excess: saving.abs() * flow as f64 * prices.unit,
            margin: saving.abs() / (price[dear].cost + offset.total().abs()),
            emptied: flow == moved,
        }
    }
}

/// Moves flow from side 0 to side 1, which costs `offset` more. `take` moves what it can of an
/// amount in the bushes. Gives what was moved, and whether that was all there was.
///
/// One Newton step is nearly always enough. Where costs bend sharply it can go much too far or
/// get nowhere, and then more follow, kept inside a bracket.
#[inline]
fn shift(
    prices: &mut Prices<'_>,
    sides: [&[u32]; 2],
    offset: f64,
    first: [Price; 2],
    mut take: impl FnMut(i64) -> i64,
) -> (i64, bool) {
    let unit = prices.unit;
    let saving = |price: [Price; 2]| price[0].cost - price[1].cost - offset;
    // Where costs are flat, this is all the flow that there could be.
    let newton = |price: [Price; 2]| {
        (saving(price) / ((price[0].slope + price[1].slope).max(0.0) * unit)) as i64
    };
    let close_enough = OF_DIFFERENCE * saving(first) + 1e-14 * first[0].cost;
    let (mut low, mut high, mut moved) = (0, None, 0);
    let mut next = newton(first).max(1);
    for _ in 0..MAX_TRIALS {
        let taken = take(next - moved);
        if taken == 0 {
            return (moved, next > moved);
        }
        let price = [prices.add(sides[0], -taken), prices.add(sides[1], taken)];
        moved += taken;
        match saving(price) {
            saving if saving < -close_enough => high = Some(moved),
            saving if saving > close_enough && moved == next => low = moved,
            _ => return (moved, moved < next),
        }
        let guess = moved.saturating_add(newton(price));
        next = match high {
            None => guess.max(2 * moved),
            Some(high) if high - low <= 1 => break,
            Some(high) => {
                let margin = ((high - low) / 8).max(1);
                match (low..high).contains(&guess) {
                    true => guess.clamp(low + margin, high - margin),
                    false => low + (high - low) / 2,
                }
            }
        };
    }
    (moved, false)
}
