//! Writes the results: every run as CSV, the figures, the tables, and one page with them all.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use minijinja::value::Serde;
use minijinja::{Environment, context};
use serde::Serialize;

use super::results::Results;
use super::table::{Table, escape};
use super::views;

#[derive(Serialize)]
struct Section {
    name: String,
    title: String,
    figures: Vec<String>,
    tables: Vec<Table>,
}

pub(super) fn write_all(out: &Path, experiments: &[Results<'_>], skipped: &[String]) -> Result<()> {
    let write = |name: &str, content: &[u8]| {
        let path = out.join(name);
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))
    };
    write("runs.csv", &runs_csv(experiments)?)?;
    write("summary.csv", &summary_csv(experiments)?)?;
    let (mut sections, mut markdown) = (Vec::new(), String::new());
    for results in experiments {
        let config = &results.plan.config;
        let view =
            views::of(results).with_context(|| format!("in the experiment {}", config.name))?;
        let title = match config.figure {
            Some(number) => format!("{} (the paper's figure {number})", config.title),
            None => config.title.clone(),
        };
        markdown += &format!("## {}\n\n", escape(&title));
        markdown.extend(view.tables.iter().map(|table| table.markdown() + "\n"));
        let mut figures = Vec::new();
        for figure in view.figures {
            let svg = figure.svg()?;
            write(&format!("{}.svg", figure.name), svg.as_bytes())?;
            figures.push(svg);
        }
        let (name, tables) = (config.name.clone(), view.tables);
        sections.push(Section {
            name,
            title,
            figures,
            tables,
        });
    }
    write("tables.md", markdown.as_bytes())?;
    let content = context! { sections => Serde(sections), skipped => Serde(skipped) };
    // The name's ending turns escaping on.
    let page =
        Environment::new().render_named_str("page.html", include_str!("page.html"), content)?;
    write("index.html", page.as_bytes())
}

/// One row per run and point. A run that two points share has a row for each.
fn runs_csv(experiments: &[Results<'_>]) -> Result<Vec<u8>> {
    let mut csv = csv::Writer::from_writer(Vec::new());
    let header = "experiment,panel,x,instance,method,seed,status,total,baseline_total,delay,\
                  reserved_links,truncated_tasks,evaluations,seconds,cpu_seconds";
    csv.write_record(header.split(','))?;
    for results in experiments {
        let experiment = as_text(&results.plan.config.name);
        for panel in &results.plan.panels {
            for point in &panel.points {
                let place = (
                    &experiment,
                    &panel.title,
                    point.x.to_string(),
                    &point.instance.name,
                );
                for (method, name) in results.methods() {
                    for (seed, run) in (1..).zip(results.cell(point, method).0) {
                        let totals =
                            [run.total, run.baseline_total, run.delay()].map(|x| format!("{x:.4}"));
                        let counts = [
                            run.reserved_links.len(),
                            run.truncated_tasks,
                            run.evaluations,
                        ];
                        let times = [run.seconds, run.cpu_seconds].map(|x| format!("{x:.3}"));
                        csv.serialize((
                            &place,
                            as_text(name),
                            seed,
                            &run.status,
                            totals,
                            counts,
                            times,
                        ))?;
                    }
                }
            }
        }
    }
    Ok(csv.into_inner()?)
}

/// One row per point, with each method's mean delay.
fn summary_csv(experiments: &[Results<'_>]) -> Result<Vec<u8>> {
    let mut methods: Vec<&str> = Vec::new();
    for (_, name) in experiments.iter().flat_map(Results::methods) {
        if !methods.contains(&name) {
            methods.push(name);
        }
    }
    let mut csv = csv::Writer::from_writer(Vec::new());
    let columns: Vec<_> = methods
        .iter()
        .map(|name| format!("mean_delay_{name}"))
        .collect();
    csv.serialize((["experiment", "panel", "x", "baseline_total"], columns))?;
    for results in experiments {
        let experiment = as_text(&results.plan.config.name);
        for panel in &results.plan.panels {
            for point in &panel.points {
                let baseline = results.cell(point, 0).baseline_total();
                let delay = |name: &&str| {
                    let mean = results.cell(point, results.position(name)?).total().mean;
                    Some(format!("{:.1}", mean - baseline))
                };
                let delays: Vec<_> = methods.iter().map(delay).collect();
                let (x, baseline) = (point.x.to_string(), format!("{baseline:.1}"));
                csv.serialize((&experiment, &panel.title, x, baseline, delays))?;
            }
        }
    }
    Ok(csv.into_inner()?)
}

/// Keeps a spreadsheet from running a name as a formula.
fn as_text(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        "'"
    } else {
        ""
    };
    format!("{guard}{name}")
}
