//! Checks the settings before any file is opened.

use crate::{
    settings::options::ReadOptions,
    source::{
        limits,
        problem::{Problem, ProblemKind, Problems, shown},
        text,
    },
    table::schema::{DEMAND, LINK_ATTRIBUTES, LINKS, NODES, TASKS},
};

/// Reports every setting that is out of range.
pub(super) fn validate(options: &ReadOptions, problems: &mut Problems) {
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
    ];
    for (name, value) in above_zero {
        if let Some(value) = value.filter(|v| !(v.is_finite() && *v > 0.0)) {
            refuse(name, value.to_string(), "a finite number above 0");
        }
    }
    let at_least_zero = [
        ("--demand-multiplier", options.demand_multiplier),
        ("defaults.alpha", options.defaults.alpha),
        ("defaults.beta", options.defaults.beta),
    ];
    for (name, value) in at_least_zero {
        if let Some(value) = value.filter(|v| !(v.is_finite() && *v >= 0.0)) {
            refuse(name, value.to_string(), "a finite number of at least 0");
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
}

/// Reports each entry of the column maps that is not one of our names.
fn validate_renaming(options: &ReadOptions, problems: &mut Problems) {
    for schema in [LINKS, NODES, LINK_ATTRIBUTES, DEMAND, TASKS] {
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
