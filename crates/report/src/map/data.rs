//! What runs on the map's roads: designs, and general traffic by period.

use serde::Serialize;
use truckway_core::{LinkId, LinkSet, Route, Task};

use super::roads::Roads;
use super::rounded::Rounded;
use crate::about::{About, Tiles};
use crate::error::Error;
use crate::measures::{ZoneChange, change};
use crate::page::{self, MapParts};
use crate::period::Period;
use crate::run::Run;
use crate::tradeoff::points::TradeoffMap;
use crate::units::Units;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Map<'a> {
    title: &'a str,
    time_unit: &'a str,
    length_unit: &'a str,
    #[serde(flatten)]
    roads: Roads<'a>,
    tiles: Option<&'a Tiles>,
    /// None for an assignment, and several for a trade-off.
    designs: Vec<Design<'a>>,
    /// The one that is shown first, and that the others are compared with.
    first_design: usize,
    /// What the zones' gains and losses are measured against.
    alternative: &'static str,
    corridors: Vec<Vec<usize>>,
    stages: Vec<Vec<usize>>,
    classes: Vec<&'a str>,
    periods: Vec<MapPeriod<'a>>,
    /// Each compared link with its count, its flow and their GEH.
    counts: Vec<Rounded>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Design<'a> {
    name: String,
    reserved: Vec<usize>,
    tasks: Vec<MapTask<'a>>,
}

#[derive(Debug, Serialize)]
struct MapTask<'a> {
    name: &'a str,
    origin: usize,
    destination: usize,
    links: Vec<usize>,
    /// `None` for a task with no route.
    time: Option<f64>,
    mixed: f64,
    deadline: f64,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct MapPeriod<'a> {
    name: &'a str,
    capacity_factor: f64,
    flow: Rounded,
    time: Rounded,
    flow_change: Rounded,
    time_change: Rounded,
    class_flows: Vec<Rounded>,
    /// Each zone's name, then its node, its trips, and the change in a trip's time.
    zones: Vec<(&'a str, Rounded)>,
    selected_links: Vec<usize>,
    selected_flow: Rounded,
}

fn positions(links: &[LinkId]) -> Vec<usize> {
    links.iter().map(|link| link.index()).collect()
}

impl<'a> Design<'a> {
    pub(crate) fn new(
        name: String,
        reserved: &LinkSet,
        tasks: &'a [Task],
        routes: &[Option<Route>],
        deadline_factor: f64,
    ) -> Self {
        let task = |(task, route): (&'a Task, &Option<Route>)| MapTask {
            name: &task.name,
            origin: task.origin.index(),
            destination: task.destination.index(),
            links: route
                .as_ref()
                .map(|it| positions(&it.links))
                .unwrap_or_default(),
            time: route.as_ref().map(|route| route.time),
            mixed: route.as_ref().map_or(0.0, |route| route.mixed_time),
            deadline: task.deadline * deadline_factor,
        };
        Self {
            name,
            reserved: positions(reserved.as_slice()),
            tasks: tasks.iter().zip(routes).map(task).collect(),
        }
    }

    fn links(&self) -> impl Iterator<Item = usize> {
        let routed = self.tasks.iter().flat_map(|task| &task.links);
        routed.chain(&self.reserved).copied()
    }
}

impl<'a> Map<'a> {
    fn new(about: &'a About, units: &'a Units, roads: Roads<'a>, designs: Vec<Design<'a>>) -> Self {
        Self {
            title: &about.title,
            time_unit: &units.time,
            length_unit: &units.length,
            tiles: about.tiles.as_ref().filter(|_| roads.world.is_some()),
            roads,
            designs,
            first_design: 0,
            alternative: "",
            corridors: Vec::new(),
            stages: Vec::new(),
            classes: Vec::new(),
            periods: Vec::new(),
            counts: Vec::new(),
        }
    }

