//! Designs for a region: quality and time against the release, threads, many tasks and time limits.

use std::ffi::OsString;
use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};
use truckway_kpaths::{NodeId, Router, Task};
use truckway_netio::{ReadOptions, Sources, read_inputs};

use super::cases::{self, Case};
use super::harness::{Bench, Run, inputs};
use super::table::{heading, row, seconds};
use super::variants::{Class, Roads, Turns, Variant};

/// Network, task table, and the least delay that the release found in a search of 10 or 25 minutes.
const REGIONS: [(&str, &str, f64); 2] = [
    ("Austin", "austin-30", 3_259_341.0),
    ("Chicago-Regional", "chicago-regional-30", 1_383_745.0),
];
const TRUCK_TIME_FACTOR: f64 = 0.8;
const TASK_COUNTS: [usize; 3] = [500, 2_000, 5_000];
/// A generated task's deadline over its quickest time, as in the reference cases.
const SLACK: f64 = 1.3;
/// Time limits in seconds, with the multiples of Austin's demand.
const LIMITS: [(f64, f64); 5] = [
    (1.0, 1.0),
    (2.0, 1.0),
    (2.0, 8.0),
    (2.0, 10.0),
    (10.0, 10.0),
];

const WITH_BANS: Variant = Variant {
    name: "turn bans",
    is_conical: true,
    turns: Turns::Bans,
    classes: Class::DIFFERING,
};
const AGENCY_MODELS: [Variant; 2] = [
    WITH_BANS,
    Variant {
        name: "turn rules at every junction",
        turns: Turns::Everywhere,
        ..WITH_BANS
    },
];

/// Default designs against the release's.
pub(super) fn regions(bench: &Bench) -> Result<()> {
    let release = bench.release()?;
    let columns = [
        "case",
        "release",
        "its delay",
        "this build",
        "its delay",
        "above the release's best",
        "time / release's",
    ];
    heading("Default designs for a region", &columns);
    for (network, tasks, best) in REGIONS {
        let Some(case) = bench.case(network) else {
            continue;
        };
        let flags = flags(case, cases::tasks(tasks));
        let theirs = bench.run(release, "design", &flags)?;
        let ours = design(bench, &flags, &[])?;
        ensure!(
            ours.number("relative_gap")? <= 1e-10,
            "{tasks} is not solved in full"
        );
        row(&[
            tasks.to_owned(),
            cell(&theirs),
            delay(&theirs)?,
            cell(&ours),
            delay(&ours)?,
            format!("{:+.2}%", 100.0 * (ours.number("delay")? / best - 1.0)),
            ratio(&ours, &theirs),
        ]);
    }
    Ok(())
}

/// Several threads against one, on Austin unless networks are named.
pub(super) fn threads(bench: &Bench) -> Result<()> {
    heading(
        "A design on several threads",
        &["case", "1 thread", "all", "speed-up"],
    );
    let count = if bench.networks.is_empty() {
        1
    } else {
        REGIONS.len()
    };
    for (network, tasks, _) in &REGIONS[..count] {
        let Some(case) = bench.case(network) else {
            continue;
        };
        let flags = flags(case, cases::tasks(tasks));
        let one = design(bench, &flags, &["--threads", "1"])?;
        let all = design(bench, &flags, &[])?;
        for key in ["reserved_links", "total_travel_time"] {
            ensure!(
                one.json[key] == all.json[key],
                "{key} depends on the threads"
            );
        }
        row(&[
            (*tasks).to_owned(),
            cell(&one),
            cell(&all),
            ratio(&one, &all),
        ]);
    }
    Ok(())
}

/// Generated task tables on Chicago Sketch.
pub(super) fn many_tasks(bench: &Bench) -> Result<()> {
    let Some(case) = bench.case("Chicago-Sketch") else {
        return Ok(());
    };
    let columns = ["tasks", "design", "evaluations", "delay", "frozen-flow's"];
    heading("Many tasks on Chicago Sketch", &columns);
    let folder = tempfile::tempdir()?;
    for count in TASK_COUNTS {
        let path = folder.path().join("tasks.csv");
        fs::write(&path, task_table(case, count)?)?;
        let flags = flags(case, path);
        let ours = design(bench, &flags, &[])?;
        let frozen = design(bench, &flags, &["--method=frozen-flow"])?;
        let evaluations = ours.number("evaluations")?.to_string();
        row(&[
            count.to_string(),
            cell(&ours),
            evaluations,
            delay(&ours)?,
            delay(&frozen)?,
        ]);
    }
    Ok(())
}

