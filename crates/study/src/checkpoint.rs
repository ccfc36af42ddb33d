//! Saves the best design as a run goes, so that a killed run can be resumed. A later run of the
//! same study replaces it only with a design that is as good.

use std::fs::File;
use std::io;
use std::time::{Duration, Instant};

use truckway_core::{Design, text};
use truckway_design::{Outcome, Progress};
use truckway_netio::output::{Folder, SavedDesign, SavedRoute, WriteError};
use truckway_netio::{Problem, ProblemKind, Severity, Source};

use crate::context::Context;
use crate::error::Error;
use crate::model::Model;
use crate::saved::{self, link_names};

pub(crate) const FILE_NAME: &str = "checkpoint.json";
/// Where the checkpoint of another study goes, since a slip in one flag makes another study.
const SET_ASIDE: &str = "checkpoint.previous.json";

/// Early in a search, better designs come faster than a disk should be asked to take them.
const AFTER_IMPROVEMENT: Duration = Duration::from_millis(500);
/// Keeps the count of evaluations fresh.
const AT_LEAST_EVERY: Duration = Duration::from_secs(10);
/// The relative error of the totals by which a search compares designs.
const SEARCH_ERROR: f64 = 1e-5;
/// The same for the totals of final solves.
const FINAL_ERROR: f64 = 1e-8;

pub(crate) struct Checkpoint<'a> {
    folder: Folder,
    model: &'a Model,
    saved: SavedDesign,
    /// Whether the file lacks the best design.
    is_behind: bool,
    written: Option<Instant>,
    /// What an earlier run of this study left, unless this run resumes it.
    earlier: Option<SavedDesign>,
    /// The design and the evaluations to go on from, under `resume`.
    pub(crate) resumed: Option<(Design, usize)>,
}

impl<'a> Checkpoint<'a> {
    /// Looks at what the folder holds, and takes that up if the study says `resume`.
    pub(crate) fn open(
        folder: Folder,
        context: &mut Context<'_>,
        model: &'a Model,
    ) -> Result<Self, Error> {
        let path = folder.path_of(FILE_NAME);
        let mut checkpoint = Self {
            folder,
            model,
            saved: SavedDesign::new(context.study().record(context.job), model.checksums()),
            is_behind: false,
            written: None,
            earlier: None,
            resumed: None,
        };
        let resumes = context.study().flag("resume");
        if !path.exists() {
            if resumes {
                let cause = "there is no checkpoint to resume, so the run starts afresh";
                let problem = Problem::new(Severity::Warning, ProblemKind::Setting, cause);
                context.mention(&problem.in_file(&path.display().to_string()));
            }
            return Ok(checkpoint);
        }
        match checkpoint.read(context) {
            Ok(earlier) if resumes => checkpoint.resume(&earlier, context),
            Ok(earlier) => checkpoint.earlier = Some(earlier),
            Err(error) if resumes => return Err(error),
            Err(_) => checkpoint.set_aside(context)?,
        }
        Ok(checkpoint)
    }

    /// The folder's checkpoint, if it is of this study.
    fn read(&self, context: &Context<'_>) -> Result<SavedDesign, Error> {
        let source = Source::from(self.folder.path_of(FILE_NAME));
        let (earlier, _) = SavedDesign::read(&source)?;
        let mut changes = saved::changes(&earlier, context.study(), self.model);
        let contents = |saved: &SavedDesign| -> Vec<String> {
            saved.inputs.iter().map(|it| it.sha256.clone()).collect()
        };
        if changes.is_empty() && contents(&earlier) != contents(&self.saved) {
            changes.push("a file is left out, or in another's place".into());
        }
        if changes.is_empty() {
            return Ok(earlier);
        }
        let cause = format!("cannot resume with changed inputs: {}", changes.join("; "));
        let problem = Problem::new(Severity::Error, ProblemKind::Setting, cause);
        let remedy = "restore them, or build on its design with --start and another --out";
        Err(problem.in_file(&source.name()).with_remedy(remedy).into())
    }

    fn resume(&mut self, earlier: &SavedDesign, context: &mut Context<'_>) {
        let inputs = &self.model.inputs;
        let design = saved::design(earlier, &inputs.network, &inputs.tasks);
        if let Some(objective) = objective(earlier) {
            self.offer(&design, objective, 0.0);
        }
        let evaluations = earlier.evaluations;
        let cause = format!("resumed from a checkpoint at evaluation {evaluations}");
        context.report(Problem::new(Severity::Note, ProblemKind::Setting, cause));
        self.resumed = Some((design, evaluations));
    }

