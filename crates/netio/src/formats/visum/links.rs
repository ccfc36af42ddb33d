//! Makes one link table of a network's links and connectors, at general traffic's speeds.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    file::{Column, File, Row, Table},
    nodes::{Nodes, centroid},
    systems::Systems,
    values::{Units, minutes, number},
};
use crate::{
    draft::network::{Draft, REVERSE_SUFFIX},
    settings::options::ReadOptions,
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::{Builder, Heading},
};

/// The columns that every row has, in this order. Tolls and the file's own follow.
#[rustfmt::skip]
const HEADINGS: [&str; 15] = [
    "link_id", "from_node_id", "to_node_id", "modes", "length", "free_flow_time (min)",
    "free_speed", "truck_time (min)", "capacity", "lanes", "link_type", "name", "geometry_id",
    "delay_function", "alpha",
];

/// A set of systems that has none.
pub(super) const CLOSED: &str = "closed";

/// Each link's id by its nodes: its number, and whether it is the second direction of that.
#[derive(Default)]
pub(super) struct LinkIds(FxHashMap<[u64; 2], (u64, bool)>);

impl LinkIds {
    pub(super) fn between(&self, ends: [u64; 2]) -> Option<String> {
        let (number, is_reverse) = self.0.get(&ends)?;
        let suffix = if *is_reverse { REVERSE_SUFFIX } else { "" };
        Some(format!("{number}{suffix}"))
    }
}

/// What a link has, or else takes from its type.
#[derive(Clone, Copy, Default)]
struct Road<'a> {
    systems: Option<&'a str>,
    capacity: Option<f64>,
    lanes: Option<f64>,
    speed: Option<f64>,
    /// Those of general traffic and of trucks, which only a type has.
    speed_limits: [Option<f64>; 2],
}

struct RoadColumns([Column; 6]);

impl RoadColumns {
    fn of(table: &Table, systems: &Systems) -> Self {
        let [set, capacity, lanes, speed] =
            ["TSYSSET", "CAPPRT", "NUMLANES", "V0PRT"].map(|c| table.column(c));
        let limit = |system| table.column_of("VMAX_PRTSYS", system);
        Self([
            set,
            capacity,
            lanes,
            speed,
            limit(systems.general),
            systems.trucks.and_then(limit),
        ])
    }

    fn read<'a>(&self, row: &Row<'a, '_>, units: Units, of_type: Road<'a>) -> Outcome<Road<'a>> {
        let [set, capacity, lanes, speed, limit, truck_limit] = self.0;
        let speed_in = |column| row.value(column, |text| units.speed(text));
        let [general, trucks] = of_type.speed_limits;
        Ok(Road {
            systems: set.map(|_| row.text(set)).or(of_type.systems),
            capacity: row.value(capacity, number)?.or(of_type.capacity),
            lanes: row.value(lanes, number)?.or(of_type.lanes),
            speed: speed_in(speed)?.or(of_type.speed),
            speed_limits: [
                speed_in(limit)?.or(general),
                speed_in(truck_limit)?.or(trucks),
            ],
        })
    }
}

pub(super) struct Links<'a> {
    pub(super) file: &'a File<'a>,
    pub(super) units: Units,
    pub(super) systems: &'a Systems<'a>,
    pub(super) nodes: &'a Nodes,
}

