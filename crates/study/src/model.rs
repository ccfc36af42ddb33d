//! Reads a study's files into the network, periods and tasks that the solvers take.

use std::sync::Arc;

use truckway_core::{Demand, OdPair, TruckAccess};
use truckway_design as design;
use truckway_netio::output::Checksum;
use truckway_netio::{
    InputFile, Inputs, Problem, ProblemKind, Problems, Severity, Source, Sources, TripAccount,
    check_network, read_inputs,
};

use crate::context::Context;
use crate::error::{Error, ErrorKind, refusal};
use crate::event::Stage;
use crate::job::Job;
use crate::settings::resolve::PeriodSettings;
use crate::summary;

/// A study's files, read.
#[derive(Debug)]
pub(crate) struct Model {
    /// As read with the first period's demand, and with the deadlines scaled.
    pub(crate) inputs: Inputs,
    pub(crate) periods: Vec<Period>,
    /// Those of every period.
    pub(crate) files: Vec<InputFile>,
}

#[derive(Debug)]
pub(crate) struct Period {
    pub(crate) name: String,
    pub(crate) weight: f64,
    pub(crate) demand: Demand,
    trips: Option<TripAccount>,
}

impl Model {
    /// Reads what the job needs. All that is found goes to the context, errors too.
    pub(crate) fn read(context: &mut Context<'_>) -> Result<Arc<Self>, Error> {
        let (mut sources, periods) = sources(context)?;
        context.begin(Stage::Read)?;
        let mut model: Option<Self> = None;
        let mut is_readable = true;
        for period in periods {
            let mut options = context.settings.reading.clone();
            options.demand_multiplier = period.demand_multiplier;
            options.matrix = period.matrix.clone();
            sources.demand = period.demand.clone();
            match read_inputs(&sources, &options) {
                Ok(inputs) => {
                    report(context, &inputs.problems, Some(&inputs));
                    if context.job == Job::Check {
                        examine(context, &inputs);
                    }
                    Self::add(&mut model, period, inputs)?;
                }
                Err(error) => {
                    report(context, &error.problems, None);
                    is_readable = false;
                }
            }
        }
        let Some(mut model) = model.filter(|_| is_readable) else {
            let errors = context.problems.iter().cloned();
            let errors = errors.filter(|problem| problem.severity == Severity::Error);
            return Err(Error::new(ErrorKind::Input, errors));
        };
        let deadline_factor = context.study().number("deadline_factor").unwrap_or(1.0);
        for task in &mut model.inputs.tasks {
            task.deadline *= deadline_factor;
        }
        model.warn_of_idle_factors(context);
        tracing::info!(
            nodes = model.inputs.network.node_count(),
            links = model.inputs.network.link_count(),
            od_pairs = model.inputs.demand.pairs().len(),
            tasks = model.inputs.tasks.len(),
            periods = model.periods.len(),
            "read the inputs"
        );
        Ok(Arc::new(model))
    }

    fn add(
        model: &mut Option<Self>,
        settings: PeriodSettings,
        inputs: Inputs,
    ) -> Result<(), Error> {
        let period = Period {
            name: settings.name,
            weight: settings.weight,
            demand: inputs.demand.clone(),
            trips: inputs.trips,
        };
        let Some(model) = model else {
            let (periods, files) = (vec![period], inputs.files.clone());
            *model = Some(Self {
                inputs,
                periods,
                files,
            });
            return Ok(());
        };
        if inputs.network != model.inputs.network {
            let (first, name) = (&model.periods[0].name, &period.name);
            let cause = format!("periods {first} and {name} need different zone centroids");
            let remedy = "key them alike with --demand-keys, or give each zone one centroid node";
            return Err(Error::setting(cause, remedy));
        }
        model.periods.push(period);
        for file in inputs.files {
            if !model.files.contains(&file) {
                model.files.push(file);
            }
        }
        Ok(())
    }

