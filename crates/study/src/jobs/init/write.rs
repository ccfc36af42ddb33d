//! Looks at a model, and puts its study file in place.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use truckway_netio::output::Folder;
use truckway_netio::{Problem, ProblemKind, Severity, Source, survey};

use super::page::{self, Page};
use super::trial::Trial;
use crate::error::{Error, ErrorKind};
use crate::settings::FILE_NAME;

/// A study file that was written for a model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Initialised {
    /// Where it is.
    pub path: PathBuf,
    /// What the model holds, a line for each matter. Empty if its network cannot be read yet.
    pub findings: Vec<String>,
    /// Warnings of the settings that were taken from the files against their own word.
    pub settled: Vec<Problem>,
    /// What must be filled in before general traffic can be assigned.
    pub blanks: Vec<Problem>,
    /// Whether it names tasks, which a design needs.
    pub has_tasks: bool,
}

/// Writes `study.toml` into a folder, for a model's folder or its network file.
///
/// The file says what was found, and offers the setting for each thing that the model lacks. An
/// existing file is never replaced.
pub fn init(model: impl AsRef<Path>, out: impl AsRef<Path>) -> Result<Initialised, Error> {
    let (model, out) = (model.as_ref(), out.as_ref());
    let path = out.join(FILE_NAME);
    let exists = || {
        let cause = format!("{} exists, and is left as it is", path.display());
        Error::setting(
            cause,
            "choose another folder with --out, or remove the file",
        )
    };
    if path.symlink_metadata().is_ok() {
        return Err(exists());
    }
    let trial = Trial::of(&survey(&Source::from(model))?)?;
    let mut blanks: Vec<Problem> = trial.problems(Severity::Error).cloned().collect();
    // No setting makes a model of a file that is none.
    let network = trial.files[0].1.display().to_string();
    let is_hopeless = |problem: &&Problem| {
        matches!(
            problem.kind,
            ProblemKind::Unreadable | ProblemKind::WrongFile | ProblemKind::TooLarge
        ) && problem.file.as_ref() == Some(&network)
    };
    if let Some(problem) = blanks.iter().find(is_hopeless) {
        return Err(Error::new(ErrorKind::Input, [problem.clone()]));
    }
    let inputs = trial.inputs();
    let names = |key: &str| trial.files.iter().any(|(own, _)| *own == key);
    let has_demand = names("demand") || inputs.is_some_and(|inputs| inputs.trips.is_some());
    if !has_demand {
        let cause = match trial.others.iter().any(|(key, _)| *key == "demand") {
            true => "several files hold trips",
            false => "the model has no trips",
        };
        let problem = Problem::new(Severity::Error, ProblemKind::Setting, cause);
        blanks.push(problem.with_remedy("give `demand`, or [[classes]] that each have one"));
    }
    let mut findings = inputs.map_or(Vec::new(), page::findings);
    if trial.is_outline() && names("demand") {
        findings.retain(|line| !line.starts_with("Demand:"));
    }
    let folder = Path::new(".").join(out);
    Folder::prepare(&folder, &[FILE_NAME], &[])?;
    let text = Page::write(&trial, &findings, has_demand, &folder);
    let mut file = File::create_new(&path).map_err(|_| exists())?;
    file.write_all(text.as_bytes()).map_err(|error| {
        // Half a study would stand in the way of the next try.
        let _ = fs::remove_file(&path);
        Error::machine(format!("{}: {error}", path.display()), "free some space")
    })?;
    let warning = |(key, word, problem): &(String, String, Problem)| {
        let mut problem = problem
            .clone()
            .with_remedy(format!("the study says {key} = \"{word}\": check it"));
        problem.severity = Severity::Warning;
        problem
    };
    Ok(Initialised {
        settled: trial.settled.iter().map(warning).collect(),
        has_tasks: names("tasks"),
        path,
        findings,
        blanks,
    })
}
