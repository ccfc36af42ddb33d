//! Reads points and lines, as well-known text (WKT) or as GeoJSON.

use truckway_core::Point;

use crate::{
    Problem, ProblemKind,
    ids::{Ids, Key},
    limits,
    problem::{Outcome, shown},
    reader::Reader,
    table::{Cells, Column, Table, schema},
};

/// The points of a geometry in order, without heights. The parts of a multi-line are joined.
fn parse(text: &str) -> Option<Vec<Point>> {
    let (kind, numbers, point_end) = if text.starts_with('{') {
        let after = &text[text.find("\"coordinates\"")?..];
        let list = &after[after.find('[')?..];
        let member = &list[..list.find([':', '}']).unwrap_or(list.len())];
        (text, &member[..member.rfind(']')?], ']')
    } else if text.ends_with("EMPTY") || text.ends_with("empty") {
        return Some(Vec::new());
    } else {
        // A spreadsheet cuts long text short, and the closing bracket goes first.
        let (kind, numbers) = text.strip_suffix(')')?.split_once('(')?;
        (kind, numbers, ',')
    };
    let is_kind = |name: &str| {
        kind.as_bytes()
            .windows(name.len())
            .any(|w| w.eq_ignore_ascii_case(name.as_bytes()))
    };
    if !is_kind("linestring") && !is_kind("point") {
        return None;
    }
    let mut points = Vec::new();
    for point in numbers.split(point_end) {
        let words = point
            .split(|c: char| c.is_ascii_whitespace() || matches!(c, '(' | ')' | '[' | ',' | '"'));
        let mut words = words.filter(|word| !word.is_empty());
        let number = |word: &str| word.parse::<f64>().ok().filter(|value| value.is_finite());
        if let Some(x) = words.next() {
            points.push([number(x)?, number(words.next()?)?]);
        }
    }
    points.dedup();
    Some(points)
}

/// The geometry in a cell. Only maps need it, so a bad one is a warning.
pub(super) fn in_cell(cells: &mut Cells, column: Option<Column>) -> Vec<Point> {
    if cells.is_blank(column) {
        return Vec::new();
    }
    let text = cells.text(column);
    parse(text).unwrap_or_else(|| {
        let cause = format!(
            "`{}` is not a point or a line, and is not drawn",
            shown(text)
        );
        let problem = Problem::warning(ProblemKind::Coordinates, cause);
        cells.report(
            column,
            problem.with_remedy("write it as LINESTRING (x y, x y) or POINT (x y)"),
        );
        Vec::new()
    })
}

/// The shapes of a GMNS geometry table.
#[derive(Default)]
pub(super) struct Library {
    ids: Ids,
    shapes: Vec<(usize, Vec<Point>)>,
}

impl Library {
    pub(super) fn read(table: &Table, reader: &mut Reader) -> Outcome<Self> {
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
            library.ids.add(key);
            limits::make_room(&table.file, &mut library.shapes)?;
            library
                .shapes
                .push((cells.line(), in_cell(cells, geometry)));
            limits::check(&table.file, "shapes", library.shapes.len(), limits::LINKS)
        })?;
        Ok(library)
    }

    /// The shape that a link's row refers to.
    pub(super) fn find(&self, cells: &mut Cells, id: Option<Column>) -> Vec<Point> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_line_gives_its_points() {
        for text in [
            "LINESTRING (1 2, 3 4, 5 6)",
            "SRID=4326;LineString Z(1 2 9,3 4 9,5 6 9)",
            "MULTILINESTRING ((1 2, 3 4), (3 4, 5 6))",
            r#"{"type": "LineString", "coordinates": [[1, 2], [3, 4, 9], ["5", "6"]]}"#,
            r#"{"coordinates": [[[1,2],[3,4]], [[3,4],[5,6]]], "type": "MultiLineString"}"#,
        ] {
            assert_eq!(
                parse(text),
                Some(vec![[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]]),
                "{text}"
            );
        }
    }

    #[test]
    fn other_geometries_are_refused() {
        for text in [
            "POLYGON ((1 2, 3 4))",
            "LINESTRING (1 2, 3",
            "POINT (1)",
            "POINT (nan 2)",
        ] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
