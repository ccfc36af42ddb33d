//! Evaluates batches of designs in parallel, each set of links once, and remembers the best.

use std::ops::ControlFlow;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use truckway_core::{Design, LinkSet};

use crate::{Best, Improvement, Outcome, Progress, Search, Status};

pub(crate) struct Ledger<'a> {
    search: &'a Search<'a>,
    totals: FxHashMap<LinkSet, f64>,
    best: Option<Best>,
    history: Vec<Improvement>,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(search: &'a Search<'a>) -> Self {
        Self {
            search,
            totals: FxHashMap::default(),
            best: None,
            history: Vec::new(),
        }
    }

    /// Each design's total. When the run must end instead, those that were evaluated still count.
    pub(crate) fn evaluate(
        &mut self,
        generation: usize,
        designs: &[Design],
    ) -> ControlFlow<Status, Vec<f64>> {
        let reserved = |design: &Design| design.reserved_links(self.search.network);
        let sets: Vec<LinkSet> = designs.iter().map(reserved).collect();
        let mut seen = FxHashSet::default();
        let mut unknown: Vec<usize> = (0..sets.len())
            .filter(|&i| !self.totals.contains_key(&sets[i]) && seen.insert(&sets[i]))
            .collect();
        let allowed = self.search.max_evaluations.unwrap_or(usize::MAX) - self.totals.len();
        let mut end = (unknown.len() > allowed).then_some(Status::EvaluationLimit);
        unknown.truncate(allowed);

        let evaluator = self.search.evaluator;
        let totals: Vec<Option<f64>> = unknown
            .par_iter()
            .with_max_len(1)
            .map(|&i| evaluator.total_travel_time(&sets[i]))
            .collect();
        for (i, total) in unknown.into_iter().zip(totals) {
            match total {
                Some(total) => self.record(generation, &designs[i], &sets[i], total),
                None => end = Some(Status::Interrupted),
            }
        }
        match end {
            Some(status) => ControlFlow::Break(status),
            None => ControlFlow::Continue(sets.iter().map(|set| self.totals[set]).collect()),
        }
    }

    fn record(&mut self, generation: usize, design: &Design, set: &LinkSet, total: f64) {
        // Nothing compares below NaN, so it would hold its place for ever.
        let total_travel_time = if total.is_nan() { f64::INFINITY } else { total };
        self.totals.insert(set.clone(), total_travel_time);
        let beaten = |best: &Best| total_travel_time < best.total_travel_time;
        if self.best.as_ref().is_none_or(beaten) {
            self.best = Some(Best {
                design: design.clone(),
                reserved_links: set.clone(),
                total_travel_time,
            });
            self.history.push(Improvement {
                generation,
                evaluations: self.totals.len(),
                total_travel_time,
            });
        }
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
