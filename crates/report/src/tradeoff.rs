//! The chart and page of what deadlines and tasks cost.

use minijinja::{Value, context, value::Serde};

use crate::chart::{Axis, BarChart, LineChart, Scale, Series, Style};
use crate::tables::{Column, Table};
use crate::wording::{Units, count, number, percent};
use crate::{About, Error, page};

/// Designs under other deadlines, or without one task.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tradeoff {
    /// Each factor on all deadlines, with its design, or `None` where a task has no feasible route.
    /// A factor of 1 is the study as given.
    pub deadlines: Vec<(f64, Option<Outcome>)>,
    /// Each dropped task's name, with the design for the others at the deadlines as given.
    pub dropped_tasks: Vec<(String, Option<Outcome>)>,
    /// What the runs were made from.
    pub about: About,
}

/// What one design of a [`Tradeoff`] costs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The total travel time, less that with no new lanes.
    pub delay: f64,
    /// The number of reserved links.
    pub lanes: usize,
    /// Their length.
    pub length: f64,
    /// Whether the design is proved optimal.
    pub optimal: bool,
}

impl Outcome {
    /// An outcome from its parts.
    pub fn new(delay: f64, lanes: usize, length: f64, optimal: bool) -> Self {
        Self {
            delay,
            lanes,
            length,
            optimal,
        }
    }
}

impl Tradeoff {
    /// The chart, as an SVG file.
    pub fn svg(&self) -> Result<String, Error> {
        page::render("tradeoff.svg", self.content())
    }

    /// The chart and its tables, as one HTML file.
    pub fn html(&self) -> Result<String, Error> {
        page::html(
            "tradeoff.html",
            page::TRADEOFF_SCRIPTS,
            &self.about,
            self.content(),
        )
    }

    fn content(&self) -> Value {
        let units = Units::new(&self.about);
        let mut deadlines = self.deadlines.clone();
        deadlines.sort_by(|a, b| a.0.total_cmp(&b.0));
        let given = deadlines
            .iter()
            .find(|(factor, _)| *factor == 1.0)
            .map(|point| point.1);

        let (mut charts, mut tables, mut bars) = (Vec::new(), Vec::new(), None);
        if !deadlines.is_empty() {
            let delay = Axis {
                label: units.total.clone(),
                scale: Scale::Real,
                from_zero: true,
            };
            let lanes = Axis {
                label: "links".into(),
                scale: Scale::Whole,
                from_zero: true,
            };
            charts.push(deadline_chart(
                "Delay to general traffic",
                delay,
                &deadlines,
                |outcome| outcome.delay,
            ));
            charts.push(deadline_chart(
                "Lanes reserved",
                lanes,
                &deadlines,
                |outcome| outcome.lanes as f64,
            ));
            let factors = Column::numbers(
                "Deadlines",
                "% of those given",
                deadlines.iter().map(|point| percentage(point.0)),
            );
            let columns = outcome_columns(factors, &deadlines, given.flatten(), &units);
            tables.push(Table::new(
                "deadlines",
                "Looser and tighter deadlines",
                "",
                columns,
            ));
        }
        if !self.dropped_tasks.is_empty() {
            let delay = |outcome: Option<Outcome>| outcome.map(|outcome| outcome.delay);
            let mut delays: Vec<_> = self
                .dropped_tasks
                .iter()
                .map(|(name, outcome)| (format!("Without task {name}"), delay(*outcome)))
                .collect();
            delays.sort_by(|a, b| {
                a.1.unwrap_or(f64::INFINITY)
                    .total_cmp(&b.1.unwrap_or(f64::INFINITY))
            });
            delays.splice(
                ..0,
                given.map(|given| ("With every task".to_owned(), delay(given))),
            );
            bars = Some(BarChart::new(
                "Delay without one task",
                &units.total,
                &delays,
            ));
            let names = Column::text(
                "Without task",
                self.dropped_tasks.iter().map(|(name, _)| name),
            );
            let columns = outcome_columns(names, &self.dropped_tasks, given.flatten(), &units);
            tables.push(Table::new("dropped", "Dropping one task", "", columns));
        }
        context! {
            findings => Serde(self.findings(&deadlines, given.flatten(), &units)),
            charts => Serde(charts),
            bars => Serde(bars),
            tables => Serde(tables),
        }
    }