impl Links<'_> {
    pub(super) fn read(
        &self,
        draft: &mut Draft,
        reader: &mut Reader,
    ) -> Outcome<(Builder, LinkIds)> {
        let table = self
            .file
            .require("LINK", "a network", "give the .net file")?;
        let [id, from, to] = table.require(["NO", "FROMNODENO", "TONODENO"])?;
        let [kind, length, name] = ["TYPENO", "LENGTH", "NAME"].map(|name| table.column(name));
        let (types, road) = (self.types()?, RoadColumns::of(&table, self.systems));
        let (tolls, own) = (
            self.tolls(&table, draft),
            self.own_columns(&table, reader.options)?,
        );
        let others = tolls.iter().chain(&own);
        let headings = others.clone().map(|(heading, _)| heading.as_str());
        let mut rows = Builder::new(self.file.name, HEADINGS.into_iter().chain(headings));
        let mut read = [&[id, from, to, kind, length, name], &road.0[..]].concat();
        read.extend(others.map(|&(_, column)| column));
        let (mut ids, mut numbers) = (LinkIds::default(), FxHashSet::default());
        table.for_each_up_to(&read, |row| {
            let ends = [row.id(from)?, row.id(to)?];
            let main_nodes = ends.map(|node| self.nodes.main_node(node));
            if main_nodes[0].is_some() && main_nodes[0] == main_nodes[1] {
                let cause = "a link within a main node is left out, since main turns replace it";
                reader.report(
                    Problem::note(ProblemKind::LeftOut, cause).at(self.file.name, row.line),
                );
                return Ok(());
            }
            let link = row.id(id)?;
            let is_reverse = !numbers.insert(link);
            ids.0.insert(ends, (link, is_reverse));
            limits::check(self.file.name, "links", ids.0.len(), limits::LINKS)?;
            let of_type = types.get(row.text(kind)).copied().unwrap_or_default();
            let road = road.read(row, self.units, of_type)?;
            let length = row.value(length, |text| self.units.length(text))?;
            let [speed, truck_speed] = road.speed_limits.map(|limit| {
                let limit = limit.unwrap_or(f64::INFINITY);
                road.speed.map(|speed| speed.min(limit))
            });
            let time =
                |speed: Option<f64>| Some(length? / speed.filter(|&speed| speed > 0.0)? * 60.0);
            // Visum assigns nothing to a link without speed or capacity, whatever it admits.
            let is_closed = road.systems == Some("") || [speed, road.capacity].contains(&Some(0.0));

            rows.row(row.line);
            rows.joined(&[row.text(id), if is_reverse { REVERSE_SUFFIX } else { "" }])?;
            rows.text(main_nodes[0].unwrap_or(row.text(from)))?;
            rows.text(main_nodes[1].unwrap_or(row.text(to)))?;
            rows.text(if is_closed {
                CLOSED
            } else {
                road.systems.unwrap_or("")
            })?;
            let truck_time = self.systems.trucks.and_then(|_| time(truck_speed));
            let speed_alone = speed.filter(|_| length.is_none());
            rows.numbers(&[
                length,
                time(speed),
                speed_alone,
                truck_time,
                road.capacity,
                road.lanes,
            ])?;
            rows.text(row.text(kind))?;
            rows.text(row.text(name))?;
            let shape = self.nodes.shape(ends).map(|points| {
                draft
                    .shape_library
                    .add(Key::Number(row.line as u64), row.line, points);
                row.line as f64
            });
            rows.numbers(&[shape, None, None])?;
            let general_toll = row.value(tolls[0].1, number)?.filter(|&toll| toll != 0.0);
            rows.numbers(&[general_toll])?;
            for &(_, column) in &tolls[1..] {
                let toll = row.value(column, number)?;
                rows.numbers(&[toll.filter(|&toll| toll != general_toll.unwrap_or(0.0))])?;
            }
            own.iter()
                .try_for_each(|&(_, column)| rows.text(row.text(column)))
        })?;
        self.add_connectors(&mut rows)?;
        Ok((rows, ids))
    }

    fn types(&self) -> Outcome<FxHashMap<&str, Road<'_>>> {
        let (table, mut types) = (self.file.table("LINKTYPE")?, FxHashMap::default());
        let ([id], columns) = (
            table.require(["NO"])?,
            RoadColumns::of(&table, self.systems),
        );
        table.for_each(|row| {
            types.insert(
                row.text(id),
                columns.read(row, self.units, Road::default())?,
            );
            Ok(())
        })?;
        Ok(types)
    }

    /// General traffic's tolls, and then those of each class that has a system of its own.
    fn tolls(&self, table: &Table, draft: &Draft) -> Vec<(String, Column)> {
        let of = |system: &str| table.column_of("TOLL_PRTSYS", system);
        let classes = draft.classes.list.iter();
        let own = classes.filter_map(|c| Some((format!("toll_{}", c.name), of(c.mode.as_ref()?))));
        [("toll".to_owned(), of(self.systems.general))]
            .into_iter()
            .chain(own)
            .collect()
    }

    /// Of a link's hundred attributes, those that the modeller added or that the settings name.
    fn own_columns(&self, table: &Table, options: &ReadOptions) -> Outcome<Vec<(String, Column)>> {
        let (defined, mut wanted) = (self.file.table("USERATTDEF")?, FxHashSet::default());
        let [owner, name] = ["OBJID", "ATTID"].map(|name| defined.column(name));
        defined.for_each(|row| {
            if ["LINK", "STRECKE"].contains(&row.text(owner).to_uppercase().as_str()) {
                wanted.insert(row.text(name).to_uppercase());
            }
            Ok(())
        })?;
        let named = options.columns.links.values().chain(&options.compare);
        wanted.extend(named.map(|name| name.to_uppercase()));
        let ours = HEADINGS.map(|heading| Heading::new(heading).key);
        let is_free = |name: &str| name != "TOLL" && !ours.contains(&Heading::new(name).key);
        let columns = table.columns.iter().enumerate();
        let columns = columns.filter(|(_, name)| wanted.contains(*name) && is_free(name));
        Ok(columns
            .map(|(column, name)| (name.clone(), Some(column)))
            .collect())
    }

    /// A connector has no capacity, and takes a time of its own for each system.
    fn add_connectors(&self, rows: &mut Builder) -> Outcome<()> {
        let table = self.file.table("CONNECTOR")?;
        let [zone, node, direction] = table.require(["ZONENO", "NODENO", "DIRECTION"])?;
        let [set, length] = ["TSYSSET", "LENGTH"].map(|name| table.column(name));
        let time_of = |system| table.column_of("T0_TSYS", system);
        let (time, truck_time) = (
            time_of(self.systems.general),
            self.systems.trucks.and_then(time_of),
        );
        table.for_each(|row| {
            let zone = centroid(row.id(zone)?);
            let end = self
                .nodes
                .main_node(row.id(node)?)
                .unwrap_or(row.text(node));
            let directions: &[bool] = match row.text(direction) {
                "O" | "Q" => &[true],
                "D" | "Z" => &[false],
                "OD" | "QZ" | "" => &[true, false],
                _ => return row.invalid(direction, "O or D").into(),
            };
            for &is_outward in directions {
                let ordered = |node| {
                    if is_outward {
                        [&*zone, node]
                    } else {
                        [node, &*zone]
                    }
                };
                let ([first, last], [from, to]) = (ordered(row.text(node)), ordered(end));
                rows.row(row.line);
                rows.joined(&[first, ">", last])?;
                rows.text(from)?;
                rows.text(to)?;
                rows.text(if set.is_some() && row.text(set).is_empty() {
                    CLOSED
                } else {
                    row.text(set)
                })?;
                let length = row.value(length, |text| self.units.length(text))?;
                let time = row.value(time, minutes)?.or(Some(0.0));
                rows.numbers(&[
                    length,
                    time,
                    None,
                    row.value(truck_time, minutes)?,
                    Some(0.0),
                    Some(1.0),
                ])?;
                rows.numbers(&[None; 3])?;
                rows.text("bpr")?;
                rows.number(0.0)?;
            }
            Ok(())
        })
    }
}
