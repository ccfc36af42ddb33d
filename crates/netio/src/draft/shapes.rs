//! Shapes that are kept apart from the link table, as in a GMNS geometry table.

use truckway_core::Point;

use crate::{
    source::{
        ids::{Ids, Key},
        limits,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema, shape},
};

/// Shapes by id.
#[derive(Default)]
pub(crate) struct ShapeLibrary {
    ids: Ids,
    shapes: Vec<(usize, Vec<Point>)>,
}

impl ShapeLibrary {
    pub(crate) fn read(table: &Table, reader: &mut Reader) -> Outcome<Self> {
        let (id, geometry) = (
            table.require(schema::GEOMETRY_ID)?,
            table.column(schema::GEOMETRY),
        );
        let mut library = Self::default();
        table.for_each_row(&mut reader.problems, |cells| {
            let Some(key) = cells.id(id) else {
                return Ok(());
            };
            if let Some(first) = library.ids.find(key) {
                cells.report_duplicate(Some(id), "geometry", key, library.shapes[first].0);
                return Ok(());
            }
            library.add(key, cells.line(), shape::in_cell(cells, geometry));
            limits::check(&table.file, "shapes", library.shapes.len(), limits::LINKS)
        })?;
        Ok(library)
    }

    /// Adds a shape whose id is new.
    pub(crate) fn add(&mut self, key: Key, line: usize, points: Vec<Point>) {
        self.ids.add(key);
        self.shapes.push((line, points));
    }

    /// The shape that a link's row refers to.
    pub(crate) fn find(&self, cells: &mut Cells, id: Option<Column>) -> Vec<Point> {
        let id = id.filter(|&id| !self.shapes.is_empty() && !cells.is_blank(id));
        let Some(key): Option<Key> = id.and_then(|id| cells.id(id)) else {
            return Vec::new();
        };
        let Some(position) = self.ids.find(key) else {
            let cause = format!("there is no geometry {key}, so the link is drawn straight");
            let problem = Problem::warning(ProblemKind::UnknownId, cause);
            cells.report(id, problem.with_remedy("add it to the geometry table"));
            return Vec::new();
        };
        self.shapes[position].1.clone()
    }
}