    pub(crate) fn of_run(run: &'a Run<'a>, zones: &[Vec<ZoneChange>], units: &'a Units) -> Self {
        let lanes = run.lanes.as_ref();
        let design =
            lanes.map(|it| Design::new(String::new(), it.reserved_links, it.tasks, it.routes, 1.0));
        let classes = run.periods.iter().flat_map(Period::all_classes);
        let pairs = classes.flat_map(|class| class.demand.pairs());
        let ends = pairs.flat_map(|pair| [pair.origin, pair.destination]);
        let in_view = design.iter().flat_map(Design::links);
        let roads = Roads::new(
            run.network,
            run.geometry,
            run.street_names,
            ends,
            in_view,
            units,
        );
        let mut map = Self::new(&run.about, units, roads, Vec::from_iter(design));
        if let Some(lanes) = lanes {
            map.alternative = lanes.alternative();
            map.corridors = lanes
                .corridors
                .iter()
                .map(|it| positions(&it.links))
                .collect();
            map.stages = lanes.stages.iter().map(|it| positions(&it.links)).collect();
        }
        let classes = &run.periods[0].classes;
        if classes.len() > 1 && classes.iter().all(|class| !class.flows.is_empty()) {
            map.classes = classes.iter().map(|class| class.name.as_str()).collect();
        }
        let periods = run.periods.iter().zip(zones);
        map.periods = periods
            .map(|(it, zones)| MapPeriod::new(run, it, zones, map.classes.len()))
            .collect();
        let counted = run.counts.iter().flat_map(|counts| &counts.links);
        map.counts = counted
            .map(|it| Rounded::from_iter([it.link.index() as f64, it.count, it.flow, it.geh]))
            .collect();
        map
    }

    pub(crate) fn of_tradeoff(
        map: &'a TradeoffMap,
        designs: Vec<Design<'a>>,
        first_design: usize,
        about: &'a About,
        units: &'a Units,
    ) -> Self {
        let (network, geometry) = (&map.network, map.geometry.as_ref());
        let in_view = designs.iter().flat_map(Design::links);
        let roads = Roads::new(
            network,
            geometry,
            &map.street_names,
            std::iter::empty(),
            in_view,
            units,
        );
        Self {
            first_design,
            ..Self::new(about, units, roads, designs)
        }
    }

    pub(crate) fn parts(&self) -> Result<MapParts<'_>, Error> {
        Ok(MapParts {
            data: page::json(self)?,
            note: self.roads.note.as_deref(),
            tiles: self.tiles,
        })
    }
}

impl<'a> MapPeriod<'a> {
    fn new(run: &'a Run<'a>, period: &'a Period<'a>, zones: &[ZoneChange], classes: usize) -> Self {
        let changes = |after: &[f64], before: Option<&[f64]>| {
            let pairs = after.iter().zip(before.unwrap_or_default());
            pairs
                .map(|(&after, &before)| change(after, before))
                .collect()
        };
        let zone = |it: &ZoneChange| {
            let figures = [it.node.index() as f64, it.trips, it.time_lost / it.trips];
            (run.zone_name(it.node), Rounded::from_iter(figures))
        };
        let (traffic, baseline) = (period.traffic, period.baseline);
        let selected = period.select_link.as_ref();
        Self {
            name: &period.name,
            capacity_factor: period.capacity_factor,
            flow: traffic.flows.into(),
            time: traffic.times.into(),
            flow_change: changes(traffic.flows, baseline.map(|baseline| baseline.flows)),
            time_change: changes(traffic.times, baseline.map(|baseline| baseline.times)),
            class_flows: period.classes[..classes]
                .iter()
                .map(|it| it.flows.into())
                .collect(),
            zones: zones.iter().map(zone).collect(),
            selected_links: selected.map(|it| positions(it.links)).unwrap_or_default(),
            selected_flow: selected.map(|it| it.flows.into()).unwrap_or_default(),
        }
    }
}
