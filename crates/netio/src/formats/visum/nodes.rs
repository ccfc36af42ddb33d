//! Reads a network's nodes and zones, and the shapes of the links between them.

use rustc_hash::FxHashMap;
use truckway_core::Point;

use super::{
    file::{Column, File, Row},
    values::{minutes, number},
};
use crate::{
    draft::network::Draft,
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
};

/// Zones are numbered apart from nodes, so the node that stands for one needs another name.
pub(super) fn centroid(zone: u64) -> String {
    format!("Z{zone}")
}

/// What the links need to know of the nodes.
#[derive(Default)]
pub(super) struct Nodes {
    positions: FxHashMap<u64, Point>,
    /// The name of the main node that a node is part of. Traffic crosses that as one junction.
    main_nodes: FxHashMap<u64, String>,
    /// The points between two nodes, each with its place among them.
    bends: FxHashMap<[u64; 2], Vec<(u64, Point)>>,
}

impl Nodes {
    pub(super) fn read(file: &File, draft: &mut Draft, reader: &mut Reader) -> Outcome<Self> {
        let mut nodes = Self::default();
        // Without main turns, the links and turns within a main node are all there is to go by.
        let has_main_turns = file.table("MAINTURN")?.has_rows();
        let table = file.require("NODE", "a network", "give the .net file")?;
        let [id] = table.require(["NO"])?;
        let columns = ["XCOORD", "YCOORD", "MAINNODENO", "T0PRT"].map(|c| table.column(c));
        let [x, y, main_node, delay] = columns;
        table.for_each_up_to(&[id, x, y, main_node, delay], |row| {
            let (node, position) = (row.id(id)?, point(row, [x, y])?);
            nodes
                .positions
                .extend(position.map(|position| (node, position)));
            if !matches!(row.text(delay), "" | "0s") && row.value(delay, minutes)? > Some(0.0) {
                let problem = Problem::warning(ProblemKind::LeftOut, "a node's delay is not read");
                let remedy = "if the model charges it, add it to the node's turns";
                reader.report(problem.at(file.name, row.line).with_remedy(remedy));
            }
            if !has_main_turns || matches!(row.text(main_node), "" | "0") {
                return add(draft, Key::Number(node), position, row, file).map(drop);
            }
            let name = format!("M{}", row.id(main_node)?);
            if draft.nodes.ids.find(Key::Text(&name)).is_none() {
                add(draft, Key::Text(&name), position, row, file)?;
            }
            nodes.main_nodes.insert(node, name);
            limits::check(file.name, "nodes", nodes.main_nodes.len(), limits::NODES)
        })?;
        zones(file, draft, reader)?;
        draft.nodes.listed_in = Some("the file's nodes and zones".to_owned());
        nodes.read_bends(file)?;
        Ok(nodes)
    }

    fn read_bends(&mut self, file: &File) -> Outcome<()> {
        let table = file.table("LINKPOLY")?;
        let columns = table.require(["FROMNODENO", "TONODENO", "INDEX", "XCOORD", "YCOORD"])?;
        let [from, to, index, x, y] = columns;
        table.for_each_up_to(&columns, |row| {
            let bends = self.bends.entry([row.id(from)?, row.id(to)?]);
            let bends = bends.or_default();
            if let Some(point) = point(row, [x, y])? {
                bends.push((row.id(index)?, point));
            }
            limits::check(file.name, "shapes", self.bends.len(), limits::LINKS)
        })?;
        for bends in self.bends.values_mut() {
            bends.sort_by_key(|&(index, _)| index);
        }
        Ok(())
    }

    pub(super) fn main_node(&self, node: u64) -> Option<&str> {
        self.main_nodes.get(&node).map(String::as_str)
    }

    /// The shape of a link that is not straight. Visum stores one for both directions.
    pub(super) fn shape(&self, [from, to]: [u64; 2]) -> Option<Vec<Point>> {
        if self.bends.is_empty() {
            return None;
        }
        let along = self.bends.get(&[from, to]);
        let bends = along.or_else(|| self.bends.get(&[to, from]))?;
        let mut points = vec![*self.positions.get(&from)?];
        points.extend(bends.iter().map(|&(_, point)| point));
        if along.is_none() {
            points[1..].reverse();
        }
        points.push(*self.positions.get(&to)?);
        Some(points)
    }
}

fn zones(file: &File, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let table = file.table("ZONE")?;
    let [id] = table.require(["NO"])?;
    let [x, y, shares @ ..] =
        ["XCOORD", "YCOORD", "SHAREPRTORIG", "SHAREPRTDEST"].map(|name| table.column(name));
    table.for_each(|row| {
        let zone = row.id(id)?;
        let node = add(
            draft,
            Key::Text(&centroid(zone)),
            point(row, [x, y])?,
            row,
            file,
        )?;
        let zone = draft.nodes.zones.intern(Key::Number(zone));
        let facts = &mut draft.nodes.facts[node];
        (facts.is_centroid, facts.zone) = (true, Some(zone as u32));
        if shares.iter().any(|&column| row.text(column) == "1") {
            let cause = "the zone's trips choose freely among its connectors, not by fixed shares";
            let problem = Problem::warning(ProblemKind::Zones, cause).at(file.name, row.line);
            reader.report(problem.with_remedy("to keep the shares, split the zone by connector"));
        }
        Ok(())
    })
}

fn point(row: &Row, [x, y]: [Column; 2]) -> Outcome<Option<Point>> {
    Ok(row
        .value(x, number)?
        .zip(row.value(y, number)?)
        .map(Point::from))
}

fn add(
    draft: &mut Draft,
    key: Key,
    position: Option<Point>,
    row: &Row,
    file: &File,
) -> Outcome<usize> {
    if draft.nodes.ids.find(key).is_some() {
        return Problem::error(
            ProblemKind::DuplicateId,
            format!("node {key} is here twice"),
        )
        .at(file.name, row.line)
        .with_remedy("keep one row for each node and zone")
        .into();
    }
    let node = draft.nodes.add(file.name, key)?;
    draft.nodes.facts[node].position = position;
    Ok(node)
}
