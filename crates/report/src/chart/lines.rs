//! Charts of lines and points on two axes.

use serde::Serialize;

use super::axis::{Axis, Ruler, Spread};

/// The edges of the plotting area, in a picture 480 wide and 300 high.
const LEFT: f64 = 66.0;
const RIGHT: f64 = 462.0;
const TOP: f64 = 60.0;
const BOTTOM: f64 = 252.0;

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// A line, with its last point marked.
    Line,
    /// The same, where a value holds until the next.
    Steps,
    /// A line with every point marked.
    Dots,
    /// Small points with no line, in any number.
    Scatter,
    /// A thin grey line to read the others against.
    Guide,
}

/// Values along the x axis. Their ranges are drawn as a band.
#[derive(Clone, Debug)]
pub struct Series {
    name: String,
    style: Style,
    points: Vec<(f64, Spread)>,
    targets: Vec<String>,
}

impl Series {
    /// A series of the finite ones among some points. A chart's legend lists those with a name.
    pub fn new<Y: Into<Spread>>(
        name: impl Into<String>,
        style: Style,
        points: impl IntoIterator<Item = (f64, Y)>,
    ) -> Self {
        let points = points.into_iter().map(|(x, y)| (x, y.into()));
        let points = points.filter(|(x, y): &(f64, Spread)| x.is_finite() && y.mean.is_finite());
        Self {
            name: name.into(),
            style,
            points: points.collect(),
            targets: Vec::new(),
        }
    }

    /// Gives each point something to show on the map.
    pub(crate) fn pointing_at(self, targets: Vec<String>) -> Self {
        Self { targets, ..self }
    }
}

/// A chart of some [`Series`].
#[derive(Debug, Serialize)]
pub struct LineChart {
    title: String,
    pub(super) height: f64,
    x_label: String,
    y_label: String,
    x_ticks: Vec<(f64, String)>,
    y_ticks: Vec<(f64, String)>,
    lines: Vec<Line>,
    has_legend: bool,
    /// Where along the x axis there is no feasible design.
    infeasible: Vec<f64>,
}

#[derive(Debug, Serialize)]
struct Line {
    name: String,
    kind: &'static str,
    path: String,
    band: String,
    /// Each with its target on the map, or none.
    dots: Vec<(f64, f64, String)>,
}

impl LineChart {
    /// A chart with a cross on its x axis at each `infeasible` value.
    pub fn new(title: &str, x: Axis, y: Axis, series: Vec<Series>, infeasible: &[f64]) -> Self {
        let points = series.iter().flat_map(|series| &series.points);
        let xs = points.clone().map(|point| point.0);
        let across = Ruler::new(&x, xs.chain(infeasible.iter().copied()), [LEFT, RIGHT]);
        let ys = points.flat_map(|(_, y)| [y.low, y.high]);
        let up = Ruler::new(&y, ys, [BOTTOM, TOP]);
        let has_legend = series.iter().filter(|it| !it.name.is_empty()).count() > 1;
        let has_footer = has_legend || !infeasible.is_empty();
        Self {
            title: title.into(),
            height: if has_footer { 324.0 } else { 300.0 },
            lines: series
                .into_iter()
                .map(|it| line(it, &across, &up))
                .collect(),
            has_legend,
            infeasible: infeasible.iter().map(|&x| across.place(x)).collect(),
            x_ticks: across.ticks(),
            y_ticks: up.ticks(),
            x_label: x.label,
            y_label: y.label,
        }
    }
}

fn line(series: Series, across: &Ruler, up: &Ruler) -> Line {
    let trace = |value: fn(&Spread) -> f64| {
        let place = move |(x, y): &(f64, Spread)| [across.place(*x), up.place(value(y))];
        series.points.iter().map(place)
    };
    let mut points: Vec<_> = trace(|y| y.mean).collect();
    if series.style == Style::Scatter {
        points.iter_mut().for_each(|it| *it = it.map(f64::round));
        points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    }
    if series.style != Style::Dots {
        points.dedup();
    }
    let step = |(i, [x, y]): (usize, &[f64; 2])| match (i, series.style) {
        (_, Style::Scatter) => format!("M{x} {y}h0"),
        (0, _) => format!("M{x} {y}"),
        (_, Style::Steps) => format!("H{x}V{y}"),
        _ => format!("L{x} {y}"),
    };
    let has_band = series.points.iter().any(|(_, y)| y.low < y.high);
    let band = trace(|y| y.low).chain(trace(|y| y.high).rev());
    let band = band.filter(|_| has_band).map(|[x, y]| format!("{x},{y} "));
    let (kind, unmarked) = match series.style {
        Style::Dots => ("line", 0),
        Style::Line | Style::Steps => ("line", points.len().saturating_sub(1)),
        Style::Scatter => ("scatter", points.len()),
        Style::Guide => ("guide", points.len()),
    };
    let target = |i: usize| series.targets.get(i).cloned().unwrap_or_default();
    let dots = points.iter().enumerate().skip(unmarked);
    Line {
        kind,
        path: points.iter().enumerate().map(step).collect(),
        band: band.collect(),
        dots: dots.map(|(i, &[x, y])| (x, y, target(i))).collect(),
        name: series.name,
    }
}
