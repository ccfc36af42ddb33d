//! Turns a config into panels of points, and those into runs.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};
use truckway_datasets::Role;
use truckway_design::Problem;
use truckway_netio::{ReadOptions, Sources, read_inputs};

use super::config::{Case, Config, Random, Sensitivity, Study, Varied};
use super::tuning::{Overrides, Tuning};

pub(super) struct Plan {
    pub(super) config: Config,
    pub(super) panels: Vec<Panel>,
}

/// Points that differ in one thing, which a figure has on its x axis.
pub(super) struct Panel {
    pub(super) title: String,
    pub(super) x_label: &'static str,
    pub(super) points: Vec<Point>,
}

pub(super) struct Point {
    pub(super) x: f64,
    pub(super) instance: Arc<Instance>,
    /// One for each of the config's methods.
    pub(super) tunings: Vec<Tuning>,
}

pub(super) struct Instance {
    pub(super) name: String,
    pub(super) problem: Problem,
    /// Of the problem's content, so that a changed input file is another instance.
    digest: String,
}

pub(super) struct Run<'a> {
    pub(super) instance: &'a Instance,
    pub(super) method: &'a str,
    pub(super) tuning: &'a Tuning,
    pub(super) seed: u64,
}

impl Run<'_> {
    /// The same for two runs exactly when they are the same computation.
    pub(super) fn key(&self) -> String {
        let version = env!("CARGO_PKG_VERSION");
        let identity = serde_json::json!([version, self.instance.digest, self.tuning, self.seed]);
        digest(&identity.to_string())
    }
}

impl Instance {
    fn new(name: String, problem: Problem) -> Arc<Self> {
        let digest = digest(&format!("{problem:?}"));
        Arc::new(Self {
            name,
            problem,
            digest,
        })
    }
}

fn digest(text: &str) -> String {
    Sha256::digest(text)[..16]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

impl Plan {
    pub(super) fn new(config: Config, data: Option<&Path>) -> Result<Self> {
        let planner = Planner {
            config: &config,
            data: data.unwrap_or(Path::new("")),
        };
        let mut panels = match &config.study {
            Study::Scenarios(study) => planner.by_lanes(&study.case, &study.lanes)?,
            Study::Sensitivity(study) => planner.by_setting(study)?,
            Study::Random(study) => planner.by_size(study)?,
        };
        panels.retain(|panel| !panel.points.is_empty());
        ensure!(
            !panels.is_empty(),
            "a list is empty, so there is nothing to run"
        );
        for panel in &mut panels {
            panel.points.sort_by(|a, b| a.x.total_cmp(&b.x));
            panel.points.dedup_by_key(|point| point.x);
        }
        Ok(Self { config, panels })
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = Run<'_>> {
        let points = self.panels.iter().flat_map(|panel| &panel.points);
        points.flat_map(move |point| {
            (0..point.tunings.len()).flat_map(move |method| self.runs_at(point, method))
        })
    }

    /// One run per seed, of the method at a position in the config's list.
    pub(super) fn runs_at<'a>(
        &'a self,
        point: &'a Point,
        method: usize,
    ) -> impl Iterator<Item = Run<'a>> {
        (1..=self.config.seeds).map(move |seed| Run {
            instance: &point.instance,
            method: &self.config.methods[method],
            tuning: &point.tunings[method],
            seed,
        })
    }
}

/// How to get the public network that a config needs, unless it is there or none is needed.
pub(super) fn missing_data(config: &Config, data: Option<&Path>) -> Result<Option<String>> {
    let Some(case) = config.study.case() else {
        return Ok(None);
    };
    let dataset = truckway_datasets::find(&case.dataset)?;
    let has = |role| {
        data.and_then(|data| dataset.path(data, role))
            .is_some_and(|path| path.exists())
    };
    Ok((!has(Role::Network) || !has(Role::Demand)).then(|| {
        let folder = data.unwrap_or(Path::new("data")).display();
        format!(
            "it needs the {} files. Get them with `truckway datasets get {} --out {folder}`, and \
             run again with `--data {folder}`.",
            dataset.folder, dataset.name
        )
    }))
}

struct Planner<'a> {
    config: &'a Config,
    data: &'a Path,
}

