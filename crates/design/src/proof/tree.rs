//! Branch and bound over listed routes, one task at a time, pruned by [cuts](crate::proof::cuts).
//!
//! A node holds the lanes that all designs below it have, and the routes still open to each task.
//! The tree itself adds lane costs and trucks' time to each cut, and keeps to the length budget and
//! the lanes' capacity. What a design is worth, and where cuts come from, is left to an [`Oracle`].

use truckway_core::{Design, LinkSet, Route};

use crate::problem::fleet::Fleet;
use crate::proof::cuts::Cut;
use crate::proof::nodes::{Node, Nodes};
use crate::run::monitor::Step;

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

pub(crate) struct Tree<'a> {
    fleet: &'a Fleet<'a>,
    nodes: Nodes<'a>,
    advance: Advance,
}

impl<'a> Tree<'a> {
    /// The tree of every combination of one route from each list. Lists are quickest first, and
    /// not empty.
    pub(crate) fn new(fleet: &'a Fleet<'a>, lists: &'a [Vec<Route>], root_cut: &Cut) -> Self {
        let mut nodes = Nodes::new(fleet, lists);
        nodes.add(root_cut);
        Self {
            fleet,
            nodes,
            advance: Advance::default(),
        }
    }

    pub(crate) fn add(&mut self, cut: &Cut) {
        self.nodes.add(cut);
    }

    /// The combinations of routes that the cuts so far leave below `cutoff`, at most.
    pub(crate) fn combinations(&mut self, cutoff: f64) -> f64 {
        let mut root = self.nodes.root();
        if self.nodes.tighten(&mut root, cutoff) {
            root.combinations()
        } else {
            0.0
        }
    }

    /// Has the oracle evaluate every design that may be below its cutoff.
    pub(crate) fn search(&mut self, oracle: &mut impl Oracle) -> Step {
        self.visit(self.nodes.root(), 1.0, f64::INFINITY, oracle)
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
        self.nodes.work += node.open.iter().map(|open| open.len() as u64).sum::<u64>();
        self.advance.work = self.nodes.work;
        oracle.proceed(&self.advance)?;
        if self.survives(&mut node, oracle)? {
            match node.task_to_branch_on() {
                Some(task) => self.branch(node, task, share, elsewhere, oracle)?,
                None => {
                    let (design, lanes) = (self.nodes.design(&node), self.nodes.held_lanes(&node));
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
        if !self.nodes.tighten(node, oracle.cutoff()) {
            return Ok(false);
        }
        self.nodes.merge_equal_choices(node, J::LANES_NEVER_HELP);
        let Some(cut) = oracle.cut(&self.nodes.held_lanes(node), node.combinations())? else {
            return Ok(true);
        };
        self.add(&cut);
        Ok(self.nodes.tighten(node, oracle.cutoff()))
    }
}
