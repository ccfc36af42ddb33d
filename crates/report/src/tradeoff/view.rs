//! A trade-off's charts, tables and page.

use minijinja::{context, value::Serde};
use truckway_core::text::number;

use super::points::{Cost, Tradeoff, TradeoffMap, percentage};
use crate::chart::axis::{Axis, Scale};
use crate::chart::bars::BarChart;
use crate::chart::lines::{LineChart, Series, Style};
use crate::chart::sheet::{Chart, Sheet};
use crate::error::Error;
use crate::map::data::{Design, Map};
use crate::tables::table::{Column, Table};
use crate::units::Units;
use crate::{check, page};

const DELAY: &str = "Delay to general traffic";

impl Tradeoff {
    /// The charts, as an SVG file.
    pub fn svg(&self) -> Result<String, Error> {
        let sheet = Sheet {
            title: self.kind().into(),
            subtitle: String::new(),
            legend: Vec::new(),
            columns: 2,
            charts: self.sorted().charts(&Units::new(&self.about)),
        };
        sheet.svg()
    }

    /// The charts, their tables and the map, as one HTML file.
    pub fn html(&self) -> Result<String, Error> {
        let (sorted, units) = (self.sorted(), Units::new(&self.about));
        let content = context! {
            kind => self.kind(),
            findings => Serde(sorted.findings(&units)),
            charts => Serde(sorted.charts(&units)),
            tables => Serde(sorted.tables(&units)),
        };
        let map = self.map.as_ref().filter(|map| !map.designs.is_empty());
        let map = map.map(|map| self.on_map(map, &units)).transpose()?;
        let parts = map.as_ref().map(Map::parts).transpose()?;
        page::html("tradeoff.html", &self.about, parts, content)
    }

    fn kind(&self) -> &'static str {
        match self.lengths.is_empty() {
            true => "What the deadlines cost",
            false => "Delay against lane length",
        }
    }

    /// The points alone, in ascending order.
    fn sorted(&self) -> Self {
        let sorted = |points: &[(f64, Option<Cost>)]| {
            let mut points = points.to_vec();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            points
        };
        Self {
            deadlines: sorted(&self.deadlines),
            dropped_tasks: self.dropped_tasks.clone(),
            lengths: sorted(&self.lengths),
            baseline_total_travel_time: self.baseline_total_travel_time,
            ..Self::default()
        }
    }

    fn on_map<'a>(&'a self, map: &'a TradeoffMap, units: &'a Units) -> Result<Map<'a>, Error> {
        check::roads(&map.network, map.geometry.as_ref(), &map.street_names)?;
        let deadlines = self.deadlines.iter().map(|&(factor, cost)| {
            (
                format!("Deadlines at {}%", number(percentage(factor))),
                factor,
                cost,
            )
        });
        let dropped = (self.dropped_tasks.iter())
            .map(|(task, cost)| (format!("Without task {task}"), 1.0, *cost));
        let lengths = (self.lengths.iter())
            .map(|&(most, cost)| (format!("At most {}", units.length_of(most)), 1.0, cost));
        let mut labels = vec![(String::new(), 1.0); map.designs.len()];
        for (name, factor, cost) in deadlines.chain(dropped).chain(lengths) {
            if let Some(design) = cost.and_then(|cost| cost.design) {
                let label = labels.get_mut(design);
                *label.ok_or(Error::Inconsistent(
                    "a point names a design that the map lacks",
                ))? = (name, factor);
            }
        }
        let mut designs = Vec::new();
        for (design, (name, factor)) in map.designs.iter().zip(labels) {
            check::routes(&map.network, &map.tasks, &design.routes)?;
            check::known_links(&map.network, design.reserved_links.as_slice())?;
            designs.push(Design::new(
                name,
                &design.reserved_links,
                &map.tasks,
                &design.routes,
                factor,
            ));
        }
        let longest = self.lengths.iter().filter_map(|point| point.1);
        let longest = longest.max_by(|a, b| a.length.total_cmp(&b.length));
        let first = self
            .given()
            .flatten()
            .or(longest)
            .and_then(|cost| cost.design);
        Ok(Map::of_tradeoff(
            map,
            designs,
            first.unwrap_or(0),
            &self.about,
            units,
        ))
    }

    fn charts(&self, units: &Units) -> Vec<Chart> {
        let delay_axis = || Axis::new(&units.hours, Scale::Real).with_zero();
        let delay = |cost: Cost| cost.delay * units.hours_factor;
        let mut charts = Vec::new();
        if !self.lengths.is_empty() {
            let x = Axis::new(format!("New lane, {}", units.length), Scale::Real);
            // A design stands at the length that it takes, which can be well within its budget.
            let place = |&(most, cost): &(f64, Option<Cost>)| {
                (
                    cost.map_or(most, |cost| cost.length) * units.length_factor,
                    cost,
                )
            };
            charts.push(line_chart(
                DELAY,
                x,
                delay_axis(),
                self.lengths.iter().map(place),
                delay,
            ));
        }
        if !self.deadlines.is_empty() {
            let x = || Axis::new("Deadlines, % of those given", Scale::Real);
            let points = || self.deadlines.iter().map(|it| (percentage(it.0), it.1));
            let links = Axis::new("links", Scale::Whole).with_zero();
            charts.push(line_chart(DELAY, x(), delay_axis(), points(), delay));
            charts.push(line_chart("Lanes reserved", x(), links, points(), |it| {
                it.lanes as f64
            }));
        }
        if !self.dropped_tasks.is_empty() {
            let mut dropped: Vec<_> = self.dropped_tasks.iter().collect();
            let rank = |cost: Option<Cost>| cost.map_or(f64::INFINITY, |cost| cost.delay);
            dropped.sort_by(|a, b| rank(a.1).total_cmp(&rank(b.1)));
            let given = self
                .given()
                .map(|cost| ("With every task".to_owned(), cost));
            let dropped = dropped
                .iter()
                .map(|(name, cost)| (format!("Without task {name}"), *cost));
            let bars = given.into_iter().chain(dropped);
            let bars: Vec<_> = bars
                .map(|(name, cost)| (name, cost.map(|it| delay(it).into())))
                .collect();
            let chart = BarChart::new("Delay without one task", &units.hours, &bars, 0.0);
            charts.push(Chart::Bars(chart.emphasising_first()));
        }
        charts
    }

    fn tables(&self, units: &Units) -> Vec<Table> {
        let given = self.given().flatten();
        let mut tables = Vec::new();
        let budgets = self.lengths.iter().map(|it| it.0 * units.length_factor);
        let first = Column::numbers("Budget", &units.length, budgets);
        tables.extend(table(
            "lengths",
            "Budgets of lane length",
            first,
            &self.lengths,
            given,
            units,
        ));
        let factors = self.deadlines.iter().map(|point| percentage(point.0));
        let first = Column::numbers("Deadlines", "% of those given", factors);
        tables.extend(table(
            "deadlines",
            "Looser and tighter deadlines",
            first,
            &self.deadlines,
            given,
            units,
        ));
        let first = Column::text("Without task", self.dropped_tasks.iter().map(|it| &it.0));
        tables.extend(table(
            "dropped",
            "Dropping one task",
            first,
            &self.dropped_tasks,
            given,
            units,
        ));
        tables
    }
}