impl Planner<'_> {
    fn by_lanes(&self, case: &Case, lanes: &[u32]) -> Result<Vec<Panel>> {
        let panel = |&lanes: &u32| {
            let instance = self.read(case, lanes)?;
            Ok(Panel {
                title: format!("{lanes} lanes"),
                x_label: "lanes",
                points: vec![self.point(f64::from(lanes), instance, &Overrides::default())?],
            })
        };
        lanes.iter().map(panel).collect()
    }

    fn by_setting(&self, study: &Sensitivity) -> Result<Vec<Panel>> {
        let instance = self.read(&study.case, study.lanes)?;
        let panel = |title: &str, x_label, values: Vec<f64>, set: fn(&mut Overrides, f64)| {
            let point = |x| {
                let mut change = Overrides::default();
                set(&mut change, x);
                self.point(x, Arc::clone(&instance), &change)
            };
            let points = values.into_iter().map(point).collect::<Result<_>>()?;
            let title = title.to_owned();
            anyhow::Ok(Panel {
                title,
                x_label,
                points,
            })
        };
        let reals = |counts: &[usize]| counts.iter().map(|&count| count as f64).collect();
        Ok(vec![
            panel("Population", "NP", reals(&study.population), |change, x| {
                change.population = Some(x as usize);
            })?,
            panel(
                "Generations",
                "G",
                reals(&study.generations),
                |change, x| {
                    change.generations = Some(x as usize);
                },
            )?,
            panel(
                "Mutation factor",
                "F0",
                study.mutation_factor.clone(),
                |change, x| {
                    change.mutation_factor = Some(x);
                },
            )?,
        ])
    }

    fn by_size(&self, study: &Random) -> Result<Vec<Panel>> {
        let path = self.config.folder.join(&study.generator);
        let read = || anyhow::Ok(toml::from_str(&fs::read_to_string(&path)?)?);
        let base: truckway_generate::Settings =
            read().with_context(|| path.display().to_string())?;
        let mut panels = Vec::new();
        for (offset, &[nodes, links]) in (0..).zip(&study.sizes) {
            let mut settings = base.clone();
            (settings.nodes, settings.links) = (nodes, links);
            settings.seed = base.seed.wrapping_add(offset);
            let mut points = Vec::new();
            for &tasks in &study.tasks {
                for &od_pairs in &study.od_pairs {
                    (settings.tasks, settings.od_pairs) = (tasks, od_pairs);
                    let x = match study.vary {
                        Varied::Tasks => tasks,
                        Varied::OdPairs => od_pairs,
                    };
                    points.push(self.point(
                        x as f64,
                        generate(&settings)?,
                        &Overrides::default(),
                    )?);
                }
            }
            let x_label = match study.vary {
                Varied::Tasks => "tasks",
                Varied::OdPairs => "OD pairs",
            };
            let title = format!("{nodes} nodes, {links} links");
            panels.push(Panel {
                title,
                x_label,
                points,
            });
        }
        Ok(panels)
    }

    fn point(&self, x: f64, instance: Arc<Instance>, change: &Overrides) -> Result<Point> {
        let tuning = |name: &String| {
            let own = self.config.method.get(name).cloned().unwrap_or_default();
            Tuning::new(name, &[change, &own, &self.config.settings])
        };
        let tunings = self
            .config
            .methods
            .iter()
            .map(tuning)
            .collect::<Result<_>>()?;
        Ok(Point {
            x,
            instance,
            tunings,
        })
    }

    fn read(&self, case: &Case, lanes: u32) -> Result<Arc<Instance>> {
        let dataset = truckway_datasets::find(&case.dataset)?;
        let file = |role| {
            dataset
                .path(self.data, role)
                .context("the dataset lacks a file")
        };
        let sources = Sources::new(file(Role::Network)?)
            .with_demand(file(Role::Demand)?)
            .with_tasks(self.config.folder.join(&case.tasks));
        let mut options = ReadOptions::default();
        options.lanes = Some(lanes);
        options.truck_time_factor = Some(case.truck_time_factor);
        let inputs = read_inputs(&sources, &options)?;
        let name = format!("{}-t{}-lanes{lanes}", dataset.name, inputs.tasks.len());
        Ok(Instance::new(
            name,
            Problem::new(inputs.network, inputs.demand, inputs.tasks),
        ))
    }
}

fn generate(settings: &truckway_generate::Settings) -> Result<Arc<Instance>> {
    let truckway_generate::Settings {
        nodes,
        links,
        od_pairs,
        tasks,
        seed,
        ..
    } = settings;
    let name = format!("n{nodes}-l{links}-od{od_pairs}-t{tasks}-s{seed}");
    let made = truckway_generate::generate(settings)?;
    Ok(Instance::new(
        name,
        Problem::new(made.network, made.demand, made.tasks),
    ))
}
