//! Reads a study's files into a [`Model`], and reports what was found on the way.

use std::sync::Arc;

use truckway_core::{Link, TruckAccess};
use truckway_netio::{
    Inputs, Problem, ProblemKind, Problems, Severity, Sources, check_network, read_inputs,
};

use crate::context::Context;
use crate::error::{Error, ErrorKind, refusal};
use crate::event::Stage;
use crate::job::Job;
use crate::model::Model;
use crate::settings::resolve::Settings;

/// Reads what the job needs. All that is found goes to the context, errors too.
pub(crate) fn read(context: &mut Context<'_>) -> Result<Arc<Model>, Error> {
    let sources = sources(context)?;
    context.begin(Stage::Read)?;
    let mut options = context.settings.reading.clone();
    options.compare.take_if(|_| context.job != Job::Assign);
    let inputs = match read_inputs(&sources, &options) {
        Ok(inputs) => inputs,
        Err(error) => {
            report(context, &error.problems, None);
            return Err(error.into());
        }
    };
    report(context, &inputs.problems, Some(&inputs));
    if inputs.trips.is_none() && !matches!(context.job, Job::Paths | Job::Check) {
        return Err(lacks("demand").into());
    }
    if context.job == Job::Check {
        examine(context, &inputs);
    }
    warn_of_idle_factors(context, &inputs);
    warn_of_idle_rules(context, &inputs);
    adopt_factors(context, &inputs)?;
    tracing::info!(
        nodes = inputs.network.node_count(),
        links = inputs.network.link_count(),
        od_pairs = inputs.demand.pairs().len(),
        tasks = inputs.tasks.len(),
        periods = inputs.periods.len(),
        "read the inputs"
    );
    Ok(Arc::new(Model::new(inputs, &context.settings)))
}

/// The files of the job. A model's folder may hold the demand and the tasks.
fn sources(context: &mut Context<'_>) -> Result<Sources, Error> {
    let (job, settings) = (context.job, &context.settings);
    let file = |key: &str| settings.source(key).cloned();
    let (classes, mut demand) = (
        settings.study().classes()?,
        settings.study().files("demand"),
    );
    let needs_tasks = matches!(job, Job::Design | Job::Paths | Job::Tradeoff);
    let Some(network) = file("network") else {
        let keys = settings.study().settings();
        let has_demand = ["demand", "periods", "classes"].map(|key| keys.contains_key(key));
        let needs_demand = !matches!(job, Job::Paths | Job::Check);
        let lacking = [
            Some("network"),
            (needs_demand && !has_demand.contains(&true)).then_some("demand"),
            (needs_tasks && file("tasks").is_none()).then_some("tasks"),
        ];
        let lacking = lacking.into_iter().flatten().map(lacks);
        return Err(Error::new(ErrorKind::Input, lacking));
    };
    let mut sources = Sources::new(network);
    sources.nodes = file("nodes");
    sources.link_attributes = file("link_attributes");
    sources.link_types = file("link_types");
    sources.turns = file("turns");
    sources.more_demand = demand.split_off(demand.len().min(1));
    sources.demand = demand.pop();
    sources.classes = classes;
    sources.periods = (settings.periods.iter().map(|it| it.source.clone())).collect();
    sources.own_demand = true;
    sources.checksums = settings.needs_checksums();
    if job != Job::Assign {
        sources.tasks = file("tasks").or_else(|| sources.network.table("tasks"));
        match &sources.tasks {
            None if needs_tasks => return Err(lacks("tasks").into()),
            Some(table) if file("tasks").is_none() => {
                let cause = format!("no --tasks was given, so {} is read", table.name());
                context.report(Problem::new(
                    Severity::Assumption,
                    ProblemKind::Setting,
                    cause,
                ));
            }
            _ => {}
        }
    }
    Ok(sources)
}

fn lacks(key: &str) -> Problem {
    let remedy = format!("give --{key} PATH, or `{key} = \"PATH\"` in a study file");
    refusal(format!("no {key} file is given")).with_remedy(remedy)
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

/// A factor on a column that is zero everywhere is most likely meant for one that was not read.
fn warn_of_idle_factors(context: &mut Context<'_>, inputs: &Inputs) {
    let classes = inputs.periods.iter().flat_map(|period| &period.classes);
    let mut own_tolls = classes.filter_map(|class| class.tolls.as_deref()).flatten();
    let has = |value: fn(&Link) -> f64| inputs.network.links().iter().any(|it| value(it) > 0.0);
    let has_tolls = has(|link| link.toll) || own_tolls.any(|&toll| toll > 0.0);
    let factors = [
        ("toll_factor", "toll", has_tolls),
        ("distance_factor", "length", has(|link| link.length)),
    ];
    for (key, column, _) in factors.into_iter().filter(|(.., is_there)| !is_there) {
        let study = context.study();
        let mut classes = study.tables("classes");
        let name = match study.number(key) > Some(0.0) {
            true => format!("--{}", key.replace('_', "-")),
            false if classes.any(|it| it[key].as_f64() > Some(0.0)) => format!("a class's {key}"),
            false => continue,
        };
        let cause = format!("{name} changes nothing, as no link has a {column}");
        let remedy = format!("if a column holds them, name it: --set columns.links.{column}=NAME");
        let problem = Problem::new(Severity::Warning, ProblemKind::Setting, cause);
        context.report(problem.with_remedy(remedy));
    }
}

/// Rules for trucks that another setting, or the task table, leaves without any effect.
fn warn_of_idle_rules(context: &mut Context<'_>, inputs: &Inputs) {
    if inputs.tasks.is_empty() {
        return;
    }
    let has_volumes = inputs.tasks.iter().any(|it| it.trucks_per_hour.is_some());
    let has_lengths = inputs.network.links().iter().any(|link| link.length > 0.0);
    let is_minimal = context.settings.rules.mixed_allowance.is_some();
    let volumes = (has_volumes, "no task has a trucks_per_hour");
    let lengths = (has_lengths, "no link has a length");
    for (key, (has_effect, reason)) in [
        (
            "mixed_allowance",
            (is_minimal, "--single-lane is not minimal"),
        ),
        ("truck_weight", volumes),
        ("truck_lane_capacity", volumes),
        ("truck_pce", volumes),
        ("lane_cost", lengths),
        ("max_lane_length", lengths),
    ] {
        if !has_effect
            && context
                .study()
                .settings()
                .get(key)
                .is_some_and(|it| it != 0.0)
        {
            let cause = format!("--{} changes nothing, as {reason}", key.replace('_', "-"));
            context.report(Problem::new(Severity::Warning, ProblemKind::Setting, cause));
        }
    }
}

/// Takes the factors that the network's file states, where the study has none, as if it gave them.
fn adopt_factors(context: &mut Context<'_>, inputs: &Inputs) -> Result<(), Error> {
    let stated = [
        ("toll_factor", inputs.toll_factor),
        ("distance_factor", inputs.distance_factor),
    ];
    let mut study = context.study().clone();
    for (key, factor) in stated {
        if !study.settings().contains_key(key) {
            study.set(key, factor.filter(|&factor| factor > 0.0))?;
        }
    }
    context.settings = Settings::new(&study)?;
    Ok(())
}
