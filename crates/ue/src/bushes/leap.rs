//! A long step along several swaps at once.
//!
//! Swaps that share a steep arc undo most of each other's steps, and so creep towards their
//! equilibrium. Their joint direction leaves that arc alone, and can be followed much further.

use rustc_hash::FxHashMap;

use super::roads::Roads;
use super::swaps::{Open, Swap};

/// The shortest and longest leap, in multiples of the moves that it follows.
const LENGTHS: [f64; 2] = [0.1, 1_000.0];

/// `moves` are what some swaps have lately moved from side 0 to side 1.
pub(super) fn follow(moves: &[(Swap<'_>, i64)], bushes: &mut [Open<'_>], roads: &mut Roads<'_>) {
    let mut changes: FxHashMap<u32, f64> = FxHashMap::default();
    for &(swap, amount) in moves {
        for (side, change) in [(0, -amount), (1, amount)] {
            for &arc in swap.sides[side] {
                *changes.entry(arc).or_default() += change as f64;
            }
        }
    }
    let curvature: f64 = changes
        .iter()
        .map(|(&arc, change)| change * change * roads.price(&[arc]).slope)
        .sum();
    let savings: Vec<f64> = moves.iter().map(|(swap, _)| saving(swap, roads)).collect();
    let descent: f64 = moves
        .iter()
        .zip(&savings)
        .map(|((_, amount), saving)| *amount as f64 * saving)
        .sum();
    let length = descent / (curvature * roads.unit);
    if length.is_nan() || length < LENGTHS[0] {
        return;
    }
    let leap = |(swap, amount): &(Swap<'_>, i64)| {
        shift(
            swap,
            (*amount as f64 * length.min(LENGTHS[1])) as i64,
            bushes,
            roads,
        )
    };
    let made: Vec<i64> = moves.iter().map(leap).collect();
    // A swap that ran out of flow bends the leap, which may then have gone uphill.
    let gain =
        |index: usize| made[index] as f64 * (savings[index] + saving(&moves[index].0, roads));
    if (0..moves.len()).map(gain).sum::<f64>() < 0.0 {
        for ((swap, _), amount) in moves.iter().zip(made).rev() {
            shift(swap, -amount, bushes, roads);
        }
    }
}

/// What a trip saves by moving from side 0 to side 1.
fn saving(swap: &Swap<'_>, roads: &Roads<'_>) -> f64 {
    roads.price(swap.sides[0]).cost - roads.price(swap.sides[1]).cost
}

/// Moves what it can of `amount` from side 0 to side 1, and gives that.
fn shift(swap: &Swap<'_>, amount: i64, bushes: &mut [Open<'_>], roads: &mut Roads<'_>) -> i64 {
    let side = usize::from(amount < 0);
    let taken = swap.take(side, amount.saturating_abs(), &mut 0, bushes);
    roads.add(swap.sides[side], -taken);
    roads.add(swap.sides[1 - side], taken);
    taken * amount.signum()
}
