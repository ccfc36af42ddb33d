//! Convergence curves: the best delay so far, against the evaluations spent.

use super::parts::blank_figure;
use crate::experiments::figure::{Figure, Plot, Series};
use crate::experiments::journal::Record;
use crate::experiments::plan::Panel;
use crate::experiments::results::{Cell, Results};

const SAMPLES_PER_DECADE: f64 = 12.0;

/// The curves at the last point of each panel.
pub(super) fn figure(results: &Results<'_>) -> Figure {
    let plot = |panel: &Panel| {
        let point = panel.points.last()?;
        let title = match panel.points.len() {
            1 => panel.title.clone(),
            _ => format!("{}, {} {}", panel.title, point.x, panel.x_label),
        };
        let curves = results
            .methods()
            .map(|(method, _)| curve(&results.cell(point, method)));
        Some((title, Plot::Curves("evaluations", curves.collect())))
    };
    Figure {
        panels: results.plan.panels.iter().filter_map(plot).collect(),
        ..blank_figure(results, "-convergence", "The least delay so far")
    }
}

/// From when every seed has a design to when the last one stops.
fn curve(cell: &Cell<'_>) -> Series {
    let first = cell
        .spread(|run| run.history.first().map_or(0, |step| step.0) as f64)
        .high
        .max(1.0);
    let last = cell.spread(|run| run.evaluations as f64).high.max(first);
    let samples =
        (0..).map(|step| (first * 10_f64.powf(f64::from(step) / SAMPLES_PER_DECADE)).round());
    let mut samples: Vec<f64> = samples.take_while(|&x| x < last).chain([last]).collect();
    samples.dedup();
    let at = |x: f64| {
        (
            x,
            cell.spread(|run| best_total(run, x as usize) - run.baseline_total),
        )
    };
    samples.into_iter().map(at).collect()
}

fn best_total(run: &Record, evaluations: usize) -> f64 {
    let step = run.history.iter().rfind(|step| step.0 <= evaluations);
    step.map_or(run.total, |step| step.1)
}
