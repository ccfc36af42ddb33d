//! Checks the settings before any file is opened.

use super::sources::Sources;
use crate::{
    draft::classes::ClassSource,
    settings::options::ReadOptions,
    source::{
        limits,
        problem::{Problem, ProblemKind, Problems, shown},
        text,
    },
    table::schema::{DEMAND, LINK_ATTRIBUTES, LINK_TYPES, LINKS, NODES, TASKS, TURNS},
};

/// Reports every setting that is out of range.
pub(super) fn validate(sources: &Sources, options: &ReadOptions, problems: &mut Problems) {
    let mut refuse = |name: &str, value: String, allowed: &str| {
        problems.push(
            Problem::error(ProblemKind::Setting, format!("{name} is {value}"))
                .with_remedy(format!("give {allowed}")),
        );
    };
    let above_zero = [
        ("--lane-capacity", options.lane_capacity),
        ("--truck-time-factor", options.truck_time_factor),
        ("defaults.capacity", options.defaults.capacity),
        ("defaults.free_speed", options.defaults.free_speed),
        ("--capacity-factor", options.capacity_factor),
    ];
    let mut above_zero = above_zero
        .map(|(name, value)| (name.to_owned(), value))
        .to_vec();
    let mut at_least_zero = Vec::new();
    for class in &sources.classes {
        let of = |key: &str, value| (format!("{key} of class {}", shown(&class.name)), value);
        above_zero.push(of("pce", class.pce));
        at_least_zero.extend([
            of("weight", class.weight),
            of("toll_factor", class.toll_factor),
            of("distance_factor", class.distance_factor),
            of("demand_multiplier", class.demand.multiplier),
        ]);
    }
    for period in &sources.periods {
        let name = format!("demand_multiplier of period {}", shown(&period.name));
        let demands = period.classes.values().chain([&period.demand]);
        at_least_zero.extend(demands.map(|demand| (name.clone(), demand.multiplier)));
    }
    for (name, value) in above_zero {
        if let Some(value) = value.filter(|v| !(v.is_finite() && *v > 0.0)) {
            refuse(&name, value.to_string(), "a finite number above 0");
        }
    }
    let amounts = [
        ("--demand-multiplier", options.demand_multiplier),
        ("defaults.alpha", options.defaults.alpha),
        ("defaults.beta", options.defaults.beta),
    ];
    at_least_zero.extend(amounts.map(|(name, value)| (name.to_owned(), value)));
    for (name, value) in at_least_zero {
        if let Some(value) = value.filter(|v| !(v.is_finite() && *v >= 0.0)) {
            refuse(&name, value.to_string(), "a finite number of at least 0");
        }
    }
    if let Some(lanes) = options.lanes.filter(|n| !(1..=limits::LANES).contains(n)) {
        let allowed = format!("a count from 1 to {}", limits::LANES);
        refuse("--lanes", lanes.to_string(), &allowed);
    }
    if let Some(label) = &options.encoding
        && text::encoding_named(label).is_none()
    {
        let allowed = "a known encoding, such as utf-8, windows-1252, shift_jis or gbk";
        refuse("--encoding", format!("`{label}`"), allowed);
    }
    validate_renaming(options, problems);
    validate_class_names(&sources.classes, problems);
}

fn validate_class_names(classes: &[ClassSource], problems: &mut Problems) {
    let mut refuse = |cause: String, remedy: &str| {
        problems.push(Problem::error(ProblemKind::Setting, cause).with_remedy(remedy));
    };
    if classes.len() > limits::CLASSES {
        let cause = format!("there are more than {} classes, the limit", limits::CLASSES);
        return refuse(cause, "join classes that have the same costs and access");
    }
    for (position, class) in classes.iter().enumerate() {
        let name = &class.name;
        if name.trim().is_empty() {
            refuse(format!("class {} has no name", position + 1), "give it one");
        } else if classes[..position]
            .iter()
            .any(|other| other.is_called(name))
        {
            refuse(
                format!("two classes are named `{}`", shown(name)),
                "give each class its own name",
            );
        }
    }
}

/// Reports each entry of the column maps that is not one of our names.
fn validate_renaming(options: &ReadOptions, problems: &mut Problems) {
    for schema in [
        LINKS,
        NODES,
        LINK_ATTRIBUTES,
        DEMAND,
        TASKS,
        TURNS,
        LINK_TYPES,
    ] {
        let names: Vec<&str> = schema.fields.iter().map(|field| field.name).collect();
        for ours in schema.renamed(options).keys() {
            if !names.contains(&ours.as_str()) {
                let cause = format!("[columns.{}] has the key `{}`", schema.key, shown(ours));
                let remedy = format!(
                    "write our name = \"your name\"; ours are {}",
                    names.join(", ")
                );
                problems.push(Problem::error(ProblemKind::Setting, cause).with_remedy(remedy));
            }
        }
    }
}
