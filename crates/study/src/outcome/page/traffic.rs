//! Describes general traffic to the report, by period and class.

use truckway_core::{Demand, LinkId};
use truckway_design::PeriodTraffic;
use truckway_report::{Class, Journeys, Period, SelectLink, Traffic};
use truckway_ue as ue;

use crate::model::Model;
use crate::outcome::{Flows, PeriodFlows};

/// The costs of one class's OD pairs in one period.
pub(super) struct OdCosts {
    now: Vec<f64>,
    /// Doing nothing, or else with no new lanes. An assignment has none.
    before: Vec<f64>,
}

impl OdCosts {
    /// By period and class.
    pub(super) fn of(model: &Model, flows: &Flows) -> Vec<Vec<Self>> {
        let of_period = |(position, traffic): (usize, &PeriodFlows)| {
            let classes = model.periods[position].classes.len();
            let do_nothing = flows
                .do_nothing
                .as_ref()
                .map(|it| &it.traffic.periods[position]);
            let costs = |traffic: &PeriodTraffic, class| match classes {
                1 if do_nothing.is_none() => traffic.od_costs.clone(),
                _ => traffic.solver.class_od_costs(class),
            };
            let of_class = |class| match traffic {
                PeriodFlows::Assigned(_, solver) => Self {
                    now: solver.class_od_costs(class),
                    before: Vec::new(),
                },
                PeriodFlows::Compared(traffic, baseline) => Self {
                    now: costs(traffic, class),
                    before: costs(do_nothing.unwrap_or(baseline), class),
                },
            };
            (0..classes).map(of_class).collect()
        };
        flows.periods.iter().enumerate().map(of_period).collect()
    }
}

/// Without `od_costs` only totals are wanted, so the classes' flows are spared too.
pub(super) fn periods<'a>(
    model: &'a Model,
    flows: &'a Flows,
    od_costs: &'a [Vec<OdCosts>],
    selected_links: &'a [LinkId],
) -> Vec<Period<'a>> {
    let columns = |solution: &'a ue::Solution| {
        let mut traffic = Traffic::new(&solution.flows, &solution.times, &[]);
        traffic.total_travel_time = Some(solution.total_travel_time);
        traffic
    };
    let periods = model.periods.iter().zip(&flows.periods).enumerate();
    let periods = periods.map(|(position, (period, traffic))| {
        let classes = period.classes.iter().enumerate().map(|(index, class)| {
            let costs = od_costs.get(position).map(|costs| &costs[index]);
            let (now, before) = costs.map_or((&[][..], &[][..]), |it| (&it.now, &it.before));
            let found = &flows.classes[position][index];
            let mut shown = Class::new(
                &class.name,
                &class.demand,
                Journeys::new(found.travel_time, now),
            );
            if costs.is_some() && period.classes.len() > 1 {
                shown.flows = &flows.class_flows(&|| false)[position][index].flows;
            }
            shown.before = (flows.classes_before.get(position))
                .map(|it| Journeys::new(it[index].travel_time, before));
            shown
        });
        let solution = traffic.solution();
        let mut shown = Period::new(&period.name, &period.classes[0].demand, columns(solution));
        (shown.weight, shown.capacity_factor) = (period.weight, period.capacity_factor);
        shown.classes = classes.collect();
        shown.baseline = traffic.baseline().map(columns);
        if shown.baseline.is_none() {
            shown.relative_gaps = solution.history.iter().map(|it| it.relative_gap).collect();
        }
        shown.select_link = flows
            .selected
            .get(position)
            .map(|it| select_link(it, selected_links));
        shown
    });
    periods.collect()
}

fn select_link<'a>(found: &'a ue::SelectLink, links: &'a [LinkId]) -> SelectLink<'a> {
    let mut shown = SelectLink::default();
    (shown.links, shown.flows) = (links, &found.flows);
    // A demand adds up the classes' trips of each pair.
    let trips = Demand::new(found.trips.iter().flatten().copied());
    shown.trips = trips.map(|it| it.pairs().to_vec()).unwrap_or_default();
    shown
}