fn target(cost: Option<Cost>) -> String {
    let design = cost.and_then(|cost| cost.design);
    design.map_or(String::new(), |design| format!("design {design}"))
}

fn line_chart(
    title: &str,
    x: Axis,
    y: Axis,
    points: impl Iterator<Item = (f64, Option<Cost>)> + Clone,
    value: impl Fn(Cost) -> f64,
) -> Chart {
    let feasible = points.clone().filter_map(|(x, cost)| Some((x, cost?)));
    let series = Series::new(
        "",
        Style::Dots,
        feasible.clone().map(|(x, it)| (x, value(it))),
    );
    let series = series.pointing_at(feasible.map(|(_, cost)| target(Some(cost))).collect());
    let infeasible: Vec<f64> = points.filter(|it| it.1.is_none()).map(|it| it.0).collect();
    Chart::Lines(LineChart::new(title, x, y, vec![series], &infeasible))
}

fn table<T>(
    key: &'static str,
    title: &'static str,
    first: Column,
    rows: &[(T, Option<Cost>)],
    given: Option<Cost>,
    units: &Units,
) -> Option<Table> {
    let costs = rows.iter().map(|row| row.1);
    let values = |value: &dyn Fn(Cost) -> Option<f64>| -> Vec<f64> {
        costs
            .clone()
            .map(|it| it.and_then(value).unwrap_or(f64::NAN))
            .collect()
    };
    let results = costs.clone().map(|cost| match cost {
        None => "No feasible design",
        Some(cost) if cost.optimal => "Proved optimal",
        Some(_) => "Best found",
    });
    let delays = values(&|it| Some(it.delay * units.hours_factor));
    let changes = values(&|it| Some((it.delay - given?.delay) * units.hours_factor));
    let lengths = values(&|it| (it.length > 0.0).then_some(it.length * units.length_factor));
    let columns = [
        first,
        Column::text("Result", results),
        Column::numbers("Delay", &units.hours, delays.into_iter()),
        Column::changes("Against the study", &units.hours, changes.into_iter()).optional(),
        Column::numbers("New lane", &units.length, lengths.into_iter()).optional(),
        Column::numbers("Links", "", values(&|it| Some(it.lanes as f64)).into_iter()),
    ];
    (!rows.is_empty()).then(|| Table::new(key, title, "", columns).pointing_at(costs.map(target)))
}
