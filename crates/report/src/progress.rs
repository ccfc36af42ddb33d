//! The charts of how the answer was reached, and of how it compares.

use serde::Serialize;

use crate::chart::{Axis, BarChart, LineChart, Scale, Series, Style};
use crate::wording::Units;
use crate::{Period, Run, Search, SearchStep};

/// Stands for a relative gap of 0 on a logarithmic axis.
const SMALLEST_GAP: f64 = 1e-16;

#[derive(Debug, Serialize)]
pub(crate) struct Progress {
    comparison: Option<BarChart>,
    search: Option<LineChart>,
    convergence: Option<LineChart>,
}

impl Progress {
    pub(crate) fn new(run: &Run<'_>, units: &Units) -> Self {
        let design = run
            .lanes
            .as_ref()
            .and_then(|lanes| Some((lanes.search.as_ref()?, lanes.baseline_total_travel_time)));
        match design {
            Some((search, baseline)) => Self {
                comparison: comparison(run, search, baseline, units),
                search: search_chart(run, search, baseline, units),
                convergence: None,
            },
            None => Self {
                comparison: None,
                search: None,
                convergence: convergence(run),
            },
        }
    }
}

fn comparison(run: &Run<'_>, search: &Search, baseline: f64, units: &Units) -> Option<BarChart> {
    let totals = [
        ("This design", Some(run.total_travel_time)),
        ("Frozen-flow design", search.frozen_flow_total_travel_time),
        ("Quickest routes", search.shortest_total_travel_time),
    ];
    let delays: Vec<_> = totals
        .into_iter()
        .filter_map(|(name, total)| Some((name.to_owned(), Some(total? - baseline))))
        .collect();
    (delays.len() > 1).then(|| BarChart::new("Delay to general traffic", &units.total, &delays))
}

fn search_chart(run: &Run<'_>, search: &Search, baseline: f64, units: &Units) -> Option<LineChart> {
    let evaluations = search.evaluations.max(search.history.last()?.evaluations);
    let end = SearchStep::new(evaluations, run.total_travel_time, search.lower_bound);
    let series = |name: &str, first: usize, total: fn(&SearchStep) -> Option<f64>| {
        let steps = search.history[first..].iter().chain([&end]);
        let points =
            steps.filter_map(|step| Some([step.evaluations as f64, total(step)? - baseline]));
        Series {
            name: name.into(),
            style: Style::Steps,
            points: points.collect(),
        }
    };
    // The first bounds are far too low, and would flatten the chart for the sake of a few pixels.
    let early = |step: &SearchStep| step.evaluations <= evaluations / 20;
    let first_bound = search.history.iter().rposition(early).unwrap_or(0);
    let mut lines = vec![
        series("Best design so far", 0, |step| Some(step.total_travel_time)),
        series("Lower bound", first_bound, |step| step.lower_bound),
    ];
    lines.retain(|line| !line.points.is_empty());
    let x = Axis {
        label: "Evaluations".into(),
        scale: Scale::Whole,
        from_zero: true,
    };
    let y = Axis {
        label: format!("Delay, {}", units.total),
        scale: Scale::Real,
        from_zero: false,
    };
    Some(LineChart::new("Progress of the search", x, y, lines, &[]))
}

fn convergence(run: &Run<'_>) -> Option<LineChart> {
    let series = |period: &Period<'_>| {
        let gaps = period.relative_gaps.iter().enumerate();
        let points = gaps.map(|(i, gap)| [(i + 1) as f64, gap.max(SMALLEST_GAP).log10()]);
        Series {
            name: period.name.clone(),
            style: Style::Line,
            points: points.collect(),
        }
    };
    let lines: Vec<_> = run
        .periods
        .iter()
        .filter(|period| period.relative_gaps.len() > 1)
        .map(series)
        .collect();
    let x = Axis {
        label: "Iterations".into(),
        scale: Scale::Whole,
        from_zero: true,
    };
    let y = Axis {
        label: "Relative gap".into(),
        scale: Scale::Powers,
        from_zero: false,
    };
    (!lines.is_empty()).then(|| LineChart::new("Convergence", x, y, lines, &[]))
}
