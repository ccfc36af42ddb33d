//! The text of the study file.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use serde_json::Value;
use truckway_core::text::{counted, plain};
use truckway_netio::output::FORMAT_VERSION;
use truckway_netio::{Inputs, Problem, Severity, describe};

use super::remedy;
use super::trial::Trial;
use crate::settings::{Study, keys, kind::ValueType};

/// Comments are wrapped to this many characters.
const WIDTH: usize = 100;

/// What was found, a line for each matter.
pub(super) fn findings(inputs: &Inputs) -> Vec<String> {
    let found = describe(inputs);
    let or_none = |parts: Vec<String>, none: &str| match parts.is_empty() {
        true => none.to_owned(),
        false => parts.join(", "),
    };
    let class = |(name, trips): &(String, f64)| match found.trips {
        Some(_) => format!("{name} ({} trips)", plain(*trips)),
        None => name.clone(),
    };
    let function =
        |(name, links): (&String, &usize)| format!("{name} on {}", counted(*links, "link"));
    let units = [
        found.units.time.map(|unit| format!("time: {unit}")),
        found.units.length.map(|unit| format!("length: {unit}")),
    ];
    let files = inputs
        .files
        .iter()
        .filter_map(|file| Path::new(&file.name).file_name());
    let coordinates = found
        .coordinates
        .map_or("no".to_owned(), |kind| kind.to_string());
    let rows = [
        (
            "Network",
            format!(
                "{}, {}, {coordinates} coordinates",
                counted(found.links, "link"),
                counted(found.nodes, "node")
            ),
        ),
        ("Zones", inputs.zones.len().to_string()),
        (
            "Demand",
            found.trips.map_or("none".to_owned(), |trips| {
                format!("{}; {trips}", counted(found.od_pairs, "OD pair"))
            }),
        ),
        (
            "Classes",
            or_none(found.classes.iter().map(class).collect(), "one"),
        ),
        (
            "Delay",
            or_none(found.delay_functions.iter().map(function).collect(), "none"),
        ),
        (
            "Turns",
            format!(
                "{} banned, {} with a penalty",
                found.banned_turns, found.penalised_turns
            ),
        ),
        (
            "Units",
            or_none(units.into_iter().flatten().collect(), "not stated"),
        ),
        (
            "Files",
            or_none(
                files.map(|name| name.display().to_string()).collect(),
                "none",
            ),
        ),
    ];
    rows.map(|(label, text)| format!("{:9}{text}", format!("{label}:")))
        .into()
}

pub(super) struct Page<'a> {
    text: String,
    /// The folder of the study file, to which its paths are relative.
    folder: &'a Path,
    /// The keys that are set or offered. None stands twice, so that any may be uncommented.
    keys: BTreeSet<String>,
}

impl<'a> Page<'a> {
    pub(super) fn write(
        trial: &Trial,
        findings: &[String],
        has_demand: bool,
        folder: &'a Path,
    ) -> String {
        let mut page = Self {
            text: String::new(),
            folder,
            keys: BTreeSet::new(),
        };
        page.comment("A Truckway study. Its keys are the flags of `truckway design --help`, and its paths start from this file. To use a line that starts with #, remove the # and fill in its value.");
        if !findings.is_empty() {
            page.comment("");
            findings.iter().for_each(|line| page.comment(line));
        }
        page.text += "\n";
        page.set("format_version", &FORMAT_VERSION.to_string());
        for (key, path) in &trial.files {
            page.set(key, &page.path(path));
        }
        for (key, word, problem) in &trial.settled {
            page.text += "\n";
            page.comment(&format!("Check this. {}.", place_and_cause(problem)));
            page.set(key, &format!("\"{word}\""));
        }
        page.text += "\n";
        page.comment("Trucks cross one-lane links in mixed traffic, as far as they must.");
        page.set("single_lane", "\"minimal\"");
        page.heading("To fill in");
        page.problems(trial, Severity::Error);
        page.other_files(trial, has_demand);
        page.heading("Warnings");
        page.problems(trial, Severity::Warning);
        page.heading("Assumed");
        page.problems(trial, Severity::Assumption);
        page.classes(trial);
        page.drop_empty_heading();
        page.text
    }

    fn problems(&mut self, trial: &Trial, severity: Severity) {
        for problem in trial.problems(severity) {
            self.text += "\n";
            let remedy = problem
                .remedy
                .as_ref()
                .map_or(String::new(), |remedy| format!(" Help: {remedy}."));
            self.comment(&format!("{}.{remedy}", place_and_cause(problem)));
            for (key, value) in remedy::suggestions(problem) {
                self.offer(&key, value.as_deref());
            }
        }
    }

