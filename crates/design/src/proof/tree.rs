//! Branch and bound over listed routes, one task at a time, pruned by [cuts](crate::proof::cuts).
//!
//! A node holds the lanes that all designs below it have, and the routes still open to each task.
//! The tree itself adds lane costs and trucks' time to each cut, and keeps to the length budget and
//! the lanes' capacity. What a design is worth, and where cuts come from, is left to an [`Oracle`].

use rustc_hash::{FxHashMap, FxHashSet};
use truckway_core::{Design, LinkId, LinkSet, Route};

use crate::problem::fleet::Fleet;
use crate::problem::times::{is_mixed, varies};
use crate::proof::cuts::{Cut, Cuts};
use crate::run::monitor::Step;

/// A node tries every cut on its lanes, and only the highest on each of its open routes.
const CUTS_PER_NODE: usize = 16;
/// The tree's work that takes about as long as an evaluation on a small network.
pub(crate) const WORK_PER_EVALUATION: u64 = 100_000;

/// The objective of a search of the tree.
pub(crate) trait Oracle {
    /// Whether one more lane can never lower a design's value, nor change a truck's time.
    const LANES_NEVER_HELP: bool;

    /// Designs that are bounded at this or above are of no interest.
    fn cutoff(&self) -> f64;

    /// Values a design that no cut rules out.
    fn evaluate(&mut self, design: &Design, lanes: &LinkSet) -> Step;

    /// A cut for a node with these lanes, if its `combinations` of routes are worth one.
    fn cut(&mut self, lanes: &LinkSet, combinations: f64) -> Step<Option<Cut>>;

    /// Hears how far the search has come before each node, and may end it.
    fn proceed(&mut self, state: &Advance) -> Step;
}

/// How far a search of the tree has come.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Advance {
    /// The share of the tree that is closed, counting a node's children as equals.
    pub(crate) fraction_done: f64,
    /// No design in the open part has a lower value.
    pub(crate) lower_bound: f64,
    /// The prices read so far: a measure of time that is the same on every machine.
    pub(crate) work: u64,
}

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
struct Node {
    /// By lane.
    held: Vec<bool>,
    /// By task: the choices still open, each with a bound on the designs that make it.
    open: Vec<Vec<(usize, f64)>>,
    bound: f64,
}

pub(crate) struct Tree<'a> {
    fleet: &'a Fleet<'a>,
    lanes: Vec<LinkId>,
    /// By task.
    choices: Vec<Vec<Choice<'a>>>,
    cuts: Cuts,
    advance: Advance,
}

impl<'a> Tree<'a> {
    /// The tree of every combination of one route from each list. Lists are quickest first, and not empty.
    pub(crate) fn new(fleet: &'a Fleet<'a>, lists: &'a [Vec<Route>], root_cut: &Cut) -> Self {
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
        let mut tree = Self {
            fleet,
            choices: lists
                .iter()
                .enumerate()
                .map(|(task, list)| list.iter().map(|route| choice(task, route)).collect())
                .collect(),
            cuts: Cuts::new(lanes.len()),
            lanes: lanes.iter().collect(),
            advance: Advance::default(),
        };
        tree.add(root_cut);
        tree
    }

    pub(crate) fn add(&mut self, cut: &Cut) {
        self.cuts.add(
            cut.constant,
            self.lanes
                .iter()
                .map(|&link| cut.prices[link] + self.fleet.terms.lane_costs[link]),
        );
    }

    /// The combinations of routes that the cuts so far leave below `cutoff`, at most.
    pub(crate) fn combinations(&mut self, cutoff: f64) -> f64 {
        let mut root = self.root();
        if self.tighten(&mut root, cutoff) {
            root.combinations()
        } else {
            0.0
        }
    }

    /// Has the oracle evaluate every design that may be below its cutoff.
    pub(crate) fn search(&mut self, oracle: &mut impl Oracle) -> Step {
        self.visit(self.root(), 1.0, f64::INFINITY, oracle)
    }

    fn root(&self) -> Node {
        let all =
            |choices: &Vec<Choice<'_>>| (0..choices.len()).map(|choice| (choice, 0.0)).collect();
        Node {
            held: vec![false; self.lanes.len()],
            open: self.choices.iter().map(all).collect(),
            bound: 0.0,
        }
    }

    /// `share` is the node's part of the tree, and `elsewhere` bounds the open nodes outside it.
    fn visit<J: Oracle>(
        &mut self,
        mut node: Node,
        share: f64,
        elsewhere: f64,
        oracle: &mut J,
    ) -> Step {
        let done_after = self.advance.fraction_done + share;
        self.advance.lower_bound = node.bound.min(elsewhere);
        self.advance.work += node.open.iter().map(|open| open.len() as u64).sum::<u64>();
        oracle.proceed(&self.advance)?;
        if self.survives(&mut node, oracle)? {
            match node.task_to_branch_on() {
                Some(task) => self.branch(node, task, share, elsewhere, oracle)?,
                None => {
                    let (design, lanes) = (self.design(&node), self.held_lanes(&node));
                    if self.fleet.terms.excess(&design.routes, &lanes) == 0.0 {
                        oracle.evaluate(&design, &lanes)?;
                    }
                }
            }
        }
        self.advance.fraction_done = done_after;
        Ok(())
    }

    fn branch(
        &mut self,
        mut node: Node,
        task: usize,
        share: f64,
        elsewhere: f64,
        oracle: &mut impl Oracle,
    ) -> Step {
        let mut children = std::mem::take(&mut node.open[task]);
        children.sort_by(|a, b| a.1.total_cmp(&b.1));
        for (position, &(choice, bound)) in children.iter().enumerate() {
            let mut child = node.clone();
            child.open[task].push((choice, bound));
            child.bound = bound.max(node.bound);
            let next = children
                .get(position + 1)
                .map_or(f64::INFINITY, |next| next.1.max(node.bound));
            self.visit(
                child,
                share / children.len() as f64,
                elsewhere.min(next),
                oracle,
            )?;
        }
        Ok(())
    }

    /// Tightens a node by the cuts known and then by one of its own. False if that closes it.
    fn survives<J: Oracle>(&mut self, node: &mut Node, oracle: &mut J) -> Step<bool> {
        if !self.tighten(node, oracle.cutoff()) {
            return Ok(false);
        }
        self.merge_equal_choices(node, J::LANES_NEVER_HELP);
        let Some(cut) = oracle.cut(&self.held_lanes(node), node.combinations())? else {
            return Ok(true);
        };
        self.add(&cut);
        Ok(self.tighten(node, oracle.cutoff()))
    }

    /// Closes the choices that cuts rule out, until that adds no lane. False if a task has none left.
    fn tighten(&mut self, node: &mut Node, cutoff: f64) -> bool {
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
                self.advance.work += (lanes.len() + critical.len()) as u64;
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
                self.advance.work += lanes.len() as u64;
                for &lane in lanes {
                    if users[lane].1 != task {
                        users[lane] = (users[lane].0 + 1.0, task);
                    }
                }
            }
        }
        self.advance.work += (users.len() + node.open.len()) as u64;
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
    fn merge_equal_choices(&self, node: &mut Node, lanes_never_help: bool) {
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

    fn held_lanes(&self, node: &Node) -> LinkSet {
        node.held_numbers().map(|lane| self.lanes[lane]).collect()
    }

    fn design(&self, leaf: &Node) -> Design {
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

    fn combinations(&self) -> f64 {
        self.open.iter().map(|open| open.len() as f64).product()
    }

    /// The task whose choices raise the bound most for their number, or none at a leaf.
    fn task_to_branch_on(&self) -> Option<usize> {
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
