//! A network's nodes: their ids, positions and zones.

use truckway_core::{NodeId, Point};

use crate::{
    source::{
        ids::{Ids, Key},
        limits,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema},
};

#[derive(Clone, Copy, Default)]
pub(crate) struct Facts {
    pub(crate) position: Option<Point>,
    /// Nobody passes through it.
    pub(crate) is_centroid: bool,
    /// It is a centroid that joins the nodes of a zone, and is in no file.
    pub(crate) is_added: bool,
    pub(crate) zone: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Nodes {
    pub(crate) ids: Ids,
    /// The values of the `zone_id` column.
    pub(crate) zones: Ids,
    pub(crate) facts: Vec<Facts>,
    /// The table that lists every node, if there is one.
    pub(crate) listed_in: Option<String>,
}

impl Nodes {
    pub(crate) fn add(&mut self, file: &str, key: Key) -> Outcome<usize> {
        limits::check(file, "nodes", self.facts.len() + 1, limits::NODES)?;
        limits::make_room(file, &mut self.facts)?;
        self.facts.push(Facts::default());
        Ok(self.ids.add(key))
    }

    /// The node in a cell of the link table, which is new unless a node table lists them all.
    #[inline]
    pub(crate) fn end_of_link(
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
    pub(crate) fn read_zones(&mut self, table: &Table, reader: &mut Reader) -> Outcome<()> {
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

    pub(crate) fn add_centroid(&mut self, zone: usize, members: &[NodeId]) -> NodeId {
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
            is_added: true,
            zone: None,
        });
        NodeId::new(self.ids.add(Key::Text(&name)))
    }
}
