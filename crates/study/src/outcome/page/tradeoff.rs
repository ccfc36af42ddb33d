//! Describes a trade-off to the report.

use truckway_design::TradeoffPoint;
use truckway_report::{Cost, Tradeoff, TradeoffDesign, TradeoffMap};

use super::about::about;
use crate::outcome::Outcome;
use crate::summary;

impl Outcome {
    pub(in crate::outcome) fn tradeoff_page(&self, summary: &summary::Tradeoff) -> Tradeoff {
        let mut page = Tradeoff::default();
        page.baseline_total_travel_time = summary.baseline_total_travel_time;
        page.about = about(self);
        let Some(model) = &self.details.model else {
            return page;
        };
        let inputs = &model.inputs;
        let mut map = TradeoffMap::new(inputs.network.clone(), inputs.tasks.clone());
        (map.geometry, map.street_names) = (inputs.geometry.clone(), inputs.street_names.clone());
        for (point, found) in summary.points.iter().zip(&self.details.points) {
            let dropped =
                (inputs.tasks.iter()).position(|it| Some(&it.name) == point.dropped_task.as_ref());
            let cost = found.as_ref().map(|found| {
                let (lanes, is_optimal) = (found.reserved_links.len(), point.status == "optimal");
                let mut cost = Cost::new(found.delay, lanes, found.costs.lane_length, is_optimal);
                cost.design = Some(map.designs.len());
                map.designs.push(design(found, dropped));
                cost
            });
            match (&point.dropped_task, point.max_lane_length) {
                (Some(task), _) => page.dropped_tasks.push((task.clone(), cost)),
                (None, Some(most)) => page.lengths.push((most, cost)),
                (None, None) => page.deadlines.push((point.deadline_factor, cost)),
            }
        }
        page.map = Some(map);
        page
    }
}

fn design(found: &TradeoffPoint, dropped: Option<usize>) -> TradeoffDesign {
    let mut design = TradeoffDesign::default();
    design.reserved_links = found.reserved_links.clone();
    design.routes = found.design.routes.iter().cloned().map(Some).collect();
    if let Some(task) = dropped {
        design.routes.insert(task, None);
    }
    design
}
