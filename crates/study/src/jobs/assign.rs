//! Traffic assignment with no design: once, or again and again from warm starts.

use std::ops::ControlFlow;
use std::sync::Arc;

use rayon::ThreadPool;
use serde_json::Value;
use truckway_core::{LinkSet, Network, TruckAccess};
use truckway_netio::{Problem, ProblemKind, Severity};
use truckway_ue::{self as ue, Algorithm, Objective, Status};

use crate::context::{self, Context};
use crate::error::{Error, refusal};
use crate::event::{Event, Progress, Stage};
use crate::job::Job;
use crate::model::Model;
use crate::outcome::{Details, Flows, Outcome, PeriodFlows};
use crate::saved;
use crate::settings::Study;
use crate::settings::resolve::Settings;
use crate::summary::{self, Summary};

/// The keys that a solver can take up without reading its files again.
const SOLVER_KEYS: [&str; 9] = [
    "algorithm",
    "gap",
    "max_iterations",
    "time_limit",
    "system_optimum",
    "toll_factor",
    "distance_factor",
    "skims",
    "used_paths",
];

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

/// A study's assignment, kept so that each solve starts from the last one's flows.
///
/// A clone is cheap: keep one to try a change and roll it back.
#[derive(Clone, Debug)]
pub struct Solver {
    settings: Settings,
    problems: Vec<Problem>,
    pool: Arc<ThreadPool>,
    state: State,
}

#[derive(Clone, Debug)]
struct State {
    model: Arc<Model>,
    /// The model's, with the capacities set since.
    network: Network,
    reserved_links: LinkSet,
    /// By period.
    solvers: Vec<ue::Solver>,
}

impl Solver {
    /// Reads a study's files, and solves nothing yet.
    pub fn new(
        study: &Study,
        mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Self, Error> {
        let mut context = Context::new(Job::Assign, Settings::new(study)?, &mut observer);
        let pool = Arc::new(context::thread_pool(&context.settings)?);
        let state = pool.install(|| State::read(&mut context))?;
        Ok(Self {
            settings: context.settings,
            problems: context.problems,
            pool,
            state,
        })
    }

    /// Changes one of the keys that need no reading: `algorithm`, `gap`, `max_iterations`,
    /// `time_limit`, `system_optimum`, `toll_factor`, `distance_factor`, `skims` or `used_paths`.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> Result<(), Error> {
        let mut study = self.settings.study().clone();
        study.set(key, value)?;
        if !SOLVER_KEYS.contains(&key) {
            let remedy = format!("make a new one; only {} can", SOLVER_KEYS.join(", "));
            return Err(Error::setting(
                format!("`{key}` cannot change in a solver"),
                remedy,
            ));
        }
        self.settings = Settings::new(&study)?;
        Ok(())
    }

    /// Changes the capacities of some links, by the user's ids. A capacity covers all of a link's
    /// lanes, a reserved one included. After an error nothing has changed.
    pub fn set_capacities(&mut self, capacities: &[(String, f64)]) -> Result<(), Error> {
        let ids: Vec<String> = capacities.iter().map(|(id, _)| id.clone()).collect();
        let links = saved::links(&self.state.network, &ids, "capacities")?;
        let mut builder = self.state.network.to_builder();
        for (link, (_, capacity)) in links.into_iter().zip(capacities) {
            builder.links_mut()[link].capacity = *capacity;
        }
        self.state.network = builder
            .build()
            .map_err(|error| refusal(error.to_string()))?;
        Ok(())
    }

    /// Reserves a lane on exactly these links, by the user's ids, and frees any reserved before.
    pub fn set_reserved_links(&mut self, ids: &[String]) -> Result<(), Error> {
        let network = &self.state.network;
        let links = saved::links(network, ids, "reserved links")?;
        let access = |link| network.link(link).truck_access;
        let has_lane = |link| matches!(access(link), TruckAccess::Reserve | TruckAccess::Existing);
        if let Some(&link) = links.iter().find(|&&link| !has_lane(link)) {
            let cause = format!("link {} has no lane to reserve", network.link_name(link));
            let remedy = "choose links of two lanes or more that are not shared or closed";
            return Err(Error::setting(cause, remedy));
        }
        let new = links
            .into_iter()
            .filter(|&link| access(link) == TruckAccess::Reserve);
        self.state.reserved_links = new.collect();
        Ok(())
    }

    /// Solves, from the last solve's flows.
    pub fn solve(
        &mut self,
        mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Outcome, Error> {
        let mut context = Context::new(Job::Assign, self.settings.clone(), &mut observer);
        context.problems = self.problems.clone();
        let state = &mut self.state;
        for link in state.network.link_ids() {
            let is_reserved = state.reserved_links.contains(link);
            let capacity = state.network.link(link).car_capacity(is_reserved);
            for solver in &mut state.solvers {
                solver.set_capacity(link, capacity)?;
            }
        }
        self.pool.install(|| state.solve(context))
    }
}

impl State {
    fn read(context: &mut Context<'_>) -> Result<Self, Error> {
        let model = Model::read(context)?;
        let (network, settings) = (&model.inputs.network, &context.settings.equilibrium);
        let periods = model.periods.iter();
        let solvers =
            periods.map(|period| ue::Solver::new(network, &period.demand, settings.clone()));
        Ok(Self {
            solvers: solvers.collect::<Result<_, _>>()?,
            network: network.clone(),
            reserved_links: LinkSet::default(),
            model,
        })
    }

