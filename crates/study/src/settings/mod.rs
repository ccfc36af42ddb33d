//! A study's settings. Study files, flags and keyword arguments all pass the same checks here.

pub(crate) mod demand;
mod file;
pub(crate) mod keys;
pub(crate) mod kind;
mod record;
pub(crate) mod resolve;
pub(crate) mod setting;
mod tables;
mod value;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};
use truckway_netio::study_file::unknown_key;
use truckway_netio::{Problem, Source};

use keys::SETTINGS;
use kind::{Kind, ValueType};
use setting::Setting;
use value::{Check, plain};

use crate::error::{Error, ErrorKind, refusal};

/// Keys that say the same thing in two ways, so that setting one overrules the study file's other.
const RIVALS: [[&str; 2]; 3] = [
    ["lanes", "lane_capacity"],
    ["reserve", "design"],
    ["demand", "periods"],
];

/// The study file of a folder.
pub(crate) const FILE_NAME: &str = "study.toml";

type Faults = Vec<(Vec<String>, Problem)>;

/// The settings of a job, by study key. A job uses the keys that bear on it and ignores the rest.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Study {
    values: Map<String, Value>,
    /// What each path among the values stands for, by dotted key.
    sources: BTreeMap<String, Source>,
    /// The keys whose values still are the study file's, or a result's.
    defaults: BTreeSet<&'static str>,
    file: Option<PathBuf>,
    skips_checksums: bool,
}