    /// A factor on a column that is zero everywhere is most likely meant for one that was not read.
    fn warn_of_idle_factors(&self, context: &mut Context<'_>) {
        let (links, costs) = (self.inputs.network.links(), &context.settings.equilibrium);
        let idle = [
            (
                "toll",
                "toll",
                costs.toll_factor > 0.0 && links.iter().all(|it| it.toll == 0.0),
            ),
            (
                "distance",
                "length",
                costs.distance_factor > 0.0 && links.iter().all(|it| it.length == 0.0),
            ),
        ];
        for (factor, column, _) in idle.into_iter().filter(|(.., is_idle)| *is_idle) {
            let cause = format!("--{factor}-factor changes nothing, as no link has a {column}");
            let remedy =
                format!("if a column holds them, name it: --set columns.links.{column}=NAME");
            let problem = Problem::new(Severity::Warning, ProblemKind::Setting, cause);
            context.report(problem.with_remedy(remedy));
        }
    }

    pub(crate) fn problem(&self) -> design::Problem {
        let period = |period: &Period| design::Period::new(period.demand.clone(), period.weight);
        design::Problem::with_periods(
            self.inputs.network.clone(),
            self.periods.iter().map(period).collect(),
            self.inputs.tasks.clone(),
        )
    }

    pub(crate) fn checksums(&self) -> Vec<Checksum> {
        let checksum =
            |file: &InputFile| Some(Checksum::new(file.name.clone(), file.sha256.clone()?));
        self.files.iter().filter_map(checksum).collect()
    }

    /// What becomes of each period's trips, for a job that has no solver to ask.
    pub(crate) fn trips(
        &self,
        context: &mut Context<'_>,
    ) -> Result<Vec<summary::PeriodTrips>, Error> {
        let (network, settings) = (&self.inputs.network, context.settings.equilibrium.clone());
        let account = |period: &Period| {
            let solver = || design::ue::Solver::new(network, &period.demand, settings.clone());
            let solver = settings.drop_unreachable.then(solver).transpose()?;
            let dropped = solver.as_ref().map_or(&[][..], |it| it.unreachable_pairs());
            Ok(summary::PeriodTrips {
                name: period.name.clone(),
                weight: period.weight,
                trips: period.account(dropped, context),
            })
        };
        let periods = self.periods.iter().filter(|period| period.trips.is_some());
        periods.map(account).collect()
    }

    /// The weighted sum of one value per period.
    pub(crate) fn weighted(&self, values: impl IntoIterator<Item = f64>) -> f64 {
        let terms = self.periods.iter().zip(values);
        terms.fold(0.0, |sum, (period, value)| sum + period.weight * value)
    }
}

impl Period {
    /// The period's figures. It warns of the `dropped` pairs, which had no path.
    pub(crate) fn summary(
        &self,
        solution: &design::ue::Solution,
        dropped: &[OdPair],
        context: &mut Context<'_>,
    ) -> summary::Period {
        if solution.status == design::ue::Status::Overflow {
            let cause = "a link's time is too large to compute with, so the totals are wrong";
            let problem = Problem::new(Severity::Warning, ProblemKind::Implausible, cause);
            context.report(
                problem.with_remedy("`truckway check` lists implausible capacities and powers"),
            );
        }
        summary::Period {
            name: self.name.clone(),
            weight: self.weight,
            total_travel_time: solution.total_travel_time,
            baseline_total_travel_time: None,
            relative_gap: solution.relative_gap,
            trips: self.account(dropped, context),
        }
    }

