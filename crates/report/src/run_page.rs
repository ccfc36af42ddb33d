//! Puts a run's page together.

use minijinja::{context, value::Serde};
use serde::Serialize;

use crate::error::Error;
use crate::map::data::Map;
use crate::period::Period;
use crate::plots::Plots;
use crate::run::Run;
use crate::tables::links::LinkTables;
use crate::tables::table::Table;
use crate::tables::travellers::{self, TravellerTables};
use crate::tables::trucks;
use crate::units::Units;
use crate::words::summary::Summary;
use crate::words::{certainty, gains, rivals};
use crate::{check, page};

/// One period's tables, by the section that they stand in.
#[derive(Serialize)]
struct PeriodTables<'a> {
    name: &'a str,
    zones: Vec<Table>,
    details: Vec<Table>,
}

impl Run<'_> {
    /// The report, as one HTML file.
    pub fn html(&self) -> Result<String, Error> {
        check::run(self)?;
        let (run, units, lanes) = (self, &Units::new(&self.about), self.lanes.as_ref());
        let zones = |period: &Period<'_>| period.zone_changes(run.network);
        let zones: Vec<_> = run.periods.iter().map(zones).collect();
        let periods = run.periods.iter().zip(&zones).map(|(period, zones)| {
            let travellers = TravellerTables { run, period, units };
            let mut details = LinkTables { run, period, units }.tables();
            details.extend(travellers.journeys());
            PeriodTables {
                name: &period.name,
                zones: travellers.zones(zones),
                details,
            }
        });
        let first = LinkTables {
            run,
            period: &run.periods[0],
            units,
        };
        let content = context! {
            summary => Serde(Summary::new(run, units)),
            plots => Serde(Plots::new(run, units)),
            has_lanes => lanes.is_some(),
            corridors => Serde(lanes.and_then(|it| trucks::corridors(run, it, units))),
            tasks => Serde(lanes.and_then(|it| trucks::tasks(run, it, units))),
            stages => Serde(lanes.and_then(|it| trucks::stages(run, it, units))),
            balance => lanes.and_then(|it| gains::balance(it, units)),
            travellers => lanes.and_then(|it| gains::travellers(run, it)),
            rivals => lanes.and_then(|it| rivals::sentence(run, it, units)),
            common_ground => lanes.and_then(certainty::common_ground),
            classes => Serde(travellers::classes(run, units)),
            period_totals => Serde(travellers::periods(run, units)),
            counts => Serde(run.counts.as_ref().map(|it| first.worst_counts(it))),
            periods => Serde(periods.collect::<Vec<_>>()),
        };
        let map = Map::of_run(run, &zones, units);
        page::html("report.html", &run.about, Some(map.parts()?), content)
    }
}
