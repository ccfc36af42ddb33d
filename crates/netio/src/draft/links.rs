//! Reads the rows of a link table.

use std::mem;

use rustc_hash::FxHashMap;
use truckway_core::{Point, text::counted};

use super::{
    columns::{Columns, Side, is_vague_time},
    direction::{self, Directions},
    finder::ColumnFinder,
    link_row::LinkReader,
    network::{Dialect, Draft, DraftLink, Extra, REVERSE_SUFFIX},
    unread,
    uses::Access,
};
use crate::{
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Cells, Table, schema, shape},
};

/// How many rows did not say which way they run, and how many run both.
#[derive(Default)]
struct Tally {
    no_direction: usize,
    two_way: usize,
}

struct RowReader<'a> {
    columns: &'a Columns,
    directions: Directions,
    links: LinkReader<'a>,
    draft: &'a mut Draft,
    rows: usize,
    tally: Tally,
    /// By the first row of an id: how many have it.
    repeats: FxHashMap<usize, usize>,
}

/// Adds a table's links to a draft, and gives the number of its rows. A network may have several
/// tables, with the same units and different ids.
pub(crate) fn read(table: &mut Table, draft: &mut Draft, reader: &mut Reader) -> Outcome<usize> {
    let (options, is_first) = (reader.options, draft.row_places.files.is_empty());
    let mut finder = ColumnFinder::new(table, &schema::LINKS, options);
    let columns = Columns::find(table, &mut finder, draft, options)?;
    let used = finder.finish();
    used.prepare(table, reader)?;
    let side = &columns.sides[0];
    if is_first {
        draft.file.clone_from(&table.file);
    }
    draft
        .row_places
        .files
        .push((draft.row_ids.len(), table.file.clone()));
    draft.stated.add_headings(
        table,
        [
            side.time,
            side.length,
            side.values.speed,
            side.truck_time,
            side.values.capacity,
        ],
    );
    let is_standard = draft.dialect == Dialect::Tntp && side.values.alpha.is_some();
    unread::report_columns(table, &used.columns, &schema::LINKS, is_standard, reader);
    if options.time_unit.is_none() {
        table.warn_of_unknown_time_unit(side.time, reader);
    }
    table.warn_of_unknown_time_unit(side.truck_time, reader);
    let types = match &draft.link_types {
        Some(types) if is_first || side.type_keys.iter().any(Option::is_some) => {
            draft.stated.speed = draft.stated.speed.or(types.speed_unit);
            Some(types.index(
                &side.type_keys,
                options.speed_unit.or(draft.stated.speed),
                reader,
            )?)
        }
        _ => None,
    };
    let directions = Directions::find(table, &columns, reader);
    // Lent out, so that rows can be added to the draft meanwhile.
    let (uses, classes) = (mem::take(&mut draft.uses), mem::take(&mut draft.classes));
    let mut access = Access::new(&uses, &classes, options, columns.uses);
    let mut rows = RowReader {
        columns: &columns,
        directions,
        links: LinkReader::new(options, types),
        draft,
        rows: 0,
        tally: Tally::default(),
        repeats: FxHashMap::default(),
    };
    let outcome = table.for_each_row(&mut reader.problems, |cells| rows.read(cells, &mut access));
    (rows.draft.uses, rows.draft.classes) = (uses, classes);
    outcome?;
    if rows.draft.links.is_empty() && !reader.problems.has_errors() {
        let remedy = match rows.draft.left_out.is_empty() {
            true => "check that the file is complete",
            false => "name the use, mode or transport system of cars with --mode",
        };
        let problem = Problem::error(ProblemKind::MissingValue, "there are no links for cars");
        return problem.in_file(&table.file).with_remedy(remedy).into();
    }
    let doubled = direction::check_not_doubled(table, &columns, rows.draft);
    reader.problems.keep(doubled);
    rows.summarise(table, reader);
    Ok(rows.rows)
}