    fn account(&self, dropped: &[OdPair], context: &mut Context<'_>) -> summary::Trips {
        let unreachable = dropped.iter().fold(0.0, |sum, pair| sum + pair.trips);
        // A check names the pairs themselves.
        if !dropped.is_empty() && context.job != Job::Check {
            let mut cause = format!(
                "{} trips have no path and were left out (OD pairs: {})",
                (unreachable * 1e6).round() / 1e6,
                dropped.len()
            );
            if context.settings.periods.len() > 1 {
                cause = format!("period {}: {cause}", self.name);
            }
            let problem = Problem::new(Severity::Warning, ProblemKind::UnreachablePair, cause);
            context.report(problem.with_remedy("`truckway check` lists them"));
        }
        summary::Trips {
            read: self.trips.map_or(0.0, |trips| trips.read),
            multiplier: self.trips.map_or(1.0, |trips| trips.multiplier),
            loaded: (self.demand.total_trips() - unreachable).max(0.0),
            intrazonal: self.demand.intrazonal_trips(),
            unreachable,
            unreachable_pairs: dropped.len(),
        }
    }
}

/// The files of the job and its periods. A GMNS folder may hold the demand and the tasks.
fn sources(context: &mut Context<'_>) -> Result<(Sources, Vec<PeriodSettings>), Error> {
    let job = context.job;
    let network = context.settings.source("network").cloned();
    let mut tasks = context.settings.source("tasks").cloned();
    let mut periods = context.settings.periods.clone();
    let mut in_folder = |stem: &str| -> Option<Source> {
        let table = network.as_ref()?.table(stem)?;
        let cause = format!("no --{stem} was given, so {} is read", table.name());
        context.report(Problem::new(
            Severity::Assumption,
            ProblemKind::Setting,
            cause,
        ));
        Some(table)
    };
    for period in &mut periods {
        period.demand = period.demand.take().or_else(|| in_folder("demand"));
    }
    tasks = match job {
        Job::Assign => None,
        _ => tasks.or_else(|| in_folder("tasks")),
    };
    let has_demand = periods.iter().all(|period| period.demand.is_some());
    let needs_tasks = matches!(job, Job::Design | Job::Paths | Job::Tradeoff);
    let lacking = [
        ("network", network.is_none()),
        (
            "demand",
            !has_demand && !matches!(job, Job::Paths | Job::Check),
        ),
        ("tasks", tasks.is_none() && needs_tasks),
    ];
    let lacking = lacking.iter().filter(|(_, lacks)| *lacks).map(|(key, _)| {
        let remedy = format!("give --{key} PATH, or `{key} = \"PATH\"` in a study file");
        refusal(format!("no {key} file is given")).with_remedy(remedy)
    });
    let lacking: Vec<Problem> = lacking.collect();
    let Some(network) = network.filter(|_| lacking.is_empty()) else {
        return Err(Error::new(ErrorKind::Input, lacking));
    };
    let mut sources = Sources::new(network);
    sources.nodes = context.settings.source("nodes").cloned();
    sources.link_attributes = context.settings.source("link_attributes").cloned();
    sources.tasks = tasks;
    sources.checksums = context.settings.needs_checksums();
    Ok((sources, periods))
}

/// What was assumed about trucks does not bear on an assignment, unless a lane of theirs exists.
fn report(context: &mut Context<'_>, problems: &Problems, inputs: Option<&Inputs>) {
    let links = inputs.iter().flat_map(|inputs| inputs.network.links());
    let mut access = links.map(|link| link.truck_access);
    let has_trucks = context.job != Job::Assign || access.any(|a| a == TruckAccess::Existing);
    for problem in problems.iter() {
        // A lane count that no file gave. What a file's capacities cover bears on every job.
        let is_lane_count = problem.kind == ProblemKind::Lanes && problem.file.is_none();
        let is_about_trucks = is_lane_count || problem.kind == ProblemKind::Trucks;
        if has_trucks || !is_about_trucks || problem.severity <= Severity::Warning {
            context.report(problem.clone());
        }
    }
}

/// The slower checks, which only `check` asks for.
fn examine(context: &mut Context<'_>, inputs: &Inputs) {
    let drops = context.settings.equilibrium.drop_unreachable;
    for mut problem in check_network(inputs) {
        if drops && problem.kind == ProblemKind::UnreachablePair {
            problem.severity = problem.severity.max(Severity::Warning);
        }
        context.report(problem);
    }
}
