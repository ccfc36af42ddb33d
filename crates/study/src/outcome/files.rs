//! Which files each job writes, and what goes into them.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use truckway_core::{CoordinateSystem, LinkId};
use truckway_netio::output::{Folder, write_geojson};
use truckway_netio::{Problem, ProblemKind, Severity};

use super::{Details, Outcome, PeriodFlows, tables, trips};
use crate::checkpoint;
use crate::context::Context;
use crate::error::Error;
use crate::event::{Progress, Stage};
use crate::job::Job;
use crate::lock::LockedFolder;
use crate::model::Model;
use crate::settings::resolve::Settings;
use crate::summary::Summary;

/// Every file that any job writes, in order. The result comes last, as the sign of a whole set.
const NAMES: &[&str] = &[
    "links.csv",
    "routes.csv",
    "corridors.csv",
    "stages.csv",
    "paths.csv",
    "problems.csv",
    "tradeoff.csv",
    "history.csv",
    "skims.csv",
    "skims.omx",
    "used_paths.csv",
    "select_link.csv",
    "select_link_trips.csv",
    "links.geojson",
    "routes.geojson",
    "tradeoff.svg",
    "report.html",
    "result.json",
];

/// What the tables, shapes and report of one link in one period take to write, on a slow machine.
const TIME_TO_WRITE_A_LINK: Duration = Duration::from_micros(10);

fn names(job: Job, settings: &Settings, model: Option<&Model>) -> Vec<&'static str> {
    let geometry = model.and_then(|model| model.inputs.geometry.as_ref());
    let is_on_earth = geometry.is_some_and(|known| known.system == CoordinateSystem::Geographic);
    let has_flows = matches!(job, Job::Assign | Job::Design | Job::Evaluate);
    let has_tasks = model.is_some_and(|model| !model.inputs.tasks.is_empty());
    let has_routes = job == Job::Design || (job == Job::Evaluate && has_tasks);
    let study = settings.study();
    let skims = study.text("skims_format");
    let skims = skims.as_deref().or(study.flag("skims").then_some("csv"));
    let selects = study.ids("select_link").is_some_and(|ids| !ids.is_empty());
    let is_written = |name: &&str| match *name {
        "links.csv" => has_flows,
        "routes.csv" => has_routes,
        "paths.csv" => job == Job::Paths,
        "problems.csv" => job == Job::Check,
        "tradeoff.csv" | "tradeoff.svg" => job == Job::Tradeoff,
        "history.csv" => matches!(job, Job::Assign | Job::Design),
        "corridors.csv" => matches!(job, Job::Design | Job::Evaluate),
        "stages.csv" => job == Job::Design && settings.search.max_stages > 0,
        "skims.csv" => job == Job::Assign && skims == Some("csv"),
        "skims.omx" => job == Job::Assign && skims == Some("omx"),
        "used_paths.csv" => job == Job::Assign && study.flag("used_paths"),
        "select_link.csv" | "select_link_trips.csv" => job == Job::Assign && selects,
        "links.geojson" => has_flows && is_on_earth,
        "routes.geojson" => has_routes && is_on_earth,
        "report.html" => has_flows || job == Job::Tradeoff,
        _ => true,
    };
    NAMES.iter().copied().filter(is_written).collect()
}

/// A folder that takes all of a job's files without harm to its inputs.
fn folder(
    path: &Path,
    job: Job,
    settings: &Settings,
    model: Option<&Model>,
) -> Result<LockedFolder, Error> {
    let mut names = names(job, settings, model);
    if job == Job::Design {
        names.push(checkpoint::FILE_NAME);
    }
    let read = model.iter().flat_map(|model| &model.inputs.files);
    let inputs = read.filter_map(|file| file.path.clone());
    let inputs: Vec<PathBuf> = inputs.chain(settings.input_paths()).collect();
    LockedFolder::new(Folder::prepare(path, &names, &inputs)?)
}

