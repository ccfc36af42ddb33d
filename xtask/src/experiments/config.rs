//! An experiment's TOML file. `configs/README.md` describes its keys.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use toml::{Table, Value};

use super::tuning::Overrides;

const FORMAT_VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Config {
    #[serde(skip)]
    pub(super) name: String,
    /// What the file's paths are relative to.
    #[serde(skip)]
    pub(super) folder: PathBuf,
    format_version: u32,
    /// The paper's figure that it repeats.
    pub(super) figure: Option<u32>,
    pub(super) title: String,
    pub(super) methods: Vec<String>,
    pub(super) seeds: u64,
    #[serde(default)]
    pub(super) settings: Overrides,
    #[serde(default)]
    pub(super) method: BTreeMap<String, Overrides>,
    pub(super) study: Study,
    #[serde(default)]
    quick: Table,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Study {
    Scenarios(Scenarios),
    Sensitivity(Sensitivity),
    Random(Random),
}

/// Tasks on a public network.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Case {
    pub(super) dataset: String,
    pub(super) tasks: PathBuf,
    pub(super) truck_time_factor: f64,
}

/// Every method on one case, beside published designs.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Scenarios {
    pub(super) case: Case,
    pub(super) lanes: Vec<u32>,
    #[serde(default)]
    pub(super) published_route_counts: Vec<usize>,
    #[serde(default)]
    pub(super) published: Vec<Published>,
    #[serde(default)]
    pub(super) early_stops: Vec<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Published {
    pub(super) name: String,
    pub(super) links: Vec<u64>,
    pub(super) total: f64,
}

/// One setting changed at a time.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sensitivity {
    pub(super) case: Case,
    pub(super) lanes: u32,
    #[serde(default)]
    pub(super) population: Vec<usize>,
    #[serde(default)]
    pub(super) generations: Vec<usize>,
    #[serde(default)]
    pub(super) mutation_factor: Vec<f64>,
}

/// Every method on generated instances.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Random {
    pub(super) generator: PathBuf,
    pub(super) sizes: Vec<[usize; 2]>,
    pub(super) vary: Varied,
    pub(super) tasks: Vec<usize>,
    pub(super) od_pairs: Vec<usize>,
    #[serde(default)]
    pub(super) compare: Vec<[String; 2]>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Varied {
    Tasks,
    OdPairs,
}

impl Study {
    pub(super) fn case(&self) -> Option<&Case> {
        match self {
            Self::Scenarios(Scenarios { case, .. })
            | Self::Sensitivity(Sensitivity { case, .. }) => Some(case),
            Self::Random(_) => None,
        }
    }
}

impl Config {
    /// Every config in a folder, in the order of their figures.
    pub(super) fn read_all(folder: &Path, quick: bool) -> Result<Vec<Self>> {
        let entries = folder.read_dir();
        let mut configs = Vec::new();
        for entry in entries.with_context(|| format!("cannot read {}", folder.display()))? {
            let path = entry?.path();
            if path.extension().is_some_and(|ending| ending == "toml") {
                let config = Self::read(&path, quick);
                configs.push(config.with_context(|| path.display().to_string())?);
            }
        }
        ensure!(
            !configs.is_empty(),
            "{} has no .toml file",
            folder.display()
        );
        configs.sort_by_key(|config| (config.figure.unwrap_or(u32::MAX), config.name.clone()));
        Ok(configs)
    }

    fn read(path: &Path, quick: bool) -> Result<Self> {
        let text = fs::read_to_string(path)?;
        let mut config: Self = toml::from_str(&text)?;
        if quick {
            let mut table: Table = text.parse()?;
            overlay(&mut table, config.quick);
            config = table.try_into().context("in [quick]")?;
        }
        config.name = path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        config.folder = path.with_file_name("");
        config.check()?;
        Ok(config)
    }

    fn check(&self) -> Result<()> {
        ensure!(
            self.format_version == FORMAT_VERSION,
            "format_version is {}, but this program reads {FORMAT_VERSION}",
            self.format_version
        );
        ensure!(
            (1..=10_000).contains(&self.seeds),
            "seeds must be from 1 to 10000"
        );
        ensure!(!self.methods.is_empty(), "methods is empty");
        for (position, name) in self.methods.iter().enumerate() {
            ensure!(
                !self.methods[..position].contains(name),
                "methods has `{name}` twice"
            );
        }
        ensure!(
            self.settings.method.is_none(),
            "`method` belongs in a [method.NAME] table"
        );
        check_names("method", self.method.keys(), &self.methods).context("in [method]")?;
        if let Study::Random(random) = &self.study {
            let compared = random.compare.iter().flatten();
            check_names("method", compared, &self.methods).context("in compare")?;
            let held = match random.vary {
                Varied::Tasks => &random.od_pairs,
                Varied::OdPairs => &random.tasks,
            };
            ensure!(
                held.len() == 1,
                "of tasks and od_pairs, the one not varied needs one value"
            );
        }
        Ok(())
    }
}

/// Puts `changes` over `base`. Tables merge, and any other value replaces.
fn overlay(base: &mut Table, changes: Table) {
    for (key, change) in changes {
        match (base.get_mut(&key), change) {
            (Some(Value::Table(inner)), Value::Table(change)) => overlay(inner, change),
            (_, change) => drop(base.insert(key, change)),
        }
    }
}

pub(super) fn check_names<'a>(
    what: &str,
    wanted: impl IntoIterator<Item = &'a String>,
    known: impl IntoIterator<Item = &'a String>,
) -> Result<()> {
    let mut known: Vec<&str> = known.into_iter().map(String::as_str).collect();
    known.sort_unstable();
    known.dedup();
    for name in wanted {
        ensure!(
            known.contains(&name.as_str()),
            "there is no {what} `{name}`; choose from {}",
            known.join(", ")
        );
    }
    Ok(())
}
