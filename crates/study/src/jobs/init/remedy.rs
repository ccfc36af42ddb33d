//! Finds the settings that a problem's remedy names, so that a study file can offer them as blanks.

use truckway_netio::Problem;

use crate::settings::{Study, keys, kind::ValueType};

/// A dotted study key, with its value in TOML where the remedy gives one.
pub(super) type Suggestion = (String, Option<String>);

/// The settings in a remedy: its flags, and the keys that it quotes beside a `[table]`.
pub(super) fn suggestions(problem: &Problem) -> Vec<Suggestion> {
    let remedy = problem.remedy.as_deref().unwrap_or_default();
    let clauses = remedy.split(". ").flat_map(|sentence| sentence.split("; "));
    let mut found = Vec::new();
    for clause in clauses {
        found.extend(in_table(clause, &problem.cause));
        let words: Vec<&str> = clause
            .split(' ')
            .map(|word| word.trim_end_matches([',', ':']))
            .collect();
        for (position, word) in words.iter().enumerate() {
            let key = word
                .strip_prefix("--")
                .unwrap_or_default()
                .replace('-', "_");
            let Some(setting) = keys::find(&key) else {
                continue;
            };
            let choices = Study::choices(&key).unwrap_or_default();
            let choice = words
                .get(position + 1)
                .filter(|word| choices.contains(word));
            let value = match setting.value_type() {
                ValueType::Flag => Some("true".to_owned()),
                _ => choice.map(|word| format!("\"{word}\"")),
            };
            found.push((key, value));
        }
    }
    found
}

fn in_table(clause: &str, cause: &str) -> Vec<Suggestion> {
    let table = clause.split(['[', ']']).nth(1).unwrap_or_default();
    if keys::find(table.split('.').next().unwrap_or_default()).is_none() {
        return Vec::new();
    }
    if table == "delay_functions.NAME" {
        let name = serde_json::Value::from(quotations(cause).next().unwrap_or("NAME"));
        return vec![(format!("delay_functions.{name}.points"), None)];
    }
    let suggestion = |quoted: &str| {
        let (key, value) = quoted.split_once(" = ").unwrap_or((quoted, ""));
        let value = Some(value.to_owned()).filter(|value| !["", "\"NAME\""].contains(&&**value));
        (format!("{table}.{key}"), value)
    };
    quotations(clause).map(suggestion).collect()
}

fn quotations(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}
