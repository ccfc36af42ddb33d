//! TOML study files, read as keys and values that remember their lines.
//!
//! What the keys mean is the caller's business, so that flags, study files and keyword arguments
//! can share one set of rules.

mod syntax;

use std::collections::BTreeMap;

use serde_json::{Map, Value};
use toml::de::{DeTable, DeValue};

use crate::{
    output::{check_format_version, read_text},
    source::{
        input::Source,
        problem::{Problem, ProblemKind, ReadError},
    },
};

/// Far above any list of link ids.
const MOST_BYTES: u64 = 4 << 20;

/// A parsed study file.
#[derive(Clone, Debug)]
pub struct StudyFile {
    name: String,
    entries: Vec<(String, Value)>,
    lines: BTreeMap<Vec<String>, usize>,
}

impl StudyFile {
    /// Reads a study file, and refuses one of a newer `format_version`.
    pub fn read(source: &Source) -> Result<Self, ReadError> {
        let name = source.name();
        let if_folder = "it has no study.toml; a GMNS folder is given with --network";
        let (text, _) = read_text(source, "a study file", if_folder, MOST_BYTES)?;
        let table = DeTable::parse(&text).map_err(|error| syntax::explain(&name, &text, &error))?;
        let mut walk = Walk {
            line_ends: text.match_indices('\n').map(|(end, _)| end).collect(),
            path: Vec::new(),
            lines: BTreeMap::new(),
        };
        let mut entries = walk.table(table.get_ref());
        let version = entries.shift_remove_entry("format_version");
        let mut file = Self {
            name,
            entries: entries.into_iter().collect(),
            lines: walk.lines,
        };
        file.entries
            .sort_by_key(|(key, _)| file.lines.get(std::slice::from_ref(key)).copied());
        if let Some((key, version)) = version {
            check_format_version(&version).map_err(|problem| file.place(&[key], *problem))?;
        }
        Ok(file)
    }

    /// The top-level keys and their values, in the order written, less `format_version`.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.entries
            .iter()
            .map(|(key, value)| (key.as_str(), value))
    }

    /// The same problem, at the line of a key. A nested key is given as the keys and list
    /// positions that lead to it: `["periods", "0", "weight"]`.
    pub fn place(&self, path: &[String], problem: Problem) -> Problem {
        let mut parents = (1..=path.len()).rev().map(|length| &path[..length]);
        let line = parents.find_map(|path| self.lines.get(path));
        problem.at(&self.name, line.copied().unwrap_or(0))
    }
}

/// The problem of a key that is not among `known`. It suggests the nearest one.
pub fn unknown_key(key: &str, known: &[&str]) -> Problem {
    let wanted = key.trim_start_matches('-').to_lowercase();
    let likeness = |name: &str| {
        let contained = wanted.len() > 2 && (name.contains(&wanted) || wanted.contains(name));
        let edits = strsim::normalized_damerau_levenshtein(&wanted, name);
        edits + strsim::jaro_winkler(&wanted, name) + if contained { 0.3 } else { 0.0 }
    };
    // Edit distances are quadratic, and no key is this long.
    let candidates = known.iter().filter(|_| wanted.len() < 100).rev();
    let nearest = candidates.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let cause = format!("unknown key `{}`", crate::source::problem::shown(key));
    let problem = Problem::error(ProblemKind::Setting, cause);
    match nearest {
        Some(name) if known.len() <= 8 => problem.with_remedy(format!(
            "did you mean `{name}`? The keys here are {}",
            known.join(", ")
        )),
        Some(name) => problem.with_remedy(format!("did you mean `{name}`?")),
        None => problem,
    }
}

/// Turns TOML values into JSON values, and notes the line of every key on the way.
struct Walk {
    line_ends: Vec<usize>,
    path: Vec<String>,
    lines: BTreeMap<Vec<String>, usize>,
}

impl Walk {
    fn table(&mut self, table: &DeTable<'_>) -> Map<String, Value> {
        let entries = table.iter().map(|(key, value)| {
            let name = key.get_ref().to_string();
            let value = self.child(name.clone(), key.span().start, value.get_ref());
            (name, value)
        });
        entries.collect()
    }

