//! A method's settings: as a config changes them, and as a run finally has them.

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use truckway_design::{Method, Settings, ue};

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Algorithm {
    Path,
    Fw,
    Cfw,
    Bfw,
    Msa,
}

/// One layer of settings. What it leaves out comes from the layers below.
#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Overrides {
    pub(super) method: Option<String>,
    pub(super) population: Option<usize>,
    pub(super) generations: Option<usize>,
    pub(super) mutation_factor: Option<f64>,
    pub(super) max_routes: Option<usize>,
    pub(super) max_evaluations: Option<usize>,
    pub(super) algorithm: Option<Algorithm>,
    pub(super) gap: Option<f64>,
}

/// With an instance and a seed, this is all that decides a run's result.
#[derive(Serialize)]
pub(super) struct Tuning {
    method: String,
    pub(super) population: usize,
    pub(super) generations: usize,
    pub(super) mutation_factor: f64,
    pub(super) max_routes: usize,
    max_evaluations: Option<usize>,
    algorithm: Algorithm,
    gap: f64,
}

impl Tuning {
    /// The settings of the method called `name`, from `layers` of which the first wins.
    pub(super) fn new(name: &str, layers: &[&Overrides]) -> Result<Self> {
        macro_rules! given {
            ($field:ident) => {
                layers.iter().find_map(|layer| layer.$field.clone())
            };
        }
        let defaults = Settings::default();
        let tuning = Self {
            method: given!(method).unwrap_or_else(|| name.to_owned()),
            population: given!(population).unwrap_or(defaults.evolution.population),
            generations: given!(generations).unwrap_or(defaults.evolution.generations),
            mutation_factor: given!(mutation_factor).unwrap_or(defaults.evolution.mutation_factor),
            max_routes: given!(max_routes).unwrap_or(defaults.max_routes),
            max_evaluations: given!(max_evaluations),
            algorithm: given!(algorithm).unwrap_or(Algorithm::Path),
            gap: given!(gap).unwrap_or(defaults.equilibrium.relative_gap),
        };
        ensure!(
            tuning.gap > 0.0 && tuning.gap < 1.0,
            "gap must lie between 0 and 1"
        );
        tuning.settings(1)?.evolution.check()?;
        Ok(tuning)
    }

    pub(super) fn settings(&self, seed: u64) -> Result<Settings> {
        let mut settings = Settings::default();
        settings.method = self.method.parse()?;
        settings.seed = seed;
        settings.compare = false;
        settings.max_routes = self.max_routes;
        settings.evolution.population = self.population;
        settings.evolution.generations = self.generations;
        settings.evolution.mutation_factor = self.mutation_factor;
        // A proof is there to show the optimum. All other methods compete on IDEA's budget.
        let budget = (settings.method != Method::Exact).then(|| settings.evolution.budget());
        settings.max_evaluations = self.max_evaluations.or(budget);
        settings.equilibrium.relative_gap = self.gap;
        settings.equilibrium.algorithm = match self.algorithm {
            Algorithm::Path => ue::Algorithm::Path,
            Algorithm::Fw => ue::Algorithm::FrankWolfe,
            Algorithm::Cfw => ue::Algorithm::ConjugateFrankWolfe,
            Algorithm::Bfw => ue::Algorithm::BiconjugateFrankWolfe,
            Algorithm::Msa => ue::Algorithm::Msa,
        };
        Ok(settings)
    }
}
