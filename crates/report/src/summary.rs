//! The answer, in a sentence and a few figures.

use serde::Serialize;
use truckway_core::meets_deadline;

use crate::wording::{Units, count, fixed, number, percent, signed};
use crate::{Lanes, Period, Run, Search};

/// Totals that differ by less than this fraction are the same within the solver's accuracy.
const SAME_TOTAL: f64 = 1e-8;

#[derive(Debug, Serialize)]
pub(crate) struct Summary {
    kind: &'static str,
    headline: String,
    /// How far the answer can be trusted.
    verdict: Figure,
    certain: bool,
    figures: Vec<Figure>,
    /// The exact numbers behind the figures.
    facts: Vec<Figure>,
}

#[derive(Debug, Serialize)]
struct Figure {
    /// Names the figure for programs that read the page.
    key: &'static str,
    label: String,
    text: String,
    note: String,
}

fn figure(
    key: &'static str,
    label: impl Into<String>,
    text: impl Into<String>,
    note: impl Into<String>,
) -> Figure {
    Figure {
        key,
        label: label.into(),
        text: text.into(),
        note: note.into(),
    }
}

impl Summary {
    pub(crate) fn new(run: &Run<'_>, units: &Units) -> Self {
        let search = run.lanes.as_ref().and_then(|lanes| lanes.search.as_ref());
        let (kind, headline, figures) = match &run.lanes {
            None => (
                "Traffic assignment",
                assignment_headline(run, units),
                assignment_figures(run, units),
            ),
            Some(lanes) => (
                if search.is_some() {
                    "Truck lane design"
                } else {
                    "Truck lane evaluation"
                },
                lanes_headline(run, lanes),
                lanes_figures(run, lanes, units),
            ),
        };
        let (certain, verdict) = match search {
            Some(search) => (search.optimal, proof(run, search, units)),
            None => (run.status == "converged", convergence(run)),
        };
        Self {
            kind,
            headline,
            verdict,
            certain,
            figures,
            facts: facts(run, search, units),
        }
    }
}

/// A sum over the periods, by their weights.
fn weighted(run: &Run<'_>, of: impl Fn(&Period<'_>) -> f64) -> f64 {
    run.periods
        .iter()
        .map(|period| period.weight * of(period))
        .sum()
}

/// The trips that were loaded: those with no path were dropped.
pub(crate) fn trips(period: &Period<'_>) -> f64 {
    let costs = period.demand.pairs().iter().zip(period.traffic.od_costs);
    let dropped = costs.filter(|(_, cost)| !cost.is_finite());
    period.demand.total_trips() - dropped.map(|(pair, _)| pair.trips).sum::<f64>()
}

/// A fraction that is 0, not undefined, when there is nothing to divide.
fn share(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { part / whole }
}

/// Zero where two totals are the same within the solver's accuracy.
pub(crate) fn difference(total: f64, other: f64) -> f64 {
    let difference = total - other;
    if difference.abs() <= SAME_TOTAL * other.abs() {
        0.0
    } else {
        difference
    }
}

fn congestion(run: &Run<'_>) -> f64 {
    weighted(run, |period| {
        let traffic = period.traffic.flows.iter().zip(period.traffic.times);
        let links = traffic.zip(run.network.links());
        links
            .map(|((flow, time), link)| flow * (time - link.free_flow_time))
            .sum()
    })
}

fn assignment_headline(run: &Run<'_>, units: &Units) -> String {
    let trips = weighted(run, trips);
    if trips <= 0.0 {
        return "No trips load the network.".into();
    }
    format!(
        "{} the average trip takes {}, and {} of that time is lost to congestion.",
        if run.system_optimum {
            "At the system optimum"
        } else {
            "At equilibrium"
        },
        units.duration(run.total_travel_time / trips),
        percent(share(congestion(run), run.total_travel_time)),
    )
}

fn assignment_figures(run: &Run<'_>, units: &Units) -> Vec<Figure> {
    let by_capacity = crate::map::has_real_capacities(run.network);
    let (key, label) = match by_capacity {
        true => ("overloaded", "Links over capacity"),
        false => ("slowed", "Links under half speed"),
    };
    let strained = run.network.link_ids().filter(|&id| {
        let link = run.network.link(id);
        let over = |period: &Period<'_>| match by_capacity {
            true => period.traffic.flows[id] > link.car_capacity(false),
            false => period.traffic.times[id] > 2.0 * link.free_flow_time,
        };
        link.alpha > 0.0 && run.periods.iter().any(over)
    });
    let several = run.periods.len() > 1;
    let pairs = match several {
        true => format!("weighted over {}", count(run.periods.len(), "period")),
        false => format!(
            "in {}",
            count(
                run.periods[0].demand.pairs().len(),
                "origin-destination pair"
            )
        ),
    };
    let links = count(run.network.link_count(), "link");
    vec![
        figure(
            "total",
            "Total travel time",
            number(run.total_travel_time),
            &units.total,
        ),
        figure("trips", "Trips", number(weighted(run, trips)), pairs),
        figure(
            "congestion",
            "Lost to congestion",
            number(congestion(run)),
            format!("{} above free flow", units.total),
        ),
        figure(
            key,
            label,
            fixed(strained.count() as f64, 0),
            format!("of {links}{}", if several { ", in any period" } else { "" }),
        ),
    ]
}