impl Study {
    /// Every study key.
    pub fn keys() -> impl Iterator<Item = &'static str> {
        SETTINGS.iter().map(Setting::name)
    }

    /// The declaration of every study key, in the order in which help lists them.
    pub fn declarations() -> &'static [Setting] {
        &SETTINGS
    }

    /// The declarations as a JSON list, for other languages: `name`, `help`, `default` in words or
    /// null, and `kind`.
    ///
    /// A kind is `path`, `paths` (one or several), `text`, `flag`, `whole`, `number` or `id`, or an
    /// object with one key: `words`, `list` of a kind, `map` from any name to a kind, or `table`,
    /// a list of `name` and `kind`.
    pub fn schema() -> Value {
        let entry = |it: &Setting| {
            json!({
                "name": it.name, "help": it.help(), "default": it.default_text(),
                "kind": it.kind.schema(),
            })
        };
        SETTINGS.iter().map(entry).collect()
    }

    /// The words that a key takes, if it takes one of a list.
    pub fn choices(key: &str) -> Option<Vec<&'static str>> {
        match keys::find(&plain(key))?.kind {
            Kind::Word(read) => read("").err(),
            _ => None,
        }
    }

    /// Sets a key, or unsets it if the value is null. After an error the study is as it was.
    ///
    /// The key may be spelt as its flag, and messages then use that spelling. A dotted key such
    /// as `columns.links.capacity` sets one entry of a table, and `classes.lorry.pce` one of the
    /// class or period of that name. Numbers and lists may be text.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> Result<(), Error> {
        if let Some((list, steps)) = key.split_once('.')
            && keys::find(list).is_some_and(|it| it.value_type() == ValueType::Tables)
        {
            return self.set_in_item(list, steps, &value.into());
        }
        let mut steps = key.split('.');
        let key = steps.next().unwrap_or_default();
        let value = steps.rfold(value.into(), |value, step| json!({ step: value }));
        self.store(key, &value, Path::new(""))
            .map_err(input_error)?;
        if !value.is_null() {
            self.overrule(&plain(key));
        }
        Ok(())
    }

    /// Gives a key that takes a path any source, such as a table in memory.
    ///
    /// A path within a list has a dotted key with its position, counted from 0: `periods.0.demand`,
    /// `classes.1.demand`, or `demand.1` for the second of two files. Set the list first.
    pub fn set_source(&mut self, key: &str, source: impl Into<Source>) -> Result<(), Error> {
        let (source, dotted) = (source.into(), plain(key));
        let takes_no_file = || refusal(format!("`{key}` is not a key that takes a file"));
        match dotted.split_once('.') {
            Some((list, steps)) => {
                let (kind, value) = self.entry(list, steps).ok_or_else(takes_no_file)?;
                if !kind.is_path() {
                    return Err(takes_no_file().into());
                }
                *value = source.name().into();
                self.overrule(list);
            }
            None if keys::find(&dotted).is_some_and(|it| it.kind.is_path()) => {
                self.set(key, source.name())?;
            }
            None => return Err(takes_no_file().into()),
        }
        self.forget_sources(&dotted);
        self.sources.insert(dotted, source);
        Ok(())
    }

    /// Lets the keys set so far give way as a study file's do: a later `lane_capacity` then
    /// overrules their `lanes`, `design` their `reserve` and `demand` their `periods`, or the reverse.
    pub fn use_as_defaults(&mut self) {
        let given = Self::keys().filter(|key| self.values.contains_key(*key));
        self.defaults = given.collect();
    }

    /// Spares a job that writes no files the hashing of its inputs. Its outcome's record and
    /// report then have no checksums.
    pub fn skip_checksums(&mut self) {
        self.skips_checksums = true;
    }

    /// The keys that are set, with values that [`set`](Self::set) takes back.
    pub fn settings(&self) -> &Map<String, Value> {
        &self.values
    }

    /// The input files, with keys that [`set_source`](Self::set_source) takes back.
    pub fn sources(&self) -> impl Iterator<Item = (&str, &Source)> {
        let sources = self.sources.iter().filter(|(key, _)| *key != "out");
        sources.map(|(key, source)| (key.as_str(), source))
    }

    fn store(&mut self, spelling: &str, value: &Value, base: &Path) -> Result<(), Faults> {
        let Some(key) = keys::find(&plain(spelling)) else {
            return Err(vec![(vec![spelling.into()], unknown(spelling, value))]);
        };
        if value.is_null() {
            self.unset(key.name);
            return Ok(());
        }
        let mut check = Check::new(spelling, base);
        let checked = check.value(&key.kind, value);
        if !check.faults.is_empty() {
            return Err(check.faults);
        }
        if !checked.is_object() {
            self.unset(key.name);
        }
        merge(self.values.entry(key.name).or_insert(Value::Null), checked);
        let paths = check.paths.into_iter();
        self.sources
            .extend(paths.map(|(key, path)| (key, path.into())));
        Ok(())
    }

    /// Sets `NAME.KEY` in a list of named tables.
    fn set_in_item(&mut self, list: &str, steps: &str, value: &Value) -> Result<(), Error> {
        let (name, key) = steps.rsplit_once('.').unwrap_or((steps, ""));
        let Some(position) = self.tables(list).position(|item| item["name"] == name) else {
            let cause = format!("none of the study's {list} is named `{name}`");
            let remedy = format!("give {list}.NAME.KEY, with a name from under [[{list}]]");
            return Err(Error::setting(cause, remedy));
        };
        let mut alone = Self::default();
        alone.set(list, json!([{ key: value }]))?;
        let (key, checked) = (plain(key), &alone.values[list][0]);
        let item = self.values[list][position].as_object_mut();
        match (item, checked.get(&key)) {
            (Some(item), Some(value)) => drop(item.insert(key.clone(), value.clone())),
            (Some(item), None) => drop(item.shift_remove(&key)),
            (None, _) => {}
        }
        self.forget_sources(&format!("{list}.{position}.{key}"));
        let moved = |(dotted, source): (String, _)| {
            (dotted.replacen(".0.", &format!(".{position}."), 1), source)
        };
        self.sources.extend(alone.sources.into_iter().map(moved));
        Ok(())
    }

    fn unset(&mut self, key: &str) {
        self.values.shift_remove(key);
        self.defaults.remove(key);
        self.forget_sources(key);
    }

    /// Forgets the source of a dotted key, and of all below it.
    fn forget_sources(&mut self, key: &str) {
        let below = format!("{key}.");
        (self.sources).retain(|dotted, _| dotted != key && !dotted.starts_with(&below));
    }

    /// The place that some dotted steps lead to within a list that is set, and its kind.
    fn entry(&mut self, key: &str, steps: &str) -> Option<(&'static Kind, &mut Value)> {
        let kind = &keys::find(key)?.kind;
        let kind = (steps.split('.')).try_fold(kind, |kind, step| kind.below(step))?;
        let (parents, last) = steps.rsplit_once('.').unwrap_or(("", steps));
        let pointer = format!("/{}", parents.replace('.', "/"));
        let value = self.values.get_mut(key)?;
        match value.pointer_mut(pointer.trim_end_matches('/'))? {
            Value::Array(items) => Some((kind, items.get_mut(last.parse::<usize>().ok()?)?)),
            Value::Object(table) if kind.is_path() => {
                Some((kind, table.entry(last).or_insert(Value::Null)))
            }
            _ => None,
        }
    }

    fn overrule(&mut self, key: &str) {
        // Periods without a demand of their own build on the study's.
        let builds_on_demand = self
            .tables("periods")
            .any(|period| period.get("demand").is_none());
        let pair = RIVALS.iter().find(|pair| pair.contains(&key));
        for &rival in pair.into_iter().flatten().filter(|&&rival| rival != key) {
            let is_needed = builds_on_demand && ["demand", "periods"].contains(&rival);
            if self.defaults.contains(rival) && !is_needed {
                self.unset(rival);
            }
        }
    }

    /// The items of a key that holds a list of tables.
    pub(crate) fn tables(&self, key: &str) -> std::slice::Iter<'_, Value> {
        let tables = self.values.get(key).and_then(Value::as_array);
        tables.map_or(&[][..], Vec::as_slice).iter()
    }
}

fn input_error(faults: Faults) -> Error {
    Error::new(
        ErrorKind::Input,
        faults.into_iter().map(|(_, problem)| problem),
    )
}

fn unknown(key: &str, value: &Value) -> Problem {
    let known: Vec<_> = Study::keys().chain(["format_version"]).collect();
    let problem = unknown_key(key, &known);
    let is_known = |key: &String| known.contains(&plain(key).as_str());
    if ["json", "quiet", "verbose", "open"].contains(&key) {
        problem.with_remedy(format!(
            "--{key} is a flag only; give it on the command line"
        ))
    } else if value
        .as_object()
        .is_some_and(|table| !table.is_empty() && table.keys().all(is_known))
    {
        problem.with_remedy(format!("its keys belong at the top level; remove [{key}]"))
    } else {
        problem
    }
}

fn merge(old: &mut Value, new: Value) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in new {
                merge(old.entry(key).or_insert(Value::Null), value);
            }
        }
        (old, new) => *old = new,
    }
}
