//! A network's nodes: their ids, positions and zones.

use rustc_hash::FxHashMap;
use truckway_core::{NodeId, Point};

use super::{Draft, shape};
use crate::{
    Problem, ProblemKind, Source,
    ids::{Ids, Key},
    limits,
    problem::{Outcome, counted},
    reader::Reader,
    table::{Cells, Column, Table, schema},
    tntp,
};

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    pub(super) position: Option<Point>,
    /// Nobody passes through it.
    pub(super) is_centroid: bool,
    zone: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Nodes {
    pub(crate) ids: Ids,
    /// The values of the `zone_id` column.
    pub(crate) zones: Ids,
    pub(super) facts: Vec<Facts>,
    /// The table that lists every node, if there is one.
    pub(super) listed_in: Option<String>,
}

impl Nodes {
    fn add(&mut self, file: &str, key: Key) -> Outcome<usize> {
        limits::check(file, "nodes", self.facts.len() + 1, limits::NODES)?;
        limits::make_room(file, &mut self.facts)?;
        self.facts.push(Facts::default());
        Ok(self.ids.add(key))
    }

    /// The node in a cell of the link table, which is new unless a node table lists them all.
    #[inline]
    pub(super) fn end_of_link(
        &mut self,
        cells: &mut Cells,
        column: Column,
    ) -> Outcome<Option<NodeId>> {
        let Some(key) = cells.id(column) else {
            return Ok(None);
        };
        if let Some(position) = self.ids.find(key) {
            return Ok(Some(NodeId::new(position)));
        }
        if let Some(file) = &self.listed_in {
            let cause = format!("node {key} is not in {file}{}", self.ids.hint(key));
            let problem = Problem::error(ProblemKind::UnknownId, cause);
            cells.report(
                column,
                problem.with_remedy("add the node, or correct the id"),
            );
        }
        Ok(Some(NodeId::new(self.add(cells.file(), key)?)))
    }

    pub(crate) fn find_or_report(
        &self,
        key: Key,
        column: Column,
        cells: &mut Cells,
    ) -> Option<NodeId> {
        let node = self.ids.find(key);
        if node.is_none() {
            let cause = format!("the network has no node {key}{}", self.ids.hint(key));
            let problem = Problem::error(ProblemKind::UnknownId, cause);
            cells.report(
                column,
                problem.with_remedy("use the network's own node ids"),
            );
        }
        node.map(NodeId::new)
    }

    /// Reads the zones that Path4GMNS makes for a network without any, which list their nodes.
    pub(super) fn read_zones(&mut self, table: &Table, reader: &mut Reader) -> Outcome<()> {
        let Some(members) = table.column(schema::ACTIVITY_NODES) else {
            return Ok(());
        };
        let id = table.require(schema::ZONE_ID)?;
        table.for_each_row(&mut reader.problems, |cells| {
            let Some(zone) = cells.id(id) else {
                return Ok(());
            };
            let ids = cells
                .text(members)
                .split(';')
                .map(str::trim)
                .filter(|id| !id.is_empty());
            for key in ids.map(Key::of) {
                let Some(node) = self.find_or_report(key, members, cells) else {
                    continue;
                };
                let zone = self.zones.intern(zone) as u32;
                if self.facts[node]
                    .zone
                    .replace(zone)
                    .is_some_and(|other| other != zone)
                {
                    cells.refuse(
                        members,
                        format!("node {key} is in two zones"),
                        "keep it in one",
                    );
                }
            }
            Ok(())
        })
    }

    /// By zone, the nodes where its trips start: its centroids, or else all of its nodes.
    pub(crate) fn zone_members(&self) -> Vec<Vec<NodeId>> {
        let mut members = vec![Vec::new(); self.zones.len()];
        for (node, facts) in self.facts.iter().enumerate() {
            if let Some(zone) = facts.zone {
                members[zone as usize].push(NodeId::new(node));
            }
        }
        for nodes in &mut members {
            if nodes.iter().any(|&node| self.facts[node].is_centroid) {
                nodes.retain(|&node| self.facts[node].is_centroid);
            }
        }
        members
    }

    pub(super) fn add_centroid(&mut self, zone: usize, members: &[NodeId]) -> NodeId {
        let mut name = format!("zone {}", self.zones.name(zone));
        while self.ids.find(Key::Text(&name)).is_some() {
            name.push('*');
        }
        let points: Vec<Point> = members
            .iter()
            .filter_map(|&n| self.facts[n].position)
            .collect();
        let mean = |axis: usize| points.iter().map(|p| p[axis] / points.len() as f64).sum();
        let position = (!points.is_empty()).then(|| [mean(0), mean(1)]);
        // Trips pass through a zone's own centroids on their way to the one that joins them.
        for &node in members {
            self.facts[node].is_centroid = false;
        }
        self.facts.push(Facts {
            position,
            is_centroid: true,
            zone: None,
        });
        NodeId::new(self.ids.add(Key::Text(&name)))
    }
}

/// What a node table does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It lists the network's nodes.
    Defines,
    /// It adds to those that the links use.
    Describes,
}