fn lanes_headline(run: &Run<'_>, lanes: &Lanes<'_>) -> String {
    let baseline = lanes.baseline_total_travel_time;
    let delay = difference(run.total_travel_time, baseline);
    let change = percent(share(delay.abs(), baseline));
    let effect = match delay {
        0.0 => "leaves general traffic’s travel time unchanged".to_owned(),
        ..0.0 => format!("cuts general traffic’s travel time by {change}"),
        _ => format!("adds {change} to general traffic’s travel time"),
    };
    let action = match lanes.reserved_links.len() {
        0 => "Reserving no new lane".to_owned(),
        links => format!("Reserving a lane on {}", count(links, "link")),
    };
    let routed = lanes.tasks.iter().zip(lanes.routes);
    let met = routed
        .filter_map(|(task, route)| Some((route.as_ref()?.time, task.deadline)))
        .filter(|&(time, deadline)| meets_deadline(time, deadline))
        .count();
    let deadlines = match lanes.tasks.len() {
        0 => return format!("{action} {effect}."),
        1 if met == 0 => return format!("{action} misses the truck’s deadline and {effect}."),
        all if met == 0 => format!("none of {}", count(all, "truck deadline")),
        all if met < all => format!("only {met} of {}", count(all, "truck deadline")),
        1 => "the truck’s deadline".to_owned(),
        2 => "both truck deadlines".to_owned(),
        all => format!("all {}", count(all, "truck deadline")),
    };
    format!("{action} meets {deadlines} and {effect}.")
}

fn lanes_figures(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Vec<Figure> {
    let baseline = lanes.baseline_total_travel_time;
    let delay = difference(run.total_travel_time, baseline);
    let per_trip = units.duration(share(delay, weighted(run, trips)));
    let length: f64 = lanes
        .reserved_links
        .iter()
        .map(|id| run.network.link(id).length)
        .sum();
    let links = count(run.network.link_count(), "link");
    let extent = match length > 0.0 {
        true => format!(
            "{} in all; the network has {links}",
            units.length_of(length)
        ),
        false => format!("the network has {links}"),
    };
    let mut figures = vec![
        figure(
            "delay",
            "Delay to general traffic",
            signed(percent(share(delay, baseline))),
            format!("{} {}, or {per_trip} a trip", number(delay), units.total),
        ),
        figure(
            "lanes",
            "Lanes reserved",
            fixed(lanes.reserved_links.len() as f64, 0),
            extent,
        ),
    ];
    let Some(search) = &lanes.search else {
        let note = format!("{}, from {}", units.total, number(baseline));
        figures.push(figure(
            "total",
            "Total travel time",
            number(run.total_travel_time),
            note,
        ));
        return figures;
    };
    let rivals = [
        (
            "shortest",
            "Against quickest routes",
            search.shortest_total_travel_time,
            "sending each truck its quickest way",
        ),
        (
            "frozen_flow",
            "Against frozen flow",
            search.frozen_flow_total_travel_time,
            "planning as if no driver re-routed",
        ),
    ];
    for (key, label, total, rival) in rivals {
        let Some(total) = total else { continue };
        let gain = difference(total, run.total_travel_time);
        let way = if gain > 0.0 { "less" } else { "more" };
        // A share of the rival's delay means nothing unless both designs delay traffic.
        let text = if gain == 0.0 {
            "Same delay".to_owned()
        } else if total > baseline && delay >= 0.0 {
            format!(
                "{} {way} delay",
                percent((1.0 - delay / (total - baseline)).abs())
            )
        } else {
            format!("{} {way} time", percent(gain.abs() / total))
        };
        let note = match gain {
            0.0 => format!("no better or worse than {rival}"),
            _ => format!("{} {} {way} than {rival}", number(gain.abs()), units.total),
        };
        figures.push(figure(key, label, text, note));
    }
    figures
}

fn proof(run: &Run<'_>, search: &Search, units: &Units) -> Figure {
    if search.optimal {
        let note = "No other choice of routes within the deadlines delays general traffic less.";
        return figure("verdict", "", "Proved optimal", note);
    }
    let mut note = match search.lower_bound {
        Some(bound) => {
            let room = (run.total_travel_time - bound).max(0.0);
            format!(
                "A better design may exist, but none can lower the total travel time by more than {} ({} {}).",
                percent(share(room, run.total_travel_time)),
                number(room),
                units.total,
            )
        }
        None => "A better design may exist.".to_owned(),
    };
    if run.status == "interrupted" {
        note += " The search was interrupted.";
    }
    figure("verdict", "", "Not proved optimal", note)
}

fn convergence(run: &Run<'_>) -> Figure {
    let gap = format!("{:.1e}", run.relative_gap);
    if run.status == "converged" {
        let note = format!("The flows have settled to a relative gap of {gap}.");
        return figure("verdict", "", "Converged", note);
    }
    let cause = run.status.replace(['_', '-'], " ");
    let note = format!(
        "The run ended ({cause}) at a relative gap of {gap}, so its flows are approximate."
    );
    figure("verdict", "", "Not converged", note)
}

fn facts(run: &Run<'_>, search: Option<&Search>, units: &Units) -> Vec<Figure> {
    let total = |key, label: &str, value: f64| figure(key, label, fixed(value, 2), &units.total);
    let mut facts = vec![total(
        "total_travel_time",
        "Total travel time",
        run.total_travel_time,
    )];
    if let Some(lanes) = &run.lanes {
        facts.push(total(
            "baseline_total_travel_time",
            "With no new lanes",
            lanes.baseline_total_travel_time,
        ));
    }
    if let Some(search) = search {
        facts.extend(
            search
                .lower_bound
                .map(|bound| total("lower_bound", "Lower bound", bound)),
        );
        facts.push(figure("method", "Method", &search.method, ""));
        facts.push(figure(
            "evaluations",
            "Evaluations",
            fixed(search.evaluations as f64, 0),
            "",
        ));
    }
    facts.push(figure("status", "Status", &run.status, ""));
    facts.push(figure(
        "relative_gap",
        "Relative gap",
        format!("{:.1e}", run.relative_gap),
        "",
    ));
    facts
}
