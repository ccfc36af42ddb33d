//! Describes a result to the report.

use serde_json::Value;
use truckway_core::Network;
use truckway_design::PeriodTraffic;
use truckway_netio::{Problem, Severity};
use truckway_report::{self as report, About, Lanes, Run, Search, SearchStep, Traffic};

use super::{Flows, Outcome, PeriodFlows};
use crate::error::{Error, refusal};
use crate::model::Model;
use crate::summary::{self, Summary};

pub(super) fn html(outcome: &Outcome) -> Result<String, Error> {
    let no_report = || refusal("paths and checks have no report").into();
    let (total, relative_gap, lanes) = match &outcome.summary {
        Summary::Assign(summary) => (summary.total_travel_time, summary.relative_gap, None),
        Summary::Design(summary::Design { lanes, .. })
        | Summary::Evaluate(summary::Evaluation { lanes, .. }) => {
            (lanes.total_travel_time, lanes.relative_gap, Some(lanes))
        }
        Summary::Tradeoff(summary) => return Ok(tradeoff(outcome, summary).html()?),
        Summary::Paths(_) | Summary::Check(_) => return Err(no_report()),
    };
    let (Some(model), Some(flows)) = (&outcome.details.model, &outcome.details.flows) else {
        return Err(no_report());
    };
    let od_costs = |period: &PeriodFlows| period.solver().map(|solver| solver.od_costs());
    let od_costs: Vec<_> = flows.periods.iter().filter_map(od_costs).collect();
    let has_hidden_lanes = lanes.is_none() && !flows.reserved_links.is_empty();
    let narrowed = has_hidden_lanes.then(|| narrowed(flows)).transpose()?;

    let periods = periods(model, flows, &od_costs);
    let mut run = Run::new(
        narrowed.as_ref().unwrap_or(&flows.network),
        periods,
        total,
        outcome.status(),
        relative_gap,
    );
    run.geometry = model.inputs.geometry.as_ref();
    run.street_names = &model.inputs.street_names;
    run.system_optimum = matches!(&outcome.summary, Summary::Assign(it) if it.system_optimum);
    run.about = about(outcome);
    run.lanes = lanes.map(|summary| {
        let mut lanes = Lanes::new(&flows.reserved_links, summary.baseline_total_travel_time);
        (lanes.tasks, lanes.routes) = (&model.inputs.tasks, &flows.routes);
        if let Summary::Design(design) = &outcome.summary {
            lanes.search = Some(search(design, flows));
        }
        lanes
    });
    Ok(run.html()?)
}

/// The network less a solver's reserved lanes, which the report of an assignment knows nothing of.
fn narrowed(flows: &Flows) -> Result<Network, Error> {
    let mut builder = flows.network.to_builder();
    for link in flows.reserved_links.iter() {
        builder.links_mut()[link].capacity = flows.network.link(link).car_capacity(true);
    }
    Ok(builder
        .build()
        .map_err(|error| refusal(error.to_string()))?)
}

fn periods<'a>(
    model: &'a Model,
    flows: &'a Flows,
    od_costs: &'a [Vec<f64>],
) -> Vec<report::Period<'a>> {
    let columns = |traffic: &'a PeriodTraffic| {
        let solution = &traffic.solution;
        Traffic::new(&solution.flows, &solution.times, &traffic.od_costs)
    };
    let periods = model.periods.iter().zip(&flows.periods).enumerate();
    let periods = periods.map(|(position, (period, traffic))| {
        let with = |traffic| report::Period::new(&period.name, &period.classes[0].demand, traffic);
        let mut shown;
        match traffic {
            PeriodFlows::Assigned(solution, _) => {
                shown = with(Traffic::new(
                    &solution.flows,
                    &solution.times,
                    &od_costs[position],
                ));
                shown.relative_gaps = solution.history.iter().map(|it| it.relative_gap).collect();
            }
            PeriodFlows::Compared(traffic, baseline) => {
                shown = with(columns(traffic));
                shown.baseline = Some(columns(baseline));
            }
        }
        shown.weight = period.weight;
        shown
    });
    periods.collect()
}

fn search(design: &summary::Design, flows: &Flows) -> Search {
    let steps = flows.history.iter().map(|point| {
        let lower_bound = Some(point.lower_bound).filter(|&bound| bound > 0.0);
        SearchStep::new(point.evaluations, point.total_travel_time, lower_bound)
    });
    let mut search = Search::default();
    search.method = design.method.into();
    search.optimal = design.status == "optimal";
    search.lower_bound = Some(design.lower_bound);
    search.evaluations = design.evaluations;
    search.shortest_total_travel_time = design.shortest_total_travel_time;
    search.frozen_flow_total_travel_time = design.frozen_flow_total_travel_time;
    search.history = steps.collect();
    search
}

pub(super) fn tradeoff(outcome: &Outcome, summary: &summary::Tradeoff) -> report::Tradeoff {
    let cost = |point: &summary::Point| {
        let (lanes, length) = (point.reserved_links.as_ref()?.len(), point.reserved_length?);
        let is_optimal = point.status == "optimal";
        Some(report::Cost::new(point.delay?, lanes, length, is_optimal))
    };
    let mut page = report::Tradeoff::default();
    for point in &summary.points {
        match &point.dropped_task {
            Some(task) => page.dropped_tasks.push((task.clone(), cost(point))),
            None => page.deadlines.push((point.deadline_factor, cost(point))),
        }
    }
    page.baseline_total_travel_time = summary.baseline_total_travel_time;
    page.about = about(outcome);
    page
}

fn about(outcome: &Outcome) -> About {
    let messages = |is_warning: bool| {
        let problems = outcome.problems.iter();
        let chosen = problems.filter(|it| (it.severity <= Severity::Warning) == is_warning);
        let message = |problem: &Problem| match is_warning {
            true => problem.to_string().lines().take(1).collect(),
            false => problem.cause.clone(),
        };
        chosen.map(message).collect()
    };
    let setting = |(key, value): (String, Value)| match value {
        Value::String(text) => (key, text),
        other => (key, other.to_string()),
    };
    let settings = outcome.settings.study().record(outcome.job());
    let checksums = outcome.checksums().into_iter();
    let mut about = About::default();
    about.title = outcome.title();
    about.time_unit = outcome.units.time.map(|unit| unit.to_string());
    about.length_unit = outcome.units.length.map(|unit| unit.to_string());
    about.settings = settings.into_iter().map(setting).collect();
    about.assumptions = messages(false);
    about.warnings = messages(true);
    about.checksums = checksums.map(|input| (input.file, input.sha256)).collect();
    about
}
