//! Turns a study's keys into the libraries' settings, and fills in the defaults.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::{Value, json};
use truckway_design as design;
use truckway_netio::{ReadOptions, Source};
use truckway_ue::{self as ue, Objective};

use super::Study;
use super::keys::{self, ALGORITHMS};
use super::setting::Setting;
use crate::error::{Error, refusal};

/// Keeps weighted totals finite.
const MOST_WEIGHT: f64 = 1e12;

/// A study with every default filled in.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    study: Study,
    pub(crate) reading: ReadOptions,
    pub(crate) periods: Vec<PeriodSettings>,
    /// For `assign`.
    pub(crate) equilibrium: ue::Settings,
    pub(crate) search: design::Settings,
    pub(crate) variants: design::TradeoffSettings,
}

/// One demand period. A study without periods has one, of weight 1.
#[derive(Clone, Debug)]
pub(crate) struct PeriodSettings {
    pub(crate) name: String,
    pub(crate) weight: f64,
    pub(crate) demand: Option<Source>,
    pub(crate) demand_multiplier: Option<f64>,
    pub(crate) matrix: Option<String>,
}

impl Settings {
    pub(crate) fn new(study: &Study) -> Result<Self, Error> {
        let options = json!(ReadOptions::default());
        let mut reading = study.values.clone();
        reading.retain(|key, _| options.get(key).is_some());
        let reading: ReadOptions =
            serde_json::from_value(reading.into()).map_err(|error| refusal(error.to_string()))?;
        let equilibrium = study.equilibrium();
        let search = study.search(&equilibrium);
        Ok(Self {
            periods: study.resolved_periods(&reading)?,
            variants: study.variants(),
            study: study.clone(),
            reading,
            equilibrium,
            search,
        })
    }

    pub(crate) fn study(&self) -> &Study {
        &self.study
    }

    pub(crate) fn source(&self, key: &str) -> Option<&Source> {
        self.study.sources.get(declared(key).name)
    }

    pub(crate) fn out(&self) -> Option<&Path> {
        match self.source("out")? {
            Source::Path(path) => Some(path),
            _ => None,
        }
    }

    /// The study file, and every file or folder that it names as an input.
    pub(crate) fn input_paths(&self) -> impl Iterator<Item = PathBuf> {
        let paths = self.study.sources().filter_map(|(_, source)| match source {
            Source::Path(path) => Some(path.clone()),
            _ => None,
        });
        paths.chain(self.study.file.clone())
    }

    /// Files record them, and a saved design is compared by them.
    pub(crate) fn needs_checksums(&self) -> bool {
        !self.study.skips_checksums || self.out().is_some() || self.source("design").is_some()
    }

    /// The study's own title, or else the name of its network.
    pub(crate) fn title(&self) -> String {
        if let Some(title) = self.study.text("title") {
            return title;
        }
        let network = PathBuf::from(self.study.text("network").unwrap_or_default());
        let stem = stem(&network);
        let stem = match stem.to_lowercase().as_str() {
            "link" | "links" | "net" | "network" => network.parent().map(self::stem),
            _ => Some(stem),
        };
        let stem = stem.unwrap_or_default();
        stem.trim_end_matches("_net").replace('_', " ")
    }
}

impl Study {
    fn equilibrium(&self) -> ue::Settings {
        let mut settings = ue::Settings::default();
        let is_chosen = |(name, _): &&(&str, _)| self.value("algorithm") == *name;
        if let Some(&(_, algorithm)) = ALGORITHMS.iter().find(is_chosen) {
            settings.algorithm = algorithm;
        }
        if self.flag("system_optimum") {
            settings.objective = Objective::SystemOptimum;
        }
        fill(&mut settings.relative_gap, self.number("gap"));
        fill(&mut settings.max_iterations, self.count("max_iterations"));
        fill(&mut settings.toll_factor, self.number("toll_factor"));
        fill(
            &mut settings.distance_factor,
            self.number("distance_factor"),
        );
        settings.drop_unreachable = self.flag("drop_unreachable");
        // A limit too long to hold is no limit.
        let seconds = self.number("time_limit");
        settings.time_limit = seconds.and_then(|s| Duration::try_from_secs_f64(s).ok());
        settings
    }

