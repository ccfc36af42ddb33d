//! The settings that a result records: writing them, comparing with them, and taking them up again.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};
use truckway_design as design;
use truckway_netio::Source;

use super::keys::{KEYS, Key};
use super::{Group, Settings, Study, input_error};
use crate::Error;
use crate::error::refusal;

impl Settings {
    /// The keys of some groups that reproduce a run: those given, and the solvers' defaults.
    pub(crate) fn record(&self, groups: &[Group]) -> Map<String, Value> {
        use design::Method::{Bdea, Idea, Random};
        let mut defaults = json!({
            "algorithm": self.algorithm_name(),
            "gap": self.equilibrium.relative_gap,
            "max_iterations": self.equilibrium.max_iterations,
            "method": self.search.method.name(),
            "seed": self.search.seed,
            "max_routes": self.search.max_routes,
            "limit": self.limit,
            "deadline_factors": self.variants.deadline_factors,
            "vary": "both",
        });
        if matches!(self.search.method, Idea | Bdea | Random) {
            defaults["population"] = self.search.evolution.population.into();
            defaults["generations"] = self.search.evolution.generations.into();
            defaults["mutation_factor"] = self.search.evolution.mutation_factor.into();
        }
        let always = [Group::Title, Group::Files, Group::Reading, Group::Traffic];
        let bears = |group: &Group| always.contains(group) || groups.contains(group);
        let keys = KEYS.iter().filter(|(group, _)| bears(group));
        keys.filter_map(|(_, key)| {
            let value = self.study().get(key.name).or(defaults.get(key.name))?;
            Some((key.name.to_owned(), value.clone()))
        })
        .collect()
    }

    /// The keys that shape the model, paths aside, on which this study and a record disagree.
    pub(crate) fn changed_since(&self, record: &Map<String, Value>) -> Vec<String> {
        // A lane capacity takes the place of the default count.
        let counts_lanes = record.contains_key("lane_capacity");
        let comparable = |name: &str, value: Option<&Value>| {
            let mut value = value.cloned()?;
            let periods = value.as_array_mut().into_iter().flatten();
            for period in periods.filter_map(Value::as_object_mut) {
                period.retain(|key, _| key != "demand" && key != "name");
            }
            let default = match name {
                "truck_time_factor" | "demand_multiplier" | "deadline_factor" => json!(1.0),
                "toll_factor" | "distance_factor" => json!(0.0),
                "lanes" if !counts_lanes => json!(2),
                "single_lane" => json!("closed"),
                "drop_unreachable" => json!(false),
                _ => json!([]),
            };
            (value != default).then_some(value)
        };
        let shown = |value: Option<&Value>| value.map_or("not set".into(), Value::to_string);
        let shapes_model = |group| matches!(group, Group::Reading | Group::Traffic | Group::Tasks);
        let keys = KEYS.iter().filter(|(group, _)| shapes_model(*group));
        keys.filter_map(|(_, Key { name, .. })| {
            let (then, now) = (record.get(*name), self.study().get(name));
            (comparable(name, then) != comparable(name, now))
                .then(|| format!("{name} was {} and is {}", shown(then), shown(now)))
        })
        .collect()
    }
}

impl Study {
    /// This study, with the keys of `result`'s record that define the model where it has none.
    ///
    /// A record's paths start from the folder of its run, which it does not name. That is taken to
    /// be the current folder or, failing that, the nearest one around `result` that has the files.
    pub(crate) fn completed_from(
        &self,
        record: &Map<String, Value>,
        result: &Source,
    ) -> Result<Self, Error> {
        let here = self.completed_at(record, Path::new(""))?;
        let missing = here.missing_beyond(self);
        if missing.is_empty() {
            return Ok(here);
        }
        let place = match result {
            Source::Path(path) => path.canonicalize().unwrap_or_default(),
            _ => PathBuf::new(),
        };
        for folder in place.ancestors().skip(1) {
            let there = self.completed_at(record, folder)?;
            if there.missing_beyond(self).is_empty() {
                return Ok(there);
            }
        }
        let cause = format!("its inputs cannot be found: {}", missing.join(", "));
        let remedy = "run this where that run was made, or give the study or --network too";
        let problem = refusal(cause).in_file(&result.name());
        Err(problem.with_remedy(remedy).into())
    }

    fn completed_at(&self, record: &Map<String, Value>, base: &Path) -> Result<Self, Error> {
        use Group::{Files, Reading, Tasks, Title, Traffic};
        let mut completed = Self::default();
        for (group, key) in KEYS {
            if let (Title | Files | Reading | Traffic | Tasks, Some(value)) =
                (group, record.get(key.name))
            {
                completed
                    .store(key.name, value, base)
                    .map_err(input_error)?;
            }
        }
        completed.use_as_defaults();
        for (key, value) in &self.values {
            completed.set(key, value.clone())?;
        }
        completed.sources.extend(self.sources.clone());
        completed.file = self.file.clone();
        Ok(completed)
    }

    /// The input files that don't exist, apart from those of `given`.
    fn missing_beyond(&self, given: &Self) -> Vec<String> {
        let added = self
            .sources()
            .filter(|(key, _)| !given.sources.contains_key(*key));
        let missing = added.filter(|(_, it)| matches!(it, Source::Path(path) if !path.exists()));
        missing.map(|(_, source)| source.name()).collect()
    }
}
