//! Reads the rows of a link table.

use std::mem;

use truckway_core::{
    NodeId, Point, TruckAccess,
    text::{counted, plain},
};

use super::{
    columns::{Columns, Side, is_vague_time},
    direction::{self, Directions},
    finder::ColumnFinder,
    link_types::TypeIndex,
    network::{Dialect, Draft, DraftLink, Extra, REVERSE_SUFFIX},
    unread,
    uses::{Access, Allowed},
    values::{self, Capacity, Values, stated},
};
use crate::{
    settings::options::ReadOptions,
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Cells, Table, schema, shape},
};

/// How many rows took each default, or were two-way.
#[derive(Default)]
struct Tally {
    /// Alpha, beta, capacity and speed: how many rows, and the last value.
    filled: [(usize, f64); 4],
    no_direction: usize,
    two_way: usize,
}

struct RowReader<'a> {
    columns: &'a Columns,
    directions: Directions,
    types: Option<TypeIndex>,
    options: &'a ReadOptions,
    draft: &'a mut Draft,
    rows: usize,
    tally: Tally,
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
        types,
        options,
        draft,
        rows: 0,
        tally: Tally::default(),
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
        let mut link_of =
            |side: usize| self.link(cells, &columns.sides[side], row, [from, to], allowed);
        let first = link_of(usize::from(!forward));
        let second = if forward && backward && columns.is_paired {
            link_of(1)
        } else {
            first
        };
        let (along, against) = (first.filter(|_| forward), second.filter(|_| backward));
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
        let key = match self.columns.id {
            Some(column) => cells.id(column)?,
            None => Key::Number(draft.row_ids.len() as u64 + 1),
        };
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

    /// The link in one side's columns, unless it is left out. A bad value is reported.
    fn link(
        &mut self,
        cells: &mut Cells,
        side: &Side,
        row: u32,
        [from, to]: [NodeId; 2],
        allowed: Allowed,
    ) -> Option<DraftLink> {
        let draft = &*self.draft;
        let mut values =
            side.values
                .read(cells, &draft.functions, draft.conventions.has_part_lanes);
        let has_whole_capacity = matches!(values.capacity, Some(Capacity::OfLink(_)));
        if values.lanes == Some(0.0) && draft.dialect == Dialect::Gmns && !has_whole_capacity {
            let problem = Problem::warning(ProblemKind::LeftOut, "a link with 0 lanes is left out");
            cells.report(
                side.values.lanes,
                problem.with_remedy("if cars use it, give it lanes"),
            );
            self.leave_out(cells);
            return None;
        }
        let time = stated(cells, side.time);
        let mut length = stated(cells, side.length);
        match time {
            Some(time) => self
                .draft
                .stated
                .weigh_time(time, length, || cells.text(side.values.speed)),
            None => values.speed = stated(cells, side.values.speed),
        }
        // TAPLite times a link by its own two columns. A speed that gives that time serves any unit.
        if time.is_none()
            && let (Some(miles), Some(mph)) =
                (cells.amount(side.vdf_length), cells.amount(side.vdf_speed))
            && miles > 0.0
        {
            let (per_mile, per_mph) = self.draft.stated.imperial_scales(self.options);
            let length = *length.get_or_insert(miles * per_mile);
            if length > 0.0 {
                values.speed = Some(mph * per_mph * (length / (miles * per_mile)));
            }
        }
        if let Some(types) = &self.types {
            types.fill(&mut values, cells, &side.type_keys);
        }
        let given = values;
        self.fill_defaults(&mut values);
        let delay = side.values.delay(cells, &values, &self.draft.functions);
        let has_parameters = !matches!(
            self.draft.functions.get(delay.function),
            truckway_core::DelayFunction::Table(_)
        );
        let is_default = has_parameters && delay.function == self.draft.functions.default;
        let filled = [
            (is_default && given.alpha.is_none()).then_some(delay.alpha),
            (is_default && given.beta.is_none() && (values.beta.is_some() || delay.beta == 4.0))
                .then_some(delay.beta),
            values
                .capacity
                .map(Capacity::value)
                .filter(|_| given.capacity.is_none()),
            values.speed.filter(|_| given.speed.or(time).is_none()),
        ];
        for (tally, value) in self.tally.filled.iter_mut().zip(filled) {
            *tally = value.map_or(*tally, |value| (tally.0 + 1, value));
        }
        if values.capacity.is_none()
            && self
                .draft
                .functions
                .get(delay.function)
                .needs_capacity(delay.alpha)
        {
            let usual = "fill it in, give it in --link-types, or give `capacity` under [defaults] in a study file";
            let remedy = self.draft.conventions.capacity_remedy.unwrap_or(usual);
            let problem = Problem::error(ProblemKind::MissingValue, "the link has no capacity");
            cells.report(side.values.any_capacity(), problem.with_remedy(remedy));
        }
        let peak_factor = values::above_zero(cells, side.peak_factor);
        let access = values::truck_access(cells, side.truck_access);
        Some(DraftLink {
            row,
            is_reverse: false,
            from,
            to,
            time,
            length,
            speed: time
                .is_none()
                .then(|| self.needed_speed(cells, side, values.speed))
                .flatten(),
            delay,
            capacity: values.capacity,
            capacity_factor: values.capacity_factor.unwrap_or(1.0) * peak_factor.unwrap_or(1.0),
            lanes: values.lanes,
            toll: cells.amount(side.toll).unwrap_or(0.0),
            classes: allowed.classes,
            truck_time: cells.amount(side.truck_time),
            access: access.or((!allowed.trucks).then_some(TruckAccess::Closed)),
        })
    }

    fn fill_defaults(&self, values: &mut Values) {
        let (options, defaults) = (self.options, &self.options.defaults);
        let has_lanes = values.lanes.is_some() || options.lanes.is_some();
        let of_lane = options
            .lane_capacity
            .filter(|_| has_lanes)
            .map(Capacity::OfLane);
        values.fill_from(&Values {
            capacity: defaults.capacity.map(Capacity::Unlabelled).or(of_lane),
            speed: defaults.free_speed,
            function: Some(self.draft.functions.default),
            alpha: defaults.alpha,
            beta: defaults.beta,
            ..Values::default()
        });
    }

    /// The speed of a link that has no time.
    fn needed_speed(&self, cells: &mut Cells, side: &Side, speed: Option<f64>) -> Option<f64> {
        let usual = "fill it in, give it in --link-types, or give `free_speed` under [defaults] in a study file";
        let problem = match speed {
            Some(0.0) => Problem::error(ProblemKind::InvalidValue, "the speed is 0")
                .with_remedy("give a speed above 0, or a free_flow_time"),
            Some(_) => return speed,
            None => Problem::error(
                ProblemKind::MissingValue,
                "the link has no time and no speed",
            )
            .with_remedy(self.draft.conventions.time_remedy.unwrap_or(usual)),
        };
        cells.report(side.values.speed.or(side.time), problem);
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
        let (tally, columns) = (&self.tally, self.columns);
        let mut say = |problem: Problem| reader.report(problem.in_file(&table.file));
        for (name, (count, value)) in ["alpha", "beta", "capacity", "free_speed"]
            .into_iter()
            .zip(tally.filled)
        {
            if count > 0 {
                let (value, rows) = (plain(value), counted(count, "row"));
                say(Problem::assumption(
                    ProblemKind::Default,
                    format!("{name} is {value} on {rows} without one"),
                ));
            }
        }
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
