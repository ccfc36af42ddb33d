//! Finds the nodes where tasks start and end: by node id, by zone id, or by position.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use truckway_core::{CoordinateSystem, NodeId, Point, TruckAccess, text::number};

use crate::{
    draft::network::Draft,
    settings::choices::DemandKeys,
    source::{
        ids::Key,
        problem::{Outcome, Problem, ProblemKind, Problems},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema},
};

/// Metres in a degree of latitude, on a sphere of the Earth's mean radius.
const DEGREE: f64 = 111_195.08;
/// A gate or a yard lies within this many metres of a road of most models.
const NEAR: f64 = 1_000.0;
/// A place this many metres from every road is not in the model's region.
const OUTSIDE: f64 = 50_000.0;

/// One end of every task: the columns that give it, and the nodes that it may be.
pub(super) struct End<'a> {
    is_origin: bool,
    id: Option<Column>,
    position: Option<[Column; 2]>,
    is_in_degrees: bool,
    is_by_zone: bool,
    draft: Option<&'a Draft>,
    /// By zone, the nodes that its trips start from.
    zones: OnceCell<Vec<Vec<NodeId>>>,
    /// The nodes that trucks can leave or reach, from south to north.
    usable: OnceCell<Vec<(Point, NodeId)>>,
}

impl<'a> End<'a> {
    /// The origin and the destination.
    pub(super) fn both(
        table: &Table,
        draft: Option<&'a Draft>,
        reader: &mut Reader,
    ) -> Outcome<[Self; 2]> {
        let end = |is_origin: bool, [id, x, y]: [&schema::Field; 3]| -> Outcome<Self> {
            let position = match table.column(x).or(table.column(y)) {
                Some(_) if table.column(id).is_none() => {
                    Some([table.require(x)?, table.require(y)?])
                }
                _ => table
                    .column(x)
                    .zip(table.column(y))
                    .map(<[Column; 2]>::from),
            };
            let id = match position {
                Some(_) => table.column(id),
                None => Some(table.require(id)?),
            };
            Ok(Self {
                is_origin,
                id,
                position,
                is_in_degrees: position.is_some_and(|[_, y]| table.heading(y).key.contains("lat")),
                is_by_zone: id.is_some_and(|id| table.heading(id).names_zones()),
                draft,
                zones: OnceCell::new(),
                usable: OnceCell::new(),
            })
        };
        let mut ends = [
            end(true, [schema::ORIGIN, schema::ORIGIN_X, schema::ORIGIN_Y])?,
            end(
                false,
                [
                    schema::DESTINATION,
                    schema::DESTINATION_X,
                    schema::DESTINATION_Y,
                ],
            )?,
        ];
        if let Some(draft) = draft {
            settle_keys(&mut ends, table, draft, reader)?;
        }
        Ok(ends)
    }

    pub(super) fn columns(&self) -> [Option<Column>; 3] {
        [
            self.id,
            self.position.map(|[x, _]| x),
            self.position.map(|[_, y]| y),
        ]
    }

    /// The row's node. An id wins over a position.
    pub(super) fn node(&self, cells: &mut Cells) -> Option<NodeId> {
        if let Some(columns) = self.position.filter(|_| cells.is_blank(self.id)) {
            return self.by_position(columns, cells);
        }
        let column = self.id?;
        let (key, draft) = (cells.id(column)?, self.draft?);
        match self.zone(key, draft).filter(|_| self.is_by_zone) {
            Some(&[node]) => Some(node),
            Some(members)
                if !members
                    .iter()
                    .any(|node| draft.nodes.ids.key(node.index()) == key) =>
            {
                let cause = format!("zone {key} has no one node for its trucks");
                let remedy = "give node ids, under the headings o_node_id and d_node_id";
                cells.refuse(column, cause, remedy);
                None
            }
            _ => draft.nodes.find_or_report(key, column, cells),
        }
    }

    fn zone(&self, key: Key, draft: &Draft) -> Option<&[NodeId]> {
        let zone = draft.nodes.zones.find(key)?;
        let zones = self.zones.get_or_init(|| {
            let mut members = draft.nodes.zone_members();
            if draft.demand_keys == Some(DemandKeys::Zone) {
                let nodes: FxHashMap<&str, NodeId> = draft
                    .zones
                    .iter()
                    .map(|zone| (&*zone.id, zone.node))
                    .collect();
                for (name, members) in draft.nodes.zones.names().zip(&mut members) {
                    *members = Vec::from_iter(nodes.get(name).copied());
                }
            }
            members
        });
        Some(&zones[zone][..]).filter(|members| !members.is_empty())
    }

