//! What the views of all kinds of experiment share.

use crate::experiments::figure::{Figure, Plot};
use crate::experiments::journal::Record;
use crate::experiments::plan::{Panel, Point};
use crate::experiments::results::Results;
use crate::experiments::table::Table;

pub(in crate::experiments) struct View {
    pub(in crate::experiments) figures: Vec<Figure>,
    pub(in crate::experiments) tables: Vec<Table>,
}

/// A figure of the experiment with every method in its legend, and as yet no panels.
pub(super) fn blank_figure(results: &Results<'_>, suffix: &str, shown: &str) -> Figure {
    let config = &results.plan.config;
    Figure {
        name: format!("{}{suffix}", config.name),
        title: config.title.clone(),
        subtitle: format!("{shown}: the mean and range of {} seeds", config.seeds),
        legend: config.methods.clone(),
        panels: Vec::new(),
    }
}

/// Each method's `value` along each panel's x axis.
pub(super) fn line_panels(
    results: &Results<'_>,
    value: impl Fn(&Point, &Record) -> f64,
) -> Vec<(String, Plot)> {
    let plot = |panel: &Panel| {
        let series = results.methods().map(|(method, _)| {
            let at = |point: &Point| {
                (
                    point.x,
                    results.cell(point, method).spread(|run| value(point, run)),
                )
            };
            panel.points.iter().map(at).collect()
        });
        (
            panel.title.clone(),
            Plot::Lines(panel.x_label, series.collect()),
        )
    };
    results.plan.panels.iter().map(plot).collect()
}

pub(super) fn totals_figure(results: &Results<'_>) -> Figure {
    Figure {
        panels: line_panels(results, |_, run| run.total),
        ..blank_figure(results, "", "Total travel time")
    }
}
