//! Which columns of a link table are read.

use super::{
    finder::ColumnFinder,
    network::{Dialect, Draft, Extra},
    uses::{USE_FIELDS, UseColumns},
    values::ValueColumns,
};
use crate::{
    settings::options::ReadOptions,
    source::problem::{Outcome, Problem, ProblemKind},
    table::{Column, Table, schema},
};

/// The columns that hold for both directions of a row.
pub(super) struct Columns {
    pub(super) id: Option<Column>,
    pub(super) ends: [Column; 2],
    pub(super) directed: Option<Column>,
    pub(super) direction: Option<Column>,
    pub(super) uses: UseColumns,
    pub(super) name: Option<Column>,
    pub(super) geometry: Option<Column>,
    pub(super) geometry_id: Option<Column>,
    pub(super) dir_flag: Option<Column>,
    /// Along the row's direction, and against it.
    pub(super) sides: [Side; 2],
    /// Whether the two differ.
    pub(super) is_paired: bool,
    /// Whether the nodes are headed `A` and `B`, as Cube does.
    pub(super) is_cube: bool,
}

/// The columns of one direction.
#[derive(PartialEq)]
pub(super) struct Side {
    pub(super) values: ValueColumns,
    pub(super) time: Option<Column>,
    pub(super) length: Option<Column>,
    /// TAPLite's own length in miles and speed in mph, and its peak load factor.
    pub(super) vdf_length: Option<Column>,
    pub(super) vdf_speed: Option<Column>,
    pub(super) peak_factor: Option<Column>,
    pub(super) toll: Option<Column>,
    pub(super) truck_time: Option<Column>,
    pub(super) truck_access: Option<Column>,
    pub(super) extras: Vec<(Extra, Column)>,
    /// Those that the link types are keyed by.
    pub(super) type_keys: Vec<Option<Column>>,
}

impl Columns {
    pub(super) fn find(
        table: &Table,
        finder: &mut ColumnFinder,
        draft: &Draft,
        options: &ReadOptions,
    ) -> Outcome<Self> {
        let ends = [
            table.require(schema::FROM_NODE)?,
            table.require(schema::TO_NODE)?,
        ];
        let _ = [schema::FROM_NODE, schema::TO_NODE].map(|field| finder.shared(field));
        let sides = [0, 1].map(|side| Side::find(finder, side, draft, options));
        let is_paired = sides[0] != sides[1];
        let directed = finder.shared(schema::DIRECTED);
        let has_direction = directed.is_none()
            && (draft.dialect == Dialect::Plain
                || is_paired
                || finder.is_chosen(schema::DIRECTION));
        let mut shared_if = |is_read: bool, field| is_read.then(|| finder.shared(field)).flatten();
        let columns = Self {
            id: shared_if(draft.dialect != Dialect::Tntp, schema::LINK_ID),
            ends,
            directed,
            direction: shared_if(has_direction, schema::DIRECTION),
            uses: USE_FIELDS.map(|field| finder.shared(field)),
            name: finder.shared(schema::NAME),
            geometry: finder.shared(schema::GEOMETRY),
            geometry_id: finder.shared(schema::GEOMETRY_ID),
            dir_flag: finder.shared(schema::DIR_FLAG),
            sides,
            is_paired,
            is_cube: ends.map(|end| &*table.heading(end).key) == ["a", "b"],
        };
        let is_b = |alpha| finder.key(alpha) == "b" && !finder.is_chosen(schema::ALPHA);
        let is_a = |column: usize| table.headings[column].key == "a" && Column(column) != ends[0];
        if columns.sides[0].values.alpha.is_some_and(is_b) && (0..table.headings.len()).any(is_a) {
            let cause = "the columns a and b may be nodes, or the BPR factor and power";
            return Problem::error(ProblemKind::Ambiguous, cause)
                .at(&table.file, table.header_line)
                .with_remedy("call them from_node_id and to_node_id, or alpha and beta")
                .into();
        }
        columns.sides[0].check_complete(table, draft, options)?;
        Ok(columns)
    }
}

