//! Reads the task table: `task_id, origin, destination, deadline`, and what else a task may have.

use truckway_core::Task;

use super::task_ends::End;
use crate::{
    draft::{network::Draft, unread},
    settings::choices::TimeUnit,
    source::{
        ids::{Ids, Key},
        input::Source,
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{
        Cells, Column, Table,
        duration::{self, Written},
        schema::{self, Field},
    },
};

/// Without a network, the table is only checked.
pub(crate) fn read(
    source: &Source,
    draft: Option<&Draft>,
    reader: &mut Reader,
) -> Outcome<Vec<Task>> {
    let time_unit = draft.and_then(|draft| draft.units.time);
    let document = reader.open(source)?;
    let table = Table::find(&document, &schema::TASKS, reader)?;
    let [id, volume] = [schema::TASK_ID, schema::TRUCKS_PER_HOUR].map(|field| table.column(field));
    let ends = End::both(&table, draft, reader)?;
    let deadline = table.require(schema::DEADLINE)?;
    let [mut deadlines, mut mixed_times] = [schema::DEADLINE, schema::MAX_MIXED_TIME]
        .map(|field| Times::new(&table, field, time_unit, reader));
    let mut read = vec![id, volume, deadlines.column, mixed_times.column];
    read.extend(ends.iter().flat_map(End::columns));
    unread::report_columns(&table, &read, &schema::TASKS, false, reader);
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
        let ends = ends.each_ref().map(|end| end.node(cells));
        if cells.is_blank(deadline) {
            cells.report_blank(deadline, "give the longest time allowed");
        }
        let (time, mixed_time) = (deadlines.read(cells), mixed_times.read(cells));
        let volume = cells.amount(volume);
        if let (Some(key), [Some(origin), Some(destination)], Some(time)) = (key, ends, time) {
            if origin == destination {
                let cause = format!("task {key} ends where it starts, so its route is empty");
                cells.report(None, Problem::note(ProblemKind::Trucks, cause));
            }
            let mut task = Task::new(key.to_name(), origin, destination, time);
            (task.trucks_per_hour, task.max_mixed_time) = (volume, mixed_time);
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

/// A column of times, whose cells may each have a unit of their own.
struct Times {
    column: Option<Column>,
    /// From the unit in the heading to the network's.
    scale: f64,
    /// The network's unit, once it is known or assumed.
    unit: Option<TimeUnit>,
    has_explained_colon: bool,
}

impl Times {
    fn new(table: &Table, field: &Field, unit: Option<TimeUnit>, reader: &mut Reader) -> Self {
        Self {
            column: table.column(field),
            scale: table.time_scale(field, unit, reader),
            unit: unit.or_else(|| table.unit(field)),
            has_explained_colon: false,
        }
    }

    fn read(&mut self, cells: &mut Cells) -> Option<f64> {
        let column = self.column?;
        let text = shown(cells.text(column));
        let seconds = match duration::parse(cells.text(column), cells.decimal_mark()) {
            None => return cells.amount(column).map(|time| time * self.scale),
            Some(Written::Seconds(seconds)) => seconds,
            Some(Written::TimeOfDay) => {
                let remedy = "give the time allowed for the trip, such as 25 min or 0:25";
                cells.refuse(column, format!("{text} looks like a time of day"), remedy);
                return None;
            }
        };
        let mut assume = |cause: String, remedy: &str| {
            cells.report(
                column,
                Problem::assumption(ProblemKind::Units, cause).with_remedy(remedy),
            );
        };
        if text.matches(':').count() == 1 && !std::mem::replace(&mut self.has_explained_colon, true)
        {
            assume(
                format!("{text} is hours and minutes"),
                "write minutes and seconds as 0:02:30",
            );
        }
        let unit = self.unit.get_or_insert_with(|| {
            let remedy = "if they are not, give their unit with --time-unit";
            assume(
                format!("the network's times are in minutes, to go with {text}"),
                remedy,
            );
            TimeUnit::Minute
        });
        Some(seconds / unit.seconds())
    }
}
