//! Tries a model's files as `check` would, and settles what they leave no doubt about.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use serde_json::json;
use truckway_netio::{Inputs, Problem, ProblemKind, Severity, Source, Survey};

use super::remedy;
use crate::error::Error;
use crate::jobs::check::check;
use crate::outcome::Outcome;
use crate::settings::Study;

/// The settings that only files which contradict themselves call for, and that the rest of the
/// files give away.
const EVIDENT: [&str; 2] = ["length_unit", "demand_keys"];

pub(super) struct Trial {
    study: Study,
    outcome: Outcome,
    /// The files that the study names, by key.
    pub(super) files: Vec<(&'static str, PathBuf)>,
    /// Files that could be named too, but of which the user must choose.
    pub(super) others: Vec<(&'static str, PathBuf)>,
    /// Each key with its word, and the problem that it settles.
    pub(super) settled: Vec<(String, String, Problem)>,
}

impl Trial {
    pub(super) fn of(survey: &Survey) -> Result<Self, Error> {
        let mut study = Study::default();
        study.skip_checksums();
        study.set("single_lane", "minimal")?;
        study.set_source("network", survey.network.clone())?;
        let mut trial = Self {
            outcome: checked(&study)?,
            study,
            files: vec![("network", survey.network.name().into())],
            others: Vec::new(),
            settled: Vec::new(),
        };
        for key in [
            "link_types",
            "link_attributes",
            "turns",
            "nodes",
            "demand",
            "tasks",
        ] {
            trial.settle()?;
            let files = survey.files.iter().filter(|(own, _)| *own == key);
            trial.add(key, files.map(|(_, file)| file.name().into()).collect())?;
        }
        trial.settle()?;
        Ok(trial)
    }

    pub(super) fn problems(&self, severity: Severity) -> impl Iterator<Item = &Problem> {
        self.outcome
            .problems
            .iter()
            .filter(move |problem| problem.severity == severity)
    }

    pub(super) fn inputs(&self) -> Option<&Inputs> {
        self.outcome.inputs()
    }

    /// The network of a model that lacks capacities, speeds or functions, read with made-up ones.
    /// It is good for counts alone.
    pub(super) fn outline(&self) -> Option<Inputs> {
        let mut study = self.study.clone();
        study
            .set("defaults", json!({"capacity": 1, "free_speed": 1}))
            .ok()?;
        for key in ["demand", "tasks"] {
            study.set(key, json!(null)).ok()?;
        }
        let suggested = self.problems(Severity::Error).flat_map(remedy::suggestions);
        let names = suggested.filter_map(|(key, _)| {
            Some(
                key.strip_prefix("delay_functions.")?
                    .split('"')
                    .nth(1)?
                    .to_owned(),
            )
        });
        for name in names {
            study
                .set(
                    &format!("delay_functions.{name}.points"),
                    json!([[0, 1], [1, 2]]),
                )
                .ok()?;
        }
        checked(&study).ok()?.inputs().cloned()
    }

    fn add(&mut self, key: &'static str, mut files: Vec<PathBuf>) -> Result<(), Error> {
        if files.is_empty() {
            return Ok(());
        }
        let outline = self.inputs().is_none().then(|| self.outline()).flatten();
        let inputs = self.inputs().or(outline.as_ref());
        let is_read = |path: &PathBuf| {
            let mut read = inputs.iter().flat_map(|inputs| &inputs.files);
            read.any(|file| file.path.as_ref().and_then(|own| own.file_name()) == path.file_name())
        };
        // A workbook is read for its links, and has other sheets too.
        files.retain(|path| !is_read(path) || path.file_name() == self.files[0].1.file_name());
        let has_own = inputs.is_some_and(|inputs| match key {
            "nodes" => inputs.geometry.is_some(),
            "demand" => inputs.trips.is_some(),
            _ => false,
        });
        if key == "nodes" {
            // Only maps need them, so the first that does no harm is taken.
            for file in files.into_iter().filter(|_| !has_own) {
                let (study, outcome) = self.with(key, &file)?;
                if errors(&outcome) <= errors(&self.outcome) {
                    (self.study, self.outcome) = (study, outcome);
                    self.files.push((key, file));
                    break;
                }
            }
        } else if let ([file], false) = (&files[..], has_own) {
            (self.study, self.outcome) = self.with(key, file)?;
            self.files.push((key, file.clone()));
        } else {
            self.others
                .extend(files.into_iter().map(|file| (key, file)));
        }
        Ok(())
    }

    fn with(&self, key: &str, file: &Path) -> Result<(Study, Outcome), Error> {
        let mut study = self.study.clone();
        study.set_source(key, Source::from(file))?;
        let outcome = checked(&study)?;
        Ok((study, outcome))
    }

    /// Follows each error's remedy that leaves no choice.
    fn settle(&mut self) -> Result<(), Error> {
        let evident = |problem: &Problem| match &remedy::suggestions(problem)[..] {
            [(key, Some(word))]
                if EVIDENT.contains(&&**key)
                    && matches!(problem.kind, ProblemKind::Units | ProblemKind::Ambiguous)
                    && !self.study.settings().contains_key(key) =>
            {
                Some((
                    key.clone(),
                    word.trim_matches('"').to_owned(),
                    problem.clone(),
                ))
            }
            _ => None,
        };
        let found: Vec<_> = self.problems(Severity::Error).filter_map(evident).collect();
        if found.is_empty() {
            return Ok(());
        }
        for (key, word, problem) in found {
            if !self.study.settings().contains_key(&key) {
                self.study.set(&key, word.as_str())?;
                self.settled.push((key, word, problem));
            }
        }
        self.outcome = checked(&self.study)?;
        self.settle()
    }
}

fn checked(study: &Study) -> Result<Outcome, Error> {
    check(study, |_| ControlFlow::Continue(()))
}

fn errors(outcome: &Outcome) -> usize {
    let problems = outcome.problems.iter();
    problems
        .filter(|problem| problem.severity == Severity::Error)
        .count()
}
