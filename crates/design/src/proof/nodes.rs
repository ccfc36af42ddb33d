//! The nodes of a [tree](super::tree), and how cuts and constraints narrow them.

use rustc_hash::{FxHashMap, FxHashSet};
use truckway_core::{Design, LinkId, LinkSet, Route};

use crate::problem::fleet::Fleet;
use crate::problem::times::{is_mixed, varies};
use crate::proof::cuts::{Cut, Cuts};

/// A node tries every cut on its lanes, and only the highest on each of its open routes.
const CUTS_PER_NODE: usize = 16;

/// A route, with the tree's numbers for the lanes that it takes.
struct Choice<'a> {
    route: &'a Route,
    lanes: Vec<usize>,
    /// What its time adds to the objective.
    cost: f64,
    /// The links, beside new lanes, that can decide whether it is feasible.
    critical: Vec<LinkId>,
}

#[derive(Clone)]
pub(super) struct Node {
    /// By lane.
    held: Vec<bool>,
    /// By task: the choices still open, each with a bound on the designs that make it.
    pub(super) open: Vec<Vec<(usize, f64)>>,
    pub(super) bound: f64,
}

/// The choices and the cuts that all nodes of one tree share.
pub(super) struct Nodes<'a> {
    fleet: &'a Fleet<'a>,
    lanes: Vec<LinkId>,
    /// By task.
    choices: Vec<Vec<Choice<'a>>>,
    cuts: Cuts,
    /// The prices read so far.
    pub(super) work: u64,
}

