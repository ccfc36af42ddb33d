//! Tries a model's files as `check` would, and settles what they leave no doubt about.

use std::ops::ControlFlow;
use std::path::PathBuf;

use serde_json::{Value, json};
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
    outline: Option<Outcome>,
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
            outline: None,
            study,
            files: vec![("network", survey.network.name().into())],
            others: Vec::new(),
            settled: Vec::new(),
        };
        if trial.is_outline() {
            trial.check()?;
        }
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

    /// The inputs or, failing those, an outline of the network that is good for counts alone.
    pub(super) fn inputs(&self) -> Option<&Inputs> {
        self.outline.as_ref().unwrap_or(&self.outcome).inputs()
    }

    pub(super) fn is_outline(&self) -> bool {
        self.outcome.inputs().is_none()
    }

    /// Checks the study. If it lacks capacities, speeds or functions, made-up ones give an outline.
    fn check(&mut self) -> Result<(), Error> {
        (self.outcome, self.outline) = (checked(&self.study)?, None);
        if !self.is_outline() {
            return Ok(());
        }
        let mut study = self.study.clone();
        study.set("defaults", json!({"capacity": 1, "free_speed": 1}))?;
        for key in ["demand", "tasks"] {
            study.set(key, json!(null))?;
        }
        let suggested = self.problems(Severity::Error).flat_map(remedy::suggestions);
        let name = |key: &str| {
            Some(
                key.strip_prefix("delay_functions.")?
                    .split('"')
                    .nth(1)?
                    .to_owned(),
            )
        };
        let line = |name| (name, json!({"points": [[0, 1], [1, 2]]}));
        let functions = Value::from_iter(suggested.filter_map(|(key, _)| name(&key)).map(line));
        self.outline = study
            .set("delay_functions", functions)
            .and_then(|()| checked(&study))
            .ok();
        Ok(())
    }

    fn add(&mut self, key: &'static str, mut files: Vec<PathBuf>) -> Result<(), Error> {
        if files.is_empty() {
            return Ok(());
        }
        let inputs = self.inputs();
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
            // Only maps need them, so the first that gives one is taken.
            for file in files.into_iter().filter(|_| !has_own) {
                self.name(key, file)?;
                if self
                    .inputs()
                    .is_some_and(|inputs| inputs.geometry.is_some())
                {
                    break;
                }
                self.files.pop();
                self.study.set(key, json!(null))?;
                self.check()?;
            }
        } else if let ([file], false) = (&files[..], has_own) {
            self.name(key, file.clone())?;
        } else {
            self.others
                .extend(files.into_iter().map(|file| (key, file)));
        }
        Ok(())
    }

    fn name(&mut self, key: &'static str, file: PathBuf) -> Result<(), Error> {
        self.study.set_source(key, Source::from(&file))?;
        self.files.push((key, file));
        self.check()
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
        let outcomes = [&self.outcome].into_iter().chain(&self.outline);
        let problems = outcomes.flat_map(|outcome| &outcome.problems);
        let errors = problems.filter(|problem| problem.severity == Severity::Error);
        let found: Vec<_> = errors.filter_map(evident).collect();
        if found.is_empty() {
            return Ok(());
        }
        for (key, word, problem) in found {
            if !self.study.settings().contains_key(&key) {
                self.study.set(&key, word.as_str())?;
                self.settled.push((key, word, problem));
            }
        }
        self.check()?;
        self.settle()
    }
}

fn checked(study: &Study) -> Result<Outcome, Error> {
    check(study, |_| ControlFlow::Continue(()))
}
