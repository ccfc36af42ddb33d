//! Reads the task table: `task_id, origin, destination, deadline`.

use std::cell::LazyCell;

use truckway_core::{NodeId, Task};

use crate::{
    draft::{network::Draft, nodes::Nodes},
    source::{
        ids::{Ids, Key},
        input::Source,
        limits,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::{Table, schema},
};

/// Without a network, the table is only checked.
pub(crate) fn read(
    source: &Source,
    draft: Option<&Draft>,
    reader: &mut Reader,
) -> Outcome<Vec<Task>> {
    let nodes = draft.map(|draft| &draft.nodes);
    let time_unit = draft.and_then(|draft| draft.units.time);
    let document = reader.open(source)?;
    let table = Table::find(&document, &schema::TASKS, reader)?;
    let id = table.column(schema::TASK_ID);
    let ends = [
        table.require(schema::ORIGIN)?,
        table.require(schema::DESTINATION)?,
    ];
    let deadline = table.require(schema::DEADLINE)?;
    let scale = table.time_scale(schema::DEADLINE, time_unit, reader);
    let (volume, mixed) = (
        table.column(schema::TRUCKS_PER_HOUR),
        table.column(schema::MAX_MIXED_TIME),
    );
    let mixed_scale = table.time_scale(schema::MAX_MIXED_TIME, time_unit, reader);
    let zones = LazyCell::new(|| nodes.map_or(Vec::new(), Nodes::zone_members));
    let mut tasks = Vec::new();
    let (mut ids, mut lines) = (Ids::default(), Vec::new());
    let mut rows = 0;
    table.for_each_row(&mut reader.problems, |cells| {
        rows += 1;
        limits::check(&table.file, "tasks", rows, limits::TASKS)?;
        let key = id.map_or(Some(Key::Number(rows as u64)), |id| cells.id(id));
        if let Some(key) = key {
            match ids.find(key) {
                Some(first) => cells.report_duplicate(id, "task", key, lines[first]),
                None => {
                    ids.add(key);
                    lines.push(cells.line());
                }
            }
        }
        let ends: [Option<NodeId>; 2] = ends.map(|column| {
            let key = cells.id(column)?;
            let nodes = nodes?;
            if table.heading(column).names_zones()
                && let Some(members) = nodes.zones.find(key).map(|zone| &zones[zone])
                && members
                    .iter()
                    .all(|node| nodes.ids.key(node.index()) != key)
            {
                let cause =
                    format!("zone {key} does not hold node {key}, and tasks run between nodes");
                let remedy = "give node ids, under the headings origin and destination";
                cells.refuse(column, cause, remedy);
                return None;
            }
            nodes.find_or_report(key, column, cells)
        });
        let deadline = cells.needed_amount(deadline, "give the longest time allowed");
        let (volume, mixed) = (cells.amount(volume), cells.amount(mixed));
        if let (Some(key), [Some(origin), Some(destination)], Some(time)) = (key, ends, deadline) {
            if origin == destination {
                let cause = format!("task {key} ends where it starts, so its route is empty");
                cells.report(None, Problem::note(ProblemKind::Trucks, cause));
            }
            let mut task = Task::new(key.to_name(), origin, destination, time * scale);
            task.trucks_per_hour = volume;
            task.max_mixed_time = mixed.map(|time| time * mixed_scale);
            tasks.push(task);
        }
        Ok(())
    })?;
    if rows == 0 {
        let problem = Problem::warning(ProblemKind::MissingValue, "the table has no tasks");
        reader.report(
            problem
                .in_file(&table.file)
                .with_remedy("add a row for each truck trip"),
        );
    }
    Ok(tasks)
}
