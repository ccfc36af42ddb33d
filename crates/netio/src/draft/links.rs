//! Reads the rows of a link table.

use truckway_core::{NodeId, Point, TruckAccess};

use super::{
    columns::{Columns, is_vague_time},
    direction,
    network::{Capacity, Dialect, Draft, DraftLink, REVERSE_SUFFIX},
    uses::Allowed,
};
use crate::{
    settings::options::ReadOptions,
    source::{
        ids::Key,
        limits,
        number::rounded,
        problem::{Outcome, Problem, ProblemKind, counted, shown},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema, shape},
};

const ALPHA: f64 = 0.15;
const BETA: f64 = 4.0;

/// How many rows took each default, or were two-way.
#[derive(Default)]
struct Tally {
    alpha: usize,
    beta: usize,
    capacity: usize,
    speed: usize,
    no_direction: usize,
    two_way: usize,
}

struct RowReader<'a> {
    columns: Columns,
    options: &'a ReadOptions,
    draft: &'a mut Draft,
    rows: usize,
    /// By row id.
    lines: Vec<u32>,
    tally: Tally,
}

/// Adds the table's links to a draft, and gives the number of its rows.
pub(crate) fn read(table: &mut Table, draft: &mut Draft, reader: &mut Reader) -> Outcome<usize> {
    let columns = Columns::find(table, draft.dialect, reader.options)?;
    draft.file.clone_from(&table.file);
    draft.stated.add_headings(table, columns.time);
    if draft.dialect != Dialect::Tntp || columns.alpha.is_none() {
        table.note_unread(&columns.read(), &schema::LINKS, reader);
    }
    if reader.options.time_unit.is_none() {
        table.warn_of_unknown_time_unit(columns.time, reader);
    }
    table.warn_of_unknown_time_unit(columns.truck_time, reader);
    let mut rows = RowReader {
        columns,
        options: reader.options,
        draft,
        rows: 0,
        lines: Vec::new(),
        tally: Tally::default(),
    };
    table.for_each_row(&mut reader.problems, |cells| rows.read(cells))?;
    if rows.draft.links.is_empty() && !reader.problems.has_errors() {
        return Problem::error(ProblemKind::MissingValue, "there are no links for cars")
            .in_file(&table.file)
            .with_remedy("check that the file is complete")
            .into();
    }
    let doubled = direction::check_not_doubled(table, &rows.columns, rows.draft);
    reader.problems.keep(doubled);
    rows.summarise(table, reader);
    Ok(rows.rows)
}

