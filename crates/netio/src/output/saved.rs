//! A design as a result or a checkpoint stores it.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::stored::{FORMAT_VERSION, check_format_version, read_text};
use crate::source::{
    input::Source,
    problem::{Problem, ProblemKind, ReadError, shown},
    reader::sha256,
};

/// Thousands of routes of a thousand links each.
const MOST_BYTES: u64 = 64 << 20;

/// A checkpoint, or the part of a result that a later run can use. Ids are the user's own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SavedDesign {
    format_version: Value,
    /// The command that wrote it.
    #[serde(default)]
    pub command: String,
    /// The total travel time of general traffic.
    pub total_travel_time: Option<f64>,
    /// What the design minimises, where trucks' time or lanes' costs count too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    /// The evaluations spent so far.
    #[serde(default)]
    pub evaluations: usize,
    /// The links on which it reserves a lane.
    pub reserved_links: Vec<String>,
    /// The tasks' routes.
    #[serde(default)]
    pub routes: Vec<SavedRoute>,
    /// The settings of the run, by study key.
    #[serde(default)]
    pub settings: Map<String, Value>,
    /// The files that the run read.
    #[serde(default)]
    pub inputs: Vec<Checksum>,
}

/// One task's route in a [`SavedDesign`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SavedRoute {
    /// The task.
    pub task: String,
    /// The links, from origin to destination. `None` if the task had no route.
    pub links: Option<Vec<String>>,
}

impl SavedRoute {
    /// A task's route over `links`.
    pub fn new(task: String, links: Vec<String>) -> Self {
        let links = Some(links);
        Self { task, links }
    }
}

/// A file that a run read, and what it held.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Checksum {
    /// The path as given, or the name of bytes in memory.
    pub file: String,
    /// The SHA-256 of its bytes, in lower-case hexadecimal.
    pub sha256: String,
}

impl Checksum {
    /// The checksum of a file.
    pub fn new(file: String, sha256: String) -> Self {
        Self { file, sha256 }
    }
}

/// Read first, because a newer file may have any other shape.
#[derive(Deserialize)]
struct Head {
    format_version: Option<Value>,
    command: Option<Value>,
}

impl SavedDesign {
    /// A checkpoint with no design yet.
    pub fn new(settings: Map<String, Value>, inputs: Vec<Checksum>) -> Self {
        Self {
            format_version: FORMAT_VERSION.into(),
            command: "design".into(),
            total_travel_time: None,
            objective: None,
            evaluations: 0,
            reserved_links: Vec::new(),
            routes: Vec::new(),
            settings,
            inputs,
        }
    }

    /// Reads the result of `design` or `evaluate`, or a checkpoint, and gives the file's checksum
    /// too. A newer version is refused.
    pub fn read(source: &Source) -> Result<(Self, Checksum), ReadError> {
        const REMEDY: &str = "give the result.json or checkpoint.json that `truckway design` wrote";
        let name = source.name();
        let if_folder = "name the result.json or checkpoint.json in it";
        let (text, bytes) = read_text(source, "a saved design", if_folder, MOST_BYTES)?;
        let refuse = |cause: String, line: usize| {
            let problem = Problem::error(ProblemKind::WrongFile, cause);
            problem.at(&name, line).with_remedy(REMEDY)
        };
        let damaged = |error: serde_json::Error| {
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            let cause = match error.is_eof() {
                true => "the file is cut off".to_owned(),
                false => format!("this is not a saved design: {}", shown(cause)),
            };
            refuse(cause, error.line())
        };
        let head: Head = serde_json::from_str(&text).map_err(damaged)?;
        let no_version = || refuse("this is not a saved design: no format_version".into(), 0);
        check_format_version(&head.format_version.ok_or_else(no_version)?)
            .map_err(|problem| problem.in_file(&name))?;
        if let Some(Value::String(command)) = &head.command
            && !["design", "evaluate"].contains(&command.as_str())
        {
            let cause = format!("a result of `{}` holds no design", shown(command));
            return Err(refuse(cause, 0).into());
        }
        let saved = serde_json::from_str(&text).map_err(damaged)?;
        Ok((saved, Checksum::new(name, sha256(&bytes))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<SavedDesign, String> {
        let read = SavedDesign::read(&Source::bytes("r.json", text));
        read.map(|(saved, _)| saved)
            .map_err(|error| error.to_string())
    }

    #[test]
    fn a_checkpoint_reads_back_and_no_part_of_it_does() {
        let inputs = vec![Checksum::new("n.csv".into(), "ab".into())];
        let mut saved = SavedDesign::new(Map::new(), inputs);
        saved.total_travel_time = Some(0.1 + 0.2);
        saved.reserved_links = vec!["=1+1".into()];
        saved.routes = vec![SavedRoute::new("a b".into(), vec!["=1+1".into()])];
        let text = serde_json::to_string_pretty(&saved).unwrap();
        assert_eq!(read(&text).unwrap(), saved);
        for end in 0..text.len() {
            assert!(read(&text[..end]).is_err(), "{end}");
        }
    }

    #[test]
    fn other_files_are_refused_with_their_cause() {
        for (text, cause) in [
            (r#"{"format_version": 2, "reserved_links": 7}"#, "newer"),
            (r#"{"format_version": 1, "command": "assign"}"#, "`assign`"),
            (r#"{"type": "FeatureCollection"}"#, "no format_version"),
            ("link_id,flow", "not a saved design"),
        ] {
            let error = read(text).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}
