//! Describes reserved lanes, and the search for them, to the report.

use std::collections::HashSet;

use truckway_core::LinkId;
use truckway_design::{BuildStage, DoNothing};
use truckway_report::{Balance, Corridor, Evidence, Lanes, Search, SearchStep, Stage};

use crate::model::Model;
use crate::outcome::{Flows, Outcome};
use crate::summary::{self, Summary};

pub(super) fn lanes<'a>(
    outcome: &Outcome,
    summary: &summary::Lanes,
    model: &'a Model,
    flows: &'a Flows,
) -> Lanes<'a> {
    let mut lanes = Lanes::new(&flows.reserved_links, summary.baseline_total_travel_time);
    (lanes.tasks, lanes.routes) = (&model.inputs.tasks, &flows.routes);
    lanes.corridors = summary.corridors.iter().map(corridor).collect();
    lanes.stages = flows.stages.iter().map(stage).collect();
    lanes.lane_cost = summary.lane_cost;
    let truck_weight = outcome
        .settings
        .study()
        .number("truck_weight")
        .unwrap_or(0.0);
    lanes.balance = (flows.do_nothing.as_ref()).map(|it| balance(summary, it, truck_weight));
    if let Summary::Design(design) = &outcome.summary {
        lanes.search = Some(search(design, flows));
        lanes.delay_error = design.delay_error;
    }
    lanes
}

fn corridor(found: &summary::Corridor) -> Corridor {
    let mut corridor = Corridor::default();
    corridor.name.clone_from(&found.name);
    corridor.ends = [found.from.clone(), found.to.clone()];
    corridor.links.clone_from(&found.link_ids);
    corridor.both_directions = found.both_directions;
    corridor.tasks.clone_from(&found.task_positions);
    corridor
}

fn stage(found: &BuildStage) -> Stage {
    let mut stage = Stage::default();
    (stage.tasks, stage.delay) = (found.tasks.clone(), found.delay);
    stage.links = found.new_links.iter().collect();
    stage
}

fn balance(lanes: &summary::Lanes, do_nothing: &DoNothing, truck_weight: f64) -> Balance {
    let mut balance = Balance::default();
    balance.truck_time_saved = do_nothing.truck_time - lanes.truck_time;
    balance.general_time_lost = lanes.total_travel_time - do_nothing.traffic.total_travel_time;
    (balance.truck_weight, balance.task_times) = (truck_weight, do_nothing.task_times.clone());
    balance
}

fn search(design: &summary::Design, flows: &Flows) -> Search {
    let bound = |bound: f64| Some(bound).filter(|&bound| bound > 0.0);
    let steps = flows.history.iter();
    let steps = steps
        .map(|it| SearchStep::new(it.evaluations, it.total_travel_time, bound(it.lower_bound)));
    let mut search = Search::default();
    search.method = design.method.into();
    search.optimal = design.status == "optimal";
    search.objective =
        Some(design.lanes.objective).filter(|&it| it != design.lanes.total_travel_time);
    search.lower_bound = bound(design.lower_bound);
    search.evaluations = design.evaluations;
    search.shortest_total_travel_time = design.shortest_total_travel_time;
    search.frozen_flow_total_travel_time = design.frozen_flow_total_travel_time;
    search.shortest_objective = design.shortest_objective;
    search.frozen_flow_objective = design.frozen_flow_objective;
    search.history = steps.collect();
    search.evidence = design.evidence.as_ref().map(|it| evidence(it, flows));
    search
}

fn evidence(found: &summary::Evidence, flows: &Flows) -> Evidence {
    let mut evidence = Evidence::default();
    (evidence.searches, evidence.reached) = (found.searches, found.reached);
    evidence.within_one_percent = found.within_one_percent;
    evidence.good_designs = found.good_designs;
    let shared: HashSet<&str> = found.shared_links.iter().map(String::as_str).collect();
    let is_shared = |&link: &LinkId| shared.contains(flows.network.link_name(link));
    evidence.shared_links = flows.reserved_links.iter().filter(is_shared).collect();
    evidence
}