impl<'a> Nodes<'a> {
    pub(super) fn new(fleet: &'a Fleet<'a>, lists: &'a [Vec<Route>]) -> Self {
        let lanes = LinkSet::reserved_by(fleet.network, lists.iter().flatten());
        let numbers: FxHashMap<LinkId, usize> = lanes.iter().zip(0..).collect();
        let Fleet { network, terms, .. } = fleet;
        let choice = |task: usize, route: &'a Route| {
            let is_critical = |&link: &LinkId| {
                let may_fill = terms.lane_capacity.is_some() && terms.has_capacity[link];
                may_fill
                    || (fleet.has_varying_times()
                        && (varies(network, link) || is_mixed(network, link)))
            };
            let mut lanes: Vec<usize> = route
                .links
                .iter()
                .filter_map(|link| numbers.get(link))
                .copied()
                .collect();
            lanes.sort_unstable();
            Choice {
                route,
                lanes,
                cost: terms.time_prices[task] * route.time,
                critical: route.links.iter().copied().filter(is_critical).collect(),
            }
        };
        Self {
            fleet,
            choices: lists
                .iter()
                .enumerate()
                .map(|(task, list)| list.iter().map(|route| choice(task, route)).collect())
                .collect(),
            cuts: Cuts::new(lanes.len()),
            lanes: lanes.iter().collect(),
            work: 0,
        }
    }

    pub(super) fn add(&mut self, cut: &Cut) {
        self.cuts.add(
            cut.constant,
            self.lanes
                .iter()
                .map(|&link| cut.prices[link] + self.fleet.terms.lane_costs[link]),
        );
    }

    pub(super) fn root(&self) -> Node {
        let all =
            |choices: &Vec<Choice<'_>>| (0..choices.len()).map(|choice| (choice, 0.0)).collect();
        Node {
            held: vec![false; self.lanes.len()],
            open: self.choices.iter().map(all).collect(),
            bound: 0.0,
        }
    }

    /// Closes the choices that cuts rule out, until that adds no lane. False if a task has none left.
    pub(super) fn tighten(&mut self, node: &mut Node, cutoff: f64) -> bool {
        self.hold_unavoidable_lanes(node);
        loop {
            if !self.keep_within_limits(node) {
                return false;
            }
            let first =
                |(choices, open): (&Vec<Choice<'_>>, &Vec<(usize, f64)>)| choices[open[0].0].cost;
            let least_costs: Vec<f64> = self.choices.iter().zip(&node.open).map(first).collect();
            let least_cost: f64 = least_costs.iter().sum();
            for (cut, value) in self.cuts.highest(node.held_numbers(), CUTS_PER_NODE) {
                let value = value + least_cost;
                node.bound = node.bound.max(value);
                if node.bound >= cutoff || !self.apply(cut, value, &least_costs, node, cutoff) {
                    return false;
                }
            }
            if !self.hold_unavoidable_lanes(node) {
                return true;
            }
        }
    }

    /// Closes the choices that exceed the budget with the lanes held, or overload a lane beside the
    /// tasks decided. False if a task has none left.
    fn keep_within_limits(&mut self, node: &mut Node) -> bool {
        let terms = &self.fleet.terms;
        if terms.max_lane_length.is_none() && terms.lane_capacity.is_none() {
            return true;
        }
        let length = |lane: usize| terms.lane_lengths[self.lanes[lane]];
        let held: f64 = node.held_numbers().map(length).sum();
        let decided = node
            .open
            .iter()
            .enumerate()
            .filter(|(_, open)| open.len() == 1);
        let mut loads =
            terms.loads(decided.map(|(task, open)| (task, self.choices[task][open[0].0].route)));
        for (task, (choices, open)) in self.choices.iter().zip(&mut node.open).enumerate() {
            let own = (open.len() == 1).then(|| choices[open[0].0].route);
            own.inspect(|route| loads.remove(task, route));
            open.retain(|&(choice, _)| {
                let Choice {
                    lanes, critical, ..
                } = &choices[choice];
                self.work += (lanes.len() + critical.len()) as u64;
                let new_lanes = lanes.iter().filter(|&&lane| !node.held[lane]);
                let added: f64 = new_lanes.map(|&lane| length(lane)).sum();
                terms.length_excess(held + added) == 0.0
                    && critical.iter().all(|&link| loads.has_room(task, link))
            });
            if open.is_empty() {
                return false;
            }
            own.inspect(|route| loads.add(task, route));
        }
        true
    }

    /// Bounds each open choice by one cut, whose `value` covers the lanes held and the
    /// `least_costs` of the tasks' time.
    ///
    /// A choice costs at least its own new lanes. And with each lane's price split among the tasks
    /// that may use it, the cheapest choices of all tasks add up.
    fn apply(
        &mut self,
        cut: usize,
        value: f64,
        least_costs: &[f64],
        node: &mut Node,
        cutoff: f64,
    ) -> bool {
        let undecided: Vec<usize> = (0..node.open.len())
            .filter(|&task| node.open[task].len() > 1)
            .collect();
        let mut users = vec![(0.0, usize::MAX); self.lanes.len()];
        for &task in &undecided {
            for &(choice, _) in &node.open[task] {
                let lanes = &self.choices[task][choice].lanes;
                self.work += lanes.len() as u64;
                for &lane in lanes {
                    if users[lane].1 != task {
                        users[lane] = (users[lane].0 + 1.0, task);
                    }
                }
            }
        }
        self.work += (users.len() + node.open.len()) as u64;
        let price = |(lane, &(users, _)): (usize, &(f64, usize))| {
            let whole = if node.held[lane] || users == 0.0 {
                0.0
            } else {
                self.cuts.price(cut, lane)
            };
            (whole, whole / users.max(1.0))
        };
        let prices: Vec<(f64, f64)> = users.iter().enumerate().map(price).collect();
        let costs_of = |&task: &usize| {
            let cost = |&(choice, _): &(usize, f64)| {
                let prices = self.choices[task][choice]
                    .lanes
                    .iter()
                    .map(|&lane| prices[lane]);
                let slower = self.choices[task][choice].cost - least_costs[task];
                prices.fold((slower, slower), |sum, price| {
                    (sum.0 + price.0, sum.1 + price.1)
                })
            };
            let costs: Vec<(f64, f64)> = node.open[task].iter().map(cost).collect();
            (
                costs
                    .iter()
                    .map(|cost| cost.1)
                    .fold(f64::INFINITY, f64::min),
                costs,
            )
        };
        let costs: Vec<(f64, Vec<(f64, f64)>)> = undecided.iter().map(costs_of).collect();
        let all_least: f64 = costs.iter().map(|(least, _)| least).sum();
        for (&task, (least, costs)) in undecided.iter().zip(costs) {
            let open = &mut node.open[task];
            for ((_, bound), (whole, part)) in open.iter_mut().zip(costs) {
                *bound = bound.max(value + whole.max(all_least + (part - least)));
            }
            open.retain(|&(_, bound)| bound < cutoff);
            if open.is_empty() {
                return false;
            }
            node.bound = node.bound.max(
                open.iter()
                    .map(|choice| choice.1)
                    .fold(f64::INFINITY, f64::min),
            );
        }
        true
    }

    /// Holds the lanes that all open choices of some task take. True if any is new.
    fn hold_unavoidable_lanes(&self, node: &mut Node) -> bool {
        let mut has_grown = false;
        for (choices, open) in self.choices.iter().zip(&node.open) {
            for &lane in &choices[open[0].0].lanes {
                let takes = |&(choice, _): &(usize, f64)| {
                    choices[choice].lanes.binary_search(&lane).is_ok()
                };
                if !node.held[lane] && open[1..].iter().all(takes) {
                    (node.held[lane], has_grown) = (true, true);
                }
            }
        }
        has_grown
    }

    /// Keeps the quickest of the choices that add the same lanes and share their critical links.
    pub(super) fn merge_equal_choices(&self, node: &mut Node, lanes_never_help: bool) {
        let has_equal_links = lanes_never_help && self.fleet.terms.lane_capacity.is_none();
        for (choices, open) in self.choices.iter().zip(&mut node.open) {
            let critical = |choice: usize| {
                if has_equal_links {
                    &[][..]
                } else {
                    &choices[choice].critical
                }
            };
            let new_lanes = |choice: usize| {
                choices[choice]
                    .lanes
                    .iter()
                    .filter(|&&lane| !node.held[lane])
            };
            let free = open
                .iter()
                .find(|&&(choice, _)| new_lanes(choice).next().is_none());
            if let Some(&free) = free
                .filter(|free| has_equal_links && choices[free.0].cost <= choices[open[0].0].cost)
            {
                *open = vec![free];
            } else if open.len() > 1 {
                let mut seen = FxHashSet::default();
                open.retain(|&(choice, _)| {
                    seen.insert((new_lanes(choice).collect::<Vec<_>>(), critical(choice)))
                });
            }
        }
    }

    pub(super) fn held_lanes(&self, node: &Node) -> LinkSet {
        node.held_numbers().map(|lane| self.lanes[lane]).collect()
    }

    pub(super) fn design(&self, leaf: &Node) -> Design {
        let routes = self.choices.iter().zip(&leaf.open);
        Design::new(
            routes
                .map(|(choices, open)| choices[open[0].0].route.clone())
                .collect(),
        )
    }
}

impl Node {
    fn held_numbers(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.held.len()).filter(|&lane| self.held[lane])
    }

    pub(super) fn combinations(&self) -> f64 {
        self.open.iter().map(|open| open.len() as f64).product()
    }

    /// The task whose choices raise the bound most for their number, or none at a leaf.
    pub(super) fn task_to_branch_on(&self) -> Option<usize> {
        let top = self
            .open
            .iter()
            .flatten()
            .map(|choice| choice.1)
            .fold(self.bound, f64::max);
        // Choices with a low bound have large trees below them.
        let size = |&(_, bound): &(usize, f64)| {
            ((top - bound) / (top - self.bound)).min(1.0).powi(3) + 0.01
        };
        let undecided = self
            .open
            .iter()
            .enumerate()
            .filter(|(_, open)| open.len() > 1);
        let sizes = undecided.map(|(task, open)| (task, open.iter().map(size).sum::<f64>()));
        sizes
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(task, _)| task)
    }
}