    fn search(&self, equilibrium: &ue::Settings) -> design::Settings {
        let mut settings = design::Settings::default();
        settings.equilibrium = equilibrium.clone();
        settings.equilibrium.objective = Objective::UserEquilibrium;
        settings.time_limit = settings.equilibrium.time_limit.take();
        settings.max_evaluations = self.count("max_evaluations");
        let method = self.text("method").and_then(|name| name.parse().ok());
        fill(&mut settings.method, method);
        fill(&mut settings.seed, self.value("seed").as_u64());
        fill(&mut settings.max_routes, self.count("max_routes"));
        let evolution = &mut settings.evolution;
        fill(&mut evolution.population, self.count("population"));
        fill(&mut evolution.generations, self.count("generations"));
        fill(
            &mut evolution.mutation_factor,
            self.number("mutation_factor"),
        );
        settings
    }

    fn variants(&self) -> design::TradeoffSettings {
        let mut variants = design::TradeoffSettings::default();
        if let Some(factors) = self.list("deadline_factors") {
            variants.deadline_factors = factors.iter().filter_map(Value::as_f64).collect();
        }
        match self.text("vary").as_deref() {
            Some("deadlines") => variants.drop_tasks = false,
            Some("tasks") => variants.deadline_factors.clear(),
            _ => {}
        }
        variants
    }

    fn resolved_periods(&self, reading: &ReadOptions) -> Result<Vec<PeriodSettings>, Error> {
        let common = PeriodSettings {
            name: "all".into(),
            weight: 1.0,
            demand: self.sources.get("demand").cloned(),
            demand_multiplier: reading.demand_multiplier,
            matrix: reading.matrix.clone(),
        };
        let mut periods: Vec<PeriodSettings> = Vec::new();
        for (position, period) in self.periods().enumerate() {
            let text = |key: &str| period[key].as_str().map(str::to_owned);
            let is_free = |name: &String| periods.iter().all(|period| period.name != *name);
            let file = text("demand").map(|path| stem(Path::new(&path)));
            let derived = text("matrix").or(file).filter(is_free);
            let name = (text("name").or(derived)).unwrap_or_else(|| (position + 1).to_string());
            if !is_free(&name) {
                let cause = format!("two periods are named `{name}`");
                return Err(Error::setting(cause, "give each period its own name"));
            }
            let weight = period["weight"].as_f64().unwrap_or(1.0);
            if weight > MOST_WEIGHT {
                let cause = format!("the weight of period {name} is {weight:e}");
                return Err(Error::setting(
                    cause,
                    format!("give at most {MOST_WEIGHT:e}"),
                ));
            }
            let demand = self.sources.get(&format!("periods.{position}.demand"));
            let multipliers = [
                period["demand_multiplier"].as_f64(),
                common.demand_multiplier,
            ];
            periods.push(PeriodSettings {
                name,
                weight,
                demand: demand.or(common.demand.as_ref()).cloned(),
                demand_multiplier: multipliers.into_iter().flatten().reduce(|a, b| a * b),
                matrix: text("matrix").or(common.matrix.clone()),
            });
        }
        if periods.is_empty() {
            return Ok(vec![common]);
        }
        if common.demand.is_some() && self.periods().all(|period| period["demand"].is_string()) {
            let cause = "`demand` would not be used, since every period has its own";
            return Err(Error::setting(cause, "remove it, or make it a period too"));
        }
        Ok(periods)
    }

    /// A key's value: the one given, or else its default, or else null.
    fn value(&self, key: &str) -> Value {
        declared(key).value(&self.values)
    }

    pub(crate) fn text(&self, key: &str) -> Option<String> {
        self.value(key).as_str().map(str::to_owned)
    }

    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        self.value(key).as_f64()
    }

    pub(crate) fn count(&self, key: &str) -> Option<usize> {
        Some(self.value(key).as_u64()?.try_into().unwrap_or(usize::MAX))
    }

    pub(crate) fn flag(&self, key: &str) -> bool {
        self.value(key) == true
    }

    pub(crate) fn ids(&self, key: &str) -> Option<Vec<String>> {
        serde_json::from_value(self.value(key)).ok()
    }

    fn list(&self, key: &str) -> Option<Vec<Value>> {
        self.value(key).as_array().cloned()
    }
}

fn declared(key: &str) -> &'static Setting {
    keys::find(key).unwrap_or_else(|| panic!("{key} is not declared"))
}

fn fill<T>(field: &mut T, given: Option<T>) {
    if let Some(value) = given {
        *field = value;
    }
}

/// A file's name without any of its endings.
fn stem(path: &Path) -> String {
    let stem = path.file_prefix().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}
