//! Saves the best design as a run goes, so that a killed run can be resumed.

use std::time::{Duration, Instant};

use truckway_core::Design;
use truckway_design::{Outcome, Progress};
use truckway_netio::output::{Folder, SavedDesign, SavedRoute, WriteError};
use truckway_netio::{Problem, ProblemKind, Severity};

use crate::context::Context;
use crate::model::Model;
use crate::outcome::link_names;
use crate::{Error, saved};

pub(crate) const FILE_NAME: &str = "checkpoint.json";

/// Early in a search, better designs come faster than a disk should be asked to take them.
const AFTER_IMPROVEMENT: Duration = Duration::from_millis(500);
/// Keeps the count of evaluations fresh.
const AT_LEAST_EVERY: Duration = Duration::from_secs(10);
/// The relative error of the totals by which a search compares designs.
const SEARCH_ERROR: f64 = 1e-5;

pub(crate) struct Checkpoint<'a> {
    folder: Folder,
    model: &'a Model,
    saved: SavedDesign,
    /// Whether the file lacks the best design.
    is_behind: bool,
    written: Option<Instant>,
}

impl<'a> Checkpoint<'a> {
    pub(crate) fn new(folder: Folder, context: &Context<'_>, model: &'a Model) -> Self {
        Self {
            folder,
            model,
            saved: SavedDesign::new(context.job.record(&context.settings), model.checksums()),
            is_behind: false,
            written: None,
        }
    }

    /// Takes up the folder's checkpoint, if it has one, and gives its design and evaluations.
    pub(crate) fn resume(
        &mut self,
        context: &mut Context<'_>,
    ) -> Result<Option<(Design, usize)>, Error> {
        let path = self.folder.path_of(FILE_NAME);
        let name = path.display().to_string();
        if !path.exists() {
            let cause = "there is no checkpoint to resume, so the run starts afresh";
            let problem = Problem::new(Severity::Warning, ProblemKind::Setting, cause);
            context.mention(&problem.in_file(&name));
            return Ok(None);
        }
        let (earlier, _) = SavedDesign::read(&path.into())?;
        let mut changes = saved::changes(&earlier, &context.settings, self.model);
        let contents = |saved: &SavedDesign| -> Vec<String> {
            saved
                .inputs
                .iter()
                .map(|input| input.sha256.clone())
                .collect()
        };
        if changes.is_empty() && contents(&earlier) != contents(&self.saved) {
            changes.push("a file is left out, or in another's place".into());
        }
        if !changes.is_empty() {
            let cause = format!("cannot resume with changed inputs: {}", changes.join("; "));
            let problem = Problem::new(Severity::Error, ProblemKind::Setting, cause);
            let remedy = "restore them, or build on its design with --start and another --out";
            return Err(problem.in_file(&name).with_remedy(remedy).into());
        }
        let design = saved::design(
            &earlier,
            &self.model.inputs.network,
            &self.model.inputs.tasks,
        );
        if let Some(total) = earlier.total_travel_time {
            self.offer(&design, total);
        }
        let cause = format!(
            "resumed from a checkpoint at evaluation {}",
            earlier.evaluations
        );
        context.report(Problem::new(Severity::Note, ProblemKind::Setting, cause));
        Ok(Some((design, earlier.evaluations)))
    }

    /// Writes the file if it is due.
    pub(crate) fn follow(&mut self, progress: &Progress<'_>) -> Result<(), WriteError> {
        if let (true, Some(design), Some(total)) = (
            progress.improved,
            progress.best_design,
            progress.best_total_travel_time,
        ) {
            self.offer(design, total);
        }
        let wait = if self.is_behind {
            AFTER_IMPROVEMENT
        } else {
            AT_LEAST_EVERY
        };
        let is_due = self.written.is_none_or(|then| then.elapsed() >= wait);
        if is_due && self.saved.total_travel_time.is_some() {
            self.write(progress.evaluations)?;
        }
        Ok(())
    }

    /// Writes the file for the last time.
    pub(crate) fn close(mut self, outcome: &Outcome) -> Result<(), WriteError> {
        self.offer(&outcome.design, outcome.traffic.total_travel_time);
        self.write(outcome.evaluations)
    }

    /// Takes a design unless it is worse, as a resumed run's first ones may be.
    fn offer(&mut self, design: &Design, total: f64) {
        let is_clearly_worse = |best: f64| total > best * (1.0 + SEARCH_ERROR);
        if self.saved.total_travel_time.is_some_and(is_clearly_worse) {
            return;
        }
        let (network, tasks) = (&self.model.inputs.network, &self.model.inputs.tasks);
        let routes = tasks.iter().zip(&design.routes).map(|(task, route)| {
            let links = link_names(network, route.links.iter().copied());
            SavedRoute::new(task.name.clone(), links)
        });
        self.saved.routes = routes.collect();
        self.saved.reserved_links = link_names(network, design.reserved_links(network).iter());
        self.saved.total_travel_time = Some(total);
        self.is_behind = true;
    }

    fn write(&mut self, evaluations: usize) -> Result<(), WriteError> {
        self.saved.evaluations = evaluations;
        self.written = Some(Instant::now());
        let mut batch = self.folder.batch();
        batch.add_json(FILE_NAME, &self.saved)?;
        batch.commit()?;
        self.is_behind = false;
        Ok(())
    }
}
