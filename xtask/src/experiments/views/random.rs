//! How the methods compare on generated instances.

use super::convergence;
use super::parts::{View, blank_figure, line_panels, totals_figure};
use crate::experiments::config::Random;
use crate::experiments::figure::Figure;
use crate::experiments::plan::{Panel, Point};
use crate::experiments::results::{Results, TIE};
use crate::experiments::stats::{Spread, signed_rank_p, slope};
use crate::experiments::table::{Table, or_dash, signed_percent, whole};

/// The positions of a method and its rival.
type Pair = [usize; 2];

pub(super) fn view(results: &Results<'_>, study: &Random) -> View {
    let positions =
        |[one, rival]: &[String; 2]| Some([results.position(one)?, results.position(rival)?]);
    let pairs: Vec<Pair> = study.compare.iter().filter_map(positions).collect();
    let mut figures = vec![totals_figure(results), convergence::figure(results)];
    let mut tables = vec![methods_table(results)];
    if let Some(&first) = pairs.first() {
        figures.insert(1, excess_figure(results, first[0]));
        tables.extend([paired_table(results, &pairs), lead_table(results, first)]);
    }
    View { figures, tables }
}

/// Totals differ too little to tell the good methods apart, so this shows their differences.
fn excess_figure(results: &Results<'_>, reference: usize) -> Figure {
    let name = &results.plan.config.methods[reference];
    let shown = format!("Total travel time above the mean of {name}, in percent");
    Figure {
        panels: line_panels(results, |point, run| {
            100.0 * (run.total / results.cell(point, reference).total().mean - 1.0)
        }),
        ..blank_figure(results, "-differences", &shown)
    }
}

fn methods_table(results: &Results<'_>) -> Table {
    let caption =
        "Means over all points and seeds. The best is the least total of any run on an instance.";
    let header = [
        "method",
        "delay",
        "total over the best",
        "runs at the best",
        "evaluations",
        "CPU seconds",
    ];
    let mut table = Table::new(caption, header);
    for (method, name) in results.methods() {
        let cells = results
            .points()
            .map(|point| (results.cell(point, method), results.best_total(point)));
        let cells: Vec<_> = cells.collect();
        let runs = || {
            cells
                .iter()
                .flat_map(|(cell, best)| cell.0.iter().map(move |run| (run, best)))
        };
        let hits: usize = cells.iter().map(|(cell, best)| cell.hits(*best)).sum();
        table.rows.push(vec![
            name.to_owned(),
            whole(Spread::of(runs().map(|(run, _)| run.delay())).mean),
            signed_percent(Spread::of(runs().map(|(run, best)| run.total / best - 1.0)).mean),
            format!("{hits} of {}", runs().count()),
            whole(Spread::of(runs().map(|(run, _)| run.evaluations as f64)).mean),
            format!(
                "{:.2}",
                Spread::of(runs().map(|(run, _)| run.cpu_seconds)).mean
            ),
        ]);
    }
    table
}

/// The share by which a method's mean total is below its rival's: the paper's measure.
fn lead(results: &Results<'_>, point: &Point, pair: Pair) -> f64 {
    let [own, rival] = pair.map(|method| results.cell(point, method).total().mean);
    let lead = 1.0 - own / rival;
    if lead.abs() > TIE { lead } else { 0.0 }
}

fn paired_table(results: &Results<'_>, pairs: &[Pair]) -> Table {
    let caption = "Paired comparisons of mean totals. The lead is the share by which the first \
        method's is lower, and p is from Wilcoxon's exact two-sided signed-rank test. A network's \
        instances have tasks or trips in common, so the test across networks is the cautious one.";
    let header = [
        "method",
        "rival",
        "wins, ties, losses",
        "mean lead",
        "least",
        "greatest",
        "p across instances",
        "networks won",
        "p across networks",
    ];
    let mut table = Table::new(caption, header);
    for &pair in pairs {
        let leads_in = |panel: &Panel| {
            panel
                .points
                .iter()
                .map(|point| lead(results, point, pair))
                .collect()
        };
        let leads: Vec<Vec<f64>> = results.plan.panels.iter().map(leads_in).collect();
        let by_network: Vec<f64> = leads
            .iter()
            .map(|leads| Spread::of(leads.iter().copied()).mean)
            .collect();
        let leads = leads.concat();
        let wins = |leads: &[f64]| leads.iter().filter(|&&lead| lead > 0.0).count();
        let ties = leads.iter().filter(|&&lead| lead == 0.0).count();
        let spread = Spread::of(leads.iter().copied());
        let mut row = pair
            .map(|method| results.plan.config.methods[method].clone())
            .to_vec();
        row.push(format!(
            "{}, {ties}, {}",
            wins(&leads),
            leads.len() - wins(&leads) - ties
        ));
        row.extend([spread.mean, spread.low, spread.high].map(signed_percent));
        row.push(p_value(&leads));
        row.push(format!("{} of {}", wins(&by_network), by_network.len()));
        row.push(p_value(&by_network));
        table.rows.push(row);
    }
    table
}

fn p_value(differences: &[f64]) -> String {
    match signed_rank_p(differences) {
        small if small < 1e-3 => format!("{small:.0e}"),
        p => format!("{p:.3}"),
    }
}

fn lead_table(results: &Results<'_>, pair: Pair) -> Table {
    let [own, rival] = pair.map(|method| &results.plan.config.methods[method]);
    let first = &results.plan.panels[0];
    let caption = format!(
        "The lead of {own} over {rival}, by the number of {}. The trend is the change that a \
         least-squares line makes from the first column to the last.",
        first.x_label
    );
    let xs = first.points.iter().map(|point| point.x.to_string());
    let mut table = Table::new(
        caption,
        ["network".to_owned()]
            .into_iter()
            .chain(xs)
            .chain(["trend".to_owned()]),
    );
    for panel in &results.plan.panels {
        let leads = panel
            .points
            .iter()
            .map(|point| [point.x, lead(results, point, pair)]);
        let leads: Vec<[f64; 2]> = leads.collect();
        let span = leads[leads.len() - 1][0] - leads[0][0];
        let mut row = vec![panel.title.clone()];
        row.extend(leads.iter().map(|&[_, lead]| signed_percent(lead)));
        row.push(or_dash(
            slope(&leads).map(|slope| signed_percent(slope * span)),
        ));
        table.rows.push(row);
    }
    table
}
