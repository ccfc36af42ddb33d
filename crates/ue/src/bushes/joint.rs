//! A Newton step on many swaps at once.
//!
//! Swaps that share arcs undo each other's steps, and need many passes to settle. This makes those
//! passes on a compact copy in which costs are linear, at a tenth of the price, and touches the
//! bushes once at the end.

use std::ops::{AddAssign, SubAssign};

use super::bush::halves;
use super::roads::{Price, Roads};
use super::swaps::{Open, Swap};

const MAX_PASSES: usize = 30;
const MAX_SHORT_PASSES: usize = 10;
/// The share of the goal that is aimed at, since the true costs are not linear.
const OF_GOAL: f64 = 0.5;
/// Short passes end at this share of the last full pass's excess.
const OF_LAST_PASS: f64 = 0.05;
const OVER_RELAXATION: f64 = 1.3;
const PASSES_PER_LEAP: usize = 3;
/// The shortest and longest leap, in multiples of the moves that it follows.
const LEAPS: [f64; 2] = [0.1, 1_000.0];

/// A swap's place in the linear model.
struct Choice {
    /// Of three bounds in [`Linear::sides`], the first two enclose side 0.
    bounds: [u32; 3],
    slope: f64,
    /// By side: the flow that could leave it at the start.
    room: [f64; 2],
    /// From side 0 to side 1.
    moved: f64,
}

/// Swaps on linear costs. Arcs are numbered as they come, which keeps a swap's close in memory.
struct Linear {
    choices: Vec<Choice>,
    sides: Vec<u32>,
    prices: Vec<Price>,
    /// The graph's number for each arc.
    arcs: Vec<u32>,
}

