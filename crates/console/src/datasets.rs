//! `truckway datasets list` and `get`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use serde_json::{Value, json};
use truckway_core::text::counted;
use truckway_datasets::{Dataset, Origin, Role, catalogue, find};

use crate::failure::Failure;
use crate::interrupt;
use crate::terminal::Terminal;
use crate::wording::{Columns, quoted, wrapped};

pub(crate) fn run(matches: &ArgMatches, terminal: &Terminal) -> Result<(), Failure> {
    match matches.subcommand() {
        Some(("get", matches)) => get(matches, terminal),
        _ => list(terminal),
    }
}

fn list(terminal: &Terminal) -> Result<(), Failure> {
    let json = || {
        let datasets: Value = catalogue().iter().map(facts).collect();
        terminal.object("datasets", json!({ "datasets": datasets }))
    };
    terminal.print(json, || {
        let mut table = Columns::new(&["Name", ">Size", "Description"]);
        for dataset in catalogue() {
            table.row([
                dataset.name.into(),
                size(dataset.size()),
                dataset.description.into(),
            ]);
        }
        format!("{table}\n`truckway datasets get NAME` fetches one, and prints its terms.\n")
    })
}

fn get(matches: &ArgMatches, terminal: &Terminal) -> Result<(), Failure> {
    interrupt::watch(terminal, true);
    let dataset = find(matches.get_one::<String>("name").map_or("", String::as_str))?;
    let folder = matches.get_one("from").cloned().map(Origin::Folder);
    let mirror = matches.get_one("mirror").cloned().map(Origin::Mirror);
    let root = matches
        .get_one::<PathBuf>("out")
        .cloned()
        .unwrap_or_default();
    let stored = dataset.get(&folder.or(mirror).unwrap_or_default(), &root, |progress| {
        if let Some(bar) = &terminal.bar {
            let share = progress.bytes as f64 / progress.total_bytes as f64;
            bar.show("Fetching", share, vec![progress.file.into()]);
        }
        match interrupt::is_asked() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })?;
    let json = || {
        let mut keys = facts(dataset);
        keys["files"] = stored
            .iter()
            .map(|file| file.path.display().to_string())
            .collect();
        terminal.object("datasets", keys)
    };
    terminal.print(json, || {
        format!(
            "{} has {}, and their checksums match.\n\n{}{}\nTry:\n  {}\n",
            root.join(dataset.folder).display(),
            counted(stored.len(), "file"),
            wrapped("Terms: ", dataset.publisher.terms),
            wrapped("Cite:  ", dataset.publisher.citation),
            first_command(dataset, &root),
        )
    })
}

fn first_command(dataset: &Dataset, root: &Path) -> String {
    let roles = [
        ("network", Role::Network),
        ("demand", Role::Demand),
        ("nodes", Role::Nodes),
    ];
    let flags = roles.into_iter().filter_map(|(flag, role)| {
        Some(format!(" --{flag} {}", quoted(&dataset.path(root, role)?)))
    });
    format!("truckway check{}", flags.collect::<String>())
}

fn facts(dataset: &Dataset) -> Value {
    json!({
        "name": dataset.name,
        "description": dataset.description,
        "folder": dataset.folder,
        "bytes": dataset.size(),
        "repository": dataset.publisher.repository,
        "commit": dataset.publisher.commit,
        "terms": dataset.publisher.terms,
        "citation": dataset.publisher.citation,
    })
}

fn size(bytes: u64) -> String {
    match bytes {
        ..1_000_000 => format!("{} kB", bytes.div_ceil(1_000)),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}
