//! How time and memory grow with the links and with the OD pairs.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::harness::{Bench, inputs};
use super::table::{heading, median, row, seconds};

const GAP: f64 = 1e-6;

/// Nodes, links and OD pairs. The first is the one that the others are compared with.
const SIZES: [[usize; 3]; 3] = [
    [3_000, 10_000, 50_000],
    [30_000, 100_000, 50_000],
    [3_000, 10_000, 500_000],
];

pub(super) fn run(bench: &Bench) -> Result<()> {
    let columns = [
        "links",
        "OD pairs",
        "iterations",
        "seconds",
        "MB",
        "growth in time per iteration",
        "growth in memory",
    ];
    heading("Generated networks, whole process", &columns);
    let mut first = None;
    for size in SIZES {
        let folder = tempfile::tempdir()?;
        generate(&bench.truckway, size, folder.path())?;
        let [network, demand] =
            ["network.tntp", "demand.tntp"].map(|name| folder.path().join(name));
        let runs: Vec<_> = (0..bench.runs.min(3))
            .map(|_| bench.assign(&bench.truckway, &inputs(&network, &demand), GAP))
            .collect::<Result<_>>()?;
        let iterations = runs[0].number("iterations")?;
        let time = median(runs.iter().map(|run| run.measured.seconds).collect());
        let megabytes = median(runs.iter().map(|run| run.measured.megabytes).collect());
        let (first_time, first_megabytes) = *first.get_or_insert((time / iterations, megabytes));
        row(&[
            size[1].to_string(),
            size[2].to_string(),
            iterations.to_string(),
            seconds(time),
            format!("{megabytes:.0}"),
            format!("{:.1}", time / iterations / first_time),
            format!("{:.1}", megabytes / first_megabytes),
        ]);
    }
    Ok(())
}

fn generate(truckway: &Path, size: [usize; 3], folder: &Path) -> Result<()> {
    let [nodes, links, pairs] = size.map(|count| count.to_string());
    let output = Command::new(truckway)
        .args([
            "generate",
            "--nodes",
            &nodes,
            "--links",
            &links,
            "--od-pairs",
            &pairs,
            "--out",
        ])
        .arg(folder)
        .output()?;
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(())
}
