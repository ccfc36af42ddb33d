//! Tells the report what a run was made from, and every assumption that moves its answer.

use serde_json::Value;
use truckway_core::text::{counted, number, percent};
use truckway_core::{Network, TruckAccess};
use truckway_netio::{Problem, ProblemKind, Severity};
use truckway_report::About;

use crate::job::Job;
use crate::model::Model;
use crate::outcome::Outcome;
use crate::settings::Study;

pub(super) fn about(outcome: &Outcome) -> About {
    let study = outcome.settings.study();
    let is_warning = |problem: &&Problem| problem.severity <= Severity::Warning;
    let (warnings, mut notes): (Vec<_>, Vec<_>) = outcome.problems.iter().partition(is_warning);
    let setting = |(key, value): (String, Value)| match value {
        Value::String(text) => (key, text),
        other => (key, other.to_string()),
    };
    let mut about = About::default();
    about.title = outcome.title();
    about.time_unit = outcome.units.time.map(|unit| unit.to_string());
    about.length_unit = outcome.units.length.map(|unit| unit.to_string());
    about.settings = study
        .record(outcome.job())
        .into_iter()
        .map(setting)
        .collect();
    about.warnings = warnings
        .iter()
        .map(|it| it.to_string().lines().take(1).collect())
        .collect();
    about.checksums = outcome
        .checksums()
        .into_iter()
        .map(|it| (it.file, it.sha256))
        .collect();
    about.tiles = outcome.settings.tiles.clone();
    if let Some(model) = &outcome.details.model {
        if outcome.job() != Job::Assign {
            let guess = notes
                .iter()
                .position(|it| is_lane_guess(it))
                .map(|at| notes.remove(at));
            about.lane_rule = Some(lane_rule(
                study,
                guess.or(warnings.into_iter().find(|it| is_lane_guess(it))),
            ));
            about.assumptions.extend(of_trucks(study, model));
            about.assumptions.extend(of_costs(study, model, &about));
        }
        about.assumptions.extend(of_traffic(study, model));
    }
    about
        .assumptions
        .extend(notes.iter().map(|it| it.cause.clone()));
    about
}

/// The reader's word that it gave links its default number of lanes.
fn is_lane_guess(problem: &Problem) -> bool {
    let remedy = problem.remedy.as_deref().unwrap_or_default();
    problem.kind == ProblemKind::Lanes && remedy.contains("--lane-capacity")
}

fn lane_rule(study: &Study, guess: Option<&Problem>) -> String {
    let counts = match (guess, study.number("lane_capacity"), study.count("lanes")) {
        (Some(guess), ..) => format!("{}, for want of a count", guess.cause),
        (None, _, Some(lanes)) if study.settings().contains_key("lanes") => {
            format!(
                "a link has {}, unless the files give its count",
                counted(lanes, "lane")
            )
        }
        (None, Some(capacity), _) => format!(
            "a link has a lane for every {} of its capacity and at least 2, unless the files give its count",
            number(capacity)
        ),
        _ => "each link has the lanes that the files give it".into(),
    };
    format!("{counts}. A truck lane takes one of them, with its share of the capacity")
}

/// The settings that differ from a neutral value, each in words.
fn worded(study: &Study, settings: &[(&str, f64, &str)]) -> Vec<String> {
    let word = |&(key, neutral, words): &(&str, f64, &str)| {
        let value = study.number(key).filter(|&value| value != neutral)?;
        Some(words.replace("{}", &number(value)))
    };
    settings.iter().filter_map(word).collect()
}

fn of_trucks(study: &Study, model: &Model) -> Vec<String> {
    let mut assumptions = worded(
        study,
        &[
            (
                "truck_time_factor",
                1.0,
                "on its own lane a truck takes {} times the free-flow time, unless the files give its time",
            ),
            (
                "deadline_factor",
                1.0,
                "every deadline is {} times that in the task table",
            ),
        ],
    );
    let links = model.inputs.network.links();
    let having = |access| links.iter().filter(move |link| link.truck_access == access);
    let allowance = percent(study.number("mixed_allowance").unwrap_or(0.0));
    assumptions.extend(match study.text("single_lane").as_deref() {
        _ if having(TruckAccess::Shared).all(|link| link.lanes > 1) => None,
        Some("minimal") => Some(format!(
            "trucks run among cars on one-lane links only as far as they must, plus {allowance} of their deadline"
        )),
        Some("shared") => Some("trucks may run among cars on any one-lane link, for as long as they like".into()),
        _ => None,
    });
    let existing = having(TruckAccess::Existing).count();
    assumptions.extend((existing > 0).then(|| {
        format!(
            "there is a truck lane already on {}",
            counted(existing, "link")
        )
    }));
    assumptions.push(match study.number("truck_lane_capacity") {
        Some(most) => format!(
            "a truck lane carries up to {} trucks an hour, without queues",
            number(most)
        ),
        None => "a truck lane carries any number of trucks, without queues".into(),
    });
    assumptions
}

