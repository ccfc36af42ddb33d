//! The designs that a result may not be worse than, and the final choice among them.
//!
//! Each is solved from the baseline, so that its figures are those that `evaluate` gives. With
//! no lanes they are the baseline's own, and the delay is exactly 0.

use truckway_core::Design;

use crate::problem::assignment::FINAL_GAP;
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

    /// Solves a design to a relative gap as one of the method's evaluations, unless that is done.
    pub(crate) fn enter(&mut self, design: &Design, gap: f64) -> Step {
        let monitor = self.context.monitor;
        self.try_routes(design);
        if self
            .find(design)
            .is_none_or(|known| known.solved.relative_gap() > gap)
        {
            monitor.spend(1)?;
            let solved = self.solve(design, gap)?;
            monitor.offer(&solved.design, solved.objective());
            self.keep(solved);
        }
        Ok(())
    }

    /// Leaves the monitor with a best design whose total is exact, as a proof needs.
    pub(crate) fn confirm_best(&mut self) -> Step {
        if let Some((design, _)) = self.context.monitor.best() {
            self.enter(&design, FINAL_GAP)?;
        }
        let exact = self
            .designs
            .iter()
            .filter(|known| known.is_feasible() && known.solved.relative_gap() <= FINAL_GAP);
        if let Some(best) = exact.min_by(|a, b| a.objective().total_cmp(&b.objective())) {
            self.context
                .monitor
                .replace_best(&best.design, best.objective());
        }
        Ok(())
    }

    /// Gives a design its final solve, whatever the limits. Another wins if that shows it better.
    pub(crate) fn choose(&mut self, design: &Design) -> Evaluated {
        let mut chosen = self.finish(design);
        let total = chosen.objective();
        let close = self
            .designs
            .iter()
            .filter(|known| known.objective() < total * (1.0 + COMPARISON_ERROR));
        for design in close.map(|known| known.design.clone()).collect::<Vec<_>>() {
            let rival = self.finish(&design);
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

    /// Solves a design to full accuracy, whatever the limits.
    pub(crate) fn finish(&mut self, design: &Design) -> Evaluated {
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
        let mut assignment = baseline.warm.with_lanes(&fleet.lanes(design));
        let solved = match assignment.lanes().is_empty() {
            true => baseline.solved.clone(),
            false => assignment.finish(monitor),
        };
        let finished = Evaluated::new(fleet, design.clone(), assignment, solved);
        self.keep(finished.clone());
        finished
    }
}
