//! Makes a turn table of a scenario's turns.

use rustc_hash::FxHashMap;

use super::{records::number, scenario::Scenario};
use crate::{
    source::{
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Builder, schema},
};

const DATA: [&str; 3] = ["up1", "up2", "up3"];

/// `None` if the scenario has no turns.
pub(super) fn table(scenario: &Scenario, reader: &mut Reader) -> Outcome<Option<Builder>> {
    let Some((_, first)) = scenario.turns.iter().next() else {
        return Ok(None);
    };
    // The column that the settings name holds the penalties of the turns that have a function.
    let named = reader.options.columns.turns.get(schema::PENALTY.name);
    let data = named.and_then(|name| {
        DATA.iter()
            .position(|own| name.to_lowercase().starts_with(own))
    });
    let penalty = named
        .filter(|_| data.is_some())
        .map_or("penalty", String::as_str);
    let mut rows = Builder::new(
        first.file,
        ["from_node_id", "via_node_id", "to_node_id", penalty],
    );
    let mut add = |nodes: [u32; 3], penalty: Option<f64>, line: usize| {
        rows.row(line);
        rows.numbers(&nodes.map(|node| Some(node.into())))?;
        match penalty {
            Some(penalty) => rows.number(penalty),
            None => rows.text("banned"),
        }
    };
    let mut junctions = FxHashMap::default();
    for (nodes @ [from, at, to], turn) in scenario.turns.iter() {
        let mut warn = |cause: String, remedy: &str| {
            let problem = Problem::warning(ProblemKind::LeftOut, cause).at(turn.file, turn.line);
            reader.report(problem.with_remedy(remedy));
        };
        if scenario
            .links
            .get([from, at])
            .and(scenario.links.get([at, to]))
            .is_none()
        {
            let cause = format!(
                "no links run from node {from} through {at} to {to}, so the turn is left out"
            );
            warn(
                cause,
                "check that the turns are of this scenario, with the junction first",
            );
            continue;
        }
        junctions.entry(at).or_insert(turn.line);
        match (turn.function, data) {
            (0.0, _) => add(nodes, None, turn.line)?,
            (..0.0, _) => {}
            (_, Some(field)) => {
                let text = Some(turn.data[field])
                    .filter(|text| !text.is_empty())
                    .unwrap_or("0");
                let cause = || format!("`{}` is not a number", shown(text));
                let invalid =
                    || Problem::error(ProblemKind::InvalidValue, cause()).at(turn.file, turn.line);
                let penalty = number(text).ok_or_else(|| invalid().with_remedy("correct it"))?;
                add(nodes, Some(penalty), turn.line)?;
            }
            (function, None) => warn(
                format!("the turn is free, since its penalty function fp{function} is not read"),
                "if up1 holds the penalty, write `penalty = \"up1 (min)\"` under [columns.turns]; or give --turns",
            ),
        }
    }
    // At a junction that has any turn listed, Emme bans the U-turns that are not.
    for ([from, at], _) in scenario.links.iter() {
        if let Some(&line) = junctions.get(&at)
            && scenario.links.get([at, from]).is_some()
            && scenario.turns.get([from, at, from]).is_none()
        {
            add([from, at, from], None, line)?;
        }
    }
    Ok(Some(rows))
}
