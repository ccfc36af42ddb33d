//! Turns a study's keys into the libraries' settings, and fills in the defaults.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use truckway_design as design;
use truckway_netio::{ReadOptions, SingleLane, Source};
use truckway_report::Tiles;
use truckway_ue::{self as ue, Objective};

use super::Study;
use super::demand::{PeriodSettings, stem};
use super::keys::{self, ALGORITHMS};
use super::setting::Setting;
use crate::error::{Error, refusal};

/// A study with every default filled in.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    study: Study,
    pub(crate) reading: ReadOptions,
    pub(crate) periods: Vec<PeriodSettings>,
    /// For `assign`.
    pub(crate) equilibrium: ue::Settings,
    pub(crate) search: design::Settings,
    pub(crate) rules: design::Rules,
    pub(crate) variants: design::TradeoffSettings,
    pub(crate) tiles: Option<Tiles>,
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
            periods: study.periods()?,
            rules: study.rules(reading.single_lane),
            variants: study.variants(),
            tiles: study.tiles()?,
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
    fn tiles(&self) -> Result<Option<Tiles>, Error> {
        let credit = self.text("tile_attribution").unwrap_or_default();
        match self.text("tile_url").as_deref() {
            None => Ok(Some(Tiles::default())),
            Some("none") => Ok(None),
            Some(url) => Tiles::new(url, &credit).map(Some).map_err(|error| {
                Error::setting(
                    error.to_string(),
                    "give --tile-url such an address, or none",
                )
            }),
        }
    }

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
        settings
    }

    fn search(&self, equilibrium: &ue::Settings) -> design::Settings {
        let mut settings = design::Settings::default();
        settings.equilibrium = equilibrium.clone();
        settings.equilibrium.objective = Objective::UserEquilibrium;
        fill(&mut settings.max_stages, self.count("max_stages"));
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

    fn rules(&self, single_lane: SingleLane) -> design::Rules {
        let mut rules = design::Rules::default();
        let is_minimal = single_lane == SingleLane::Minimal;
        rules.mixed_allowance = self.number("mixed_allowance").filter(|_| is_minimal);
        rules.truck_lane_capacity = self.number("truck_lane_capacity");
        rules.max_lane_length = self.number("max_lane_length");
        fill(&mut rules.truck_weight, self.number("truck_weight"));
        fill(&mut rules.truck_pce, self.number("truck_pce"));
        fill(&mut rules.lane_cost, self.number("lane_cost"));
        rules
    }

    fn variants(&self) -> design::TradeoffSettings {
        let mut variants = design::TradeoffSettings::default();
        fill(
            &mut variants.deadline_factors,
            self.numbers("deadline_factors"),
        );
        fill(
            &mut variants.max_lane_lengths,
            self.numbers("max_lane_lengths"),
        );
        match self.text("vary").as_deref() {
            Some("deadlines") => variants.drop_tasks = false,
            Some("tasks") => variants.deadline_factors.clear(),
            Some("length") => variants.vary = design::Vary::Length,
            _ => {}
        }
        variants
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

    fn numbers(&self, key: &str) -> Option<Vec<f64>> {
        serde_json::from_value(self.value(key)).ok()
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
