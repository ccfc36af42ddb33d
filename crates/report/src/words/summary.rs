//! Gathers what stands at the top of a report.

use serde::Serialize;
use truckway_core::text::{count, fixed};

use super::figure::Figure;
use super::{assignment, certainty, lanes};
use crate::run::Run;
use crate::units::Units;

#[derive(Debug, Serialize)]
pub(crate) struct Summary {
    kind: &'static str,
    pub(crate) headline: String,
    /// How far the answer can be trusted.
    pub(crate) verdict: Figure,
    /// What a reader must not miss, beyond the run's warnings.
    pub(crate) cautions: Vec<String>,
    pub(crate) figures: Vec<Figure>,
    /// The exact numbers behind the figures.
    facts: Vec<Figure>,
}

impl Summary {
    pub(crate) fn new(run: &Run<'_>, units: &Units) -> Self {
        let Some(reserved) = &run.lanes else {
            return Self {
                kind: "Traffic assignment",
                headline: assignment::headline(run, units),
                verdict: certainty::convergence(run),
                cautions: Vec::new(),
                figures: assignment::figures(run, units),
                facts: facts(run, units),
            };
        };
        let (kind, verdict) = match &reserved.search {
            Some(search) => (
                "Truck lane design",
                certainty::proof(run, reserved, search, units),
            ),
            None => ("Truck lane evaluation", certainty::convergence(run)),
        };
        let cautions = [
            lanes::mixed_caution(reserved),
            lanes::paradox(run, reserved),
            certainty::accuracy(run, reserved, units),
        ];
        Self {
            kind,
            headline: lanes::headline(run, reserved, units),
            verdict,
            cautions: cautions.into_iter().flatten().collect(),
            figures: lanes::figures(run, reserved, units),
            facts: facts(run, units),
        }
    }
}

fn facts(run: &Run<'_>, units: &Units) -> Vec<Figure> {
    let lanes = run.lanes.as_ref();
    let search = lanes.and_then(|lanes| lanes.search.as_ref());
    let totals = [
        (
            "total_travel_time",
            "Total travel time",
            Some(run.total_travel_time),
        ),
        (
            "baseline_total_travel_time",
            "With no new lanes",
            lanes.map(|it| it.baseline_total_travel_time),
        ),
        ("objective", "Objective", search.and_then(|it| it.objective)),
        ("lower_bound", "Lower bound", certainty::biting_bound(run)),
    ];
    let total = |(key, label, value): (_, &str, Option<f64>)| {
        Some(Figure::new(key, label, fixed(value?, 2), &units.total))
    };
    let others = [
        ("method", "Method", search.map(|it| it.method.clone())),
        (
            "evaluations",
            "Evaluations",
            search.map(|it| count(it.evaluations)),
        ),
        ("status", "Status", Some(run.status.clone())),
        (
            "relative_gap",
            "Relative gap",
            Some(format!("{:.1e}", run.relative_gap)),
        ),
    ];
    let other =
        |(key, label, text): (_, &str, Option<String>)| Some(Figure::new(key, label, text?, ""));
    let totals = totals.into_iter().filter_map(total);
    totals.chain(others.into_iter().filter_map(other)).collect()
}
