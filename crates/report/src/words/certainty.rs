//! How sure the answer is: a proof, a bound where it bites, and otherwise evidence.

use truckway_core::text::{count, counted, percent};

use super::figure::{Figure, listed};
use super::rivals::MUCH_MIXED;
use crate::lanes::{Corridor, Evidence, Lanes, Search};
use crate::measures::share;
use crate::run::Run;
use crate::units::Units;

/// A bound that leaves room to save more than this share of the delay tells a reader nothing.
const BITES: f64 = 0.5;

/// The lower bound of a design, if it is near enough to mean something.
pub(crate) fn biting_bound(run: &Run<'_>) -> Option<f64> {
    let lanes = run.lanes.as_ref()?;
    let search = lanes.search.as_ref()?;
    let room = |bound: f64| search.objective.unwrap_or(run.total_travel_time) - bound;
    // Measured against the delay: most of the trucks' time is there in any design.
    let stake = run.delay(lanes).abs() + lanes.lane_cost;
    (search.lower_bound).filter(|&bound| search.optimal || room(bound) <= BITES * stake)
}

pub(super) fn proof(run: &Run<'_>, lanes: &Lanes<'_>, search: &Search, units: &Units) -> Figure {
    if search.optimal {
        let note = match search.objective {
            Some(_) => {
                "No other choice of routes does better on delay, truck time and lane costs together."
            }
            None => "No other choice of routes within the deadlines delays general traffic less.",
        };
        let figure = Figure::new("verdict", "", "Proved optimal", note);
        return figure.cautioning(lanes.mixed_share() >= MUCH_MIXED);
    }
    let bound = biting_bound(run).map(|bound| {
        let room = (search.objective.unwrap_or(run.total_travel_time) - bound).max(0.0);
        let hours = units.hours_of(room);
        match (search.objective, run.delay(lanes)) {
            (None, delay) if delay > 0.0 => format!(
                "No design can cut the delay by more than {} ({hours}).",
                percent(room / delay)
            ),
            _ => format!("No design can do better by more than {hours}."),
        }
    });
    let ending = match run.status.as_str() {
        "interrupted" => Some("The search was interrupted."),
        "time_limit" => Some("The search stopped at its time limit."),
        "route_limit" => Some("There are too many routes for a proof."),
        _ => None,
    };
    let findings = [bound, search.evidence.as_ref().and_then(agreement)];
    let mut sentences: Vec<String> = findings.into_iter().flatten().collect();
    if sentences.is_empty() {
        sentences.push("A better design may exist.".into());
    }
    sentences.extend(ending.map(String::from));
    Figure::new("verdict", "", "Not proved optimal", sentences.join(" ")).cautioning(true)
}

/// How the independent searches ended. A single one is no evidence of itself.
fn agreement(evidence: &Evidence) -> Option<String> {
    let Evidence {
        searches,
        reached,
        within_one_percent: near,
        ..
    } = *evidence;
    let some = |part: usize| match part {
        0 => "none".into(),
        _ if part == searches => "all".into(),
        _ => count(part),
    };
    let more = match near.saturating_sub(reached) {
        0 if reached == searches => String::new(),
        0 if reached == 0 => " or came within 1% of it".into(),
        0 => " and no other came within 1% of it".into(),
        _ => format!(" and {} came within 1% of it", some(near)),
    };
    (searches > 1).then(|| {
        format!(
            "Evidence, not proof: of {} independent searches, {} reached this design{more}.",
            count(searches),
            some(reached),
        )
    })
}

/// The share of a corridor's links that all good designs reserve, if several were found.
pub(crate) fn shared_part(lanes: &Lanes<'_>, corridor: &Corridor) -> Option<f64> {
    let evidence = lanes.search.as_ref()?.evidence.as_ref()?;
    let shared = corridor
        .links
        .iter()
        .filter(|&&it| evidence.shared_links.contains(it));
    (evidence.good_designs > 1).then(|| share(shared.count() as f64, corridor.links.len() as f64))
}

/// Which corridors all good designs share.
pub(crate) fn common_ground(lanes: &Lanes<'_>) -> Option<String> {
    let evidence = lanes.search.as_ref()?.evidence.as_ref()?;
    if evidence.good_designs < 2 || lanes.corridors.is_empty() {
        return None;
    }
    let numbered = lanes.corridors.iter().zip(1..);
    let shared = numbered.filter(|(corridor, _)| shared_part(lanes, corridor) == Some(1.0));
    let names: Vec<_> = shared
        .map(|(it, number)| format!("{} ({number})", it.name))
        .collect();
    let whole = match names.len() {
        0 => "no corridor in full".into(),
        _ => format!(
            "{} in full: {}",
            counted(names.len(), "corridor"),
            listed(names.iter().map(String::as_str), 8)
        ),
    };
    Some(format!(
        "The search met {} within 1% of the best. They all share {} of this design’s links, and {whole}.",
        counted(evidence.good_designs, "design"),
        percent(share(
            evidence.shared_links.len() as f64,
            lanes.reserved_links.len() as f64
        )),
    ))
}

/// What a run that was cut short means for its delay.
pub(super) fn accuracy(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<String> {
    let error = lanes.delay_error?;
    let size = match error / run.delay(lanes).abs() {
        part @ ..1.0 => format!("or {} of it", percent(part)),
        _ => "which is more than the delay itself".into(),
    };
    Some(format!(
        "The run was cut short before traffic had settled. The delay may be off by about {}, {size}.",
        units.hours_of(error),
    ))
}

pub(super) fn convergence(run: &Run<'_>) -> Figure {
    let gap = format!("{:.1e}", run.relative_gap);
    if run.status == "converged" {
        let note = format!("The flows have settled to a relative gap of {gap}.");
        return Figure::new("verdict", "", "Converged", note);
    }
    let cause = run.status.replace(['_', '-'], " ");
    let note = format!(
        "The run ended ({cause}) at a relative gap of {gap}, so its flows are approximate."
    );
    Figure::new("verdict", "", "Not converged", note).cautioning(true)
}
