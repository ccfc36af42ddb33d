//! One move of ruin and recreate: a few tasks give up a stretch of their routes, and find new ones.
//!
//! A lane is paid for once however many tasks use it, so this is a Steiner problem with deadlines.
//! Tasks are re-routed one after another, each with the lanes that are then held free.

use std::ops::Range;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;
use truckway_core::{LinkId, Route};
use truckway_kpaths::{Router, StretchSearch};

use crate::search::layout::{Layout, scramble};

/// How often whole routes are given up. Short stretches are far quicker, and gain more for the time.
const WHOLE_ROUTE_CHANCE: f64 = 0.1;
/// How often all tasks on a lane leave it together, which alone can release a shared one.
const GROUP_CHANCE: f64 = 0.8;
/// Larger groups move less often in proportion, so that a move's work does not grow with the tasks.
const GROUP_SIZE: usize = 8;
/// How often tasks that share other links of the stretch come along.
const NEIGHBOUR_CHANCE: f64 = 0.3;
/// How often the lane at a stretch's centre is banned, and how often all that were left are marked
/// up instead. Without either, most moves would find the old way again.
const BAN_CHANCE: f64 = 0.25;
const MAX_MARKUP: f64 = 2.0;
/// Random discounts of up to this share let one task open a way that pays once others join it.
const MAX_DISCOUNT: f64 = 0.5;
/// The price that guides a task to save time, in multiples of the design's cost per unit of time.
/// A deadline's Lagrange multiplier differs that much between tasks.
const TIME_PRICES: Range<f64> = 0.1..5.0;

/// What a move weighs beside the prices.
#[derive(Clone, Copy, Default)]
pub(super) struct Weights {
    /// The design's cost per unit of its routes' time.
    pub(super) time: f64,
    /// The penalty for each unit of length beyond the budget.
    pub(super) length: f64,
    /// The penalty for each truck an hour beyond a lane's capacity.
    pub(super) overload: f64,
}

impl Weights {
    fn penalty(&self, layout: &Layout<'_>) -> f64 {
        self.length * layout.extra_length() + self.overload * layout.sums.overload
    }
}

/// Makes moves on a layout.
pub(super) struct Mover<'a> {
    routers: &'a [&'a Router],
    search: StretchSearch,
    /// Each task of the present move, with the positions in its route that it gives up.
    stretches: Vec<(usize, Range<usize>)>,
    found: Vec<Route>,
    /// By link: the last move that took a task off it.
    left_in: Vec<u32>,
    number: u32,
}