/// Takes the step, and gives the excess cost that is left. Where costs curve so much that it leads
/// uphill, it is taken back and there is no result. An excess below `negligible` is left alone.
pub(super) fn step(
    swaps: &[Swap<'_>],
    bushes: &mut [Open<'_>],
    roads: &mut Roads<'_>,
    enough: f64,
    negligible: f64,
) -> Option<f64> {
    let mut linear = Linear::new(swaps, bushes, roads);
    linear.solve(OF_GOAL * enough, negligible);
    let in_units = |choice: &Choice| (choice.moved / roads.unit) as i64;
    let wanted: Vec<i64> = linear.choices.iter().map(in_units).collect();
    let made = shift_all(swaps, &wanted, bushes);
    if !linear.follow(&made, roads) {
        let back: Vec<i64> = made.iter().map(|made| -made).collect();
        linear.follow(&shift_all(swaps, &back, bushes), roads);
        return None;
    }
    let excess = |choice: &Choice| choice.excess(linear.saving(choice));
    Some(linear.choices.iter().map(excess).sum())
}

/// Moves what the bushes allow of each swap's amount, and gives that.
fn shift_all(swaps: &[Swap<'_>], amounts: &[i64], bushes: &mut [Open<'_>]) -> Vec<i64> {
    let mut made = vec![0; swaps.len()];
    // Swaps draw on the same flows, so one may be short until the others have moved.
    for _ in 0..2 {
        for ((swap, amount), made) in swaps.iter().zip(amounts).zip(&mut made) {
            if made != amount {
                *made += swap.shift(amount - *made, bushes);
            }
        }
    }
    made
}

impl Choice {
    /// What the flow on the dearer side pays too much.
    #[inline]
    fn excess(&self, saving: f64) -> f64 {
        (saving * (self.room[0] - self.moved)).max(-saving * (self.room[1] + self.moved))
    }

    /// As much of a further move as there is room for.
    #[inline]
    fn confine(&self, amount: f64) -> f64 {
        (self.moved + amount).clamp(-self.room[1], self.room[0]) - self.moved
    }
}

impl Linear {
    fn new(swaps: &[Swap<'_>], bushes: &[Open<'_>], roads: &Roads<'_>) -> Self {
        let mut numbers = vec![u32::MAX; roads.arcs()];
        let (mut sides, mut prices, mut arcs) = (Vec::new(), Vec::new(), Vec::new());
        let choice = |swap: &Swap<'_>| {
            let (mut bounds, mut slope) = ([sides.len() as u32; 3], 0.0);
            for side in [0, 1] {
                sides.extend(swap.sides[side].iter().map(|&arc| {
                    let number = &mut numbers[arc as usize];
                    if *number == u32::MAX {
                        *number = arcs.len() as u32;
                        arcs.push(arc);
                        prices.push(roads.price(&[arc]));
                    }
                    slope += prices[*number as usize].slope;
                    *number
                }));
                bounds[side + 1] = sides.len() as u32;
            }
            Choice {
                bounds,
                slope: slope.max(0.0),
                room: [0, 1].map(|side| swap.movable(side, bushes) as f64 * roads.unit),
                moved: 0.0,
            }
        };
        Self {
            choices: swaps.iter().map(choice).collect(),
            sides,
            prices,
            arcs,
        }
    }

    fn solve(&mut self, enough: f64, negligible: f64) {
        let (mut unsettled, mut before) = (Vec::new(), vec![0.0; self.choices.len()]);
        for pass in 1..=MAX_PASSES {
            unsettled.clear();
            unsettled.extend(0..self.choices.len());
            let excess = self.pass(&mut unsettled, negligible);
            if excess <= enough {
                break;
            }
            for _ in 0..MAX_SHORT_PASSES {
                if self.pass(&mut unsettled, negligible)
                    <= (OF_GOAL * enough).max(OF_LAST_PASS * excess)
                {
                    break;
                }
            }
            if pass % PASSES_PER_LEAP == 0 {
                self.leap(&before);
            }
            if pass % PASSES_PER_LEAP == 0 || pass == 1 {
                before = self.choices.iter().map(|choice| choice.moved).collect();
            }
        }
    }

    /// Takes a step on each listed choice, and gives their excess cost before it. Those that
    /// needed no step leave the list.
    fn pass(&mut self, listed: &mut Vec<usize>, negligible: f64) -> f64 {
        let mut sum = 0.0;
        listed.retain(|&index| {
            let saving = self.saving(&self.choices[index]);
            let choice = &mut self.choices[index];
            let excess = choice.excess(saving);
            sum += excess;
            if excess > negligible {
                let amount = choice.confine(OVER_RELAXATION * saving / choice.slope);
                choice.moved += amount;
                for (arcs, change) in halves(&self.sides, choice.bounds)
                    .into_iter()
                    .zip([-amount, amount])
                {
                    for &arc in arcs {
                        let price = &mut self.prices[arc as usize];
                        price.cost += price.slope * change;
                    }
                }
            }
            excess > negligible
        });
        sum
    }

    /// Goes on in the direction of the moves since `before`. Swaps that share a steep arc only
    /// creep, while their joint direction leaves that arc alone and can be followed much further.
    fn leap(&mut self, before: &[f64]) {
        let onward = |length: f64| -> Vec<f64> {
            let moves = self.choices.iter().zip(before);
            moves
                .map(|(choice, before)| choice.confine(length * (choice.moved - before)))
                .collect()
        };
        // The first and second order terms of the objective's change.
        let terms = |changes: &[f64]| {
            let arcs = self.prices.iter().zip(changes);
            arcs.fold([0.0; 2], |[first, second], (price, change)| {
                [
                    first + price.cost * change,
                    second + price.slope * change * change,
                ]
            })
        };
        let [first, second] = terms(&self.onto_arcs(&onward(1.0)));
        let mut length = (-first / second).clamp(0.0, LEAPS[1]);
        // A swap that runs out of flow bends the leap, which may then go uphill.
        while length > LEAPS[0] {
            let amounts = onward(length);
            let changes = self.onto_arcs(&amounts);
            let [first, second] = terms(&changes);
            if first + 0.5 * second < 0.0 {
                for (choice, amount) in self.choices.iter_mut().zip(amounts) {
                    choice.moved += amount;
                }
                for (price, change) in self.prices.iter_mut().zip(changes) {
                    price.cost += price.slope * change;
                }
                return;
            }
            length *= 0.25;
        }
    }

    /// Makes the same moves on the roads, and takes over their true prices. False if the objective
    /// rose by more than rounding.
    fn follow(&mut self, amounts: &[i64], roads: &mut Roads<'_>) -> bool {
        let (changes, mut rise) = (self.onto_arcs(amounts), 0.0);
        for ((price, &arc), change) in self.prices.iter_mut().zip(&self.arcs).zip(changes) {
            let before = roads.price(&[arc]).cost;
            *price = roads.add(&[arc], change);
            rise += (before + price.cost) * (change as f64 - 1e-15 * (change as f64).abs());
        }
        rise <= 0.0
    }

    /// What a trip saves by moving from side 0 to side 1.
    #[inline]
    fn saving(&self, choice: &Choice) -> f64 {
        let cost = |arcs: &[u32]| {
            arcs.iter()
                .map(|&arc| self.prices[arc as usize].cost)
                .sum::<f64>()
        };
        let [from, to] = halves(&self.sides, choice.bounds);
        cost(from) - cost(to)
    }

    /// The change in each arc's flow when each choice moves an amount.
    fn onto_arcs<T: Copy + Default + PartialEq + AddAssign + SubAssign>(
        &self,
        amounts: &[T],
    ) -> Vec<T> {
        let mut changes = vec![T::default(); self.arcs.len()];
        let moves = self.choices.iter().zip(amounts);
        for (choice, &amount) in moves.filter(|&(_, &amount)| amount != T::default()) {
            let [from, to] = halves(&self.sides, choice.bounds);
            from.iter().for_each(|&arc| changes[arc as usize] -= amount);
            to.iter().for_each(|&arc| changes[arc as usize] += amount);
        }
        changes
    }
}