    fn other_files(&mut self, trial: &Trial, has_demand: bool) {
        for key in ["demand", "tasks", "turns", "link_types", "link_attributes"] {
            let others = trial.others.iter().filter(|(own, _)| *own == key);
            let others: Vec<String> = others.map(|(_, path)| self.path(path)).collect();
            let is_needed =
                (key == "demand" && !has_demand) || (key == "tasks" && !self.keys.contains(key));
            if others.is_empty() && !is_needed {
                continue;
            }
            self.text += "\n";
            let help = keys::find(key).map_or(key, |setting| setting.help());
            self.comment(&match (key, &others[..]) {
                ("demand", []) => "The model has no trips. Give a table of origin,destination,trips, or a matrix.".to_owned(),
                ("demand", _) => "These files hold trips, and are not read. Keep those that make up one class, or make each a class at the end of this file.".to_owned(),
                (_, []) => format!("{help}. A design needs them; `truckway assign` does not."),
                _ => format!("{help}. Choose one of {}.", others.join(", ")),
            });
            let list =
                (key == "demand" && !others.is_empty()).then(|| format!("[{}]", others.join(", ")));
            self.offer(key, list.as_deref());
        }
    }

    /// TOML wants its lists of tables after all plain keys.
    fn classes(&mut self, trial: &Trial) {
        let demands = trial.others.iter().filter(|(key, _)| *key == "demand");
        self.heading("Classes");
        for (_, path) in demands {
            let name = Value::from(path.file_stem().unwrap_or_default().to_string_lossy());
            let path = self.path(path);
            self.text +=
                &format!("\n# [[classes]]\n# name = {name}\n# demand = {path}\n# pce = 1\n");
        }
    }

    fn set(&mut self, key: &str, value: &str) {
        self.keys.insert(key.to_owned());
        self.text += &format!("{key} = {value}\n");
    }

    fn offer(&mut self, key: &str, value: Option<&str>) {
        if !self.keys.insert(key.to_owned()) {
            return;
        }
        let hint = match (Study::choices(key), keys::find(key)) {
            (_, Some(setting))
                if matches!(setting.value_type(), ValueType::Path | ValueType::Paths) =>
            {
                "a file, in quotes".to_owned()
            }
            (Some(words), _) => format!("one of \"{}\"", words.join("\", \"")),
            (_, Some(setting)) => setting.help().to_owned(),
            _ if key.ends_with(".points") => {
                "[[volume / capacity, factor on the free-flow time], ...]".to_owned()
            }
            _ if key.starts_with("defaults.") => "a number".to_owned(),
            _ => "its name, in quotes".to_owned(),
        };
        self.text += &match value {
            Some(value) => format!("# {key} = {value}\n"),
            None => format!("# {key} =   # {hint}\n"),
        };
    }

    fn heading(&mut self, title: &str) {
        self.drop_empty_heading();
        self.text += &format!("\n# ---- {title} ----\n");
    }

    fn drop_empty_heading(&mut self) {
        if let Some(start) = self
            .text
            .rfind("\n# ---- ")
            .filter(|&start| self.text[start + 1..].lines().count() == 1)
        {
            self.text.truncate(start);
        }
    }

    /// Text from a file may hold line ends, which would end the comment.
    fn comment(&mut self, text: &str) {
        let mut line = "#".to_owned();
        for word in text.split(|c: char| c == ' ' || c.is_control()) {
            if line.len() > 1 && line.chars().count() + word.chars().count() >= WIDTH {
                self.text += &format!("{}\n", line.trim_end());
                line = "#".to_owned();
            }
            line += &format!(" {word}");
        }
        self.text += &format!("{}\n", line.trim_end());
    }

    /// A path as a TOML string, which JSON's are too.
    fn path(&self, path: &Path) -> String {
        Value::from(relative(path, self.folder).to_string_lossy()).to_string()
    }
}

fn place_and_cause(problem: &Problem) -> String {
    let mut bare = problem.clone();
    let name = |file: &String| Some(Path::new(file).file_name()?.display().to_string());
    (bare.file, bare.remedy) = (problem.file.as_ref().and_then(name), None);
    bare.to_string()
        .lines()
        .next()
        .unwrap_or_default()
        .to_owned()
}

/// The way from a folder to a file. One that was given from the root stays so, unless it lies within.
fn relative(path: &Path, folder: &Path) -> PathBuf {
    // A link to a file keeps its own name, by which its companions are found.
    let real = |path: &Path| match (path.is_dir(), path.parent(), path.file_name()) {
        (false, Some(parent), Some(name)) => {
            Some(Path::new(".").join(parent).canonicalize().ok()?.join(name))
        }
        _ => path.canonicalize().ok(),
    };
    let (Some(file), Some(folder)) = (real(path), real(folder)) else {
        return path.to_owned();
    };
    let common = file
        .components()
        .zip(folder.components())
        .take_while(|(a, b)| a == b)
        .count();
    let up = folder.components().count() - common;
    if common == 0 || (up > 0 && path.is_absolute()) {
        return file;
    }
    let steps = std::iter::repeat_n(Component::ParentDir, up).chain(file.components().skip(common));
    Some(PathBuf::from_iter(steps))
        .filter(|way| way.components().next().is_some())
        .unwrap_or(".".into())
}
