//! The designs that a result may not be worse than, and the final choice among them.
//!
//! Each is solved from the baseline, so that its figures are those that `evaluate` gives; only
//! where time matters does the final solve go on from the search's flows. With no lanes the figures
//! are the baseline's own, and the delay is exactly 0.

use rayon::prelude::*;
use truckway_core::Design;

use crate::problem::assignment::{Assignment, FINAL_GAP};
use crate::problem::context::{Context, Evaluated};
use crate::run::monitor::Step;

/// A total solved to the comparison gap is closer than this to the true one, relative to it.
const COMPARISON_ERROR: f64 = 1e-4;

pub(crate) struct Finalists<'a, 'o> {
    context: Context<'a, 'o>,
    designs: Vec<Evaluated>,
}

impl<'a, 'o> Finalists<'a, 'o> {
    pub(crate) fn new(context: Context<'a, 'o>) -> Self {
        Self {
            context,
            designs: Vec::new(),
        }
    }

    pub(crate) fn designs(&self) -> &[Evaluated] {
        &self.designs
    }

    /// Solves designs to a relative gap as the method's evaluations, unless that is done.
    pub(crate) fn enter(&mut self, designs: &[&Design], gap: f64) -> Step {
        let Context { fleet, monitor, .. } = self.context;
        let (mut due, mut spent): (Vec<&Design>, _) = (Vec::new(), Ok(()));
        for &design in designs {
            let known = self.find(design);
            if known.is_none_or(|known| known.solved.relative_gap() > gap)
                && due
                    .iter()
                    .all(|other| fleet.lanes(other) != fleet.lanes(design))
            {
                spent = monitor.spend(1);
                due.extend(spent.ok().map(|()| design));
            }
        }
        let solve = |design: &&Design| self.solve(design, gap);
        for solved in due.par_iter().map(solve).collect::<Vec<_>>() {
            let solved = solved?;
            monitor.offer(&solved.design, solved.objective());
            self.keep(solved);
        }
        designs.iter().for_each(|design| self.try_routes(design));
        spent
    }

    /// Frees the flows of the designs that would need a further solve anyway. On a region they are
    /// most of a run's memory.
    pub(crate) fn free_flows(&mut self) {
        let unfinished = self.designs.iter_mut();
        for known in unfinished.filter(|known| known.solved.was_stopped()) {
            known.assignment = self.context.baseline.warm.with_lanes(known.lanes());
        }
    }

    /// Leaves the monitor with a best design whose total is exact, as a proof needs.
    pub(crate) fn confirm_best(&mut self) -> Step {
        if let Some((design, _)) = self.context.monitor.best() {
            self.enter(&[&design], FINAL_GAP)?;
        }
        let exact = self
            .designs
            .iter()
            .filter(|known| known.is_feasible() && known.solved.relative_gap() <= FINAL_GAP);
        let monitor = self.context.monitor;
        match exact.min_by(|a, b| a.objective().total_cmp(&b.objective())) {
            Some(best) => monitor.replace_best(&best.design, best.objective()),
            // A rough solve showed a truck on time that is not.
            None => monitor.forget_best(),
        }
        Ok(())
    }

    /// The best of a design that has had its final solve, and the others that come close.
    pub(crate) fn choose(&mut self, mut chosen: Evaluated) -> Evaluated {
        let bar = chosen.objective() * (1.0 + COMPARISON_ERROR);
        let close = self.designs.iter().filter(|known| known.objective() < bar);
        let others = close.filter(|known| known.lanes() != chosen.lanes());
        for design in others.map(|known| known.design.clone()).collect::<Vec<_>>() {
            if chosen.is_feasible() && self.context.monitor.is_past(1.0) {
                break;
            }
            let rival = self.finish(&design, None);
            if rival.objective() < chosen.objective() {
                chosen = rival;
            }
        }
        chosen
    }

    /// Solves a design for the report alone, if time allows.
    pub(crate) fn compare_with(&mut self, design: &Design) -> Step {
        if self.find(design).is_none() {
            self.context.monitor.poll()?;
            self.keep(self.solve(design, self.context.effort.comparison_gap)?);
        }
        Ok(())
    }

    /// A design with the same lanes, if one has been solved.
    pub(crate) fn find(&self, design: &Design) -> Option<&Evaluated> {
        let lanes = self.context.fleet.lanes(design);
        self.designs.iter().find(|known| *known.lanes() == lanes)
    }

    pub(crate) fn keep(&mut self, solved: Evaluated) {
        self.designs.retain(|known| known.lanes() != solved.lanes());
        self.designs.push(solved);
    }

    /// Gives lanes that are solved already these routes, if they are better.
    fn try_routes(&mut self, design: &Design) {
        let Context { fleet, monitor, .. } = self.context;
        if let Some(known) = self.find(design).filter(|known| known.design != *design) {
            let (assignment, solved) = (known.assignment.clone(), known.solved.clone());
            let other = Evaluated::new(fleet, design.clone(), assignment, solved);
            if other.objective() < known.objective() {
                monitor.offer(&other.design, other.objective());
                self.keep(other);
            }
        }
    }

    fn solve(&self, design: &Design, gap: f64) -> Step<Evaluated> {
        let Context {
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let mut assignment = baseline.warm.with_lanes(&fleet.lanes(design));
        let solved = match assignment.lanes().is_empty() {
            true => baseline.solved.clone(),
            false => assignment.solve_until_clear(monitor, gap, |_| true)?,
        };
        Ok(Evaluated::new(fleet, design.clone(), assignment, solved))
    }

    /// Solves a design to full accuracy as far as time allows, from `flows` if they are given.
    pub(crate) fn finish(&mut self, design: &Design, flows: Option<&Assignment>) -> Evaluated {
        let Context {
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        self.try_routes(design);
        if let Some(known) = self
            .find(design)
            .filter(|known| !known.solved.was_stopped())
        {
            return known.clone();
        }
        let start = flows.unwrap_or(&baseline.warm);
        let mut assignment = start.with_lanes(&fleet.lanes(design)).accurate();
        let solved = match assignment.lanes().is_empty() {
            true => {
                assignment = baseline.warm.clone();
                baseline.solved.clone()
            }
            false => assignment.finish(monitor, [1.0; 2]),
        };
        let finished = Evaluated::new(fleet, design.clone(), assignment, solved);
        self.keep(finished.clone());
        finished
    }
}