impl<'a> Mover<'a> {
    pub(super) fn new(routers: &'a [&'a Router], links: usize) -> Self {
        Self {
            routers,
            search: StretchSearch::default(),
            stretches: Vec::new(),
            found: Vec::new(),
            left_in: vec![0; links],
            number: 0,
        }
    }

    /// The tasks of the last move.
    pub(super) fn tasks(&self) -> impl Iterator<Item = usize> + '_ {
        self.stretches.iter().map(|stretch| stretch.0)
    }

    /// Tries a random move, and keeps it if cost and penalties rise by at most `allowance`. Returns
    /// the change in cost then. Given `open` links, it takes no others that are not in use.
    pub(super) fn attempt(
        &mut self,
        layout: &mut Layout<'_>,
        weights: Weights,
        allowance: f64,
        open: Option<&[bool]>,
        rng: &mut ChaCha8Rng,
    ) -> Option<f64> {
        let centre = self.choose_stretches(layout, weights, rng)?;
        self.number += 1;
        layout.sums.change = 0.0;
        let (before, most) = (layout.sums, allowance + weights.penalty(layout));
        let mut routes = std::mem::take(&mut layout.routes);
        for (task, stretch) in &self.stretches {
            let links = &routes[*task].links[stretch.clone()];
            layout.leave(*task, links);
            links
                .iter()
                .for_each(|&link| self.left_in[link] = self.number);
        }
        let (banned, markup) = match rng.random::<f64>() / BAN_CHANCE {
            ..1.0 => (Some(centre), 1.0),
            ..2.0 => (None, 1.0 + MAX_MARKUP * rng.random::<f64>().powi(2)),
            _ => (None, 1.0),
        };
        let discount = MAX_DISCOUNT * rng.random::<f64>() / u64::MAX as f64;
        let (salt, length_price) = (rng.random(), weights.length * rng.random::<f64>());
        let terms = &layout.fleet.terms;
        self.found.clear();
        for (task, stretch) in &self.stretches {
            let (old, time_price) = (&routes[*task], terms.time_prices[*task]);
            let price = |link: LinkId| {
                let (is_held, was_left) =
                    (layout.users[link] > 0, self.left_in[link] == self.number);
                if Some(link) == banned
                    || !(is_held || was_left || open.is_none_or(|open| open[link]))
                {
                    return f64::INFINITY;
                }
                let crowding =
                    layout.overload(link, terms.volumes[*task]) - layout.overload(link, 0.0);
                let lane = match is_held {
                    true => 0.0,
                    false => layout.prices[link] + length_price * terms.lane_lengths[link],
                };
                let factor = if was_left && lane > 0.0 { markup } else { 1.0 };
                lane * factor * (1.0 - discount * scramble(link, salt) as f64)
                    + weights.overload * crowding
            };
            let saved_length = (before.length - layout.sums.length).max(0.0);
            let room = most - layout.sums.change - weights.penalty(layout)
                + length_price * saved_length
                + time_price * old.time;
            let limits = [
                time_price + weights.time * log_uniform(TIME_PRICES, rng),
                markup * room.max(0.0),
            ];
            let router = self.routers[*task];
            let Some(new) =
                (self.search).reroute(router, &old.links, stretch.clone(), limits, price)
            else {
                break;
            };
            layout.enter(*task, replacement(old, &new, stretch));
            layout.sums.change += time_price * (new.time - old.time);
            self.found.push(new);
        }
        let change = layout.sums.change;
        let is_kept =
            self.found.len() == self.stretches.len() && change + weights.penalty(layout) <= most;
        for ((task, stretch), new) in self.stretches.iter().zip(self.found.drain(..)) {
            match is_kept {
                true => routes[*task] = new,
                false => layout.leave(*task, replacement(&routes[*task], &new, stretch)),
            }
        }
        if !is_kept {
            for (task, stretch) in &self.stretches {
                layout.enter(*task, &routes[*task].links[stretch.clone()]);
            }
            layout.sums.length = before.length;
        }
        layout.routes = routes;
        is_kept.then_some(change)
    }

    /// Picks the stretches to give up, and returns the link at the centre of the first.
    fn choose_stretches(
        &mut self,
        layout: &Layout<'_>,
        weights: Weights,
        rng: &mut ChaCha8Rng,
    ) -> Option<LinkId> {
        let burden = |link: LinkId| {
            let length = weights.length * layout.fleet.terms.lane_lengths[link];
            (layout.prices[link] + length) / f64::from(layout.users[link])
                + weights.overload * layout.overload(link, 0.0)
        };
        // Among many tasks, few are alone on a lane, so it takes more draws to find one.
        let draws = 2 + layout.routes.len().ilog2().saturating_sub(5) * 2;
        let mut first = rng.random_range(0..layout.routes.len());
        let mut centre = *layout.routes[first].links.choose(rng)?;
        for draw in 1..draws {
            let task = match draw {
                1 => first,
                _ => rng.random_range(0..layout.routes.len()),
            };
            let link = layout.routes[task].links.choose(rng);
            if let Some(&link) = link.filter(|&&link| burden(link) > burden(centre)) {
                (first, centre) = (task, link);
            }
        }
        let links = &layout.routes[first].links;
        let span = match rng.random_bool(WHOLE_ROUTE_CHANCE) {
            true => f64::from(u32::MAX),
            false => log_uniform(3.0..2.0 * links.len().max(2) as f64, rng),
        };
        let behind = span * rng.random::<f64>();
        let around = |task: usize, link: LinkId| {
            let links = &layout.routes[task].links;
            let at = links.iter().position(|&other| other == link).unwrap_or(0);
            let end = links.len().min(at + 1 + (span - behind) as usize);
            (task, at.saturating_sub(behind as usize)..end)
        };
        self.stretches.clear();
        self.stretches.push(around(first, centre));
        let group_share = (GROUP_SIZE as f64 / f64::from(layout.users[centre])).min(1.0);
        if rng.random_bool(GROUP_CHANCE * group_share) {
            let others = layout.tasks_on(centre).filter(|&task| task != first);
            self.stretches
                .extend(others.map(|task| around(task, centre)));
        }
        if rng.random_bool(NEIGHBOUR_CHANCE) {
            for &link in links[self.stretches[0].1.clone()].sample(rng, 3) {
                for task in layout.tasks_on(link).take(GROUP_SIZE) {
                    if self.stretches.len() < GROUP_SIZE && self.tasks().all(|other| other != task)
                    {
                        self.stretches.push(around(task, link));
                    }
                }
            }
        }
        self.stretches.shuffle(rng);
        Some(centre)
    }
}

/// The links of a new route that stand in the place of a stretch of the old one.
fn replacement<'r>(old: &Route, new: &'r Route, stretch: &Range<usize>) -> &'r [LinkId] {
    &new.links[stretch.start..new.links.len() - (old.links.len() - stretch.end)]
}

pub(super) fn log_uniform(range: Range<f64>, rng: &mut ChaCha8Rng) -> f64 {
    range.start * (range.end / range.start).powf(rng.random())
}