    fn child(&mut self, step: String, offset: usize, value: &DeValue<'_>) -> Value {
        self.path.push(step);
        let line = self.line_ends.partition_point(|&end| end < offset) + 1;
        self.lines.insert(self.path.clone(), line);
        let value = self.value(value);
        self.path.pop();
        value
    }

    /// Numbers that JSON cannot hold become text, so that ids keep their digits and `inf` is
    /// refused by name.
    fn value(&mut self, value: &DeValue<'_>) -> Value {
        match value {
            DeValue::String(text) => text.as_ref().into(),
            DeValue::Boolean(flag) => (*flag).into(),
            DeValue::Datetime(date) => date.to_string().into(),
            DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
                .map_or_else(|_| number.to_string().into(), Value::from),
            DeValue::Float(number) => match number.as_str().parse::<f64>() {
                Ok(value) if value.is_finite() => value.into(),
                _ => number.as_str().into(),
            },
            DeValue::Table(table) => self.table(table).into(),
            DeValue::Array(items) => {
                let items = items.iter().enumerate();
                items
                    .map(|(position, item)| match item.get_ref() {
                        table @ DeValue::Table(_) => {
                            self.child(position.to_string(), item.span().start, table)
                        }
                        other => self.value(other),
                    })
                    .collect()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn read(text: impl AsRef<[u8]>) -> Result<StudyFile, String> {
        StudyFile::read(&Source::bytes("s.toml", text)).map_err(|error| error.to_string())
    }

    #[test]
    fn keys_keep_their_order_and_lines() {
        let file = read("seed = 0x10\ngap = 1_0e-9\n\n[[periods]]\n[[periods]]\nweight = inf\n");
        let file = file.unwrap();
        let values: Vec<_> = file.entries().map(|(_, value)| value.clone()).collect();
        assert_eq!(
            values,
            [json!(16), json!(1e-8), json!([{}, {"weight": "inf"}])]
        );
        let line = |path: &[&str]| {
            let path: Vec<_> = path.iter().map(ToString::to_string).collect();
            file.place(&path, unknown_key("x", &[])).line
        };
        assert_eq!(line(&["periods", "1", "weight"]), Some(6));
        assert_eq!(line(&["periods", "1", "demand"]), Some(5));
    }

    #[test]
    fn files_saved_on_other_systems_read_alike() {
        let utf16: Vec<u8> = "\u{feff}title = \"Zürich\"\r\nseed = 2"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let texts: [&[u8]; 3] = [
            &utf16,
            "\u{feff}title = \"Zürich\"\rseed = 2\r".as_bytes(),
            "title = \"Zürich\"\r\nseed = 2\r\n".as_bytes(),
        ];
        for text in texts {
            let entries = read(text).unwrap().entries;
            assert_eq!(entries[0], ("title".into(), json!("Zürich")));
            assert_eq!(entries[1], ("seed".into(), json!(2)));
        }
        let error = read(b"seed = 2\ntitle = \"Z\xfcrich\"").unwrap_err();
        assert!(
            error.contains("line 2") && error.contains("UTF-8"),
            "{error}"
        );
    }

    #[test]
    fn common_slips_have_a_remedy() {
        for (text, remedy) in [
            ("seed = 1\nnetwork = \"C:\\data\\x.csv\"", "single quotes"),
            ("seed = 1\ngap = 0,001", "decimal point"),
            ("seed = 1\nmethod = idea", "quotes"),
            ("seed = 1\nmethod = “idea”", "straight quotes"),
            ("seed = 1\ngap\u{a0}= 1", "special space"),
            ("\nformat_version = 2", "newer"),
        ] {
            let error = read(text).unwrap_err();
            assert!(error.starts_with("s.toml, line 2"), "{error}");
            assert!(error.contains(remedy), "{error}");
        }
    }

    #[test]
    fn the_nearest_key_is_suggested() {
        let known = ["gap", "lanes", "lane_capacity", "tasks", "time_limit"];
        for (key, nearest) in [
            ("lnaes", "lanes"),
            ("relative_gap", "gap"),
            ("Task", "tasks"),
        ] {
            let remedy = unknown_key(key, &known).remedy.unwrap();
            assert!(remedy.starts_with(&format!("did you mean `{nearest}`?")));
        }
    }
}
