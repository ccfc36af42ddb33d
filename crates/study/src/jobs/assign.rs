//! Traffic assignment with no design.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use truckway_core::{LinkSet, Network, text};
use truckway_netio::{Problem, ProblemKind, Severity};
use truckway_ue::{self as ue, Algorithm, Objective};

use crate::context::{self, BETWEEN_REPORTS, Context};
use crate::error::Error;
use crate::event::{Event, Progress, Stage};
use crate::job::Job;
use crate::model::Model;
use crate::outcome::{Details, Flows, Outcome, PeriodFlows};
use crate::settings::Study;
use crate::summary::{self, Summary};
use crate::{reading, saved, traffic, validation};

/// Solves the user equilibrium, or the system optimum, with no new lanes.
pub fn assign(
    study: &Study,
    mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    context::run(Job::Assign, study, &mut observer, |mut context| {
        let mut state = State::read(&mut context)?;
        state.solve(context)
    })
}

#[derive(Clone, Debug)]
pub(super) struct State {
    model: Arc<Model>,
    /// The model's, with the capacities set since.
    pub(super) network: Network,
    pub(super) reserved_links: LinkSet,
    /// By period.
    pub(super) solvers: Vec<ue::Solver>,
}

impl State {
    pub(super) fn read(context: &mut Context<'_>) -> Result<Self, Error> {
        let model = reading::read(context)?;
        let (network, settings) = (&model.inputs.network, &context.settings.equilibrium);
        let solvers = model.periods.iter().map(|it| it.solver(network, settings));
        Ok(Self {
            solvers: solvers.collect::<Result<_, _>>()?,
            network: network.clone(),
            reserved_links: LinkSet::default(),
            model,
        })
    }

    pub(super) fn solve(&mut self, mut context: Context<'_>) -> Result<Outcome, Error> {
        let (model, settings) = (&self.model, context.settings.equilibrium.clone());
        if context.study().flag("used_paths") && settings.algorithm != Algorithm::Path {
            let cause = "only the algorithm `path` keeps the used paths";
            return Err(Error::setting(
                cause,
                "leave out --used-paths or --algorithm",
            ));
        }
        let selected_ids = context.study().ids("select_link").unwrap_or_default();
        let selected_links = saved::links(&self.network, &selected_ids, "--select-link")?;
        context.prepare_folder(Some(model))?;
        context.begin(Stage::Assign)?;
        let (mut solutions, mut periods) = (Vec::new(), Vec::new());
        let (mut classes, mut selected) = (Vec::new(), Vec::new());
        for (position, solver) in self.solvers.iter_mut().enumerate() {
            let solution = solve_period(solver, model, position, &mut context)?;
            if !selected_links.is_empty() {
                let split = context.split(|stop| solver.proportional_until(stop));
                selected.push(split.select_link(&selected_links));
            }
            let period = &model.periods[position];
            periods.push(traffic::period(
                model,
                period,
                (&solution, solver),
                &mut context,
            ));
            classes.push(solver.class_totals());
            solutions.push(solution);
        }
        let weighted =
            |value: fn(&ue::Solution) -> f64| model.weighted(solutions.iter().map(value));
        let vehicles = |it: &ue::SelectLink| it.trips.iter().flatten().map(|it| it.trips).sum();
        let mut summary = summary::Assignment {
            status: traffic::status(solutions.iter()),
            algorithm: context.study().text("algorithm").unwrap_or_default(),
            system_optimum: settings.objective == Objective::SystemOptimum,
            total_travel_time: weighted(|solution| solution.total_travel_time),
            beckmann_objective: weighted(|solution| solution.beckmann_objective),
            relative_gap: solutions
                .iter()
                .map(|it| it.relative_gap)
                .fold(0.0, f64::max),
            iterations: solutions.iter().map(|solution| solution.iterations).sum(),
            periods,
            classes: traffic::class_totals(model, &classes),
            select_link: (!selected.is_empty()).then(|| summary::SelectLink {
                links: saved::link_names(&self.network, selected_links.into_iter()),
                trips: model.weighted(selected.iter().map(vehicles)),
            }),
            comparison: None,
        };
        if !matches!(summary.status, "converged" | "overflow") {
            context.report(cut_short(&summary, &solutions, settings.relative_gap));
        }
        let periods = solutions.into_iter().zip(self.solvers.clone());
        let periods = periods.map(|(it, solver)| PeriodFlows::Assigned(it, solver));
        let reserved_links = self.reserved_links.clone();
        let mut flows = Flows::new(&self.network, reserved_links, periods.collect(), classes);
        flows.selected = selected;
        if let Some(column) = context.study().text("compare") {
            let counts = &model.inputs.compared;
            summary.comparison = validation::compare(&column, &flows.weighted(model), counts);
        }
        context.finish(Summary::Assign(summary), Details::new(model, Some(flows)))
    }
}

