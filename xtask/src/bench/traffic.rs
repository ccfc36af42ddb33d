//! What delay functions, classes and turn rules cost, against the plain model of the same network.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::certificate;
use super::harness::{Bench, Runs};
use super::table::{heading, row};
use super::variants::{Class, Roads, Turns, Variant};

const NETWORKS: [&str; 3] = ["Anaheim", "Chicago-Sketch", "Austin"];

const VARIANTS: [Variant; 5] = [
    Variant::PLAIN,
    Variant {
        name: "conical functions",
        is_conical: true,
        ..Variant::PLAIN
    },
    Variant {
        name: "3 classes that differ in tolls or access",
        classes: Class::DIFFERING,
        ..Variant::PLAIN
    },
    Variant {
        name: "3 classes with equal costs",
        classes: &[
            Class::new("car", 0.6, 0.0),
            Class::new("van", 0.3, 0.0),
            Class::new("lorry", 0.1, 0.0),
        ],
        ..Variant::PLAIN
    },
    Variant {
        name: "turn rules at every junction",
        turns: Turns::Everywhere,
        ..Variant::PLAIN
    },
];

/// The solver's gap may leave out costs that no trip can avoid, and the files round their numbers.
const GAP_ALLOWANCE: f64 = 2.0;

pub(super) fn run(bench: &Bench) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let mut timed = Vec::new();
    for case in NETWORKS.iter().filter_map(|name| bench.case(name)) {
        let roads = Roads::read(case)?;
        let mut studies = VARIANTS.map(|_| Default::default());
        for (index, (variant, study)) in VARIANTS.iter().zip(&mut studies).enumerate() {
            let folder = scratch.path().join(format!("{}-{index}", case.name));
            *study = roads.write(*variant, &folder)?;
        }
        let runs = bench.in_turns(studies.each_ref(), |study| {
            bench.assign(&bench.truckway, &[study.into()], case.gap)
        })?;
        timed.push((roads, studies, runs));
    }
    let columns = [
        "network",
        "model",
        "whole process",
        "time / plain",
        "memory / plain",
        "iterations",
        "gap, recomputed",
    ];
    heading("Delay functions, classes and turns", &columns);
    // The checks come after all timing, since they raise this process's peak memory.
    for (roads, studies, runs) in &timed {
        for ((variant, study), timing) in VARIANTS.iter().zip(studies).zip(runs) {
            let gap = check(bench, roads, *variant, study, timing)
                .with_context(|| format!("{} with {}", roads.case.name, variant.name))?;
            row(&[
                roads.case.name.to_owned(),
                variant.name.to_owned(),
                timing.cell(),
                format!("{:.2}", timing.seconds / runs[0].seconds),
                format!("{:.2}", timing.megabytes / runs[0].megabytes),
                timing.last.number("iterations")?.to_string(),
                format!("{gap:.1e}"),
            ]);
        }
    }
    Ok(())
}

/// Solves once more with result files, and gives the gap that they prove.
fn check(
    bench: &Bench,
    roads: &Roads<'_>,
    variant: Variant,
    study: &Path,
    timed: &Runs,
) -> Result<f64> {
    let (out, wanted) = (study.with_file_name("out"), roads.case.gap);
    let flags = [study.into(), "--out".into(), out.clone().into()];
    let run = bench.assign(&bench.truckway, &flags, wanted)?;
    let total = timed.last.number("total_travel_time")?;
    ensure!(run.number("total_travel_time")? == total, "two runs differ");
    let gap = certificate::gap(roads, variant, &run, &out)?;
    ensure!(
        gap.abs() <= GAP_ALLOWANCE * wanted,
        "its flows have a gap of {gap:e}"
    );
    Ok(gap)
}
