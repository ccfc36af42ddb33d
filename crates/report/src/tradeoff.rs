//! The chart and page of what deadlines and tasks cost.

use minijinja::{Value, context, value::Serde};

use crate::chart::{Axis, BarChart, LineChart, Scale, Series, Style};
use crate::summary::difference;
use crate::tables::{Column, Table};
use crate::wording::{Units, count, number, percent};
use crate::{About, Error, page};

/// Designs under other deadlines, or without one task.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tradeoff {
    /// Each factor on all deadlines, with its design, or `None` where a task has no feasible route.
    /// A factor of 1 is the study as given.
    pub deadlines: Vec<(f64, Option<Cost>)>,
    /// Each dropped task's name, with the design for the others at the deadlines as given.
    pub dropped_tasks: Vec<(String, Option<Cost>)>,
    /// The total travel time with no new lanes. Delays that are tiny beside it count as none.
    pub baseline_total_travel_time: f64,
    /// What the runs were made from.
    pub about: About,
}

/// What one design of a [`Tradeoff`] costs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Cost {
    /// The total travel time, less that with no new lanes.
    pub delay: f64,
    /// The number of reserved links.
    pub lanes: usize,
    /// Their length.
    pub length: f64,
    /// Whether the design is proved optimal.
    pub optimal: bool,
}

impl Cost {
    /// A cost from its parts.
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
                |cost| cost.delay,
            ));
            charts.push(deadline_chart(
                "Lanes reserved",
                lanes,
                &deadlines,
                |cost| cost.lanes as f64,
            ));
            let factors = Column::numbers(
                "Deadlines",
                "% of those given",
                deadlines.iter().map(|point| percentage(point.0)),
            );
            let columns = cost_columns(factors, &deadlines, given.flatten(), &units);
            tables.push(Table::new(
                "deadlines",
                "Looser and tighter deadlines",
                "",
                columns,
            ));
        }
        if !self.dropped_tasks.is_empty() {
            let delay = |cost: Option<Cost>| cost.map(|cost| cost.delay);
            let mut delays: Vec<_> = self
                .dropped_tasks
                .iter()
                .map(|(name, cost)| (format!("Without task {name}"), delay(*cost)))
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
            let columns = cost_columns(names, &self.dropped_tasks, given.flatten(), &units);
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
        deadlines: &[(f64, Option<Cost>)],
        given: Option<Cost>,
        units: &Units,
    ) -> Vec<String> {
        let mut findings = Vec::new();
        let needs = |cost: Cost| {
            format!(
                "{} and a delay of {} {}",
                count(cost.lanes, "lane"),
                number(self.saving(cost.delay, 0.0)),
                units.total
            )
        };
        let feasible = deadlines
            .iter()
            .filter_map(|&(factor, cost)| Some((factor, cost?)));
        // The first of equal minima, so that no more loosening is asked for than helps.
        let best = feasible
            .clone()
            .min_by(|a, b| a.1.delay.total_cmp(&b.1.delay));
        match (given, best) {
            (Some(given), Some((factor, best))) => {
                let saving = self.saving(given.delay, best.delay);
                if factor > 1.0 && saving > 0.0 {
                    // A share of the delay means nothing once lanes speed traffic up.
                    let size = match self.saving(0.0, best.delay) > 0.0 {
                        true => format!("{} {}", number(saving), units.total),
                        false => percent((saving / given.delay).min(1.0)),
                    };
                    findings.push(format!(
                        "Deadlines {}% looser would cut the delay to general traffic by {size}.",
                        number(percentage(factor - 1.0)),
                    ));
                } else if self.saving(given.delay, 0.0) > 0.0
                    && feasible.clone().any(|(factor, _)| factor > 1.0)
                {
                    findings.push(
                        "None of the looser deadlines tried cuts the delay to general traffic."
                            .into(),
                    );
                }
                findings.push(format!("The deadlines as given need {}.", needs(given)));
            }
            (None, Some((factor, best))) => findings.push(format!(
                "Deadlines at {}% of those given need {}.",
                number(percentage(factor)),
                needs(best),
            )),
            (_, None) if !deadlines.is_empty() => {
                findings.push("None of the deadlines tried can be met.".into())
            }
            (_, None) => {}
        }
        if let Some((factor, _)) = deadlines.iter().rfind(|(_, cost)| cost.is_none()) {
            findings.push(format!(
                "At {}% of the given deadlines, some task has no feasible route.",
                number(percentage(*factor))
            ));
        }
        let dropped = self
            .dropped_tasks
            .iter()
            .filter_map(|(name, cost)| Some((name, (*cost)?)));
        if let Some((name, cost)) = dropped.min_by(|a, b| a.1.delay.total_cmp(&b.1.delay)) {
            findings.push(
                match given.map(|given| self.saving(given.delay, cost.delay) > 0.0) {
                    Some(true) => format!(
                        "Task {name} costs most: without it, the others need {}.",
                        needs(cost)
                    ),
                    Some(false) => "Dropping any one task does not cut the delay.".into(),
                    None => format!("Without task {name}, the others need {}.", needs(cost)),
                },
            );
        }
        findings
    }

    /// How far one delay lies below another, beyond the solver's noise.
    fn saving(&self, delay: f64, lower: f64) -> f64 {
        let baseline = self.baseline_total_travel_time;
        difference(baseline + delay, baseline + lower)
    }
}

/// A factor in percent, without the noise of binary fractions.
fn percentage(factor: f64) -> f64 {
    (factor * 1e8).round() / 1e6
}

fn deadline_chart(
    title: &str,
    y: Axis,
    deadlines: &[(f64, Option<Cost>)],
    value: fn(Cost) -> f64,
) -> LineChart {
    let points = deadlines
        .iter()
        .filter_map(|&(factor, cost)| Some([percentage(factor), value(cost?)]));
    let series = Series {
        name: title.into(),
        style: Style::Dots,
        points: points.collect(),
    };
    let infeasible = deadlines.iter().filter(|(_, cost)| cost.is_none());
    let infeasible: Vec<f64> = infeasible.map(|point| percentage(point.0)).collect();
    let x = Axis {
        label: "Deadlines, % of those given".into(),
        scale: Scale::Real,
        from_zero: false,
    };
    LineChart::new(title, x, y, vec![series], &infeasible)
}

fn cost_columns<T>(
    first: Column,
    rows: &[(T, Option<Cost>)],
    given: Option<Cost>,
    units: &Units,
) -> Vec<Column> {
    let values = |value: fn(Cost) -> f64| {
        rows.iter()
            .map(move |(_, cost)| cost.map_or(f64::NAN, value))
    };
    let results = rows.iter().map(|(_, cost)| match cost {
        None => "No feasible route",
        Some(cost) if cost.optimal => "Proved optimal",
        Some(_) => "Best found",
    });
    let mut columns = vec![
        first,
        Column::text("Result", results),
        Column::numbers("Delay", &units.total, values(|cost| cost.delay)),
    ];
    if let Some(given) = given {
        let changes = values(|cost| cost.delay).map(|delay| delay - given.delay);
        columns.push(Column::changes("Against the study", &units.total, changes));
    }
    columns.push(Column::numbers(
        "Lanes",
        "",
        values(|cost| cost.lanes as f64),
    ));
    if values(|cost| cost.length).any(|length| length > 0.0) {
        let lengths = values(|cost| cost.length).map(|length| length * units.length_factor);
        columns.push(Column::numbers("Length", &units.length, lengths));
    }
    columns
}
