//! Tables of links and routes as GeoJSON, by RFC 7946.

use std::io::{self, Write};

use serde_json::{Map, Value, json};
use truckway_core::{CoordinateSystem, Geometry, LinkId, Network, Point};

use super::table::Table;

/// Writes one feature per row of `table`, along the links that `links_of` gives for the row.
///
/// A row with no links, or with a node whose position is unknown, has a null geometry. Projected
/// coordinates are refused, since GeoJSON holds only longitude and latitude.
pub fn write_geojson(
    mut writer: impl Write,
    table: &Table,
    network: &Network,
    geometry: &Geometry,
    links_of: impl Fn(usize) -> Vec<LinkId>,
) -> io::Result<()> {
    if geometry.system != CoordinateSystem::Geographic {
        let cause = "GeoJSON needs longitude and latitude";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    writer.write_all(br#"{"type":"FeatureCollection","features":["#)?;
    for row in 0..table.row_count() {
        let columns = table.columns().iter();
        let properties: Map<String, Value> = columns
            .map(|(name, column)| ((*name).to_owned(), column.json(row)))
            .collect();
        let shape =
            line(network, geometry, &links_of(row)).map(|line| {
                match cut_at_antimeridian(&line).as_slice() {
                    [line] => json!({"type": "LineString", "coordinates": line}),
                    parts => json!({"type": "MultiLineString", "coordinates": parts}),
                }
            });
        writer.write_all(if row == 0 { b"\n" } else { b",\n" })?;
        let feature = json!({"type": "Feature", "geometry": shape, "properties": properties});
        serde_json::to_writer(&mut writer, &feature)?;
    }
    writer.write_all(b"\n]}\n")
}

/// At least two positions, rounded to about a centimetre.
fn line(network: &Network, geometry: &Geometry, links: &[LinkId]) -> Option<Vec<Point>> {
    let mut line = Vec::new();
    for &link in links {
        match geometry.shapes.get(link.index()) {
            Some(shape) if shape.len() > 1 => line.extend(shape),
            _ => {
                let link = network.link(link);
                for node in [link.from, link.to] {
                    line.push((*geometry.nodes.get(node.index())?)?);
                }
            }
        }
    }
    for point in &mut line {
        *point = point.map(|degrees| (degrees * 1e7).round() / 1e7);
    }
    line.dedup();
    if line.len() == 1 {
        line.push(line[0]);
    }
    let on_earth = |[x, y]: &Point| x.abs() <= 180.0 && y.abs() <= 90.0;
    (!line.is_empty() && line.iter().all(on_earth)).then_some(line)
}

/// Section 3.1.9: a line that crosses 180 degrees would otherwise be drawn round the globe.
fn cut_at_antimeridian(line: &[Point]) -> Vec<Vec<Point>> {
    let (mut parts, mut part) = (Vec::new(), vec![line[0]]);
    for &[[x0, y0], [x1, y1]] in line.array_windows() {
        if (x1 - x0).abs() > 180.0 {
            let edge = 180.0_f64.copysign(x0);
            let span = x1 + 2.0 * edge - x0;
            let share = if span == 0.0 { 0.0 } else { (edge - x0) / span };
            let y = y0 + share * (y1 - y0);
            part.push([edge, y]);
            parts.push(std::mem::replace(&mut part, vec![[-edge, y]]));
        }
        part.push([x1, y1]);
    }
    parts.push(part);
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    fn geometries(system: CoordinateSystem, rows: &[&[usize]]) -> io::Result<Vec<Value>> {
        let network = Network::from_arrays(&[0, 1, 2, 1], &[1, 2, 3, 1], &[1.0; 4], &[1.0; 4]);
        let nodes = vec![
            Some([178.0, 0.0]),
            Some([179.0, 1.0]),
            Some([-179.0, 3.0]),
            None,
        ];
        let mut geometry = Geometry::new(system, nodes, 4);
        geometry.shapes[0] = vec![[178.0, 0.0], [178.5, 0.123_456_789], [179.0, 1.0]];
        let mut table = Table::default();
        table.counts("row", 0..rows.len());
        let mut text = Vec::new();
        write_geojson(&mut text, &table, &network.unwrap(), &geometry, |row| {
            rows[row].iter().map(|&link| LinkId::new(link)).collect()
        })?;
        let file: Value = serde_json::from_slice(&text)?;
        let features = file["features"].as_array().unwrap().iter();
        Ok(features.map(|one| one["geometry"].clone()).collect())
    }

    #[test]
    fn every_geometry_is_valid() {
        let found = geometries(CoordinateSystem::Geographic, &[&[0, 1], &[3], &[2], &[]]);
        let west = json!([
            [178.0, 0.0],
            [178.5, 0.123_456_8],
            [179.0, 1.0],
            [180.0, 2.0]
        ]);
        let east = json!([[-180.0, 2.0], [-179.0, 3.0]]);
        let expected = [
            json!({"type": "MultiLineString", "coordinates": [west, east]}),
            json!({"type": "LineString", "coordinates": [[179.0, 1.0], [179.0, 1.0]]}),
            Value::Null,
            Value::Null,
        ];
        assert_eq!(found.unwrap(), expected);
    }

    #[test]
    fn projected_coordinates_are_never_written() {
        assert!(geometries(CoordinateSystem::Projected, &[&[0]]).is_err());
    }
}