fn of_costs(study: &Study, model: &Model, about: &About) -> Vec<String> {
    let (network, tasks) = (&model.inputs.network, &model.inputs.tasks);
    let length = about
        .length_unit
        .as_deref()
        .unwrap_or("unit of length")
        .replace("meter", "metre");
    let time = about.time_unit.as_deref().unwrap_or("time unit");
    let mut assumptions = worded(
        study,
        &[
            (
                "lane_cost",
                0.0,
                &format!("each {length} of lane costs as much as {{}} {time}s of travel"),
            ),
            (
                "max_lane_length",
                f64::NAN,
                &format!("the new lanes may be {{}} long at most, counted by the {length}"),
            ),
        ],
    );
    if network
        .link_ids()
        .any(|link| network.lane_cost(link).is_some())
    {
        assumptions.push("a lane costs what the files give for its link, where they do".into());
    } else if study.number("lane_cost").unwrap_or(0.0) == 0.0 {
        assumptions.push("lanes cost nothing to build".into());
    }
    let has_volumes = tasks.iter().any(|task| task.trucks_per_hour.is_some());
    assumptions.push(
        match study
            .number("truck_weight")
            .filter(|&it| it > 0.0 && has_volumes)
        {
            Some(weight) => format!(
                "truck time counts {} times as much as general traffic’s",
                number(weight)
            ),
            None => "truck time counts only against the deadlines".into(),
        },
    );
    if has_volumes {
        let words = "doing nothing, a truck takes as much road as {} cars";
        assumptions.extend(worded(study, &[("truck_pce", f64::NAN, words)]));
    }
    assumptions
}

fn of_traffic(study: &Study, model: &Model) -> Vec<String> {
    let mut assumptions = worded(
        study,
        &[
            (
                "demand_multiplier",
                1.0,
                "there are {} times the trips in the demand file",
            ),
            (
                "capacity_factor",
                1.0,
                "every capacity is {} times that in the files",
            ),
            (
                "toll_factor",
                0.0,
                "drivers weigh a unit of toll as {} units of time",
            ),
            (
                "distance_factor",
                0.0,
                "drivers weigh a unit of distance as {} units of time",
            ),
        ],
    );
    let classes = &model.periods[0].classes;
    for class in classes
        .iter()
        .filter(|it| it.pce != 1.0 || it.weight != 1.0)
    {
        assumptions.push(format!(
            "a vehicle of class {} takes {} times a car’s road, and its time has a weight of {}",
            class.name,
            number(class.pce),
            number(class.weight),
        ));
    }
    let network = &model.inputs.network;
    assumptions.push(functions(network));
    let turns = network.turns().len() + classes.iter().map(|it| it.turns.len()).sum::<usize>();
    assumptions.push(match turns {
        0 => "every turn is allowed, and junctions cause no delay".into(),
        _ => format!(
            "junctions cause no delay beyond their {}",
            counted(turns, "turn rule")
        ),
    });
    assumptions
}

fn functions(network: &Network) -> String {
    let mut names: Vec<_> = network
        .link_ids()
        .map(|it| network.delay_function(it).name())
        .collect();
    names.sort_unstable();
    names.dedup();
    let preloads = network
        .link_ids()
        .filter(|&link| network.preload(link) > 0.0)
        .count();
    let preloads = match preloads {
        0 => String::new(),
        links => format!(
            ", and fixed traffic is preloaded on {}",
            counted(links, "link")
        ),
    };
    format!(
        "roads slow down as they fill, by volume-delay functions ({}){preloads}",
        names.join(", ").replace("bpr", "BPR")
    )
}
