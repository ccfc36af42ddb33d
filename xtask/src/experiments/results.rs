//! An experiment's finished runs, grouped by point and method.

use super::journal::{Journal, Record};
use super::plan::{Plan, Point};
use super::stats::Spread;

/// Totals are solved to a gap of 1e-10, so those within this share of each other count as equal.
pub(super) const TIE: f64 = 1e-8;

pub(super) struct Results<'a> {
    pub(super) plan: &'a Plan,
    journal: &'a Journal,
}

/// One method's runs at one point, in order of seed.
pub(super) struct Cell<'a>(pub(super) Vec<&'a Record>);

impl Cell<'_> {
    pub(super) fn spread(&self, value: impl Fn(&Record) -> f64) -> Spread {
        Spread::of(self.0.iter().map(|record| value(record)))
    }

    pub(super) fn total(&self) -> Spread {
        self.spread(|record| record.total)
    }

    pub(super) fn baseline_total(&self) -> f64 {
        self.0[0].baseline_total
    }

    /// How many runs reached a total.
    pub(super) fn hits(&self, total: f64) -> usize {
        self.0
            .iter()
            .filter(|record| record.total <= total * (1.0 + TIE))
            .count()
    }
}

impl<'a> Results<'a> {
    /// `journal` must hold all the runs of `plan`.
    pub(super) fn new(plan: &'a Plan, journal: &'a Journal) -> Self {
        Self { plan, journal }
    }

    /// The methods' names, with the positions that [`cell`](Self::cell) takes.
    pub(super) fn methods(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        self.plan
            .config
            .methods
            .iter()
            .map(String::as_str)
            .enumerate()
    }

    pub(super) fn position(&self, method: &str) -> Option<usize> {
        self.methods().position(|(_, name)| name == method)
    }

    pub(super) fn points(&self) -> impl Iterator<Item = &'a Point> + use<'a> {
        self.plan.panels.iter().flat_map(|panel| &panel.points)
    }

    pub(super) fn cell(&self, point: &Point, method: usize) -> Cell<'a> {
        let records = self
            .plan
            .runs_at(point, method)
            .map(|run| self.journal.get(&run.key()));
        Cell(records.collect::<Option<_>>().expect("every run was made"))
    }

    /// The least total of any run at a point.
    pub(super) fn best_total(&self, point: &Point) -> f64 {
        Spread::of(
            self.methods()
                .map(|(method, _)| self.cell(point, method).total().low),
        )
        .low
    }
}