/// Says what the gap that was reached means for the total, as far as the last iteration shows.
fn cut_short(summary: &summary::Assignment, solutions: &[ue::Solution], goal: f64) -> Problem {
    let last_move = |solution: &ue::Solution| match &solution.history[..] {
        [.., before, last] => Some((before.total_travel_time / last.total_travel_time - 1.0).abs()),
        _ => None,
    };
    let moves: Option<Vec<f64>> = solutions.iter().map(last_move).collect();
    let meaning = match moves.map(|moves| moves.into_iter().fold(0.0, f64::max)) {
        _ if summary.status == "stalled" => "rounding allows no less".into(),
        Some(share) if share.is_finite() => format!(
            "its last iteration still moved the total by {}, and the total may be further off",
            text::percent(share)
        ),
        _ => "the trips were loaded only once, so the flows and the total can be far off".into(),
    };
    let cause = format!(
        "the solve ended ({}) at a relative gap of {:.1e}, short of {goal:e}: {meaning}",
        summary.status.replace('_', " "),
        summary.relative_gap,
    );
    Problem::new(Severity::Warning, ProblemKind::Setting, cause)
}

/// Solves one period, in its share of the time that is left.
fn solve_period(
    solver: &mut ue::Solver,
    model: &Model,
    position: usize,
    context: &mut Context<'_>,
) -> Result<ue::Solution, Error> {
    let count = model.periods.len();
    let mut settings = model.periods[position].adapt(&context.settings.equilibrium);
    settings.time_limit = context.time_left().map(|it| it / (count - position) as u32);
    if *solver.settings() != settings {
        solver.set_settings(settings.clone())?;
    }
    let at = |done: f64| Progress::at(Stage::Assign, (position as f64 + done) / count as f64);
    let latest = Mutex::new((context, at(0.0), Instant::now()));
    let report = |progress: Option<Progress>| {
        let (context, last, when) = &mut *latest.lock().unwrap_or_else(PoisonError::into_inner);
        if progress.is_none() && when.elapsed() < BETWEEN_REPORTS {
            return context.flow();
        }
        (*last, *when) = (progress.unwrap_or(*last), Instant::now());
        context.progress(*last)
    };
    let (mut first_gap, mut done) = (None, 0.0_f64);
    Ok(solver.solve_until(&|| report(None).is_break(), |step| {
        tracing::debug!(step.iteration, step.relative_gap, step.total_travel_time);
        let first_gap = *first_gap.get_or_insert(step.relative_gap);
        let shares = [
            share_of_iterations(&settings, first_gap, step.relative_gap),
            step.iteration as f64 / settings.max_iterations as f64,
            (settings.time_limit).map_or(0.0, |limit| step.seconds / limit.as_secs_f64()),
        ];
        done = shares.into_iter().fold(done, f64::max).min(1.0);
        report(Some(Progress {
            iterations: step.iteration,
            relative_gap: Some(step.relative_gap),
            total_travel_time: Some(step.total_travel_time),
            ..at(done)
        }))
    }))
}

/// How far a solve has come, going by the pace at which its algorithm's gap usually falls.
fn share_of_iterations(settings: &ue::Settings, first_gap: f64, gap: f64) -> f64 {
    let goal = settings.relative_gap.max(1e-15);
    match settings.algorithm {
        Algorithm::Path => (first_gap / gap).log(first_gap / goal),
        Algorithm::FrankWolfe | Algorithm::Msa => goal / gap,
        _ => (goal / gap).sqrt(),
    }
}