    fn set_aside(&self, context: &mut Context<'_>) -> Result<(), Error> {
        let (old, new) = (
            self.folder.path_of(FILE_NAME),
            self.folder.path_of(SET_ASIDE),
        );
        let mut batch = self.folder.batch();
        batch.add(SET_ASIDE, |out| {
            io::copy(&mut File::open(&old)?, out).map(drop)
        })?;
        batch.commit()?;
        let cause = format!(
            "the checkpoint of another study is kept as {}",
            new.display()
        );
        context.mention(&Problem::new(Severity::Note, ProblemKind::Setting, cause));
        Ok(())
    }

    /// Writes the file if it is due.
    pub(crate) fn follow(&mut self, progress: &Progress<'_>) -> Result<(), WriteError> {
        // A search's total is its objective.
        if let (true, Some(design), Some(objective)) = (
            progress.improved,
            progress.best_design,
            progress.best_total_travel_time,
        ) {
            self.improve(design, objective);
        }
        self.write_if_due(progress.evaluations)
    }

    /// Takes a search's best design so far.
    pub(crate) fn improve(&mut self, design: &Design, objective: f64) {
        self.offer(design, objective, 0.0);
    }

    pub(crate) fn write_if_due(&mut self, evaluations: usize) -> Result<(), WriteError> {
        let wait = if self.is_behind {
            AFTER_IMPROVEMENT
        } else {
            AT_LEAST_EVERY
        };
        let is_due = self.written.is_none_or(|then| then.elapsed() >= wait);
        // A search's figures are rough, so only a clear gain replaces an earlier run's design.
        let to_beat = self.earlier.as_ref().and_then(objective);
        let to_beat = to_beat.map_or(f64::INFINITY, |best| best * (1.0 - SEARCH_ERROR));
        if is_due && self.saved.objective.is_some_and(|own| own < to_beat) {
            self.write(evaluations)?;
        }
        Ok(())
    }

    /// Writes the file for the last time, unless an earlier run's design is the better one.
    pub(crate) fn close(
        mut self,
        outcome: &Outcome,
        context: &mut Context<'_>,
    ) -> Result<(), WriteError> {
        let (own, error) = (outcome.costs.objective, outcome.delay_error.unwrap_or(0.0));
        if let Some(earlier) = self.earlier.take()
            && let Some(best) = objective(&earlier)
            && own + error > best * (1.0 + FINAL_ERROR)
        {
            let cause = format!(
                "an earlier run left a better design here, which is kept: {} against this run's {}",
                text::precise(best),
                text::precise(own),
            );
            let file = self.folder.path_of(FILE_NAME).display().to_string();
            let problem = Problem::new(Severity::Warning, ProblemKind::Setting, cause);
            context.mention(
                &problem
                    .in_file(&file)
                    .with_remedy("--resume goes on from it"),
            );
            // It may have given way to a design that only seemed better.
            let evaluations = earlier.evaluations;
            self.saved = earlier;
            return self.write(evaluations);
        }
        if self.offer(&outcome.design, own, error) {
            self.saved.total_travel_time = Some(outcome.traffic.total_travel_time);
        }
        self.write(outcome.evaluations)
    }

    /// Takes a design unless it may be worse, as a resumed run's first ones are.
    fn offer(&mut self, design: &Design, objective: f64, error: f64) -> bool {
        let is_clearly_worse = |best: f64| objective + error > best * (1.0 + SEARCH_ERROR);
        if self.saved.objective.is_some_and(is_clearly_worse) {
            return false;
        }
        let (network, tasks) = (&self.model.inputs.network, &self.model.inputs.tasks);
        let routes = tasks.iter().zip(&design.routes).map(|(task, route)| {
            let links = link_names(network, route.links.iter().copied());
            SavedRoute::new(task.name.clone(), links)
        });
        self.saved.routes = routes.collect();
        self.saved.reserved_links = link_names(network, design.reserved_links(network).iter());
        self.saved.objective = Some(objective);
        self.saved.total_travel_time = self.model.counts_traffic_alone().then_some(objective);
        self.is_behind = true;
        true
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

/// A file without one is of a study whose objective is its total.
fn objective(saved: &SavedDesign) -> Option<f64> {
    saved.objective.or(saved.total_travel_time)
}
