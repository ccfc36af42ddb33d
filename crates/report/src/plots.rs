//! A run's charts: the balance, how the answer was reached, and how it compares.

use serde::Serialize;

use crate::chart::axis::{Axis, Scale};
use crate::chart::bars::BarChart;
use crate::chart::lines::{LineChart, Series, Style};
use crate::lanes::{Lanes, SearchStep};
use crate::measures::GOOD_GEH;
use crate::period::Period;
use crate::run::{Counts, Run};
use crate::units::Units;
use crate::words::certainty::biting_bound;
use crate::words::rivals::rivals;

/// Stands for a relative gap of 0 on a logarithmic axis.
const SMALLEST_GAP: f64 = 1e-16;

#[derive(Debug, Serialize)]
pub(crate) struct Plots {
    balance: Option<BarChart>,
    comparison: Option<BarChart>,
    search: Option<LineChart>,
    shows_bound: bool,
    convergence: Option<LineChart>,
    counts: Option<LineChart>,
}

impl Plots {
    pub(crate) fn new(run: &Run<'_>, units: &Units) -> Self {
        let lanes = run.lanes.as_ref();
        Self {
            balance: lanes.and_then(|lanes| balance(lanes, units)),
            comparison: lanes.and_then(|lanes| comparison(run, lanes, units)),
            search: lanes.and_then(|lanes| search(run, lanes, units)),
            shows_bound: biting_bound(run).is_some(),
            convergence: convergence(run),
            counts: run.counts.as_ref().map(scatter),
        }
    }
}

fn bars(title: &str, unit: &str, totals: &[(&str, f64)], units: &Units) -> BarChart {
    let bar =
        |&(name, total): &(&str, f64)| (name.into(), Some((total * units.hours_factor).into()));
    BarChart::new(
        title,
        unit,
        &totals.iter().map(bar).collect::<Vec<_>>(),
        0.0,
    )
}

fn balance(lanes: &Lanes<'_>, units: &Units) -> Option<BarChart> {
    let balance = lanes.balance.as_ref()?;
    let mut gains = vec![
        ("Trucks", balance.truck_time_saved),
        ("General traffic", -balance.general_time_lost),
    ];
    gains.extend((lanes.lane_cost > 0.0).then_some(("The lanes’ cost, as time", -lanes.lane_cost)));
    let unit = format!("{} gained (+) or lost (−)", units.hours);
    Some(bars("Against doing nothing", &unit, &gains, units).emphasising_first())
}

fn comparison(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<BarChart> {
    let mut delays = vec![("This design", run.delay(lanes))];
    delays.extend(
        rivals(run, lanes, units)
            .iter()
            .map(|it| (it.name, it.delay)),
    );
    let chart = bars("Delay to general traffic", &units.hours, &delays, units);
    (delays.len() > 1).then(|| chart.emphasising_first())
}

fn search(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<LineChart> {
    let search = lanes.search.as_ref()?;
    let evaluations = search.evaluations.max(search.history.last()?.evaluations);
    let best = search.objective.unwrap_or(run.total_travel_time);
    let end = SearchStep::new(evaluations, best, search.lower_bound);
    let series = |name: &str, first: usize, total: fn(&SearchStep) -> Option<f64>| {
        let steps = search.history[first..].iter().chain([&end]);
        let above = |total: f64| (total - lanes.baseline_total_travel_time) * units.hours_factor;
        let points = steps.filter_map(|step| Some((step.evaluations as f64, above(total(step)?))));
        Series::new(name, Style::Steps, points)
    };
    let mut lines = vec![series("Best design so far", 0, |it| {
        Some(it.total_travel_time)
    })];
    if biting_bound(run).is_some() {
        // The first bounds are far too low, and would flatten the chart for a few pixels' sake.
        let early = |step: &SearchStep| step.evaluations <= evaluations / 20;
        let first = search.history.iter().rposition(early).unwrap_or(0);
        lines.push(series("Lower bound", first, |step| step.lower_bound));
    }
    let measure = match search.objective {
        Some(_) => "Delay, weighted truck time and lane costs",
        None => "Delay",
    };
    let x = Axis::new("Designs tried", Scale::Whole).with_zero();
    let y = Axis::new(format!("{measure}, {}", units.hours), Scale::Real);
    (evaluations > 1).then(|| LineChart::new("Progress of the search", x, y, lines, &[]))
}

fn convergence(run: &Run<'_>) -> Option<LineChart> {
    let series = |period: &Period<'_>| {
        let gaps = period.relative_gaps.iter().zip(1..);
        let points = gaps.map(|(gap, iteration)| (f64::from(iteration), gap.max(SMALLEST_GAP)));
        Series::new(&period.name, Style::Line, points)
    };
    let solved = run.periods.iter().filter(|it| it.relative_gaps.len() > 1);
    let lines: Vec<_> = solved.map(series).collect();
    let x = Axis::new("Iterations", Scale::Whole).with_zero();
    let y = Axis::new("Relative gap", Scale::Logarithmic);
    (!lines.is_empty()).then(|| LineChart::new("Convergence", x, y, lines, &[]))
}

fn scatter(counts: &Counts) -> LineChart {
    let points = |name: String, is_good: bool| {
        let links = counts
            .links
            .iter()
            .filter(|it| (it.geh < GOOD_GEH) == is_good);
        Series::new(name, Style::Scatter, links.map(|it| (it.count, it.flow)))
    };
    let top = counts
        .links
        .iter()
        .fold(0.0, |top, it| it.count.max(it.flow).max(top));
    let series = vec![
        points(format!("GEH under {GOOD_GEH}"), true),
        points(format!("{GOOD_GEH} or more"), false),
        Series::new("Equal", Style::Guide, [(0.0, 0.0), (top, top)]),
    ];
    let [x, y] =
        [&counts.name, "Flow in this run"].map(|it| Axis::new(it, Scale::Real).with_zero());
    LineChart::new("Flows compared", x, y, series, &[])
}