impl Context<'_> {
    /// Proves that the results can be written, before the work that leads to them.
    pub(crate) fn prepare_folder(&mut self, model: Option<&Model>) -> Result<(), Error> {
        if let Some(out) = self.settings.out() {
            self.folder = Some(folder(out, self.job, &self.settings, model)?);
            let rows = model.map_or(0, |it| it.inputs.network.link_count() * it.periods.len());
            self.time_to_write = TIME_TO_WRITE_A_LINK.mul_f64(rows as f64);
        }
        Ok(())
    }

    /// Makes the outcome, and writes it if the study has a folder.
    pub(crate) fn finish(mut self, summary: Summary, details: Details) -> Result<Outcome, Error> {
        if let (Some(_), Some(model), Some(flows)) = (&self.folder, &details.model, &details.flows)
            && model.inputs.has_classes
        {
            self.split(|stop| flows.class_flows(stop));
        }
        let seconds = self.started.elapsed().as_secs_f64();
        let problems = std::mem::take(&mut self.problems);
        let mut outcome = Outcome::new(summary, problems, seconds, &self.settings, details);
        if let Some(locked) = self.folder.take() {
            // An interrupted run writes too.
            let _ = self.progress(Progress::at(Stage::Write, 1.0));
            outcome.files = outcome.write_into(&locked.folder)?;
            let stale = outcome.stale_files(&locked.folder);
            if !stale.is_empty() {
                let cause = format!("left from an earlier run: {}", stale.join(", "));
                self.mention(&Problem::new(Severity::Note, ProblemKind::Setting, cause));
            }
        }
        Ok(outcome)
    }
}

impl Outcome {
    /// Writes the job's files to a folder, as a study's `out` does, and gives their paths.
    pub fn write(&self, out: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let model = self.details.model.as_deref();
        self.write_into(&folder(out.as_ref(), self.job(), &self.settings, model)?.folder)
    }

    fn write_into(&self, folder: &Folder) -> Result<Vec<PathBuf>, Error> {
        let mut batch = folder.batch();
        for name in self.file_names() {
            let mut add_text = |text: String| batch.add(name, |out| out.write_all(text.as_bytes()));
            match (name.split_once('.').unwrap_or_default(), &self.summary) {
                ((_, "html"), _) => add_text(self.report()?),
                ((_, "svg"), Summary::Tradeoff(tradeoff)) => {
                    add_text(self.tradeoff_page(tradeoff).svg()?)
                }
                ((table, "csv"), _) => batch.add(name, |out| self.write_csv(table, out)),
                ((_, "omx"), _) => batch.add(name, |out| self.write_skims(out)),
                ((table, "geojson"), _) => batch.add(name, |out| self.write_geojson(table, out)),
                _ => batch.add_json(name, &self.record()),
            }?;
        }
        let files = batch.commit()?;
        tracing::info!(files = files.len(), "wrote the results");
        Ok(files)
    }

    /// Files of other runs in the folder, which a reader could take for this run's.
    fn stale_files(&self, folder: &Folder) -> Vec<String> {
        let own = self.file_names();
        let others = NAMES.iter().copied().filter(|name| !own.contains(name));
        let others = others.filter(|name| folder.holds_result(name));
        others
            .map(|name| folder.path_of(name).display().to_string())
            .collect()
    }

    fn file_names(&self) -> Vec<&'static str> {
        names(self.job(), &self.settings, self.details.model.as_deref())
    }

    fn write_csv(&self, name: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut parts = tables::parts(self, name);
        parts.next().unwrap_or_default().write_csv(&mut *out)?;
        parts.try_for_each(|part| part.write_csv_rows(&mut *out))
    }

    fn write_skims(&self, out: &mut dyn Write) -> io::Result<()> {
        let (Some(model), Some(flows)) = (&self.details.model, &self.details.flows) else {
            return Err(io::Error::other("the result has no skims"));
        };
        trips::write_skims(
            model,
            flows.periods.iter().filter_map(PeriodFlows::solver),
            out,
        )
    }

    fn write_geojson(&self, name: &str, out: &mut dyn Write) -> io::Result<()> {
        let model = self.details.model.as_ref();
        let geometry = model.and_then(|model| model.inputs.geometry.as_ref());
        let (Some(table), Some(flows), Some(geometry)) =
            (self.table(name), &self.details.flows, geometry)
        else {
            return Err(io::Error::other("the result has no such shapes"));
        };
        let links_of = |row: usize| match name {
            "links" => vec![LinkId::new(row % flows.network.link_count())],
            _ => flows.routes[row].clone().unwrap_or_default().links,
        };
        write_geojson(out, &table, &flows.network, geometry, links_of)
    }
}
