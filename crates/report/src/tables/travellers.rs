//! The tables of general traffic's trips: by period, class, zone and journey.

use truckway_core::OdPair;
use truckway_core::text::number;

use super::table::{Column, Table, highest};
use crate::measures::{ZoneChange, change, difference, share};
use crate::period::{Class, Period, SelectLink};
use crate::run::Run;
use crate::units::Units;

pub(crate) fn periods(run: &Run<'_>, units: &Units) -> Option<Table> {
    let periods = run.periods.iter();
    let delay =
        |it: &Period<'_>| it.traffic.total() - it.baseline.map_or(f64::NAN, |it| it.total());
    let columns = [
        Column::text("Period", periods.clone().map(|period| &period.name)),
        Column::numbers("Weight", "", periods.clone().map(|period| period.weight)),
        Column::numbers("Trips", "", periods.clone().map(Period::trips)),
        Column::numbers(
            "Total travel time",
            &units.total,
            periods.clone().map(|it| it.traffic.total()),
        ),
        Column::changes("Delay", &units.total, periods.map(delay)).optional(),
    ];
    let note = "The figures at the top add these up by their weights.";
    (run.periods.len() > 1).then(|| Table::new("periods", "Demand periods", note, columns))
}

pub(crate) fn classes(run: &Run<'_>, units: &Units) -> Option<Table> {
    let classes = &run.periods[0].classes;
    let sums = |of: fn(&Class<'_>) -> f64| -> Vec<f64> {
        let sum = |row: usize| run.weighted(|period| of(&period.classes[row]));
        (0..classes.len()).map(sum).collect()
    };
    let (trips, after) = (sums(|it| it.trips()), sums(|it| it.journeys.travel_time));
    let before = sums(|it| it.before.map_or(f64::NAN, |before| before.travel_time));
    let rows = 0..classes.len();
    let lost = |row: usize| difference(after[row], before[row]);
    let (unit, factor) = match run.lanes {
        Some(_) => (&units.hours, units.hours_factor),
        None => (&units.total, 1.0),
    };
    let columns = [
        Column::text("Class", classes.iter().map(|class| &class.name)),
        Column::numbers("Trips", "", trips.iter().copied()),
        Column::numbers(
            "Average trip",
            &units.time,
            rows.clone().map(|it| share(after[it], trips[it])),
        ),
        Column::numbers("Travel time", unit, after.iter().map(|time| time * factor)),
        Column::changes("Change", unit, rows.clone().map(|it| lost(it) * factor)).optional(),
        Column::changes(
            "Change",
            "percent",
            rows.clone().map(|it| 100.0 * share(lost(it), before[it])),
        )
        .optional(),
        Column::changes(
            "Change a trip",
            &units.time,
            rows.map(|it| share(lost(it), trips[it])),
        )
        .optional(),
    ];
    let note = "Each vehicle counts once here, whatever weight its class has in the total.";
    (classes.len() > 1).then(|| Table::new("classes", "By vehicle class", note, columns))
}

/// Makes one period's tables of zones and journeys.
pub(crate) struct TravellerTables<'a> {
    pub(crate) run: &'a Run<'a>,
    pub(crate) period: &'a Period<'a>,
    pub(crate) units: &'a Units,
}

/// One class's trips between two zones.
#[derive(Clone, Copy)]
struct Journey<'a> {
    class: &'a str,
    pair: OdPair,
    cost: f64,
    slower: f64,
}