pub(super) fn read(
    table: &Table,
    role: Role,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let id = table.require(schema::NODE_ID)?;
    let [x, y, geometry, zone, node_type, is_centroid] = [
        schema::X,
        schema::Y,
        schema::GEOMETRY,
        schema::ZONE_ID,
        schema::NODE_TYPE,
        schema::IS_CENTROID,
    ]
    .map(|field| table.column(field));
    if role == Role::Describes && x.and(y).or(geometry).or(zone).or(is_centroid).is_none() {
        return table.missing_column("x_coord or y_coord").into();
    }
    if table.crs.is_some() {
        draft.crs.clone_from(&table.crs);
    }
    let nodes = &mut draft.nodes;
    let mut lines = vec![0; nodes.ids.len()];
    let (mut rows, mut unused) = (0, 0);
    table.for_each_row(&mut reader.problems, |cells| {
        rows += 1;
        let Some(key) = cells.id(id) else {
            return Ok(());
        };
        let node = match nodes.ids.find(key) {
            Some(node) if lines[node] > 0 => {
                cells.report_duplicate(Some(id), "node", key, lines[node]);
                return Ok(());
            }
            Some(node) => node,
            None if role == Role::Defines => nodes.add(&table.file, key)?,
            None => {
                unused += 1;
                return Ok(());
            }
        };
        lines.resize(nodes.ids.len(), 0);
        lines[node] = cells.line();
        // GeoJSON's coordinate system is that of its geometry, and not of its properties.
        let own = if table.crs.is_none() {
            cells.signed(x).zip(cells.signed(y))
        } else {
            None
        };
        let point = own
            .map(Point::from)
            .or_else(|| shape::in_cell(cells, geometry).first().copied());
        let facts = &mut nodes.facts[node];
        facts.position = point.or(facts.position);
        facts.is_centroid |= cells.flag(is_centroid) == Some(true)
            || cells.text(node_type).eq_ignore_ascii_case("centroid");
        if let Some(key) = zone
            .filter(|&zone| !cells.is_blank(zone))
            .and_then(|zone| cells.id(zone))
        {
            facts.zone = Some(nodes.zones.intern(key) as u32);
        }
        Ok(())
    })?;
    if role == Role::Describes && unused == rows {
        return Problem::error(
            ProblemKind::UnknownId,
            "none of these nodes is in the network",
        )
        .in_file(&table.file)
        .with_remedy("check that the file belongs to this network")
        .into();
    }
    if unused > 0 {
        let cause = format!("left out: {} that no link uses", counted(unused, "node"));
        reader.report(Problem::note(ProblemKind::LeftOut, cause).in_file(&table.file));
    }
    Ok(())
}

/// Reads a file of coordinates: a node table, or lines with the ids of their ends.
pub(super) fn read_extra(source: &Source, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let document = reader.open(source)?;
    let table = match Table::find(
        &document,
        &schema::LINK_SHAPES,
        &mut Reader::new(reader.options),
    ) {
        Ok(table) if !document.has_sheets() && table.column(schema::FROM_NODE).is_some() => table,
        _ => {
            let table = match tntp::headerless_nodes(&document) {
                Some(table) => table.bind(&schema::NODES, reader)?,
                None => Table::find(&document, &schema::NODES, reader)?,
            };
            return read(&table, Role::Describes, draft, reader);
        }
    };
    let ends = [
        table.require(schema::FROM_NODE)?,
        table.require(schema::TO_NODE)?,
    ];
    let mut shapes = FxHashMap::default();
    table.for_each_row(&mut reader.problems, |cells| {
        let ends = ends.map(|end| draft.nodes.ids.find(cells.id(end)?));
        if let [Some(from), Some(to)] = ends {
            shapes.insert(
                (from, to),
                shape::in_cell(cells, table.column(schema::GEOMETRY)),
            );
        }
        Ok(())
    })?;
    if shapes.is_empty() {
        return Problem::error(
            ProblemKind::UnknownId,
            "none of these lines is in the network",
        )
        .in_file(&table.file)
        .with_remedy("check that the file belongs to this network")
        .into();
    }
    draft.crs = table.crs.clone().or(draft.crs.take());
    let shape_of = |link: &super::DraftLink| {
        let (from, to) = (link.from.index(), link.to.index());
        let reversed = || Some(shapes.get(&(to, from))?.iter().rev().copied().collect());
        let shape: Option<Vec<Point>> = shapes.get(&(from, to)).cloned().or_else(reversed);
        shape.filter(|shape| shape.len() > 1).unwrap_or_default()
    };
    draft.shapes = draft.links.iter().map(shape_of).collect();
    Ok(())
}

/// Marks the zones that nobody passes through, and puts the nodes in order of id, so that one
/// network gives one result in every format.
pub(super) fn settle(draft: &mut Draft, first_thru_node: Option<u64>, reader: &mut Reader) {
    let nodes = &mut draft.nodes;
    let centroids = nodes.facts.iter().filter(|facts| facts.is_centroid).count();
    if centroids > 0 {
        let cause = format!(
            "no path passes through the {}",
            counted(centroids, "centroid")
        );
        reader.report(Problem::note(ProblemKind::Zones, cause).in_file(&draft.file));
    }
    let renumbered = nodes.ids.sort();
    let mut sorted = nodes.facts.clone();
    for (facts, &new) in nodes.facts.iter().zip(&renumbered) {
        sorted[new as usize] = *facts;
    }
    nodes.facts = sorted;
    for link in &mut draft.links {
        link.from = NodeId::new(renumbered[link.from] as usize);
        link.to = NodeId::new(renumbered[link.to] as usize);
    }
    // A file that numbers its nodes from 0 still says 1 for "every node".
    if let Some(first) = first_thru_node.filter(|&first| first > 1) {
        let zones =
            (0..nodes.ids.len()).take_while(|&node| nodes.ids.key(node) < Key::Number(first));
        zones.for_each(|node| nodes.facts[node].is_centroid = true);
    }
}
