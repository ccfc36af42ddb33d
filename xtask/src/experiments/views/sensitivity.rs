//! How a method's result changes with each of its settings.

use super::parts::{View, totals_figure};
use crate::experiments::plan::Panel;
use crate::experiments::results::Results;
use crate::experiments::stats::{Spread, standard_error};
use crate::experiments::table::{Table, or_dash, whole};

pub(super) fn view(results: &Results<'_>) -> View {
    let best = Spread::of(results.points().map(|point| results.best_total(point))).low;
    let tables = results.methods().flat_map(|method| {
        let panels = results.plan.panels.iter();
        panels.map(move |panel| table(results, panel, method, best))
    });
    View {
        figures: vec![totals_figure(results)],
        tables: tables.collect(),
    }
}

fn table(results: &Results<'_>, panel: &Panel, (method, name): (usize, &str), best: f64) -> Table {
    let caption = format!(
        "{}, for {name}. The best total of any run is {}.",
        panel.title,
        whole(best)
    );
    let header = [
        panel.x_label,
        "mean total",
        "standard error",
        "worst",
        "runs at the best",
        "mean evaluations",
    ];
    let mut table = Table::new(caption, header);
    for point in &panel.points {
        let cell = results.cell(point, method);
        let totals: Vec<f64> = cell.0.iter().map(|run| run.total).collect();
        table.rows.push(vec![
            point.x.to_string(),
            whole(cell.total().mean),
            or_dash(standard_error(&totals).map(whole)),
            whole(cell.total().high),
            format!("{} of {}", cell.hits(best), totals.len()),
            whole(cell.spread(|run| run.evaluations as f64).mean),
        ]);
    }
    table
}
