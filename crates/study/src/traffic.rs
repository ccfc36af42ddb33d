//! Sums up general traffic at an equilibrium: each period, each class, and what became of the trips.

use truckway_core::{OdPair, text};
use truckway_netio::{Problem, ProblemKind, Severity};
use truckway_ue as ue;

use crate::context::Context;
use crate::error::Error;
use crate::job::Job;
use crate::model::{Model, Period};
use crate::summary;

/// A flow through a zone below this share of all trips is rounding.
const NEGLIGIBLE_SHARE: f64 = 1e-7;

/// One period's figures. It reports an overflow, trips without a path, and trips through zones.
pub(crate) fn period(
    model: &Model,
    period: &Period,
    (solution, solver): (&ue::Solution, &ue::Solver),
    context: &mut Context<'_>,
) -> summary::Period {
    if solution.status == ue::Status::Overflow {
        let cause = "a link's time is too large to compute with, so the totals are wrong";
        let problem = Problem::new(Severity::Warning, ProblemKind::Implausible, cause);
        let remedy = "`truckway check` lists implausible capacities and powers";
        context.report(problem.with_remedy(remedy));
    }
    let trips = trips(period, Some(solver), context);
    if model.inputs.through_zones.is_none() {
        let through = solver.trips_through(&model.zone_nodes());
        if through > NEGLIGIBLE_SHARE * trips.loaded {
            let cause = format!(
                "{} trips ({}) pass through other zones on their way, as nothing forbids it",
                text::number(through),
                text::percent(through / trips.loaded),
            );
            let cause = of_period(period, cause, context);
            let problem = Problem::new(Severity::Note, ProblemKind::Zones, cause);
            let remedy = "give --through-zones banned if zones are centroids, and else allowed";
            context.report(problem.with_remedy(remedy));
        }
    }
    summary::Period {
        name: period.name.clone(),
        weight: period.weight,
        total_travel_time: solution.total_travel_time,
        baseline_total_travel_time: None,
        relative_gap: solution.relative_gap,
        trips,
    }
}

/// Each class's figures, weighted over the periods as the totals are.
pub(crate) fn class_totals(model: &Model, periods: &[Vec<ue::ClassTotals>]) -> Vec<summary::Class> {
    let classes = model.periods[0].classes.iter().enumerate();
    let classes = classes.map(|(position, class)| summary::Class {
        name: class.name.clone(),
        pce: class.pce,
        weight: class.weight,
        trips: model.weighted(periods.iter().map(|it| it[position].trips)),
        travel_time: model.weighted(periods.iter().map(|it| it[position].travel_time)),
        baseline_travel_time: None,
    });
    classes.collect()
}

/// What becomes of each period's trips, for a job that has no solver to ask.
pub(crate) fn period_trips(
    model: &Model,
    context: &mut Context<'_>,
) -> Result<Vec<summary::PeriodTrips>, Error> {
    let settings = context.settings.equilibrium.clone();
    let account = |period: &Period| {
        let solver = || period.solver(&model.inputs.network, &settings);
        let solver = settings.drop_unreachable.then(solver).transpose()?;
        Ok(summary::PeriodTrips {
            name: period.name.clone(),
            weight: period.weight,
            trips: trips(period, solver.as_ref(), context),
        })
    };
    let periods = model.periods.iter().filter(|period| period.trips.is_some());
    periods.map(account).collect()
}

/// It warns of the pairs that the solver dropped for want of a path.
fn trips(
    period: &Period,
    solver: Option<&ue::Solver>,
    context: &mut Context<'_>,
) -> summary::Trips {
    let mut trips = summary::Trips {
        read: period.trips.map_or(0.0, |trips| trips.read),
        multiplier: period.trips.map_or(1.0, |trips| trips.multiplier),
        loaded: 0.0,
        intrazonal: 0.0,
        unreachable: 0.0,
        unreachable_pairs: 0,
    };
    for (position, class) in period.classes.iter().enumerate() {
        let dropped = solver.map_or(&[][..], |it| it.class_unreachable_pairs(position));
        let unreachable = trips_of(dropped);
        trips.loaded += (class.demand.total_trips() - unreachable).max(0.0);
        trips.intrazonal += class.demand.intrazonal_trips();
        trips.unreachable += unreachable;
        trips.unreachable_pairs += dropped.len();
        // A check names the pairs themselves.
        if !dropped.is_empty() && context.job != Job::Check {
            let whose = match period.classes.len() {
                1 => String::new(),
                _ => format!(" of class {}", class.name),
            };
            let (count, pairs) = (text::plain(unreachable), dropped.len());
            let cause =
                format!("{count} trips{whose} have no path and were left out (OD pairs: {pairs})");
            let cause = of_period(period, cause, context);
            let problem = Problem::new(Severity::Warning, ProblemKind::UnreachablePair, cause);
            context.report(problem.with_remedy("`truckway check` lists them"));
        }
    }
    trips
}

fn trips_of(pairs: &[OdPair]) -> f64 {
    pairs.iter().fold(0.0, |sum, pair| sum + pair.trips)
}

fn of_period(period: &Period, cause: String, context: &Context<'_>) -> String {
    match context.settings.periods.len() {
        1 => cause,
        _ => format!("period {}: {cause}", period.name),
    }
}

/// `converged` if every solve did, or else the gravest reason why one did not.
pub(crate) fn status<'a>(solutions: impl Iterator<Item = &'a ue::Solution>) -> &'static str {
    let ranked = solutions.map(|solution| match solution.status {
        ue::Status::Converged => (0, "converged"),
        ue::Status::IterationLimit => (2, "iteration_limit"),
        ue::Status::TimeLimit => (3, "time_limit"),
        ue::Status::Overflow => (4, "overflow"),
        ue::Status::Interrupted => (5, "interrupted"),
        _ => (1, "stalled"),
    });
    ranked.max().map_or("converged", |(_, name)| name)
}
