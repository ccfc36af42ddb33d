//! Finds designs that are cheap at fixed link prices, by ruin and recreate. Solves no equilibrium.
//!
//! A lane is paid for once however many tasks use it, so this is a Steiner problem with deadlines.
//! Each move takes a few tasks off the network and routes them again, with held lanes free.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;
use truckway_core::{Design, LinkId, Route};

use crate::problem::fleet::Fleet;
use crate::run::monitor::Monitor;
use crate::search::routing::Routing;

/// A move sets a price on time that lifts the prices of this many links, drawn at random, to 0.
const TIME_PRICE_SAMPLE: usize = 4;
/// How often a move marks up the lanes that its tasks just left, to try another trunk.
const REPULSION_CHANCE: f64 = 0.3;

/// A design under change. Prices are indexed by link, and finite.
pub(crate) struct Rerouter<'a> {
    fleet: &'a Fleet<'a>,
    routing: Routing<'a>,
    /// The routes that the last move replaced.
    replaced: Vec<(usize, Route)>,
    /// By link: whether the last move took a task off a lane there that costs something.
    just_left: Vec<bool>,
    /// A price on time. Routing cannot take a price below 0, so this lifts those that are.
    time_price: f64,
}

impl<'a> Rerouter<'a> {
    /// Starts from a design, in which a task may have an empty route for now.
    pub(crate) fn new(fleet: &'a Fleet<'a>, design: &Design) -> Self {
        Self {
            fleet,
            routing: Routing::new(fleet, design),
            replaced: Vec::new(),
            just_left: Vec::new(),
            time_price: 0.0,
        }
    }

    pub(crate) fn design(&self) -> &Design {
        self.routing.design()
    }

    /// Gives a task its cheapest route, given the others'. Returns the change in cost.
    pub(crate) fn respond(&mut self, task: usize, prices: &[f64]) -> f64 {
        let excess = self.routing.excess();
        let (old, saved) = self.routing.replace(task, Route::default(), prices);
        let change = saved + self.insert(task, prices, |link| prices[link]);
        if self.routing.excess() > excess && !old.links.is_empty() {
            self.routing.replace(task, old, prices);
            return 0.0;
        }
        change
    }

    /// Lets each task respond in turn until none gains.
    pub(crate) fn settle(&mut self, prices: &[f64]) {
        let noise = 1e-12 * self.routing.cost(prices);
        loop {
            let tasks = 0..self.design().routes.len();
            if tasks.map(|task| self.respond(task, prices)).sum::<f64>() >= -noise {
                break;
            }
        }
    }

    /// Makes one random move, for better or worse. Returns the change in cost, which is infinite
    /// if the move goes further over the length budget or a lane's capacity.
    pub(crate) fn shake(&mut self, prices: &[f64], rng: &mut ChaCha8Rng) -> f64 {
        self.replaced.clear();
        let Some((mut tasks, banned)) = self.choose_ruin(prices, rng) else {
            return 0.0;
        };
        tasks.shuffle(rng);
        let excess = self.routing.excess();
        self.routing.draw_length_price(prices, rng);
        let sample = self.fleet.routers[tasks[0]]
            .usable_links()
            .sample(rng, TIME_PRICE_SAMPLE);
        let needs = sample.map(|&link| -prices[link] / self.fleet.times[link]);
        self.time_price = clamp_price(needs.filter(|need| need.is_finite()).fold(0.0, f64::max));
        let mut change = 0.0;
        for &task in &tasks {
            let (route, saved) = self.routing.replace(task, Route::default(), prices);
            self.replaced.push((task, route));
            change += saved;
        }
        // Noise lets the first task open a corridor that only pays once the others join it.
        let noise = if tasks.len() > 1 {
            rng.random::<f64>()
        } else {
            0.0
        };
        let repulsion = if rng.random_bool(REPULSION_CHANCE) {
            1.0 + 3.0 * rng.random::<f64>()
        } else {
            1.0
        };
        let mut left = std::mem::take(&mut self.just_left);
        left.clear();
        left.resize(prices.len(), false);
        for &link in self.replaced.iter().flat_map(|(_, route)| &route.links) {
            left[link] = prices[link] > 0.0;
        }
        let salt: u64 = rng.random();
        let allowed = |link, price| {
            if Some(link) == banned {
                f64::INFINITY
            } else {
                price
            }
        };
        for &task in &tasks {
            let price = |link: LinkId| {
                allowed(
                    link,
                    prices[link]
                        * (1.0 - noise * scramble(link, salt))
                        * if left[link] { repulsion } else { 1.0 },
                )
            };
            change += self.insert(task, prices, price);
        }
        self.just_left = left;
        if tasks.len() > 1 {
            for &task in &tasks {
                change += self.routing.replace(task, Route::default(), prices).1;
                change += self.insert(task, prices, |link| allowed(link, prices[link]));
            }
        }
        if self.routing.excess() > excess {
            f64::INFINITY
        } else {
            change
        }
    }

