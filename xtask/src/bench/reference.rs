//! The reference designs against the release's, and what `single_lane = "minimal"` costs.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::cases;
use super::harness::{Bench, Run, Runs, inputs};
use super::table::{heading, row};

/// Task table, network, and the flags for its lanes.
const DESIGNS: [(&str, &str, &str); 4] = [
    ("sioux-falls-4", "SiouxFalls", "--lanes=2"),
    ("sioux-falls-10", "SiouxFalls", "--lanes=2"),
    ("anaheim-12", "Anaheim", "--lane-capacity=1800"),
    ("chicago-20", "Chicago-Sketch", "--lane-capacity=1800"),
];
const LIMA: &str = "Lima-GMNS";

/// Two solves of one design to a gap of 1e-10 agree at least this well.
const AGREEMENT: f64 = 1e-6;

pub(super) fn run(bench: &Bench) -> Result<()> {
    let release = bench.release()?;
    let columns = [
        "case",
        "first",
        "its delay",
        "second",
        "its delay",
        "second's time / first's",
    ];
    heading(
        "Default designs: the release first, this build second",
        &columns,
    );
    for (tasks, network, lanes) in DESIGNS {
        let Some(case) = bench.case(network) else {
            continue;
        };
        let mut model = inputs(&case.network, &case.demand);
        model.extend([lanes, "--truck-time-factor=0.8"].map(OsString::from));
        let programs = [release, &bench.truckway];
        let runs = bench.in_turns(programs, |program| design(bench, program, &model, tasks))?;
        check(bench, &model, &runs[1].last).context(tasks)?;
        compare(tasks, &runs)?;
    }
    let lima = bench.data()?.join(LIMA);
    if !(bench.wants(LIMA) && lima.is_dir()) {
        return Ok(());
    }
    heading("Single lanes: `shared` first, `minimal` second", &columns);
    let model = |rule: &str| {
        let flags = [
            "--length-unit=foot",
            "--demand-keys=node",
            "--single-lane",
            rule,
            "--network",
        ];
        [&flags.map(OsString::from)[..], &[lima.clone().into()]].concat()
    };
    let runs = bench.in_turns(["shared", "minimal"], |rule| {
        design(bench, &bench.truckway, &model(rule), "lima-6")
    })?;
    for runs in &runs {
        check(bench, &model("shared"), &runs.last).context("lima-6")?;
    }
    compare("lima-6", &runs)
}

fn design(bench: &Bench, program: &Path, model: &[OsString], tasks: &str) -> Result<Run> {
    let tasks = ["--tasks".into(), cases::tasks(tasks).into()];
    bench.run(program, "design", &[model, &tasks].concat())
}

/// Every route must be on time, and the release must find the same total for the same lanes.
fn check(bench: &Bench, model: &[OsString], design: &Run) -> Result<()> {
    let list = |key: &str| {
        design.json[key]
            .as_array()
            .context("the result lacks a list")
    };
    for route in list("routes")? {
        let times = route["time"].as_f64().zip(route["deadline"].as_f64());
        let is_on_time = times.is_some_and(|(time, deadline)| time <= deadline * (1.0 + AGREEMENT));
        ensure!(is_on_time, "task {} is late", route["task"]);
    }
    let links: Vec<_> = list("reserved_links")?
        .iter()
        .filter_map(|link| link.as_str())
        .collect();
    let flags = [model, &[format!("--reserve={}", links.join(",")).into()]].concat();
    let evaluated = bench.run(bench.release()?, "evaluate", &flags)?;
    let (ours, theirs) = (
        design.number("total_travel_time")?,
        evaluated.number("total_travel_time")?,
    );
    ensure!(
        (ours / theirs - 1.0).abs() <= AGREEMENT,
        "its total is {ours}, and the release finds {theirs} for the same lanes"
    );
    Ok(())
}

fn compare(case: &str, [first, second]: &[Runs; 2]) -> Result<()> {
    row(&[
        case.to_owned(),
        first.cell(),
        format!("{:.1}", first.last.number("delay")?),
        second.cell(),
        format!("{:.1}", second.last.number("delay")?),
        format!("{:.2}", second.seconds / first.seconds),
    ]);
    Ok(())
}
