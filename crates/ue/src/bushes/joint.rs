//! A Newton step on many PASs at once.
//!
//! PASs that share roads undo each other's steps, and need many passes to settle. This makes those
//! passes on a compact copy in which costs are linear, and moves the true costs once at the end.

use std::ops::{AddAssign, SubAssign};

use super::pas::{PasSet, Slots};
use super::prices::{Price, Prices};
use crate::lists::Lists;

const MAX_PASSES: usize = 30;
const MAX_SHORT_PASSES: usize = 10;
/// The share of the goal that is aimed at, since the true costs are not linear.
const OF_GOAL: f64 = 0.5;
/// Short passes end at this share of the last full pass's excess.
const OF_LAST_PASS: f64 = 0.05;
const OVER_RELAXATION: f64 = 1.3;
const PASSES_PER_LEAP: usize = 3;
/// The shortest and longest leap, in multiples of the moves that it follows.
const LEAPS: [f64; 2] = [0.1, 1e6];
/// How much of the step to keep, in turn, until the true costs show that it leads downhill.
const SHARES: [f64; 4] = [1.0, 0.25, 0.05, 0.0];

/// Rounding must not leave a speck of flow on a side that a step empties.
const BEYOND_ROUNDING: f64 = 1.0 + 1e-15;

/// A PAS's place in the linear model.
struct Choice {
    pas: usize,
    offset: f64,
    slope: f64,
    /// By side: the flow that could leave it at the start.
    room: [f64; 2],
    /// From side 0 to side 1.
    moved: f64,
}

/// PASs on linear costs. Roads are numbered as they come, which keeps a PAS's close in memory.
#[derive(Default)]
struct Linear {
    choices: Vec<Choice>,
    sides: Lists<u32>,
    prices: Vec<Price>,
    /// The graph's number for each road.
    roads: Vec<u32>,
}

/// Takes the step, and gives the excess cost that is left. Where costs curve so much that it leads
/// uphill, it is cut short and there is no result. An excess below `negligible` is left alone.
pub(super) fn step(
    set: &PasSet,
    live: impl Iterator<Item = usize>,
    slots: &mut Slots<'_>,
    prices: &mut Prices<'_>,
    enough: f64,
    negligible: f64,
) -> Option<f64> {
    let mut linear = Linear::new(set, live, slots, prices);
    let start: Vec<f64> = linear.prices.iter().map(|price| price.cost).collect();
    linear.solve(OF_GOAL * enough, negligible);
    let mut made = vec![0; linear.choices.len()];
    for share in SHARES {
        let mut further: Vec<i64> = made.iter().map(|made| -made).collect();
        // PASs draw on the same flows, so one may be short until the others have moved.
        for _ in 0..2 {
            for (choice, made) in linear.choices.iter().zip(&mut made) {
                let wanted = (share * choice.moved / prices.unit * BEYOND_ROUNDING) as i64 - *made;
                if wanted != 0 {
                    let side = usize::from(wanted < 0);
                    let taken =
                        wanted.signum() * set.take(choice.pas, side, wanted.abs(), &mut 0, slots);
                    prices
                        .paid
                        .add(set.offsets[choice.pas], taken as f64 * prices.unit);
                    *made += taken;
                }
            }
        }
        (further.iter_mut().zip(&made)).for_each(|(further, made)| *further += made);
        linear.follow(&further, prices);
        if linear.has_descended(&start, &made) {
            let excess = |index: usize| linear.choices[index].excess(linear.saving(index));
            return (share == 1.0).then(|| (0..made.len()).map(excess).sum());
        }
    }
    None
}

impl Choice {
    /// What the flow on the dearer side pays too much.
    #[inline]
    fn excess(&self, saving: f64) -> f64 {
        (saving * (self.room[0] - self.moved)).max(-saving * (self.room[1] + self.moved))
    }

    /// Where a further move leads, as far as there is room.
    #[inline]
    fn after(&self, amount: f64) -> f64 {
        (self.moved + amount).clamp(-self.room[1], self.room[0])
    }
}