    fn by_position(&self, columns: [Column; 2], cells: &mut Cells) -> Option<NodeId> {
        let [x, y] = columns.map(|column| {
            if cells.is_blank(column) {
                cells.report_blank(column, "give both coordinates, or a node id");
            }
            cells.signed(column)
        });
        let (place, draft) = ([x?, y?], self.draft?);
        let is_on_globe = draft.system == Some(CoordinateSystem::Geographic);
        let usable = self
            .usable
            .get_or_init(|| usable_nodes(draft, self.is_origin));
        let mut refuse = |cause: &str, remedy: &str| {
            cells.refuse(columns[0], cause.to_owned(), remedy);
            None
        };
        if is_on_globe && (place[0].abs() > 180.0 || place[1].abs() > 90.0) {
            return refuse(
                "this is no longitude and latitude",
                "give degrees, and check that the two are not swapped",
            );
        }
        let Some((node, distance)) = nearest(usable, place, is_on_globe) else {
            return refuse(
                "no node that trucks can use has coordinates",
                "give the nodes' coordinates with --nodes, or name the nodes by their ids",
            );
        };
        if self.is_in_degrees && !is_on_globe {
            return refuse(
                "the network's coordinates are not known to be longitude and latitude",
                "give their system with --crs, or head positions in that system origin_x, origin_y and so on",
            );
        }
        let away = match is_on_globe {
            true if distance < NEAR => format!("{distance:.0} m"),
            true => format!("{:.1} km", distance / 1e3),
            false => number(distance),
        };
        let end = if self.is_origin {
            "origin"
        } else {
            "destination"
        };
        let name = draft.nodes.ids.name(node.index());
        let cause =
            format!("the {end} is node {name}, the nearest that trucks can use, {away} away");
        let problem = match distance {
            OUTSIDE.. if is_on_globe => {
                let cause = format!("the nearest node that trucks can use is {away} away");
                return refuse(&cause, "check that longitude and latitude are not swapped");
            }
            NEAR.. if is_on_globe => Problem::warning(ProblemKind::Trucks, cause).with_remedy(
                "check the position; the way to that node does not count against the deadline",
            ),
            _ => Problem::note(ProblemKind::Coordinates, cause),
        };
        cells.report(None, problem);
        Some(node)
    }
}

/// Where the demand is between zones, ids under headings that name neither kind may be zones too.
fn settle_keys(
    ends: &mut [End; 2],
    table: &Table,
    draft: &Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let is_open = |end: &End| {
        !end.is_by_zone
            && end
                .id
                .is_some_and(|id| !table.heading(id).key.contains("node"))
    };
    if draft.demand_keys.or(reader.options.demand_keys) != Some(DemandKeys::Zone) {
        return Ok(());
    }
    let (mut are_zones, mut are_nodes, mut differing) = (true, true, None);
    // A fault in the rows is reported when they are read.
    let _ = table.for_each_row(&mut Problems::default(), |cells| {
        for end in ends.iter().filter(|end| is_open(end)) {
            let Some(key) = end.id.and_then(|id| cells.id(id)) else {
                continue;
            };
            let (zone, node) = (end.zone(key, draft), draft.nodes.ids.find(key));
            are_zones &= zone.is_some();
            are_nodes &= node.is_some();
            if differing.is_none()
                && zone
                    .zip(node)
                    .is_some_and(|(zone, node)| zone != [NodeId::new(node)])
            {
                differing = Some((key.to_name(), cells.line()));
            }
        }
        Ok(())
    });
    let remedy = "say which by the headings: o_zone_id and d_zone_id, or o_node_id and d_node_id";
    let assumed = match differing {
        Some((id, line)) if are_zones && are_nodes => {
            let cause = format!(
                "the tasks' ends may be zones, as in the demand, or nodes, and zone {id} is not at node {id}"
            );
            let problem = Problem::error(ProblemKind::Ambiguous, cause).at(&table.file, line);
            return problem.with_remedy(remedy).into();
        }
        _ if are_zones && !are_nodes => {
            ends.iter_mut()
                .for_each(|end| end.is_by_zone |= is_open(end));
            "the tasks' ends are zones, as in the demand"
        }
        Some(_) => "the tasks' ends are nodes, though the demand is between zones",
        None => return Ok(()),
    };
    let problem = Problem::assumption(ProblemKind::Zones, assumed).in_file(&table.file);
    reader.report(problem.with_remedy(remedy));
    Ok(())
}

fn usable_nodes(draft: &Draft, is_origin: bool) -> Vec<(Point, NodeId)> {
    let facts = &draft.nodes.facts;
    let roads = draft.settled.iter().take(draft.links.len());
    let open = roads.filter(|link| link.truck_access != TruckAccess::Closed);
    let ends = open.map(|link| if is_origin { link.from } else { link.to });
    let mut nodes: Vec<(Point, NodeId)> = ends
        .filter_map(|node| Some((facts[node].position?, node)))
        .collect();
    nodes.sort_by(|(a, i), (b, j)| a[1].total_cmp(&b[1]).then(i.cmp(j)));
    nodes.dedup();
    nodes
}

/// The nearest of nodes that are in order of `y`, and its distance: in metres on the globe.
fn nearest(nodes: &[(Point, NodeId)], place: Point, is_on_globe: bool) -> Option<(NodeId, f64)> {
    let scale = match is_on_globe {
        true => [DEGREE * place[1].to_radians().cos(), DEGREE],
        false => [1.0; 2],
    };
    let (south, north) = nodes.split_at(nodes.partition_point(|(point, _)| point[1] < place[1]));
    let sides: [&mut dyn Iterator<Item = &(Point, NodeId)>; 2] =
        [&mut north.iter(), &mut south.iter().rev()];
    let mut best: Option<(NodeId, f64)> = None;
    for side in sides {
        for &(point, node) in side {
            let [dx, dy] = [0, 1].map(|axis| (point[axis] - place[axis]) * scale[axis]);
            match best {
                Some((_, least)) if dy.abs() >= least => break,
                Some((_, least)) if dx.hypot(dy) >= least => {}
                _ => best = Some((node, dx.hypot(dy))),
            }
        }
    }
    best
}
