//! Checks a value against its key's kind, and brings it to one spelling.
//!
//! Flags arrive as text, so text is taken wherever it reads as the kind.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value};
use truckway_core::DelayTable;
use truckway_netio::Problem;
use truckway_netio::study_file::unknown_key;

use super::keys;
use super::kind::Kind;
use crate::error::refusal;

/// One value's check, with all that it finds on the way down.
pub(super) struct Check<'a> {
    /// The folder that relative paths start from.
    base: &'a Path,
    /// The keys and list positions that lead to the value at hand, as the user spelt them.
    trail: Vec<String>,
    pub(super) faults: Vec<(Vec<String>, Problem)>,
    /// Each path, by the dotted key below the first.
    pub(super) paths: Vec<(String, PathBuf)>,
}

/// A key as the table of keys spells it: `--lane-capacity` is `lane_capacity`.
pub(super) fn plain(key: &str) -> String {
    key.trim_start_matches("--").replace('-', "_")
}

impl<'a> Check<'a> {
    pub(super) fn new(key: &str, base: &'a Path) -> Self {
        Self {
            base,
            trail: vec![key.to_owned()],
            faults: Vec::new(),
            paths: Vec::new(),
        }
    }

    /// The value in its usual spelling. It is null after a fault.
    pub(super) fn value(&mut self, kind: &Kind, value: &Value) -> Value {
        let checked = match (kind, value) {
            (Kind::Path | Kind::Paths, Value::String(text)) if !text.is_empty() => {
                Some(self.path(text))
            }
            (Kind::Paths, Value::Array(items)) if !items.is_empty() => {
                self.list(&Kind::Path, value)
            }
            (Kind::Text | Kind::Id, Value::String(_)) => Some(value.clone()),
            (Kind::Text | Kind::Id, Value::Number(number)) => Some(number.to_string().into()),
            (Kind::Flag, Value::Bool(_)) => Some(value.clone()),
            (Kind::Flag, Value::String(text)) => text.parse::<bool>().ok().map(Value::from),
            (Kind::Whole(least, most), _) => whole(value)
                .filter(|count| (least..=most).contains(&count))
                .map(Value::from),
            (Kind::AtLeastZero, _) => number(value).filter(|&n| n >= 0.0).map(Value::from),
            (Kind::AboveZero, _) => number(value).filter(|&n| n > 0.0).map(Value::from),
            (Kind::Word(read), Value::String(word)) => read(word).ok().map(Value::from),
            (Kind::Points, _) => self.points(value),
            (Kind::List(item), _) => self.list(item, value),
            (Kind::Table(_) | Kind::Named(_), Value::Object(entries)) => {
                Some(self.table(kind, entries))
            }
            _ => None,
        };
        checked.unwrap_or_else(|| {
            let cause = format!("{} is {}", self.name(), shown(value));
            self.refuse(refusal(cause).with_remedy(format!("give {}", kind.expected())));
            Value::Null
        })
    }

    fn path(&mut self, text: &str) -> Value {
        let at_home = text.strip_prefix("~/").zip(std::env::home_dir());
        let path = at_home.map_or_else(|| self.base.join(text), |(rest, home)| home.join(rest));
        let name = path.display().to_string();
        self.paths.push((plain(&self.trail.join(".")), path));
        name.into()
    }

    fn list(&mut self, kind: &Kind, value: &Value) -> Option<Value> {
        let items: Vec<Value> = match (kind, value) {
            (_, Value::Array(items)) => items.clone(),
            // `[classes.car]` says what `[[classes]]` with `name = "car"` does.
            (Kind::Table(_), Value::Object(tables)) => {
                let named = |(name, table): (&String, &Value)| {
                    let mut table = table.as_object()?.clone();
                    table.insert("name".into(), name.as_str().into());
                    Some(table.into())
                };
                tables.iter().map(named).collect::<Option<_>>()?
            }
            (Kind::Table(_), _) => return None,
            (_, Value::String(text)) => {
                let items = text.split(',').map(str::trim);
                items
                    .filter(|item| !item.is_empty())
                    .map(Value::from)
                    .collect()
            }
            (_, Value::Number(_)) => vec![value.clone()],
            _ => return None,
        };
        let items = items.iter().enumerate();
        let checked = items.map(|(position, item)| self.child(&position.to_string(), kind, item));
        Some(checked.collect())
    }

    /// A table that falls is refused here, where its line is known.
    fn points(&mut self, value: &Value) -> Option<Value> {
        let points: Vec<[f64; 2]> = serde_json::from_value(value.clone()).ok()?;
        let function = self.trail.iter().rev().nth(1)?;
        if let Err(error) = DelayTable::new(function.as_str(), points.clone()) {
            let remedy = "list the points from left to right, with factors that never fall";
            self.refuse(refusal(error.to_string()).with_remedy(remedy));
        }
        Some(serde_json::json!(points))
    }

    fn table(&mut self, kind: &Kind, entries: &Map<String, Value>) -> Value {
        let mut checked = Map::new();
        for (name, value) in entries.iter().filter(|(_, value)| !value.is_null()) {
            let Kind::Table(known) = kind else {
                let item = kind.below(name).unwrap_or(&Kind::Text);
                checked.insert(name.clone(), self.child(name, item, value));
                continue;
            };
            if let Some(item) = kind.below(&plain(name)) {
                checked.insert(plain(name), self.child(name, item, value));
                continue;
            }
            let known: Vec<_> = known.iter().map(|(name, _)| *name).collect();
            let mut problem = unknown_key(name, &known);
            problem.cause += &format!(" in {}", self.name());
            if keys::find(&plain(name)).is_some() {
                // TOML puts every key below a [heading] into that table.
                problem.remedy = Some(format!("move `{name}` above the first [heading]"));
            }
            self.trail.push(name.clone());
            self.refuse(problem);
            self.trail.pop();
        }
        checked.into()
    }

    fn child(&mut self, step: &str, kind: &Kind, value: &Value) -> Value {
        self.trail.push(step.to_owned());
        let checked = self.value(kind, value);
        self.trail.pop();
        checked
    }

    /// The value at hand, as people count: `weight of item 2 of periods`.
    fn name(&self) -> String {
        let step = |name: String, step: &String| match step.parse::<usize>() {
            Ok(position) => format!("item {} of {name}", position.saturating_add(1)),
            Err(_) if name.starts_with("item ") => format!("{step} in {name}"),
            Err(_) => format!("{name}.{step}"),
        };
        self.trail[1..].iter().fold(self.trail[0].clone(), step)
    }

    fn refuse(&mut self, problem: Problem) {
        self.faults.push((self.trail.clone(), problem));
    }
}

fn number(value: &Value) -> Option<f64> {
    let from_text = || value.as_str()?.trim().parse().ok();
    let number: f64 = value.as_f64().or_else(from_text)?;
    // Adding zero turns -0 into 0.
    number.is_finite().then_some(number + 0.0)
}

fn whole(value: &Value) -> Option<u64> {
    let from_text = || value.as_str()?.trim().parse().ok();
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..9e15).contains(number);
    let from_number = || number(value).filter(is_whole).map(|number| number as u64);
    value.as_u64().or_else(from_text).or_else(from_number)
}

fn shown(value: &Value) -> String {
    match value {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "a table".into(),
        Value::String(text) if text.is_empty() => "empty".into(),
        Value::String(text) => format!("`{}`", text.chars().take(60).collect::<String>()),
        other => other.to_string(),
    }
}