impl Side {
    fn find(finder: &mut ColumnFinder, side: usize, draft: &Draft, options: &ReadOptions) -> Self {
        let mut column = |field| finder.column(field, side);
        let mut found = Self {
            time: column(schema::FREE_FLOW_TIME),
            length: column(schema::LENGTH),
            vdf_length: column(schema::VDF_LENGTH),
            vdf_speed: column(schema::VDF_SPEED),
            peak_factor: column(schema::PEAK_FACTOR),
            toll: column(schema::TOLL),
            truck_time: column(schema::TRUCK_TIME),
            truck_access: column(schema::TRUCK_ACCESS),
            values: ValueColumns::find(|field| finder.column(field, side)),
            extras: extras(finder, side, draft, options),
            type_keys: (draft.link_types.iter().flat_map(|types| types.key_names()))
                .map(|name| finder.named(name, side, false))
                .collect(),
        };
        found.length = found.length.or(found.vdf_length);
        found.values.speed = found.values.speed.or(found.vdf_speed);
        // In GMNS, a column such as `travel_time` is the result of an earlier assignment.
        if draft.dialect == Dialect::Gmns
            && found.values.speed.is_some()
            && !finder.is_chosen(schema::FREE_FLOW_TIME)
            && found
                .time
                .is_some_and(|time| is_vague_time(finder.key(time)))
        {
            finder.release(found.time.take());
        }
        found
    }

    /// Refuses a table that gives no link a time, or none a capacity.
    fn check_complete(&self, table: &Table, draft: &Draft, options: &ReadOptions) -> Outcome<()> {
        let (defaults, conventions) = (&options.defaults, &draft.conventions);
        let lacks_time = self.time.or(self.values.speed).is_none() && defaults.free_speed.is_none();
        let lacks_capacity = self.values.any_capacity().is_none()
            && defaults.capacity.or(options.lane_capacity).is_none()
            // A further table may be one of connectors.
            && draft.links.is_empty();
        let time_remedy = "name the speeds with `free_speed = \"NAME\"` under [columns.links] in a study file, or give them by kind of road with --link-types";
        let capacity_remedy = "name the capacities with `capacity = \"NAME\"` under [columns.links] in a study file, or give them by kind of road with --link-types, or for every lane with --lane-capacity";
        let time = (
            "free_flow_time, nor length and free_speed",
            conventions.time_remedy.unwrap_or(time_remedy),
        );
        let capacity = (
            "capacity",
            conventions.capacity_remedy.unwrap_or(capacity_remedy),
        );
        let lacks = [
            lacks_capacity.then_some(capacity),
            lacks_time.then_some(time),
        ];
        let (names, mut remedies): (Vec<_>, Vec<_>) = lacks.into_iter().flatten().unzip();
        remedies.dedup();
        if names.is_empty() || draft.link_types.is_some() {
            return Ok(());
        }
        table
            .missing_column(&names.join(", and no "))
            .with_remedy(remedies.join("; "))
            .into()
    }
}

/// The columns of the amounts that sit beside the links.
pub(crate) fn extras(
    finder: &mut ColumnFinder,
    side: usize,
    draft: &Draft,
    options: &ReadOptions,
) -> Vec<(Extra, Column)> {
    let mut found = vec![
        (Extra::Preload, finder.column(schema::PRELOAD, side)),
        (Extra::LaneCost, finder.column(schema::LANE_COST, side)),
    ];
    if let Some(name) = &options.compare {
        found.push((Extra::Compared, finder.named(name, side, true)));
    }
    for (position, class) in draft.classes.list.iter().enumerate() {
        let name = format!("toll_{}", class.name);
        found.push((Extra::TollOf(position), finder.named(&name, side, true)));
    }
    let found = found.into_iter();
    found
        .filter_map(|(extra, column)| Some((extra, column?)))
        .collect()
}

/// Whether a heading's key may as well be that of a congested time.
pub(super) fn is_vague_time(key: &str) -> bool {
    ["time", "traveltime"].contains(&key)
}