impl RowReader<'_> {
    fn read(&mut self, cells: &mut Cells) -> Outcome<()> {
        self.rows += 1;
        limits::check(&self.draft.file, "links", self.rows, limits::LINKS)?;
        let row = self.row_id(cells);
        let Allowed { cars, trucks } = self.draft.uses.allowed(cells, self.columns.allowed_uses);
        if !cars {
            return Ok(());
        }
        let [from, to] = self.columns.ends;
        let from = self.draft.nodes.end_of_link(cells, from)?;
        let to = self.draft.nodes.end_of_link(cells, to)?;
        let (Some(row), Some(from), Some(to)) = (row, from, to) else {
            return Ok(());
        };
        let Some(mut link) = self.values(cells, row, [from, to]) else {
            return Ok(());
        };
        if !trucks {
            link.access.get_or_insert(TruckAccess::Closed);
        }
        let shape = self.shape(cells);
        let ways = direction::of_row(cells, &self.columns);
        self.tally.no_direction += usize::from(ways.is_none());
        let [forward, backward] = ways.unwrap_or([true, false]);
        self.tally.two_way += usize::from(forward && backward);
        let reversed = if backward {
            shape.iter().rev().copied().collect()
        } else {
            Vec::new()
        };
        if forward {
            self.add(&link, shape, cells)?;
        }
        if backward {
            (link.from, link.to, link.is_reverse) = (to, from, forward);
            self.add(&link, reversed, cells)?;
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, link: &DraftLink, shape: Vec<Point>, cells: &Cells) -> Outcome<()> {
        limits::make_room(&self.draft.file, &mut self.draft.links)?;
        self.draft.links.push(*link);
        if self.columns.geometry.or(self.columns.geometry_id).is_some() {
            self.draft.shapes.push(shape);
        }
        if self.columns.name.is_some() {
            self.draft
                .street_names
                .push(cells.text(self.columns.name).to_owned());
        }
        Ok(())
    }

    fn row_id(&mut self, cells: &mut Cells) -> Option<u32> {
        let key = match self.columns.id {
            Some(column) => cells.id(column)?,
            None => Key::Number(self.rows as u64),
        };
        if let Some(first) = self.draft.row_ids.find(key) {
            cells.report_duplicate(self.columns.id, "link", key, self.lines[first] as usize);
            return Some(first as u32);
        }
        self.lines.push(cells.line() as u32);
        Some(self.draft.row_ids.add(key) as u32)
    }

    /// The row's link, unless it is left out. A bad value is reported, and stands as 1.
    fn values(
        &mut self,
        cells: &mut Cells,
        row: u32,
        [from, to]: [NodeId; 2],
    ) -> Option<DraftLink> {
        let (columns, defaults) = (&self.columns, &self.options.defaults);
        let lanes = cells.lanes(columns.lanes);
        let is_gmns = self.draft.dialect == Dialect::Gmns;
        if lanes == Some(0) && is_gmns && cells.is_blank(columns.link_capacity) {
            let problem = Problem::warning(ProblemKind::LeftOut, "a link with 0 lanes is left out");
            cells.report(
                columns.lanes,
                problem.with_remedy("if cars use it, give it lanes"),
            );
            return None;
        }
        let or_default = |value: Option<f64>, default: f64, count: &mut usize| {
            *count += usize::from(value.is_none());
            value.unwrap_or(default)
        };
        let alpha = cells.amount(columns.alpha);
        let alpha = or_default(
            alpha,
            defaults.alpha.unwrap_or(ALPHA),
            &mut self.tally.alpha,
        );
        let beta = cells.amount(columns.beta);
        let beta = or_default(beta, defaults.beta.unwrap_or(BETA), &mut self.tally.beta);
        let time = stated(cells, columns.time);
        Some(DraftLink {
            row,
            line: cells.line() as u32,
            is_reverse: false,
            from,
            to,
            time,
            length: stated(cells, columns.length),
            alpha,
            beta,
            toll: cells.amount(columns.toll).unwrap_or(0.0),
            lanes,
            truck_time: cells.amount(columns.truck_time),
            access: access(cells, columns.truck_access),
            capacity: self.capacity(cells, alpha, lanes),
            speed: if time.is_none() {
                self.speed(cells)
            } else {
                None
            },
        })
    }

    fn capacity(&mut self, cells: &mut Cells, alpha: f64, lanes: Option<u32>) -> Capacity {
        let kinds = [
            (
                self.columns.link_capacity,
                Capacity::OfLink as fn(f64) -> Capacity,
            ),
            (self.columns.lane_capacity, Capacity::OfLane),
            (self.columns.capacity, Capacity::Unlabelled),
        ];
        for (column, kind) in kinds {
            if let (Some(column), Some(value)) = (column, stated(cells, column)) {
                if value == 0.0 && alpha > 0.0 {
                    let remedy = "give a capacity above 0, or alpha 0 for a constant time";
                    cells.refuse(
                        column,
                        "the capacity is 0, but alpha is above 0".into(),
                        remedy,
                    );
                    return kind(1.0);
                }
                return kind(value);
            }
        }
        let has_lanes = lanes.or(self.options.lanes).is_some();
        let of_lane = self.options.lane_capacity.filter(|_| has_lanes);
        let default = self.options.defaults.capacity.map(Capacity::Unlabelled);
        if let Some(default) = default.or(of_lane.map(Capacity::OfLane)) {
            self.tally.capacity += 1;
            return default;
        }
        if alpha > 0.0 {
            let remedy = "fill it in, or give `capacity` under [defaults] in a study file";
            let problem = Problem::error(ProblemKind::MissingValue, "the link has no capacity");
            cells.report(self.columns.any_capacity(), problem.with_remedy(remedy));
        }
        Capacity::Blank
    }

    /// The speed of a link that has no time.
    fn speed(&mut self, cells: &mut Cells) -> Option<f64> {
        let columns = &self.columns;
        let speed = stated(cells, columns.speed).or_else(|| {
            self.tally.speed += 1;
            self.options.defaults.free_speed
        });
        let problem = match speed {
            Some(0.0) => Problem::error(ProblemKind::InvalidValue, "the speed is 0")
                .with_remedy("give a speed above 0, or a free_flow_time"),
            Some(_) => return speed,
            None => Problem::error(
                ProblemKind::MissingValue,
                "the link has no time and no speed",
            )
            .with_remedy("fill it in, or give `free_speed` under [defaults] in a study file"),
        };
        cells.report(columns.speed.or(columns.time), problem);
        None
    }

    /// The row's shape, from its first node to its second.
    fn shape(&self, cells: &mut Cells) -> Vec<Point> {
        if self.columns.geometry.or(self.columns.geometry_id).is_none() {
            return Vec::new();
        }
        let mut shape = shape::in_cell(cells, self.columns.geometry);
        if shape.is_empty() {
            shape = self
                .draft
                .shape_library
                .find(cells, self.columns.geometry_id);
        }
        if shape.len() < 2 {
            return Vec::new();
        }
        if cells.signed(self.columns.dir_flag) == Some(-1.0) {
            shape.reverse();
        }
        shape
    }

    fn summarise(&self, table: &Table, reader: &mut Reader) {
        let (tally, defaults) = (&self.tally, &self.options.defaults);
        let filled = [
            ("alpha", tally.alpha, defaults.alpha.or(Some(ALPHA))),
            ("beta", tally.beta, defaults.beta.or(Some(BETA))),
            (
                "capacity",
                tally.capacity,
                defaults.capacity.or(self.options.lane_capacity),
            ),
            ("free_speed", tally.speed, defaults.free_speed),
        ];
        for (name, count, value) in filled {
            if let Some(value) = value.filter(|_| count > 0) {
                let (value, rows) = (rounded(value), counted(count, "row"));
                let cause = format!("{name} is {value} on {rows} without one");
                reader
                    .report(Problem::assumption(ProblemKind::Default, cause).in_file(&table.file));
            }
        }
        if let Some(time) = self.columns.time.filter(|&time| is_vague_time(table, time)) {
            let cause = format!("{} is the free-flow time", shown(&table.heading(time).text));
            reader.report(Problem::assumption(ProblemKind::Column, cause).in_file(&table.file));
        }
        let direction = self.columns.directed.or(self.columns.direction);
        if let Some(column) = direction.filter(|_| tally.no_direction > 0) {
            let name = shown(&table.heading(column).text);
            let rows = counted(tally.no_direction, "row");
            let cause = format!("traffic is one-way on {rows} where {name} is blank");
            let problem = Problem::assumption(ProblemKind::Default, cause).in_file(&table.file);
            reader.report(problem.with_remedy("write 0 for two-way"));
        }
        if tally.two_way > 0 {
            let cause = format!(
                "{} gave two links each, with the row's lanes and capacity in each direction; \
                 the id of the reverse link ends in `{REVERSE_SUFFIX}`",
                counted(tally.two_way, "two-way row")
            );
            reader.report(Problem::note(ProblemKind::Lanes, cause).in_file(&table.file));
        }
        for link in self.draft.links.iter().filter(|link| link.is_reverse) {
            let name = self.draft.link_name(link);
            if let Some(row) = self.draft.row_ids.find(Key::Text(&name)) {
                let cause = format!("{} is also the id of a two-way row's reverse", shown(&name));
                let problem = Problem::error(ProblemKind::DuplicateId, cause);
                let problem = problem.at(&table.file, self.lines[row] as usize);
                reader.report(problem.with_remedy("give this link another id"));
            }
        }
    }
}

/// An amount, or `None` if blank. A bad one stands as 1, so that it is not also called missing.
#[inline]
fn stated(cells: &mut Cells, column: Option<Column>) -> Option<f64> {
    cells
        .amount(column?)
        .or_else(|| (!cells.is_blank(column)).then_some(1.0))
}

/// A `truck_access` cell.
#[inline]
pub(crate) fn access(cells: &mut Cells, column: Option<Column>) -> Option<TruckAccess> {
    let column = column?;
    let text = cells.text(column);
    match text.to_lowercase().as_str() {
        "reserve" | "reservable" => Some(TruckAccess::Reserve),
        "existing" => Some(TruckAccess::Existing),
        "shared" | "mixed" => Some(TruckAccess::Shared),
        "closed" | "forbidden" => Some(TruckAccess::Closed),
        // `None` is Python's blank, but here it may as well mean no access.
        word if word != "none" && cells.is_blank(column) => None,
        _ => {
            let cause = format!("`{}` is not a kind of truck access", shown(text));
            cells.refuse(column, cause, "write reserve, existing, shared or closed");
            None
        }
    }
}
