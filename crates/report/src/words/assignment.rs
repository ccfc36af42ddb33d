//! The headline and figures of traffic with no new lanes.

use truckway_core::text::{count, counted, number, percent};

use super::figure::Figure;
use crate::measures::{GOOD_GEH, can_congest, has_real_capacities, share};
use crate::period::Period;
use crate::run::{Counts, Run};
use crate::units::Units;

/// The share of the time on links that is above free flow.
fn congestion(run: &Run<'_>) -> f64 {
    let lost = run.weighted(|period| {
        let traffic = period.traffic.flows.iter().zip(period.traffic.times);
        let links = traffic.zip(run.network.links());
        links
            .map(|((flow, time), link)| flow * (time - link.free_flow_time))
            .sum()
    });
    share(lost, run.weighted(|period| period.traffic.vehicle_time()))
}

pub(super) fn headline(run: &Run<'_>, units: &Units) -> String {
    let trips = run.weighted(|period| period.trips());
    if trips <= 0.0 {
        return "No trips load the network.".into();
    }
    let time = run.weighted(|period| {
        let classes = period.all_classes();
        classes.iter().map(|it| it.journeys.travel_time).sum()
    });
    format!(
        "At {} the average trip takes {}, and {} of that time is lost to congestion.",
        if run.system_optimum {
            "the system optimum"
        } else {
            "equilibrium"
        },
        units.duration(time / trips),
        percent(congestion(run)),
    )
}

pub(super) fn figures(run: &Run<'_>, units: &Units) -> Vec<Figure> {
    let first = &run.periods[0];
    let spread = match (run.periods.len(), first.classes.len()) {
        (1, ..=1) => format!(
            "in {}",
            counted(first.demand.pairs().len(), "origin-destination pair")
        ),
        (1, classes) => format!("in {classes} vehicle classes"),
        (periods, _) => format!("weighted over {}", counted(periods, "period")),
    };
    let mut figures = vec![
        Figure::new(
            "total",
            "Total travel time",
            number(run.total_travel_time),
            &units.total,
        ),
        Figure::new(
            "trips",
            "Trips",
            number(run.weighted(|it| it.trips())),
            spread,
        ),
        strained_links(run),
    ];
    figures.extend(
        run.counts
            .iter()
            .filter(|it| !it.links.is_empty())
            .flat_map(fit),
    );
    figures
}

fn strained_links(run: &Run<'_>) -> Figure {
    let network = run.network;
    let by_capacity = has_real_capacities(network);
    let (key, label) = match by_capacity {
        true => ("overloaded", "Links over capacity"),
        false => ("slowed", "Links under half speed"),
    };
    let strained = network.link_ids().filter(|&link| {
        let over = |period: &Period<'_>| match by_capacity {
            true => period.load(network, link) > 1.0,
            false => period.traffic.times[link] > 2.0 * network.link(link).free_flow_time,
        };
        can_congest(network, link) && run.periods.iter().any(over)
    });
    let when = if run.periods.len() > 1 {
        ", in any period"
    } else {
        ""
    };
    let note = format!("of {}{when}", counted(network.link_count(), "link"));
    Figure::new(key, label, count(strained.count()), note)
}

fn fit(counts: &Counts) -> [Figure; 2] {
    let links = counts.links.len();
    let mean = counts.links.iter().map(|it| it.count).sum::<f64>() / links as f64;
    let good = counts.links.iter().filter(|it| it.geh < GOOD_GEH).count();
    let rmse_note = match mean > 0.0 {
        true => format!(
            "{} of the mean of {}",
            percent(counts.rmse / mean),
            counts.name
        ),
        false => format!("against {}", counts.name),
    };
    [
        Figure::new("rmse", "RMSE", number(counts.rmse), rmse_note),
        Figure::new(
            "geh",
            format!("GEH under {GOOD_GEH}"),
            percent(good as f64 / links as f64),
            format!("of {} compared", counted(links, "link")),
        ),
    ]
}
