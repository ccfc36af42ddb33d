//! The settings that a result records: writing them, comparing with them, and taking them up again.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value};
use truckway_netio::Source;

use super::keys::SETTINGS;
use super::kind::Kind;
use super::setting::{Role, Setting};
use super::{Study, input_error};
use crate::error::{Error, refusal};
use crate::job::Job;

impl Study {
    /// The keys that reproduce a job: those given, and the defaults of its methods.
    pub(crate) fn record(&self, job: Job) -> Map<String, Value> {
        let given = &self.values;
        let recorded = |setting: &Setting| {
            let value = match setting.role {
                Role::Process => return None,
                Role::Method if !setting.jobs.contains(&job) => return None,
                Role::Method if (setting.is_used)(given) => setting.value(given),
                _ => given.get(setting.name)?.clone(),
            };
            (!value.is_null()).then(|| (setting.name.to_owned(), value))
        };
        SETTINGS.iter().filter_map(recorded).collect()
    }

    /// The keys that shape the model, paths aside, on which this study and a record disagree.
    pub(crate) fn changed_since(&self, record: &Map<String, Value>) -> Vec<String> {
        let change = |setting: &Setting| {
            let essence = |given| essence(&setting.kind, &setting.value(given));
            let shown = |given: &Map<_, _>| {
                (given.get(setting.name)).map_or("not set".into(), Value::to_string)
            };
            let (name, then, now) = (setting.name, shown(record), shown(&self.values));
            (essence(record) != essence(&self.values))
                .then(|| format!("{name} was {then} and is {now}"))
        };
        let shaping = SETTINGS.iter().filter(|setting| setting.shapes_model());
        shaping.filter_map(change).collect()
    }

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
        let mut completed = Self::default();
        let is_taken = |setting: &&Setting| setting.shapes_model() || setting.name == "title";
        for Setting { name, .. } in SETTINGS.iter().filter(is_taken) {
            if let Some(value) = record.get(*name) {
                completed.store(name, value, base).map_err(input_error)?;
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

/// What of a value bears on the model. A file counts by its checksum, and not by its name.
fn essence(kind: &Kind, value: &Value) -> Value {
    let below = |step: &str, item| kind.below(step).map_or(Value::Null, |it| essence(it, item));
    match value {
        _ if kind.is_path() => Value::Null,
        Value::Bool(false) => Value::Null,
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) if items.is_empty() => Value::Null,
        Value::Array(items) => items.iter().map(|item| below("", item)).collect(),
        Value::Object(entries) => {
            // A period's name is only a label, where a class's picks its columns.
            let is_period = kind.below("weight").is_some() && kind.below("pce").is_none();
            let entries = entries
                .iter()
                .filter(|(key, _)| !is_period || *key != "name");
            let entries = entries.map(|(key, item)| (key.clone(), below(key, item)));
            Value::Object(entries.filter(|(_, item)| !item.is_null()).collect())
        }
        other => other.clone(),
    }
}
