//! A design under change: who uses each link, and what the whole costs at fixed prices.

use truckway_core::{Design, LinkId, LinkSet, Route};

use crate::problem::fleet::Fleet;

/// What the links in use add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Sums {
    /// The change in cost since it was last set to 0. A running total would lose small changes
    /// beside one huge price.
    pub(super) change: f64,
    pub(super) length: f64,
    /// The trucks an hour beyond capacity, over all lanes.
    pub(super) overload: f64,
    overloaded_lanes: usize,
    /// Of the lanes; see [`fingerprint`].
    pub(super) fingerprint: u64,
}

pub(super) struct Layout<'a> {
    pub(super) fleet: &'a Fleet<'a>,
    /// By link, with the lane's own cost. It is 0 where a truck takes no new lane.
    pub(super) prices: Vec<f64>,
    pub(super) routes: Vec<Route>,
    /// The number of tasks on each link.
    pub(super) users: Vec<u32>,
    /// For each link, `words` words with a bit for each task on it.
    user_bits: Vec<u64>,
    words: usize,
    /// The trucks an hour on each lane, if capacity can bind.
    loads: Vec<f64>,
    pub(super) sums: Sums,
}

impl<'a> Layout<'a> {
    /// `prices` are what each link's lane costs general traffic.
    pub(super) fn new(fleet: &'a Fleet<'a>, routes: Vec<Route>, prices: &[f64]) -> Self {
        let (links, words) = (prices.len(), routes.len().div_ceil(64));
        let mut layout = Self {
            fleet,
            prices: vec![0.0; links],
            routes: Vec::new(),
            users: vec![0; links],
            user_bits: vec![0; links * words],
            words,
            loads: vec![0.0; links],
            sums: Sums::default(),
        };
        for link in fleet.candidates.iter() {
            layout.prices[link] = clamp_price(prices[link] + fleet.terms.lane_costs[link]);
        }
        for (task, route) in routes.iter().enumerate() {
            layout.enter(task, &route.links);
        }
        layout.routes = routes;
        layout
    }

    pub(super) fn design(&self) -> Design {
        Design::new(self.routes.clone())
    }

    /// The sum of `value` over the prices of the lanes held and of the routes' times.
    pub(super) fn sum(&self, value: impl Fn(f64) -> f64) -> f64 {
        let lanes = self.fleet.candidates.iter();
        let lanes = lanes.filter(|&link| self.users[link] > 0);
        let times = self.routes.iter().zip(&self.fleet.terms.time_prices);
        let times = times.map(|(route, price)| route.time * price);
        let prices = lanes.map(|link| self.prices[link]).chain(times);
        prices.map(value).sum()
    }

    /// The length beyond the budget.
    pub(super) fn extra_length(&self) -> f64 {
        let (terms, length) = (&self.fleet.terms, self.sums.length);
        terms.length_excess(length) * length
    }

    /// How far the design is over its budget and its lanes' capacity; 0 if within them.
    pub(super) fn excess(&self) -> f64 {
        let terms = &self.fleet.terms;
        let capacity = terms.lane_capacity.unwrap_or(1.0).max(f64::MIN_POSITIVE);
        terms.length_excess(self.sums.length) + (self.sums.overload / capacity).min(f64::MAX)
    }

    /// The trucks an hour by which a link would be over its capacity, with `more` of them.
    #[inline]
    pub(super) fn overload(&self, link: LinkId, more: f64) -> f64 {
        let terms = &self.fleet.terms;
        if terms.lane_capacity.is_none() || !terms.has_capacity[link] {
            return 0.0;
        }
        let load = self.loads[link] + more;
        terms.load_excess(load) * load
    }

    pub(super) fn tasks_on(&self, link: LinkId) -> impl Iterator<Item = usize> + '_ {
        let words = &self.user_bits[link.index() * self.words..][..self.words];
        words.iter().enumerate().flat_map(|(position, &word)| {
            let rests =
                std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| 64 * position + rest.trailing_zeros() as usize)
        })
    }

    /// Counts a task on some links. Its entry in `routes` is the caller's to change.
    pub(super) fn enter(&mut self, task: usize, links: &[LinkId]) {
        for &link in links {
            self.users[link] += 1;
            self.note(task, link, 1.0, self.users[link] == 1);
        }
    }

    /// The reverse of [`enter`](Self::enter).
    pub(super) fn leave(&mut self, task: usize, links: &[LinkId]) {
        for &link in links {
            self.users[link] -= 1;
            self.note(task, link, -1.0, self.users[link] == 0);
        }
    }

    /// Puts a task on another route.
    pub(super) fn replace(&mut self, task: usize, route: Route) {
        let old = std::mem::take(&mut self.routes[task]);
        self.leave(task, &old.links);
        self.enter(task, &route.links);
        self.routes[task] = route;
    }

    #[inline]
    fn note(&mut self, task: usize, link: LinkId, sign: f64, is_alone: bool) {
        let terms = &self.fleet.terms;
        self.user_bits[link.index() * self.words + task / 64] ^= 1 << (task % 64);
        if is_alone && self.fleet.takes_lane[link] {
            let (sums, length) = (&mut self.sums, terms.lane_lengths[link]);
            sums.change += sign * self.prices[link];
            sums.fingerprint ^= scramble(link, 0);
            sums.length += sign * length;
            // Rounding must leave no length behind, or a budget of 0 could not be met.
            if sums.length < 1e-9 * length {
                sums.length = 0.0;
            }
        }
        if terms.lane_capacity.is_some() {
            let before = self.overload(link, 0.0);
            self.loads[link] += sign * terms.volumes[task];
            let (after, sums) = (self.overload(link, 0.0), &mut self.sums);
            sums.overloaded_lanes += usize::from(after > 0.0);
            sums.overloaded_lanes -= usize::from(before > 0.0);
            sums.overload = match sums.overloaded_lanes {
                0 => 0.0,
                _ => sums.overload + (after - before),
            };
        }
    }
}

/// A number that tells sets of lanes apart, and that follows a change of one lane at once.
pub(super) fn fingerprint(lanes: &LinkSet) -> u64 {
    lanes.iter().fold(0, |sum, link| sum ^ scramble(link, 0))
}

/// Bits that look random, and are fixed by a link and a salt: noise that needs no array.
#[inline]
pub(super) fn scramble(link: LinkId, salt: u64) -> u64 {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (link.index() as u64 + 1)
        .wrapping_add(salt)
        .wrapping_mul(GOLDEN);
    let mixed = (mixed ^ (mixed >> 32)).wrapping_mul(GOLDEN);
    mixed ^ (mixed >> 29)
}

/// A price that is safe to add up and to square, whatever overflowed on the way to it.
pub(crate) fn clamp_price(price: f64) -> f64 {
    const HUGE: f64 = 1e130;
    if price.is_nan() {
        HUGE
    } else {
        price.clamp(-HUGE, HUGE)
    }
}
