//! Lower bounds on the total travel time, from system optima.

use crate::monitor::Step;
use crate::run::Context;
use crate::ue;

/// Raises the run's bound to the system optimum with the lanes that every design has.
pub(crate) fn at_root(context: Context<'_, '_>) -> Step {
    let lanes = context.fleet.required_lanes();
    let mut optimum = context
        .baseline
        .warm
        .with_lanes(&lanes)
        .with_settings(|settings| {
            settings.objective = ue::Objective::SystemOptimum;
            settings.relative_gap = 1e-4;
            (settings.toll_factor, settings.distance_factor) = (0.0, 0.0);
        });
    let solved = optimum.solve(context.monitor)?;
    context
        .monitor
        .raise_bound(solved.sum(|solution| solution.lower_bound));
    Ok(())
}
