//! Two classes on Chicago Sketch, against AequilibraE.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::json;
use truckway_netio::{ReadOptions, Sources, read_inputs};

use super::harness::Bench;
use super::process::measure;
use super::table::{heading, row, seconds};
use super::variants::{Class, Roads, Variant};

const GAP: f64 = 1e-5;
/// Totals from two methods at this gap are closer than this.
const AGREEMENT: f64 = 5e-4;

const TWO_CLASSES: Variant = Variant {
    name: "2 classes",
    classes: &[
        Class::new("car", 0.8, 0.04),
        Class {
            pce: 2.0,
            ..Class::new("lorry", 0.1, 0.015)
        },
    ],
    ..Variant::PLAIN
};

/// The last line that the script prints.
#[derive(Deserialize)]
struct Answer {
    total: f64,
    relative_gap: f64,
    iterations: usize,
    seconds: f64,
}

pub(super) fn run(bench: &Bench, python: &Path) -> Result<()> {
    let Some(case) = bench.case("Chicago-Sketch") else {
        return Ok(());
    };
    let scratch = tempfile::tempdir()?;
    let (roads, folder) = (Roads::read(case)?, scratch.path().join("study"));
    let study = roads.write(TWO_CLASSES, &folder)?;
    let [ours] = bench.in_turns([study], |study| {
        bench.assign(&bench.truckway, &[study.into()], GAP)
    })?;

    write_job(&roads, bench.threads, &folder)?;
    let mut command = Command::new(std::path::absolute(python)?);
    command.current_dir(&folder).arg("solve.py");
    command.env("AEQ_SHOW_PROGRESS", "FALSE");
    let theirs = measure(&mut command, &folder, bench.time_limit)?
        .context("AequilibraE ran out of time; raise --time-limit")?;
    let answer: Answer = serde_json::from_str(theirs.stdout.lines().last().unwrap_or_default())?;
    ensure!(answer.relative_gap <= GAP, "AequilibraE did not converge");
    let total = ours.last.number("total_travel_time")?;
    let difference = (total / answer.total - 1.0).abs();
    ensure!(
        difference <= AGREEMENT,
        "the totals differ: {total} and AequilibraE's {}",
        answer.total
    );

    let columns = [
        "program",
        "seconds",
        "against Truckway",
        "iterations",
        "total travel time",
    ];
    heading(
        &format!("Two classes on Chicago Sketch, to a gap of {GAP:e}"),
        &columns,
    );
    let iterations = ours.last.number("iterations")? as usize;
    for (name, time, iterations, total) in [
        ("Truckway, whole process", ours.seconds, iterations, total),
        (
            "AequilibraE's `bfw`, solving alone",
            answer.seconds,
            answer.iterations,
            answer.total,
        ),
        (
            "AequilibraE's `bfw`, whole process",
            theirs.seconds,
            answer.iterations,
            answer.total,
        ),
    ] {
        let ratio = format!("{:.0}", time / ours.seconds);
        row(&[
            name.to_owned(),
            seconds(time),
            ratio,
            iterations.to_string(),
            format!("{total:.0}"),
        ]);
    }
    Ok(())
}

fn write_job(roads: &Roads<'_>, threads: usize, folder: &Path) -> Result<()> {
    let sources = Sources::new(&roads.case.network).with_demand(&roads.case.demand);
    let inputs = read_inputs(&sources, &ReadOptions::default())?;
    let mut trips = csv::Writer::from_path(folder.join("trips.csv"))?;
    trips.write_record(["origin", "destination", "trips"])?;
    for pair in inputs.demand.pairs() {
        let [from, to] = [pair.origin, pair.destination].map(|node| inputs.network.node_name(node));
        trips.serialize((from, to, pair.trips))?;
    }
    trips.flush()?;
    let classes = TWO_CLASSES.classes.iter().map(|class| {
        json!({"name": class.name, "share": class.share, "pce": class.pce, "toll_factor": class.toll_factor})
    });
    let job = json!({
        "gap": GAP,
        "threads": threads,
        "blocks_zones": roads.first_thru_node() > 1,
        "classes": classes.collect::<Vec<_>>(),
    });
    fs::write(folder.join("job.json"), job.to_string())?;
    Ok(fs::write(
        folder.join("solve.py"),
        include_str!("peers/aequilibrae.py"),
    )?)
}
