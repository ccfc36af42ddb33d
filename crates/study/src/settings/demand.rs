//! Turns a study's demand, classes and periods into what the readers take.

use std::path::Path;

use serde_json::Value;
use truckway_netio::{ClassSource, DemandSource, PeriodSource, Source};

use super::Study;
use crate::error::Error;

/// Keeps weighted totals finite.
const MOST_WEIGHT: f64 = 1e12;

/// One demand period. A study without periods has one, of weight 1.
#[derive(Clone, Debug)]
pub(crate) struct PeriodSettings {
    pub(crate) source: PeriodSource,
    pub(crate) weight: f64,
    /// On top of the study's, which the readers apply.
    pub(crate) capacity_factor: f64,
}

impl Study {
    /// The files of a dotted key that takes one or several.
    pub(crate) fn files(&self, key: &str) -> Vec<Source> {
        let listed = (0..).map_while(|position| self.sources.get(&format!("{key}.{position}")));
        let files = self.sources.get(key).into_iter().chain(listed);
        files.cloned().collect()
    }

    pub(crate) fn classes(&self) -> Result<Vec<ClassSource>, Error> {
        let class = |(position, table): (usize, &Value)| {
            let mut class = ClassSource::new(class_name(table, position, "classes")?);
            class.demand = self.demand_of(table, &format!("classes.{position}"));
            class.pce = table["pce"].as_f64();
            class.weight = table["weight"].as_f64();
            class.toll_factor = table["toll_factor"].as_f64();
            class.distance_factor = table["distance_factor"].as_f64();
            class.mode = text(table, "mode");
            Ok(class)
        };
        self.tables("classes").enumerate().map(class).collect()
    }

    pub(super) fn periods(&self) -> Result<Vec<PeriodSettings>, Error> {
        let mut periods: Vec<PeriodSettings> = Vec::new();
        for (position, table) in self.tables("periods").enumerate() {
            let is_free = |name: &String| periods.iter().all(|it| it.source.name != *name);
            let file = text(table, "demand").map(|path| stem(Path::new(&path)));
            let derived = text(table, "matrix").or(file).filter(is_free);
            let name = text(table, "name").or(derived);
            let name = name.unwrap_or_else(|| (position + 1).to_string());
            if !is_free(&name) {
                let cause = format!("two periods are named `{name}`");
                return Err(Error::setting(cause, "give each period its own name"));
            }
            periods.push(self.period(name, table, &format!("periods.{position}"))?);
        }
        for (list, one) in [("periods", "period"), ("classes", "class")] {
            let has_own = self.tables(list).map(|it| !it["demand"].is_null());
            if self.values.contains_key("demand") && has_own.min() == Some(true) {
                let cause = format!("`demand` would not be used, since every {one} has its own");
                let remedy = format!("remove it, or make it a {one} too");
                return Err(Error::setting(cause, remedy));
            }
        }
        if periods.is_empty() {
            periods.push(self.period("all".into(), &Value::Null, "periods")?);
        }
        Ok(periods)
    }

    fn period(&self, name: String, table: &Value, key: &str) -> Result<PeriodSettings, Error> {
        let weight = table["weight"].as_f64().unwrap_or(1.0);
        if weight > MOST_WEIGHT {
            let cause = format!("the weight of period {name} is {weight:e}");
            let remedy = format!("give at most {MOST_WEIGHT:e}");
            return Err(Error::setting(cause, remedy));
        }
        let mut source = PeriodSource::new(&name);
        source.demand = self.demand_of(table, key);
        let classes = table["classes"].as_array().into_iter().flatten();
        for (position, class) in classes.enumerate() {
            let class_name = class_name(class, position, &format!("the classes of period {name}"))?;
            let demand = self.demand_of(class, &format!("{key}.classes.{position}"));
            if source.classes.insert(class_name.clone(), demand).is_some() {
                let cause = format!("period {name} lists the class `{class_name}` twice");
                return Err(Error::setting(cause, "list it once, with all its files"));
            }
        }
        Ok(PeriodSettings {
            source,
            weight,
            capacity_factor: table["capacity_factor"].as_f64().unwrap_or(1.0),
        })
    }

    /// The demand that the table at a dotted key names for itself.
    fn demand_of(&self, table: &Value, key: &str) -> DemandSource {
        let mut demand = DemandSource::default();
        demand.files = self.files(&format!("{key}.demand"));
        demand.matrix = text(table, "matrix");
        demand.multiplier = table["demand_multiplier"].as_f64();
        demand
    }
}

fn class_name(table: &Value, position: usize, list: &str) -> Result<String, Error> {
    text(table, "name").ok_or_else(|| {
        let cause = format!("item {} of {list} has no name", position + 1);
        Error::setting(cause, "give it one, such as name = \"car\"")
    })
}

fn text(table: &Value, key: &str) -> Option<String> {
    table[key].as_str().map(str::to_owned)
}

/// A file's name without any of its endings.
pub(super) fn stem(path: &Path) -> String {
    let stem = path.file_prefix().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}
