//! `truckway generate`.

use std::path::PathBuf;

use clap::ArgMatches;
use serde_json::json;
use truckway_core::text::counted;
use truckway_study::GenerateSettings;

use crate::failure::Failure;
use crate::interrupt;
use crate::terminal::Terminal;
use crate::wording::quoted;

pub(crate) fn run(matches: &ArgMatches, terminal: &Terminal) -> Result<(), Failure> {
    interrupt::watch(terminal, false);
    let settings = settings(matches);
    let out = matches
        .get_one::<PathBuf>("out")
        .cloned()
        .unwrap_or_default();
    let files = truckway_study::generate(&settings, &out)?;
    let GenerateSettings {
        nodes,
        links,
        od_pairs,
        tasks,
        seed,
        ..
    } = settings;
    let json = || {
        let files: Vec<_> = files
            .iter()
            .map(|file| file.display().to_string())
            .collect();
        let keys = json!({
            "nodes": nodes, "links": links, "od_pairs": od_pairs, "tasks": tasks, "seed": seed,
            "files": files,
        });
        terminal.object("generate", keys)
    };
    terminal.print(json, || {
        format!(
            "Wrote a city of {}, {}, {} and {} to {}.\n\nDesign its lanes with:\n  truckway design {}\n",
            counted(nodes, "node"),
            counted(links, "link"),
            counted(od_pairs, "OD pair"),
            counted(tasks, "task"),
            out.display(),
            quoted(files.last().unwrap_or(&out)),
        )
    })
}

/// Counts that are not given follow the number of nodes.
fn settings(matches: &ArgMatches) -> GenerateSettings {
    let mut settings = GenerateSettings::default();
    let given = |name: &str| matches.get_one::<usize>(name).copied();
    let nodes = given("nodes").unwrap_or(settings.nodes);
    let node_pairs = nodes.saturating_mul(nodes.saturating_sub(1));
    settings.nodes = nodes;
    settings.links =
        given("links").unwrap_or(nodes.saturating_add(1).saturating_mul(4).min(node_pairs));
    settings.od_pairs = given("od-pairs").unwrap_or(settings.od_pairs.min(node_pairs));
    settings.tasks = given("tasks").unwrap_or(settings.tasks);
    settings.seed = *matches.get_one("seed").unwrap_or(&settings.seed);
    settings.lanes = matches
        .get_one("lanes")
        .map_or(settings.lanes, |&lanes| [lanes; 2]);
    settings.lane_capacity = *matches
        .get_one("lane-capacity")
        .unwrap_or(&settings.lane_capacity);
    settings.truck_time_factor = *matches
        .get_one("truck-time-factor")
        .unwrap_or(&settings.truck_time_factor);
    settings
}