impl Linear {
    fn new(
        set: &PasSet,
        live: impl Iterator<Item = usize>,
        slots: &Slots<'_>,
        prices: &Prices<'_>,
    ) -> Self {
        let mut numbers = vec![u32::MAX; prices.len()];
        let mut linear = Self::default();
        for pas in live {
            let mut slope = 0.0;
            for side in set.sides.pair(pas) {
                linear.sides.push(side.iter().map(|&road| {
                    let number = &mut numbers[road as usize];
                    if *number == u32::MAX {
                        *number = linear.roads.len() as u32;
                        linear.roads.push(road);
                        linear.prices.push(prices.price(&[road]));
                    }
                    slope += linear.prices[*number as usize].slope;
                    *number
                }));
            }
            linear.choices.push(Choice {
                pas,
                offset: set.offsets[pas].total(),
                slope: slope.max(0.0),
                room: set
                    .movable(pas, slots)
                    .map(|room| room as f64 * prices.unit),
                moved: 0.0,
            });
        }
        linear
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
            let saving = self.saving(index);
            let choice = &mut self.choices[index];
            let excess = choice.excess(saving);
            sum += excess;
            if excess > negligible {
                let moved = choice.after(OVER_RELAXATION * saving / choice.slope);
                let amount = moved - std::mem::replace(&mut choice.moved, moved);
                for (roads, change) in self.sides.pair(index).into_iter().zip([-amount, amount]) {
                    for &road in roads {
                        let price = &mut self.prices[road as usize];
                        price.cost += price.slope * change;
                    }
                }
            }
            excess > negligible
        });
        sum
    }

    /// Goes on in the direction of the moves since `before`. PASs that share a steep road only
    /// creep, while their joint direction leaves that road alone and can be followed much further.
    fn leap(&mut self, before: &[f64]) {
        let onward = |length: f64| -> Vec<f64> {
            let moves = self.choices.iter().zip(before);
            moves
                .map(|(choice, before)| {
                    choice.after(length * (choice.moved - before)) - choice.moved
                })
                .collect()
        };
        // The first and second order terms of the objective's change.
        let terms = |amounts: &[f64], changes: &[f64]| {
            let fixed = self
                .choices
                .iter()
                .zip(amounts)
                .map(|(choice, amount)| choice.offset * amount);
            let roads = self.prices.iter().zip(changes);
            roads.fold([fixed.sum(), 0.0], |[first, second], (price, change)| {
                [
                    first + price.cost * change,
                    second + price.slope * change * change,
                ]
            })
        };
        let amounts = onward(1.0);
        let [first, second]: [f64; 2] = terms(&amounts, &self.onto_roads(&amounts));
        let mut length = (-first / second).clamp(0.0, LEAPS[1]);
        // A PAS that runs out of flow bends the leap, which may then go uphill.
        while length > LEAPS[0] {
            let amounts = onward(length);
            let changes = self.onto_roads(&amounts);
            let [first, second] = terms(&amounts, &changes);
            if first + 0.5 * second < 0.0 {
                for (choice, amount) in self.choices.iter_mut().zip(amounts) {
                    choice.moved = choice.after(amount);
                }
                for (price, change) in self.prices.iter_mut().zip(changes) {
                    price.cost += price.slope * change;
                }
                return;
            }
            length *= 0.25;
        }
    }

    /// Makes moves on the true roads, and takes over their prices.
    fn follow(&mut self, amounts: &[i64], prices: &mut Prices<'_>) {
        let changes = self.onto_roads(amounts);
        for ((price, &road), change) in self.prices.iter_mut().zip(&self.roads).zip(changes) {
            *price = prices.add(&[road], change);
        }
    }

    /// Whether the moves `made` since the costs were `start` have not raised the objective by more
    /// than rounding.
    fn has_descended(&self, start: &[f64], made: &[i64]) -> bool {
        let roads = self.prices.iter().zip(start).zip(self.onto_roads(made));
        let on_roads =
            roads.map(|((price, start), change)| (start + price.cost) / 2.0 * change as f64);
        let fixed =
            (self.choices.iter().zip(made)).map(|(choice, &made)| choice.offset * made as f64);
        on_roads
            .chain(fixed)
            .map(|rise| rise - 1e-15 * rise.abs())
            .sum::<f64>()
            <= 0.0
    }

    /// What a trip saves by moving from side 0 to side 1.
    #[inline]
    fn saving(&self, index: usize) -> f64 {
        let cost = |roads: &[u32]| {
            roads
                .iter()
                .map(|&road| self.prices[road as usize].cost)
                .sum::<f64>()
        };
        let [from, to] = self.sides.pair(index);
        cost(from) - cost(to) - self.choices[index].offset
    }

    /// The change in each road's flow when each choice moves an amount.
    fn onto_roads<T: Copy + Default + PartialEq + AddAssign + SubAssign>(
        &self,
        amounts: &[T],
    ) -> Vec<T> {
        let mut changes = vec![T::default(); self.roads.len()];
        let moves = amounts.iter().enumerate();
        for (index, &amount) in moves.filter(|&(_, &amount)| amount != T::default()) {
            let [from, to] = self.sides.pair(index);
            from.iter()
                .for_each(|&road| changes[road as usize] -= amount);
            to.iter().for_each(|&road| changes[road as usize] += amount);
        }
        changes
    }
}