impl TravellerTables<'_> {
    pub(crate) fn zones(&self, zones: &[ZoneChange]) -> Vec<Table> {
        let table = |key, title, sign: f64| {
            let rows = highest(zones.iter().map(|zone| sign * zone.time_lost));
            let rows = rows.iter().map(|&row| zones[row]);
            let columns = [
                Column::text("Zone", rows.clone().map(|it| self.run.zone_name(it.node))),
                Column::numbers("Trips", "from there", rows.clone().map(|it| it.trips)),
                Column::changes(
                    "Change a trip",
                    &self.units.time,
                    rows.clone().map(|it| it.time_lost / it.trips),
                ),
                Column::time_lost(self.units, rows.clone().map(|it| it.time_lost)),
            ];
            Table::new(key, title, "", columns)
                .pointing_at(rows.map(|zone| format!("zone {}", zone.node.index())))
        };
        if zones.is_empty() {
            return Vec::new();
        }
        vec![
            table("zones-losing", "Zones that lose most", 1.0),
            table("zones-gaining", "Zones that gain most", -1.0),
        ]
    }

    pub(crate) fn journeys(&self) -> Vec<Table> {
        let (classes, units) = (self.period.all_classes(), self.units);
        let has_costs = |it: &Class<'_>| !it.journeys.od_costs.is_empty();
        let mut tables =
            Vec::from_iter(self.period.select_link.as_ref().map(|it| self.selected(it)));
        if !classes.iter().any(has_costs) {
            return tables;
        }
        if self.run.lanes.is_none() {
            let rows = top_journeys(&classes, |it| it.pair.trips * it.cost);
            let totals = rows.iter().map(|it| it.pair.trips * it.cost);
            let figures = [Column::numbers("In all", &units.total, totals)];
            tables.push(self.table(
                "pairs-longest",
                "Journeys that take most time in all",
                &rows,
                figures,
            ));
            return tables;
        }
        for (key, title, sign) in [
            ("pairs-losing", "Journeys that lose most", 1.0),
            ("pairs-gaining", "Journeys that gain most", -1.0),
        ] {
            let rows = top_journeys(&classes, |it| sign * it.pair.trips * it.slower);
            let figures = [
                Column::changes(
                    "Change in time",
                    &units.time,
                    rows.iter().map(|it| it.slower),
                ),
                Column::time_lost(units, rows.iter().map(|it| it.pair.trips * it.slower)),
            ];
            tables.push(self.table(key, title, &rows, figures));
        }
        tables
    }

    fn selected(&self, selected: &SelectLink<'_>) -> Table {
        let rows = highest(selected.trips.iter().map(|pair| pair.trips));
        let pairs = rows.iter().map(|&row| selected.trips[row]);
        let all: f64 = selected.trips.iter().map(|pair| pair.trips).sum();
        let shares = Column::numbers(
            "Share",
            "percent",
            pairs.clone().map(|it| 100.0 * it.trips / all),
        );
        let columns = self.ends(pairs.clone()).into_iter().chain([shares]);
        let note = format!("Of {} trips that use them in all.", number(all));
        Table::new(
            "select-link",
            "Main journeys over the selected links",
            note,
            columns,
        )
        .pointing_at(pairs.map(target))
    }

    fn ends(&self, pairs: impl Iterator<Item = OdPair> + Clone) -> [Column; 3] {
        [
            Column::text(
                "From",
                pairs.clone().map(|it| self.run.zone_name(it.origin)),
            ),
            Column::text(
                "To",
                pairs.clone().map(|it| self.run.zone_name(it.destination)),
            ),
            Column::numbers("Trips", "", pairs.map(|pair| pair.trips)),
        ]
    }

    fn table(
        &self,
        key: &'static str,
        title: &'static str,
        rows: &[Journey<'_>],
        figures: impl IntoIterator<Item = Column>,
    ) -> Table {
        let [from, to, trips] = self.ends(rows.iter().map(|it| it.pair));
        let class = Column::text("Class", rows.iter().map(|it| it.class)).optional();
        let time = Column::numbers("Time", &self.units.time, rows.iter().map(|it| it.cost));
        let note = "Origin-destination pairs. Their times include any toll and distance terms.";
        Table::new(
            key,
            title,
            note,
            [from, to, class, trips, time].into_iter().chain(figures),
        )
        .pointing_at(rows.iter().map(|it| target(it.pair)))
    }
}

fn target(pair: OdPair) -> String {
    format!("pair {} {}", pair.origin.index(), pair.destination.index())
}

/// The journeys of all classes that score highest.
fn top_journeys<'a>(
    classes: &'a [Class<'_>],
    score: impl Fn(&Journey<'_>) -> f64,
) -> Vec<Journey<'a>> {
    let mut best = Vec::new();
    for class in classes {
        let (costs, before) = (class.journeys.od_costs, class.before.map(|it| it.od_costs));
        let journey = |row: usize| Journey {
            class: if classes.len() > 1 { &class.name } else { "" },
            pair: class.demand.pairs()[row],
            cost: costs[row],
            slower: (before.and_then(|it| it.get(row))).map_or(0.0, |&it| change(costs[row], it)),
        };
        let rows = highest((0..costs.len()).map(|row| score(&journey(row))));
        best.extend(rows.into_iter().map(journey));
    }
    let rows = highest(best.iter().map(score));
    rows.into_iter().map(|row| best[row]).collect()
}