    fn solve(&mut self, mut context: Context<'_>) -> Result<Outcome, Error> {
        let settings = context.settings.equilibrium.clone();
        if context.study().flag("used_paths") && settings.algorithm != Algorithm::Path {
            let cause = "only the algorithm `path` keeps the used paths";
            return Err(Error::setting(
                cause,
                "leave out --used-paths or --algorithm",
            ));
        }
        context.prepare_folder(Some(&self.model))?;
        context.begin(Stage::Assign)?;
        let (mut solutions, mut periods) = (Vec::new(), Vec::new());
        let count = self.solvers.len();
        for (position, solver) in self.solvers.iter_mut().enumerate() {
            let solution = solve_period(solver, (position, count), &mut context)?;
            let period = &self.model.periods[position];
            periods.push(period.summary(&solution, solver.unreachable_pairs(), &mut context));
            solutions.push(solution);
        }
        let relative_gap = solutions
            .iter()
            .map(|it| it.relative_gap)
            .fold(0.0, f64::max);
        let status = status(solutions.iter());
        if !matches!(status, "converged" | "overflow") {
            let cause = format!(
                "the solve ended ({}) at a relative gap of {relative_gap:.1e}, short of {:e}",
                status.replace('_', " "),
                settings.relative_gap
            );
            context.report(Problem::new(Severity::Warning, ProblemKind::Setting, cause));
        }
        let weighted =
            |value: fn(&ue::Solution) -> f64| self.model.weighted(solutions.iter().map(value));
        let summary = summary::Assignment {
            status,
            algorithm: context.study().text("algorithm").unwrap_or_default(),
            system_optimum: settings.objective == Objective::SystemOptimum,
            total_travel_time: weighted(|solution| solution.total_travel_time),
            beckmann_objective: weighted(|solution| solution.beckmann_objective),
            relative_gap,
            iterations: solutions.iter().map(|solution| solution.iterations).sum(),
            periods,
        };
        let periods = solutions.into_iter().zip(self.solvers.clone());
        let flows = Flows {
            network: self.network.clone(),
            reserved_links: self.reserved_links.clone(),
            routes: Vec::new(),
            periods: periods
                .map(|(it, solver)| PeriodFlows::Assigned(it, solver))
                .collect(),
            history: Vec::new(),
        };
        context.finish(
            Summary::Assign(summary),
            Details::new(&self.model, Some(flows)),
        )
    }
}

/// Solves one of `count` periods, in its share of the time that is left.
fn solve_period(
    solver: &mut ue::Solver,
    (position, count): (usize, usize),
    context: &mut Context<'_>,
) -> Result<ue::Solution, Error> {
    let mut settings = context.settings.equilibrium.clone();
    if let Some(limit) = &mut settings.time_limit {
        *limit = limit.saturating_sub(context.started.elapsed()) / (count - position) as u32;
    }
    if *solver.settings() != settings {
        solver.set_settings(settings.clone())?;
    }
    let (mut first_gap, mut done) = (None, 0.0_f64);
    Ok(solver.solve_with(|step| {
        tracing::debug!(step.iteration, step.relative_gap, step.total_travel_time);
        let first_gap = *first_gap.get_or_insert(step.relative_gap);
        let shares = [
            share_of_iterations(&settings, first_gap, step.relative_gap),
            step.iteration as f64 / settings.max_iterations as f64,
            (settings.time_limit).map_or(0.0, |limit| step.seconds / limit.as_secs_f64()),
        ];
        done = shares.into_iter().fold(done, f64::max).min(1.0);
        context.progress(Progress {
            iterations: step.iteration,
            relative_gap: Some(step.relative_gap),
            total_travel_time: Some(step.total_travel_time),
            ..Progress::at(Stage::Assign, (position as f64 + done) / count as f64)
        })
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

/// `converged` if every solve did, or else the gravest reason why one did not.
pub(super) fn status<'a>(solutions: impl Iterator<Item = &'a ue::Solution>) -> &'static str {
    let ranked = solutions.map(|solution| match solution.status {
        Status::Converged => (0, "converged"),
        Status::IterationLimit => (2, "iteration_limit"),
        Status::TimeLimit => (3, "time_limit"),
        Status::Overflow => (4, "overflow"),
        Status::Interrupted => (5, "interrupted"),
        _ => (1, "stalled"),
    });
    ranked.max().map_or("converged", |(_, name)| name)
}