    /// The answer in sentences, of which the first is the headline.
    fn findings(
        &self,
        deadlines: &[(f64, Option<Outcome>)],
        given: Option<Outcome>,
        units: &Units,
    ) -> Vec<String> {
        let mut findings = Vec::new();
        let cost = |outcome: Outcome| {
            format!(
                "{} and a delay of {} {}",
                count(outcome.lanes, "lane"),
                number(outcome.delay),
                units.total
            )
        };
        let feasible = deadlines
            .iter()
            .filter_map(|&(factor, outcome)| Some((factor, outcome?)));
        // The first of equal minima, so that no more loosening is asked for than helps.
        let best = feasible
            .clone()
            .min_by(|a, b| a.1.delay.total_cmp(&b.1.delay));
        match (given, best) {
            (Some(given), Some((factor, best))) => {
                let saving = given.delay - best.delay;
                if factor > 1.0 && given.delay > 0.0 && saving > 1e-6 * given.delay {
                    findings.push(format!(
                        "Deadlines {}% looser would cut the delay to general traffic by {}.",
                        number(percentage(factor - 1.0)),
                        percent(saving / given.delay),
                    ));
                } else if given.delay > 0.0 && feasible.clone().any(|(factor, _)| factor > 1.0) {
                    findings.push(
                        "None of the looser deadlines tried cuts the delay to general traffic."
                            .into(),
                    );
                }
                findings.push(format!("The deadlines as given need {}.", cost(given)));
            }
            (None, Some((factor, best))) => findings.push(format!(
                "Deadlines at {}% of those given need {}.",
                number(percentage(factor)),
                cost(best),
            )),
            (_, None) if !deadlines.is_empty() => {
                findings.push("None of the deadlines tried can be met.".into())
            }
            (_, None) => {}
        }
        if let Some((factor, _)) = deadlines.iter().rfind(|(_, outcome)| outcome.is_none()) {
            findings.push(format!(
                "At {}% of the given deadlines, some task has no feasible route.",
                number(percentage(*factor))
            ));
        }
        let dropped = self
            .dropped_tasks
            .iter()
            .filter_map(|(name, outcome)| Some((name, (*outcome)?)));
        if let Some((name, outcome)) = dropped.min_by(|a, b| a.1.delay.total_cmp(&b.1.delay)) {
            findings.push(format!(
                "Task {name} costs most: without it, the others need {}.",
                cost(outcome)
            ));
        }
        findings
    }
}

/// A factor in percent, without the noise of binary fractions.
fn percentage(factor: f64) -> f64 {
    (factor * 1e8).round() / 1e6
}

fn deadline_chart(
    title: &str,
    y: Axis,
    deadlines: &[(f64, Option<Outcome>)],
    value: fn(Outcome) -> f64,
) -> LineChart {
    let points = deadlines
        .iter()
        .filter_map(|&(factor, outcome)| Some([percentage(factor), value(outcome?)]));
    let series = Series {
        name: title.into(),
        style: Style::Dots,
        points: points.collect(),
    };
    let infeasible = deadlines.iter().filter(|(_, outcome)| outcome.is_none());
    let infeasible: Vec<f64> = infeasible.map(|point| percentage(point.0)).collect();
    let x = Axis {
        label: "Deadlines, % of those given".into(),
        scale: Scale::Real,
        from_zero: false,
    };
    LineChart::new(title, x, y, vec![series], &infeasible)
}

fn outcome_columns<T>(
    first: Column,
    rows: &[(T, Option<Outcome>)],
    given: Option<Outcome>,
    units: &Units,
) -> Vec<Column> {
    let values = |value: fn(Outcome) -> f64| {
        rows.iter()
            .map(move |(_, outcome)| outcome.map_or(f64::NAN, value))
    };
    let results = rows.iter().map(|(_, outcome)| match outcome {
        None => "No feasible route",
        Some(outcome) if outcome.optimal => "Proved optimal",
        Some(_) => "Best found",
    });
    let mut columns = vec![
        first,
        Column::text("Result", results),
        Column::numbers("Delay", &units.total, values(|outcome| outcome.delay)),
    ];
    if let Some(given) = given {
        let changes = values(|outcome| outcome.delay).map(|delay| delay - given.delay);
        columns.push(Column::changes("Against the study", &units.total, changes));
    }
    columns.push(Column::numbers(
        "Lanes",
        "",
        values(|outcome| outcome.lanes as f64),
    ));
    if values(|outcome| outcome.length).any(|length| length > 0.0) {
        let lengths = values(|outcome| outcome.length).map(|length| length * units.length_factor);
        columns.push(Column::numbers("Length", &units.length, lengths));
    }
    columns
}