/// How well a time limit is kept.
pub(super) fn limits(bench: &Bench) -> Result<()> {
    let (network, tasks, _) = REGIONS[0];
    let Some(case) = bench.case(network) else {
        return Ok(());
    };
    let columns = ["limit", "demand", "seconds", "delay", "relative gap"];
    heading("Time limits on Austin", &columns);
    for (limit, multiplier) in LIMITS {
        let more = [
            &format!("--time-limit={limit}")[..],
            &format!("--demand-multiplier={multiplier}"),
        ];
        let run = design(bench, &flags(case, cases::tasks(tasks)), &more)?;
        row(&[
            limit.to_string(),
            format!("{multiplier} times"),
            seconds(run.measured.seconds),
            delay(&run)?,
            format!("{:.0e}", run.number("relative_gap")?),
        ]);
    }
    Ok(())
}

/// Agencies' models against the plain one.
pub(super) fn agency_model(bench: &Bench) -> Result<()> {
    let columns = ["case", "model", "design", "evaluations", "over the plain"];
    heading("Three classes and conical functions", &columns);
    for (network, tasks, _) in REGIONS {
        let Some(case) = bench.case(network) else {
            continue;
        };
        let plain = design(bench, &flags(case, cases::tasks(tasks)), &[])?;
        let show = |name: &str, run: &Run| {
            let evaluations = run.json["evaluations"].to_string();
            row(&[
                tasks.into(),
                name.into(),
                cell(run),
                evaluations,
                ratio(run, &plain),
            ]);
        };
        show("plain", &plain);
        for variant in AGENCY_MODELS {
            let folder = tempfile::tempdir()?;
            let study = Roads::read(case)?.write(variant, &folder.path().join("model"))?;
            // Turn rules would make trucks miss the plain model's deadlines.
            let quicker = ["--lane-capacity=1800", "--truck-time-factor=0.6"];
            let flags = [study.into(), "--tasks".into(), cases::tasks(tasks).into()];
            show(variant.name, &design(bench, &flags, &quicker)?);
        }
    }
    Ok(())
}

fn flags(case: &Case, tasks: impl Into<OsString>) -> Vec<OsString> {
    let mut flags = inputs(&case.network, &case.demand);
    flags.extend([
        "--tasks".into(),
        tasks.into(),
        "--lane-capacity=1800".into(),
    ]);
    flags.push(format!("--truck-time-factor={TRUCK_TIME_FACTOR}").into());
    flags
}

/// A design by this build, whose routes must all be on time.
fn design(bench: &Bench, flags: &[OsString], more: &[&str]) -> Result<Run> {
    let flags: Vec<OsString> =
        (flags.iter().cloned().chain(more.iter().map(OsString::from))).collect();
    let run = bench.run(&bench.truckway, "design", &flags)?;
    for route in run.json["routes"].as_array().context("no routes")? {
        let times = route["time"].as_f64().zip(route["deadline"].as_f64());
        let is_on_time = times.is_some_and(|(time, deadline)| time <= deadline * (1.0 + 1e-9));
        ensure!(is_on_time, "task {} is late", route["task"]);
    }
    Ok(run)
}

/// Tasks between nodes all over a network on which trucks may use every link.
fn task_table(case: &Case, count: usize) -> Result<String> {
    let network = read_inputs(&Sources::new(&case.network), &ReadOptions::default())?.network;
    let links = network.links().iter();
    let times: Vec<f64> = links
        .map(|link| TRUCK_TIME_FACTOR * link.free_flow_time)
        .collect();
    let mut table = String::from("task_id,origin,destination,deadline\n");
    for task in 1..=count {
        // Multiples of two unrelated irrational numbers spread evenly over all pairs.
        let [origin, destination] = [2.0_f64, 3.0].map(|square| {
            let share = (task as f64 * square.sqrt()).fract();
            NodeId::new((share * network.node_count() as f64) as usize)
        });
        let router = Router::new(
            &network,
            &times,
            &Task::new("", origin, destination, f64::MAX),
        )?;
        let [origin, destination] = [origin, destination].map(|node| network.node_name(node));
        writeln!(
            table,
            "{task},{origin},{destination},{:.2}",
            SLACK * router.quickest().time
        )?;
    }
    Ok(table)
}

fn cell(run: &Run) -> String {
    format!(
        "{} s, {:.0} MB",
        seconds(run.measured.seconds),
        run.measured.megabytes
    )
}

fn delay(run: &Run) -> Result<String> {
    Ok(format!("{:.0}", run.number("delay")?))
}

fn ratio(run: &Run, other: &Run) -> String {
    format!("{:.2}", run.measured.seconds / other.measured.seconds)
}