    /// Takes back the last move.
    pub(crate) fn undo(&mut self, prices: &[f64]) {
        while let Some((task, route)) = self.replaced.pop() {
            self.routing.replace(task, route, prices);
        }
    }

    /// Makes `moves` moves by simulated annealing, and returns the cheapest design met among those
    /// least over the length budget and the lanes' capacity.
    ///
    /// `heat` is the first temperature, as a share of the cost per task.
    pub(crate) fn anneal(
        mut self,
        prices: &[f64],
        moves: usize,
        heat: f64,
        rng: &mut ChaCha8Rng,
        monitor: &Monitor<'_>,
    ) -> Design {
        let mut cost = self.routing.cost(prices);
        let (mut best, mut least) = (self.design().clone(), cost);
        let heat = heat * cost / self.design().routes.len().max(1) as f64;
        for done in 0..moves {
            if monitor.poll().is_err() {
                break;
            }
            let temperature = heat * (1.0 - done as f64 / moves as f64);
            let excess = self.routing.excess();
            let change = self.shake(prices, rng);
            if self.routing.excess() < excess {
                least = f64::INFINITY;
            } else if change > -temperature * (1.0 - rng.random::<f64>()).ln() {
                self.undo(prices);
                continue;
            }
            cost += change;
            if cost < least * (1.0 - 1e-12) {
                best.clone_from(self.design());
                least = cost;
            }
        }
        best
    }

    /// The tasks to take off the network, and perhaps a link that they should then avoid.
    fn choose_ruin(
        &self,
        prices: &[f64],
        rng: &mut ChaCha8Rng,
    ) -> Option<(Vec<usize>, Option<LinkId>)> {
        let routes = &self.design().routes;
        if routes.is_empty() {
            return None;
        }
        let first = rng.random_range(0..routes.len());
        let links = &routes[first].links;
        let dear = links
            .choose_weighted(rng, |&link| prices[link].abs().sqrt())
            .ok();
        let link = *dear.or_else(|| links.choose(rng))?;
        let others = (0..routes.len()).filter(|&task| task != first);
        let (mut tasks, mut near): (Vec<usize>, Vec<usize>) =
            others.partition(|&task| routes[task].links.contains(&link));
        let banned = rng.random_bool(0.6).then_some(link);
        if banned.is_none() && rng.random_bool(0.5) {
            near.append(&mut tasks);
        }
        tasks.push(first);
        // Tasks that share a lane with these may want to follow them.
        let shares = |other: usize| {
            let mut shared = routes[other]
                .links
                .iter()
                .filter(|&&link| self.routing.users(link) > 1);
            shared.any(|link| tasks.iter().any(|&task| routes[task].links.contains(link)))
        };
        let follow = rng.random::<f64>().powi(2);
        let stray = follow * 2.0 / routes.len() as f64;
        near.retain(|&other| rng.random::<f64>() < if shares(other) { follow } else { stray });
        tasks.append(&mut near);
        Some((tasks, banned))
    }

    /// Routes a task that has no route by `price`, or else by `prices`. Returns the added cost.
    fn insert(&mut self, task: usize, prices: &[f64], price: impl Fn(LinkId) -> f64) -> f64 {
        let (routing, time_price) = (&mut self.routing, self.time_price);
        let route = routing
            .cheapest(task, price, time_price)
            .or_else(|| routing.cheapest(task, |link| prices[link], time_price))
            .unwrap_or_else(|| self.fleet.routers[task].quickest());
        routing.replace(task, route, prices).1
    }
}

/// The number of moves that gives each task `per_task` turns. Among very many tasks a move takes
/// many of them at once, so fewer are made.
pub(crate) fn moves_for(fleet: &Fleet<'_>, per_task: usize) -> usize {
    let tasks = fleet.tasks.len().max(1);
    per_task * (4 + tasks.min(2_500 / tasks))
}

/// A price that is safe to add up, whatever overflowed on the way to it.
pub(crate) fn clamp_price(price: f64) -> f64 {
    const HUGE: f64 = 1e130;
    if price.is_nan() {
        HUGE
    } else {
        price.clamp(-HUGE, HUGE)
    }
}

/// A number in `[0, 1)` fixed by a link and a salt: noise that needs no array of its own.
fn scramble(link: LinkId, salt: u64) -> f64 {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (link.index() as u64 ^ salt).wrapping_mul(GOLDEN);
    let mixed = (mixed ^ (mixed >> 32)).wrapping_mul(GOLDEN);
    (mixed >> 11) as f64 / (1_u64 << 53) as f64
}
