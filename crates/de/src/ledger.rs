//! Evaluates batches of designs in parallel, each set of links once, and remembers the best.

use std::ops::ControlFlow;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use truckway_core::{Design, Evaluator, LinkSet, Network};

use crate::outcome::{Best, Improvement, Outcome, Progress, Status};

/// A design's value, given its links and the evaluator's total for them.
pub type Fitness<'a> = &'a (dyn Fn(&Design, &LinkSet, f64) -> f64 + Sync);

pub(crate) struct Ledger<'a> {
    network: &'a Network,
    evaluator: &'a dyn Evaluator,
    fitness: Option<Fitness<'a>>,
    max_evaluations: Option<usize>,
    totals: FxHashMap<LinkSet, f64>,
    best: Option<Best>,
    history: Vec<Improvement>,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(
        network: &'a Network,
        evaluator: &'a dyn Evaluator,
        fitness: Option<Fitness<'a>>,
        max_evaluations: Option<usize>,
    ) -> Self {
        Self {
            network,
            evaluator,
            fitness,
            max_evaluations,
            totals: FxHashMap::default(),
            best: None,
            history: Vec::new(),
        }
    }

    /// Each design's value. When the run must end instead, those that were evaluated still count.
    pub(crate) fn evaluate(
        &mut self,
        generation: usize,
        designs: &[Design],
    ) -> ControlFlow<Status, Vec<f64>> {
        let reserved = |design: &Design| design.reserved_links(self.network);
        let sets: Vec<LinkSet> = designs.iter().map(reserved).collect();
        let mut seen = FxHashSet::default();
        let mut unknown: Vec<usize> = (0..sets.len())
            .filter(|&i| !self.totals.contains_key(&sets[i]) && seen.insert(&sets[i]))
            .collect();
        let allowed = self.max_evaluations.unwrap_or(usize::MAX) - self.totals.len();
        let mut end = (unknown.len() > allowed).then_some(Status::EvaluationLimit);
        unknown.truncate(allowed);

        let evaluator = self.evaluator;
        let totals: Vec<Option<f64>> = unknown
            .par_iter()
            .with_max_len(1)
            .map(|&i| evaluator.total_travel_time(&sets[i]))
            .collect();
        let mut totals = unknown.into_iter().zip(totals).peekable();
        let mut values = Vec::new();
        for (i, (design, set)) in designs.iter().zip(&sets).enumerate() {
            match totals.next_if(|(position, _)| *position == i) {
                Some((_, Some(total))) => drop(self.totals.insert(set.clone(), total)),
                Some((_, None)) => end = Some(Status::Interrupted),
                None => {}
            }
            values.extend(self.record(generation, design, set));
        }
        end.map_or(ControlFlow::Continue(values), ControlFlow::Break)
    }

    /// A design's value, if its links have been evaluated.
    fn record(&mut self, generation: usize, design: &Design, set: &LinkSet) -> Option<f64> {
        let total = *self.totals.get(set)?;
        let value = self
            .fitness
            .map_or(total, |fitness| fitness(design, set, total));
        // Nothing compares below NaN, so it would hold its place for ever.
        let value = if value.is_nan() { f64::INFINITY } else { value };
        if self
            .best
            .as_ref()
            .is_none_or(|best| value < best.total_travel_time)
        {
            self.best = Some(Best {
                design: design.clone(),
                reserved_links: set.clone(),
                total_travel_time: value,
            });
            self.history.push(Improvement {
                generation,
                evaluations: self.totals.len(),
                total_travel_time: value,
            });
        }
        Some(value)
    }

    pub(crate) fn progress(&self, generation: usize) -> Option<Progress<'_>> {
        self.best.as_ref().map(|best| Progress {
            generation,
            evaluations: self.totals.len(),
            best,
        })
    }

    pub(crate) fn close(self, status: Status) -> Outcome {
        Outcome {
            status,
            best: self.best,
            evaluations: self.totals.len(),
            history: self.history,
        }
    }
}
