//! The figures and tables of each kind of experiment, and the parts that they share.

mod convergence;
mod random;
mod scenarios;
mod sensitivity;

use anyhow::Result;

use super::config::Study;
use super::figure::{Figure, Plot};
use super::journal::Record;
use super::plan::{Panel, Point};
use super::results::Results;
use super::table::Table;

pub(super) struct View {
    pub(super) figures: Vec<Figure>,
    pub(super) tables: Vec<Table>,
}

pub(super) fn of(results: &Results<'_>) -> Result<View> {
    Ok(match &results.plan.config.study {
        Study::Scenarios(study) => scenarios::view(results, study)?,
        Study::Sensitivity(_) => sensitivity::view(results),
        Study::Random(study) => random::view(results, study),
    })
}

/// A figure of the experiment with every method in its legend, and as yet no panels.
fn blank_figure(results: &Results<'_>, suffix: &str, shown: &str) -> Figure {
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
fn line_panels(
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

fn totals_figure(results: &Results<'_>) -> Figure {
    Figure {
        panels: line_panels(results, |_, run| run.total),
        ..blank_figure(results, "", "Total travel time")
    }
}
