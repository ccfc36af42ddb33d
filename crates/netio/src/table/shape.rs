//! Reads points and lines, as well-known text (WKT) or as GeoJSON.

use serde::Deserialize;
use serde_json::value::RawValue;
use truckway_core::Point;
use wkt::{
    Wkt,
    types::{Coord, LineString},
};

use super::{cell::Cells, heading::Column, parts};
use crate::source::problem::{Problem, ProblemKind, shown};

type Parts = Vec<Vec<Point>>;

/// A GeoJSON geometry, before its coordinates are read.
#[derive(Deserialize)]
pub(super) struct Geometry<'a> {
    #[serde(rename = "type")]
    pub(super) kind: &'a str,
    coordinates: Option<&'a RawValue>,
}

/// The parts of a geometry, without heights.
fn parse(text: &str) -> Option<Parts> {
    let parts = match text.starts_with('{') {
        true => from_geojson(text)?,
        false => from_wkt(text)?,
    };
    let is_finite = parts.iter().flatten().flatten().all(|v| v.is_finite());
    is_finite.then_some(parts)
}

fn from_geojson(text: &str) -> Option<Parts> {
    type Position<'a> = Vec<&'a RawValue>;
    let geometry: Geometry = serde_json::from_str(text).ok()?;
    let list = geometry.coordinates?.get();
    let lines: Vec<Vec<Position>> = match &*geometry.kind.to_ascii_lowercase() {
        _ if list == "[]" => Vec::new(),
        "point" => vec![vec![serde_json::from_str(list).ok()?]],
        "linestring" | "multipoint" => vec![serde_json::from_str(list).ok()?],
        "multilinestring" => serde_json::from_str(list).ok()?,
        _ => return None,
    };
    // Some programs write their numbers in quotes.
    let number = |value: &RawValue| value.get().trim_matches('"').parse().ok();
    let point = |position: &Position| Some([number(position.first()?)?, number(position.get(1)?)?]);
    let line = |line: &Vec<Position>| line.iter().map(point).collect();
    lines.iter().map(line).collect()
}

fn from_wkt(text: &str) -> Option<Parts> {
    // PostGIS writes `SRID=4326;` first.
    let text = text.split_once(';').map_or(text, |(_, rest)| rest);
    let (kind, rest) = text.split_at(text.find('(').unwrap_or(text.len()));
    // The parser follows collections to any depth, at the cost of the stack.
    if kind.trim_start().starts_with(['G', 'g']) {
        return None;
    }
    // PostGIS also gives heights and measures without saying so.
    let tagged = |tag: &str| format!("{kind} {tag} {rest}").parse().ok();
    let parsed = text.parse::<Wkt<f64>>().ok();
    let point = |coord: &Coord<f64>| [coord.x, coord.y];
    let line = |line: &LineString<f64>| line.coords().iter().map(point).collect();
    match parsed.or_else(|| tagged("Z")).or_else(|| tagged("ZM"))? {
        Wkt::Point(one) => Some(vec![Vec::from_iter(one.coord().map(point))]),
        Wkt::MultiPoint(many) => {
            let coords = many.points().iter().filter_map(|one| one.coord());
            Some(vec![coords.map(point).collect()])
        }
        Wkt::LineString(one) => Some(vec![line(&one)]),
        Wkt::MultiLineString(many) => Some(many.line_strings().iter().map(line).collect()),
        _ => None,
    }
}

/// The geometry of a row, as one line. Only maps need it, so a bad one is a warning.
pub(crate) fn in_cell(cells: &mut Cells, column: Option<Column>) -> Vec<Point> {
    let parts = match cells.stored_shape() {
        Some(parts) => Some(parts.to_vec()),
        None if cells.is_blank(column) => return Vec::new(),
        None => parse(cells.text(column)),
    };
    let warn = |cause: String, remedy: &str, cells: &mut Cells| {
        let problem = Problem::warning(ProblemKind::Coordinates, cause);
        cells.report(column, problem.with_remedy(remedy));
    };
    let Some(parts) = parts else {
        let text = shown(cells.text(column));
        let cause = format!("`{text}` is not a point or a line, and is not drawn");
        warn(
            cause,
            "write it as LINESTRING (x y, x y) or POINT (x y)",
            cells,
        );
        return Vec::new();
    };
    let line = parts::join(parts);
    if line.has_gaps {
        let cause = "the parts of this line do not meet, and straight pieces join them";
        warn(
            cause.to_owned(),
            "where the link has no length of its own, give it one",
            cells,
        );
    }
    line.points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_line_gives_its_points() {
        for text in [
            "LINESTRING (1 2, 3 4, 5 6)",
            "SRID=4326;LineString Z(1 2 9,3 4 9,5 6 9)",
            "SRID=4326;LINESTRING(1 2 9,3 4 9,5 6 9)",
            "MULTILINESTRING ((1 2, 3 4), (3 4, 5 6))",
            r#"{"type": "LineString", "coordinates": [[1, 2], [3, 4, 9], ["5", "6"]]}"#,
            r#"{"coordinates": [[[1,2],[3,4]], [[3,4],[5,6]]], "type": "MultiLineString"}"#,
        ] {
            let points = parts::join(parse(text).expect(text)).points;
            assert_eq!(points, [[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]], "{text}");
        }
    }

    #[test]
    fn other_geometries_are_refused() {
        for text in [
            "POLYGON ((1 2, 3 4))",
            "LINESTRING (1 2, 3",
            "LINESTRING (1 2, 3 4",
            "POINT (1)",
            "POINT (nan 2)",
            "POINT (1e999 2)",
            r#"{"type": "Polygon", "name": "point", "coordinates": [[[1,2],[3,4]]]}"#,
            &"GEOMETRYCOLLECTION(".repeat(100_000),
        ] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