impl RowReader<'_> {
    fn read(&mut self, cells: &mut Cells, access: &mut Access) -> Outcome<()> {
        self.rows += 1;
        limits::check(cells.file(), "links", self.rows, limits::LINKS)?;
        let columns = self.columns;
        let row = self.row_id(cells);
        let allowed = access.of_row(cells);
        if allowed.classes == 0 {
            let problem = Problem::note(
                ProblemKind::LeftOut,
                "a link that is not for cars is left out",
            );
            cells.report(access.column(), problem);
            self.leave_out(cells);
            return Ok(());
        } else if !allowed.trucks {
            cells.report(
                access.column(),
                Problem::note(ProblemKind::Trucks, "the link bans trucks"),
            );
        }
        let from = self.draft.nodes.end_of_link(cells, columns.ends[0])?;
        let to = self.draft.nodes.end_of_link(cells, columns.ends[1])?;
        let (Some(row), Some(from), Some(to)) = (row, from, to) else {
            return Ok(());
        };
        let ways = self.directions.of_row(cells, columns);
        self.tally.no_direction += usize::from(ways.is_none());
        let [forward, backward] = ways.unwrap_or([true, false]);
        let mut link_of = |side: usize| {
            self.links.read(
                self.draft,
                cells,
                &columns.sides[side],
                row,
                [from, to],
                allowed,
            )
        };
        let first = link_of(usize::from(!forward));
        let second = if forward && backward && columns.is_paired {
            link_of(1)
        } else {
            first
        };
        let (along, against) = (first.filter(|_| forward), second.filter(|_| backward));
        if first.and(second).is_none() {
            self.leave_out(cells);
        }
        self.tally.two_way += usize::from(along.and(against).is_some());
        let shape = self.shape(cells);
        let against = against.map(|link| (link, shape.iter().rev().copied().collect()));
        if let Some(link) = along {
            self.add(link, shape, &columns.sides[0], cells)?;
        }
        if let Some((link, shape)) = against {
            let link = DraftLink {
                from: to,
                to: from,
                is_reverse: forward,
                ..link
            };
            self.add(link, shape, &columns.sides[1], cells)?;
        }
        Ok(())
    }

    fn leave_out(&mut self, cells: &Cells) {
        let ends = self
            .columns
            .ends
            .map(|end| Key::of(cells.text(end)).to_name());
        self.draft.left_out.insert(ends);
    }

    #[inline]
    fn add(
        &mut self,
        link: DraftLink,
        shape: Vec<Point>,
        side: &Side,
        cells: &mut Cells,
    ) -> Outcome<()> {
        let (position, draft) = (self.draft.links.len(), &mut *self.draft);
        limits::make_room(cells.file(), &mut draft.links)?;
        draft.links.push(link);
        if self.columns.geometry.or(self.columns.geometry_id).is_some() {
            draft.shapes.resize(position, Vec::new());
            draft.shapes.push(shape);
        }
        if self.columns.name.is_some() {
            draft.street_names.resize(position, String::new());
            draft
                .street_names
                .push(cells.text(self.columns.name).to_owned());
        }
        for &(extra, column) in &side.extras {
            draft.set_extra(extra, position, cells.amount(column));
        }
        Ok(())
    }

    fn row_id(&mut self, cells: &mut Cells) -> Option<u32> {
        let draft = &mut *self.draft;
        let mut key = match self.columns.id {
            Some(column) => cells.id(column)?,
            None => Key::Number(draft.row_ids.len() as u64 + 1),
        };
        // Cube knows a link by its nodes, and gives both directions of a road one id.
        let may_repeat = draft.conventions.ids_may_repeat || self.columns.is_cube;
        let numbered;
        if let Some(first) = draft.row_ids.find(key).filter(|_| may_repeat) {
            let count = self.repeats.entry(first).or_insert(1);
            *count += 1;
            numbered = format!("{}:{count}", key.to_name());
            let cause = format!(
                "link {key} is listed already, so this one is {}",
                shown(&numbered)
            );
            let problem = Problem::warning(ProblemKind::DuplicateId, cause);
            cells.report(
                self.columns.id,
                problem.with_remedy("give each link its own id"),
            );
            key = Key::Text(&numbered);
        }
        if let Some(first) = draft.row_ids.find(key) {
            cells.report_duplicate(
                self.columns.id,
                "link",
                key,
                draft.row_places.lines[first] as usize,
            );
            return Some(first as u32);
        }
        draft.row_places.lines.push(cells.line() as u32);
        Some(draft.row_ids.add(key) as u32)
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
        let (tally, columns) = (&self.tally, self.columns);
        let mut say = |problem: Problem| reader.report(problem.in_file(&table.file));
        self.links.assumptions().for_each(&mut say);
        let time = columns.sides[0].time.map(|time| table.heading(time));
        if let Some(time) = time.filter(|time| is_vague_time(&time.key)) {
            let cause = format!("{} is the free-flow time", shown(&time.text));
            say(Problem::assumption(ProblemKind::Column, cause));
        }
        let direction = columns.directed.or(columns.direction);
        if let Some(column) = direction.filter(|_| tally.no_direction > 0) {
            let name = shown(&table.heading(column).text);
            let rows = counted(tally.no_direction, "row");
            let cause = format!("traffic is one-way on {rows} where {name} is blank");
            say(Problem::assumption(ProblemKind::Default, cause).with_remedy("write 0 for two-way"));
        }
        if tally.two_way == 0 {
            return;
        }
        let values = match columns.is_paired {
            true => "the AB and the BA columns",
            false => "the row's lanes and capacity in each direction",
        };
        let rows = counted(tally.two_way, "two-way row");
        let cause = format!(
            "{rows} gave two links each, with {values}; the id of the reverse link ends in `{REVERSE_SUFFIX}`"
        );
        say(Problem::note(ProblemKind::Lanes, cause));
        let [along, against] = &columns.sides;
        for both in along
            .extras
            .iter()
            .filter(|extra| against.extras.contains(extra))
        {
            if matches!(both.0, Extra::Compared | Extra::Preload) {
                let name = shown(&table.heading(both.1).text);
                let cause = format!(
                    "on a two-way row, {name} is taken for each direction, not for their sum"
                );
                let remedy = "give each direction its own column, ending in _ab and _ba";
                say(Problem::warning(ProblemKind::Ambiguous, cause).with_remedy(remedy));
            }
        }
        for link in self.draft.links.iter().filter(|link| link.is_reverse) {
            let name = self.draft.link_name(link);
            if let Some(row) = self.draft.row_ids.find(Key::Text(&name)) {
                let cause = format!("{} is also the id of a two-way row's reverse", shown(&name));
                let problem = Problem::error(ProblemKind::DuplicateId, cause)
                    .with_remedy("give this link another id");
                reader.report(self.draft.row_places.place(row as u32, problem));
            }
        }
    }
}
