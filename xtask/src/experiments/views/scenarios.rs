//! One public case: its routes, and the published designs beside each method's.

use anyhow::{Context, Result};
use truckway_design::{LinkSet, Problem, Settings, Status, evaluate, paths, ue};

use super::convergence;
use super::parts::{View, blank_figure};
use crate::experiments::config::{Published, Scenarios};
use crate::experiments::figure::Plot;
use crate::experiments::plan::{Panel, Point};
use crate::experiments::results::Results;
use crate::experiments::stats::Spread;
use crate::experiments::table::{Table, or_dash, signed_percent, whole};

pub(super) fn view(results: &Results<'_>, study: &Scenarios) -> Result<View> {
    let mut figure = blank_figure(results, "", "Total travel time");
    figure.legend.clear();
    let bar = |name: &str, total| (name.to_owned(), Spread::of([total]));
    if !study.published.is_empty() {
        let bars = study
            .published
            .iter()
            .map(|design| bar(&design.name, design.total));
        figure
            .panels
            .push(("As published".to_owned(), Plot::Bars(bars.collect())));
    }
    let mut tables = vec![routes_table(&results.plan.panels[0].points[0], study)?];
    for panel in &results.plan.panels {
        let point = &panel.points[0];
        let (published, totals) = published_table(panel, study)?;
        let bars = study
            .published
            .iter()
            .zip(totals)
            .map(|(design, total)| bar(&design.name, total));
        let ours = results
            .methods()
            .map(|(method, name)| (name.to_owned(), results.cell(point, method).total()));
        let title = format!("At equilibrium, {}", panel.title);
        figure
            .panels
            .push((title, Plot::Bars(bars.chain(ours).collect())));
        tables.extend([
            published,
            methods_table(results, panel),
            early_stops_table(panel, study)?,
        ]);
    }
    tables.retain(|table| !table.rows.is_empty());
    Ok(View {
        figures: vec![figure, convergence::figure(results)],
        tables,
    })
}

fn routes_table(point: &Point, study: &Scenarios) -> Result<Table> {
    let problem = &point.instance.problem;
    let header = [
        "task",
        "origin",
        "destination",
        "deadline",
        "routes in the paper",
        "routes",
    ];
    let mut table = Table::new("Loopless routes within each deadline.", header);
    let listed = paths(problem, &point.tunings[0].settings(1)?)?;
    for (position, (task, listed)) in problem.tasks.iter().zip(listed).enumerate() {
        table.rows.push(vec![
            task.name.clone(),
            problem.network.node_name(task.origin).to_owned(),
            problem.network.node_name(task.destination).to_owned(),
            task.deadline.to_string(),
            or_dash(
                study
                    .published_route_counts
                    .get(position)
                    .map(usize::to_string),
            ),
            format!(
                "{}{}",
                if listed.truncated { "over " } else { "" },
                listed.routes.len()
            ),
        ]);
    }
    Ok(table)
}

/// The table, and each published design's total at equilibrium.
fn published_table(panel: &Panel, study: &Scenarios) -> Result<(Table, Vec<f64>)> {
    let problem = &panel.points[0].instance.problem;
    let header = [
        "design",
        "reserved links",
        "published total",
        "total",
        "over no lanes",
        "tasks served in time",
    ];
    let mut table = Table::new(
        format!("The published designs, with {}.", panel.title),
        header,
    );
    let mut totals = Vec::new();
    for design in &study.published {
        let evaluation = evaluate(problem, &lanes(problem, design)?, &Settings::default())?;
        let total = evaluation.traffic.total_travel_time;
        let links: Vec<String> = design.links.iter().map(u64::to_string).collect();
        table.rows.push(vec![
            design.name.clone(),
            links.join(" "),
            whole(design.total),
            whole(total),
            signed_percent(total / evaluation.baseline.total_travel_time - 1.0),
            format!(
                "{} of {}",
                evaluation.routes.iter().flatten().count(),
                problem.tasks.len()
            ),
        ]);
        totals.push(total);
    }
    Ok((table, totals))
}

fn methods_table(results: &Results<'_>, panel: &Panel) -> Table {
    let (point, seeds) = (&panel.points[0], results.plan.config.seeds);
    let header = [
        "method",
        "reserved links of its best",
        "best total",
        "mean",
        "worst",
        "runs at the best of all",
        "proofs",
        "mean evaluations",
    ];
    let mut table = Table::new(
        format!("Each method on {seeds} seeds, with {}.", panel.title),
        header,
    );
    for (method, name) in results.methods() {
        let cell = results.cell(point, method);
        let total = cell.total();
        let best = cell.0.iter().find(|run| run.total == total.low);
        let proofs = cell
            .0
            .iter()
            .filter(|run| run.status == Status::Optimal.name());
        let mut row = vec![
            name.to_owned(),
            or_dash(best.map(|run| run.reserved_links.join(" "))),
        ];
        row.extend([total.low, total.mean, total.high].map(whole));
        row.extend(
            [cell.hits(results.best_total(point)), proofs.count()].map(|count| count.to_string()),
        );
        row.push(whole(cell.spread(|run| run.evaluations as f64).mean));
        table.rows.push(row);
    }
    table
}

fn early_stops_table(panel: &Panel, study: &Scenarios) -> Result<Table> {
    let problem = &panel.points[0].instance.problem;
    let caption = format!(
        "The totals of the published designs when Frank-Wolfe is stopped early, with {}. Its first \
         iteration is the loading at free-flow times.",
        panel.title
    );
    let names = study.published.iter().map(|design| design.name.as_str());
    let mut table = Table::new(caption, ["iterations"].into_iter().chain(names));
    for &iterations in &study.early_stops {
        let mut settings = ue::Settings::default();
        settings.algorithm = ue::Algorithm::FrankWolfe;
        settings.max_iterations = iterations;
        let mut row = vec![iterations.to_string()];
        for design in &study.published {
            let mut solver = ue::Solver::new(
                &problem.network,
                &problem.periods[0].demand,
                settings.clone(),
            )?;
            for link in lanes(problem, design)?.iter() {
                solver.set_capacity(link, problem.network.link(link).car_capacity(true))?;
            }
            row.push(whole(solver.solve().total_travel_time));
        }
        table.rows.push(row);
    }
    Ok(table)
}

fn lanes(problem: &Problem, design: &Published) -> Result<LinkSet> {
    let find = |id: &u64| {
        let link = problem.network.find_link(&id.to_string());
        link.with_context(|| format!("`{}` has link {id}, which the network lacks", design.name))
    };
    design.links.iter().map(find).collect()
}
