//! Turns the end of a run into its outcome.

use crate::outcome::{Note, Outcome, RouteCount, Status};
use crate::problem::context::{Context, Evaluated};

/// What a run knows at its end, beside the design that it chose.
pub(crate) struct Ending<'a> {
    pub(crate) status: Status,
    pub(crate) shortest: Option<&'a Evaluated>,
    pub(crate) frozen_flow: Option<&'a Evaluated>,
    pub(crate) frozen_flow_exact: bool,
    pub(crate) route_counts: Vec<RouteCount>,
    pub(crate) notes: Vec<Note>,
}

impl Ending<'_> {
    /// The outcome for a feasible design that has had its final solve, and is the monitor's best.
    pub(crate) fn outcome(self, context: Context<'_, '_>, chosen: &Evaluated) -> Outcome {
        let Context {
            problem,
            baseline,
            fleet,
            monitor,
            ..
        } = context;
        debug_assert_eq!(chosen.design.routes.len(), problem.tasks.len());
        let is_proved = self.status == Status::Optimal || monitor.is_proved();
        let lower_bound = if is_proved {
            chosen.objective()
        } else {
            monitor.lower_bound()
        };
        Outcome {
            status: if is_proved {
                Status::Optimal
            } else {
                self.status
            },
            reserved_links: chosen.lanes().clone(),
            traffic: chosen.assignment.traffic(&chosen.solved),
            design: fleet.quicken(chosen.design.clone()),
            baseline: baseline.traffic(),
            lower_bound,
            shortest_total_travel_time: self.shortest.map(Evaluated::total),
            frozen_flow_total_travel_time: self.frozen_flow.map(Evaluated::total),
            frozen_flow_exact: self.frozen_flow_exact,
            evaluations: monitor.evaluations(),
            failed_solves: monitor.failed_solves(),
            route_counts: self.route_counts,
            history: monitor.finish(chosen.objective(), lower_bound),
            notes: self.notes,
        }
    }
}
