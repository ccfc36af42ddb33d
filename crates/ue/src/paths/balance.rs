//! Brings known paths towards equilibrium, by Newton steps on one swap after another.

use super::roads::{Price, Roads};
use super::swaps::Swaps;

/// Gives the excess cost that is left. `goal` says what is enough, given the excess at the start.
pub(super) fn run(swaps: &mut Swaps, roads: &mut Roads<'_>, goal: impl Fn(f64) -> f64) -> f64 {
    let mut target = None;
    let mut active: Vec<u32> = Vec::new();
    let mut passes = 0;
    let (omega, close, skip, inner, inner_max) = (1.0, 1e-3, 0.3, 0.3, 10);
    let max = 20;
    let mut threshold = 0.0;
    loop {
        passes += 1;
        active.clear();
        let mut excess = 0.0;
        for swap in 0..swaps.list.len() {
            let visit = visit(swaps, roads, swap, threshold, omega, close);
            excess += visit.excess;
            if visit.open {
                active.push(swap as u32);
            }
        }
        let target = *target.get_or_insert_with(|| goal(excess));
        if excess <= target || passes >= max {
            return excess;
        }
        threshold = skip * target / active.len().max(1) as f64;
        for _ in 0..inner_max {
            let mut left = 0.0;
            active.retain(|&swap| {
                let visit = visit(swaps, roads, swap as usize, threshold, omega, close);
                left += visit.excess;
                visit.open
            });
            if left <= (inner * target).max(excess * 0.05) {
                break;
            }
        }
    }
}

struct Visit {
    /// What the flow on the dearer side paid too much, before the step.
    excess: f64,
    /// Whether flow is left on both sides.
    open: bool,
}

#[inline]
fn visit(
    swaps: &mut Swaps,
    roads: &mut Roads<'_>,
    swap: usize,
    threshold: f64,
    omega: f64,
    close: f64,
) -> Visit {
    let prices = swaps.sides(swap).map(|arcs| roads.price(arcs));
    let dear = usize::from(prices[1].cost > prices[0].cost);
    let difference = prices[dear].cost - prices[1 - dear].cost;
    swaps.list[swap].close = difference <= close * prices[dear].cost;
    let available = swaps.flow_on(swap, dear);
    let excess = difference * available as f64 * roads.unit;
    if excess <= threshold {
        return Visit {
            excess,
            open: available > 0,
        };
    }
    let moved = shift(swaps, roads, swap, dear, prices, available, omega);
    swaps.take(swap, dear, moved);
    Visit {
        excess,
        open: moved < available,
    }
}

/// Moves flow off the dearer side until the two cost about the same, and gives the amount.
#[inline]
fn shift(
    swaps: &Swaps,
    roads: &mut Roads<'_>,
    swap: usize,
    dear: usize,
    prices: [Price; 2],
    available: i64,
    omega: f64,
) -> i64 {
    let sides = swaps.sides(swap);
    let first_difference = prices[dear].cost - prices[1 - dear].cost;
    let unit = roads.unit;
    let newton = |difference: f64, slope: f64| (difference / (slope * unit)) as i64;
    let mut next =
        newton(omega * first_difference, prices[0].slope + prices[1].slope).min(available);
    let mut moved = 0;
    while next != moved {
        let (from, to) = (
            roads.add(sides[dear], moved - next),
            roads.add(sides[1 - dear], next - moved),
        );
        moved = next;
        let difference = from.cost - to.cost;
        // Costs curve, so a Newton step can overshoot by far. Come back, by half at the most.
        if -difference > 0.9 * first_difference + 1e-14 * to.cost {
            next = moved + newton(difference, from.slope + to.slope).clamp(-moved / 2, -moved / 8);
        }
    }
    moved
}
