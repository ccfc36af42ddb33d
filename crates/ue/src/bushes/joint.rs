//! A Newton step on many PASs at once.
//!
//! PASs that share roads undo each other's steps, and need many passes to settle. This makes those
//! passes on a copy in which costs are linear, and moves the true costs once at the end.

use std::ops::{AddAssign, SubAssign};

use super::pas::{PasSet, Slots};
use super::prices::Prices;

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

/// The PASs that a thread sets up at a time.
const CHUNK: usize = 2_048;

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

/// PASs on linear costs.
struct Linear<'a> {
    set: &'a PasSet,
    choices: Vec<Choice>,
    /// By road. Apart, the costs fit a near cache.
    costs: Vec<f64>,
    slopes: Vec<f64>,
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
    let start = linear.costs.clone();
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

impl<'a> Linear<'a> {
    fn new(
        set: &'a PasSet,
        live: impl Iterator<Item = usize>,
        slots: &Slots<'_>,
        prices: &Prices<'_>,
    ) -> Self {
        let by_road = (0..prices.len() as u32).map(|road| prices.price(&[road]));
        let (costs, slopes): (_, Vec<f64>) = by_road.map(|price| (price.cost, price.slope)).unzip();
        let choice = |&pas: &usize| Choice {
            pas,
            offset: set.offsets[pas].total(),
            slope: (set.sides.pair(pas).iter())
                .map(|side| sum(side, &slopes))
                .sum::<f64>()
                .max(0.0),
            room: (set.movable(pas, slots)).map(|room| room as f64 * prices.unit),
            moved: 0.0,
        };
        let live: Vec<usize> = live.collect();
        let chunks = prices.workers().map(live.chunks(CHUNK), |chunk| {
            chunk.iter().map(choice).collect::<Vec<_>>()
        });
        Self {
            set,
            choices: chunks.into_iter().flatten().collect(),
            costs,
            slopes,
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
            let saving = self.saving(index);
            let choice = &mut self.choices[index];
            let excess = choice.excess(saving);
            sum += excess;
            if excess > negligible {
                let moved = choice.after(OVER_RELAXATION * saving / choice.slope);
                let amount = moved - std::mem::replace(&mut choice.moved, moved);
                for (roads, change) in self
                    .set
                    .sides
                    .pair(choice.pas)
                    .into_iter()
                    .zip([-amount, amount])
                {
                    let (costs, slopes) = (&mut self.costs[..], &self.slopes[..]);
                    for &road in roads {
                        costs[road as usize] += slopes[road as usize] * change;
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
            let roads = self.costs.iter().zip(&self.slopes).zip(changes);
            roads.fold(
                [fixed.sum(), 0.0],
                |[first, second], ((cost, slope), change)| {
                    [first + cost * change, second + slope * change * change]
                },
            )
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
                for ((cost, slope), change) in self.costs.iter_mut().zip(&self.slopes).zip(changes)
                {
                    *cost += slope * change;
                }
                return;
            }
            length *= 0.25;
        }
    }

    /// Makes moves on the true roads, and takes over their prices.
    fn follow(&mut self, amounts: &[i64], prices: &mut Prices<'_>) {
        let changes = self.onto_roads(amounts);
        for ((road, cost), change) in (0..).zip(&mut self.costs).zip(changes) {
            *cost = prices.add(&[road], change).cost;
        }
    }

    /// Whether the moves `made` since the costs were `start` have not raised the objective by more
    /// than rounding.
    fn has_descended(&self, start: &[f64], made: &[i64]) -> bool {
        let roads = self.costs.iter().zip(start).zip(self.onto_roads(made));
        let on_roads = roads.map(|((cost, start), change)| (start + cost) / 2.0 * change as f64);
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
        let choice = &self.choices[index];
        let [from, to] = self.set.sides.pair(choice.pas);
        sum(from, &self.costs) - sum(to, &self.costs) - choice.offset
    }

    /// The change in each road's flow when each choice moves an amount.
    fn onto_roads<T: Copy + Default + PartialEq + AddAssign + SubAssign>(
        &self,
        amounts: &[T],
    ) -> Vec<T> {
        let mut changes = vec![T::default(); self.costs.len()];
        let moves = amounts.iter().enumerate();
        for (index, &amount) in moves.filter(|&(_, &amount)| amount != T::default()) {
            let [from, to] = self.set.sides.pair(self.choices[index].pas);
            from.iter()
                .for_each(|&road| changes[road as usize] -= amount);
            to.iter().for_each(|&road| changes[road as usize] += amount);
        }
        changes
    }
}

#[inline]
fn sum(roads: &[u32], values: &[f64]) -> f64 {
    // Several sums, since one would wait for each addition.
    let (fours, rest) = roads.as_chunks::<4>();
    let value = |road: u32| values[road as usize];
    let sum = fours.iter().fold(0.0, |sum, &[a, b, c, d]| {
        sum + ((value(a) + value(b)) + (value(c) + value(d)))
    });
    rest.iter().fold(sum, |sum, &road| sum + value(road))
}
