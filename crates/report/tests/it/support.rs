//! A small run to change, and ways to read its page.

use serde_json::Value;
use truckway_core::{LinkId, NodeId};
use truckway_report::{
    Demand, Error, Geometry, Lanes, LinkSet, Network, Period, Route, Run, Search, SearchStep, Task,
    Traffic,
};

/// A name that would break out of a script, an element or an attribute.
pub(crate) const HOSTILE: &str = "</script><img src=x>\"'&";

/// The text between two marks.
pub(crate) fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).expect(start);
    rest.split_once(end).expect(end).0
}

/// The report of a triangle whose direct link is reserved, after `change`.
pub(crate) fn design(change: impl FnOnce(&mut Run<'_>)) -> Result<String, Error> {
    design_at(None, change)
}

pub(crate) fn design_at(
    geometry: Option<&Geometry>,
    change: impl FnOnce(&mut Run<'_>),
) -> Result<String, Error> {
    let network =
        Network::from_arrays(&[0, 0, 1], &[2, 1, 2], &[8.0, 5.0, 5.0], &[1e3; 3]).unwrap();
    let demand = Demand::from_arrays(&[0], &[2], &[1_000.0]).unwrap();
    let routes = [Route::new(vec![LinkId::new(0)], 8.0)];
    let reserved = LinkSet::reserved_by(&network, &routes);
    let routes = routes.map(Some);
    let tasks = [Task::new(HOSTILE, NodeId::new(0), NodeId::new(2), 9.5)];
    let streets = [HOSTILE, "", ""].map(String::from);

    let after = Traffic::new(&[600.0, 400.0, 400.0], &[11.0, 5.5, 5.5], &[11.0]);
    let mut period = Period::new(HOSTILE, &demand, after);
    period.baseline = Some(Traffic::new(&[1e3, 0.0, 0.0], &[10.0, 5.0, 5.0], &[10.0]));
    let mut search = Search::default();
    search.method = "search".into();
    search.lower_bound = Some(10_450.0);
    search.shortest_total_travel_time = Some(14_000.0);
    search.frozen_flow_total_travel_time = Some(11_000.0);
    search.history = vec![SearchStep::new(1, 14_000.0, None)];
    let mut lanes = Lanes::new(&reserved, 10_000.0);
    (lanes.tasks, lanes.routes, lanes.search) = (&tasks, &routes, Some(search));
    let mut run = Run::new(&network, vec![period], 11_000.0, "time_limit", 1e-11);
    (run.lanes, run.geometry, run.street_names) = (Some(lanes), geometry, &streets);
    change(&mut run);
    run.html()
}

pub(crate) fn figure<'a>(html: &'a str, key: &str) -> &'a str {
    between(html, &format!("data-figure=\"{key}\">"), "<")
}

pub(crate) fn map_data(html: &str) -> Value {
    serde_json::from_str(between(html, "id=\"data\">", "</script>")).unwrap()
}
