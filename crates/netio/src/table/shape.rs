//! Reads points and lines, as well-known text (WKT) or as GeoJSON.

use truckway_core::Point;

use super::{cell::Cells, heading::Column};
use crate::source::problem::{Problem, ProblemKind, shown};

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
pub(crate) fn in_cell(cells: &mut Cells, column: Option<Column>) -> Vec<Point> {
    if let Some(parts) = cells.stored_shape() {
        let mut points = parts.concat();
        points.dedup();
        return points;
    }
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
