//! Which columns of a link table are read.

use super::network::Dialect;
use crate::{
    settings::options::ReadOptions,
    source::problem::{Outcome, Problem, ProblemKind},
    table::{Column, Table, schema},
};

pub(super) struct Columns {
    pub(super) id: Option<Column>,
    pub(super) ends: [Column; 2],
    pub(super) directed: Option<Column>,
    pub(super) direction: Option<Column>,
    pub(super) link_capacity: Option<Column>,
    pub(super) lane_capacity: Option<Column>,
    pub(super) capacity: Option<Column>,
    pub(super) time: Option<Column>,
    pub(super) length: Option<Column>,
    pub(super) speed: Option<Column>,
    pub(super) alpha: Option<Column>,
    pub(super) beta: Option<Column>,
    pub(super) toll: Option<Column>,
    pub(super) lanes: Option<Column>,
    pub(super) truck_time: Option<Column>,
    pub(super) truck_access: Option<Column>,
    pub(super) allowed_uses: Option<Column>,
    pub(super) name: Option<Column>,
    pub(super) geometry: Option<Column>,
    pub(super) geometry_id: Option<Column>,
    pub(super) dir_flag: Option<Column>,
}

impl Columns {
    pub(super) fn find(table: &Table, dialect: Dialect, options: &ReadOptions) -> Outcome<Self> {
        let mut columns = Self {
            id: table
                .column(schema::LINK_ID)
                .filter(|_| dialect != Dialect::Tntp),
            ends: [
                table.require(schema::FROM_NODE)?,
                table.require(schema::TO_NODE)?,
            ],
            directed: table.column(schema::DIRECTED),
            direction: table.column(schema::DIRECTION),
            link_capacity: table.column(schema::LINK_CAPACITY),
            lane_capacity: table.column(schema::LANE_CAPACITY),
            capacity: table.column(schema::CAPACITY),
            time: table.column(schema::FREE_FLOW_TIME),
            length: table.column(schema::LENGTH),
            speed: table.column(schema::FREE_SPEED),
            alpha: table.column(schema::ALPHA),
            beta: table.column(schema::BETA),
            toll: table.column(schema::TOLL),
            lanes: table.column(schema::LANES),
            truck_time: table.column(schema::TRUCK_TIME),
            truck_access: table.column(schema::TRUCK_ACCESS),
            allowed_uses: table.column(schema::ALLOWED_USES),
            name: table.column(schema::NAME),
            geometry: table.column(schema::GEOMETRY),
            geometry_id: table.column(schema::GEOMETRY_ID),
            dir_flag: table.column(schema::DIR_FLAG),
        };
        let is_chosen = |name: &str| options.columns.links.contains_key(name);
        if columns.directed.is_some() || (dialect != Dialect::Plain && !is_chosen("direction")) {
            columns.direction = None;
        }
        // In GMNS, a column such as `travel_time` is the result of an earlier assignment.
        if dialect == Dialect::Gmns && columns.speed.is_some() && !is_chosen("free_flow_time") {
            columns.time = columns.time.filter(|&time| !is_vague_time(table, time));
        }
        let is_b = |alpha: Column| table.heading(alpha).key == "b" && !is_chosen("alpha");
        if columns.alpha.is_some_and(is_b) && table.unread(&columns.read()).any(|h| h.key == "a") {
            let cause = "the columns a and b may be nodes, or the BPR factor and power";
            return Problem::error(ProblemKind::Ambiguous, cause)
                .at(&table.file, table.header_line)
                .with_remedy("call them from_node_id and to_node_id, or alpha and beta")
                .into();
        }
        if columns.time.or(columns.speed).is_none() && options.defaults.free_speed.is_none() {
            return table
                .missing_column("free_flow_time, nor length and free_speed")
                .into();
        }
        let has_default = options
            .defaults
            .capacity
            .or(options.lane_capacity)
            .is_some();
        if columns.any_capacity().is_none() && !has_default {
            return table.missing_column("capacity").into();
        }
        Ok(columns)
    }

    #[rustfmt::skip]
    pub(super) fn read(&self) -> [Option<Column>; 22] {
        [
            self.id, Some(self.ends[0]), Some(self.ends[1]), self.directed, self.direction,
            self.link_capacity, self.lane_capacity, self.capacity, self.time, self.length,
            self.speed, self.alpha, self.beta, self.toll, self.lanes, self.truck_time,
            self.truck_access, self.allowed_uses, self.name, self.geometry, self.geometry_id,
            self.dir_flag,
        ]
    }

    pub(super) fn any_capacity(&self) -> Option<Column> {
        self.capacity.or(self.link_capacity).or(self.lane_capacity)
    }
}

pub(super) fn is_vague_time(table: &Table, time: Column) -> bool {
    ["time", "traveltime"].contains(&table.heading(time).key.as_str())
}
