//! Settles what a network's coordinates mean, and measures links by them.

use truckway_core::{CoordinateSystem, Point};

use super::{measure::on_plane, units};
use crate::{
    draft::network::Draft,
    settings::choices::Coordinates,
    source::{
        problem::{Problem, ProblemKind, shown},
        reader::Reader,
    },
};

pub(super) fn settle(draft: &mut Draft, reader: &mut Reader) {
    orient_shapes(draft);
    let nodes = draft.nodes.facts.iter().filter_map(|facts| facts.position);
    let mut points = nodes
        .chain(draft.shapes.iter().flatten().copied())
        .peekable();
    let Some(&first) = points.peek() else { return };
    let (mut low, mut high, mut are_whole) = (first, first, true);
    for point in points {
        low = [0, 1].map(|axis| low[axis].min(point[axis]));
        high = [0, 1].map(|axis| high[axis].max(point[axis]));
        are_whole &= point.iter().all(|value| value.fract() == 0.0);
    }
    let reach = [0, 1].map(|axis| high[axis].max(-low[axis]));
    let span = (high[0] - low[0]).max(high[1] - low[1]);
    let fits_globe = reach[0] <= 180.0 && reach[1] <= 90.0;
    let said = match reader.options.coordinates {
        Some(choice) => Some(choice == Coordinates::Geographic),
        None => draft.crs.as_deref().map(is_geographic_crs),
    };
    let placed = draft
        .nodes
        .facts
        .iter()
        .filter(|facts| facts.position.is_some());
    if span == 0.0 && placed.count() > 1 {
        // A required column was filled with one value, and there is nothing to draw.
        return;
    }
    if said == Some(true) && !fits_globe {
        let crs = draft
            .crs
            .as_deref()
            .filter(|_| reader.options.coordinates.is_none());
        let cause = format!(
            "the coordinates are outside the range of longitude and latitude ({}), so they are \
             drawn as a plane",
            shown(crs.unwrap_or("--coordinates geographic"))
        );
        let remedy = "check that x is the longitude; --coordinates projected accepts a plane";
        let problem = Problem::warning(ProblemKind::Coordinates, cause);
        reader.report(problem.in_file(&draft.file).with_remedy(remedy));
    }
    // Planes in miles or kilometres fit the globe too, but would span a continent.
    const WIDEST_REGION: f64 = 3.0;
    let looks_geographic = || {
        let is_sketch = are_whole || (reach[0].max(reach[1]) <= WIDEST_REGION && span > 0.5);
        !is_sketch && (span <= WIDEST_REGION || units::lengths_fit_globe(draft))
    };
    let is_geographic = fits_globe && said.unwrap_or_else(looks_geographic);
    if said.is_none() && fits_globe {
        let (meaning, other) = match is_geographic {
            true => ("longitude and latitude", "projected"),
            false => ("on a plane, not longitude and latitude", "geographic"),
        };
        let problem = Problem::assumption(
            ProblemKind::Coordinates,
            format!("coordinates are {meaning}"),
        );
        reader.report(problem.with_remedy(format!("if not, give --coordinates {other}")));
    }
    // Surveyed planes count metres or feet from a far origin. A sketch has no scale.
    draft.stated.has_scale = is_geographic || reach[0].max(reach[1]) >= 10_000.0;
    draft.system = Some(match is_geographic {
        true => CoordinateSystem::Geographic,
        false => CoordinateSystem::Projected,
    });
}

/// WGS 84, and the national systems in degrees that lie within a metre or two of it.
fn is_geographic_crs(crs: &str) -> bool {
    let crs = crs
        .to_lowercase()
        .replace(|c: char| c.is_whitespace() || "_-,".contains(c), "");
    let code = crs
        .trim_end_matches(".0")
        .rsplit([':', '/'])
        .next()
        .unwrap_or("");
    let codes = [
        "4326", "4979", "crs84", "wgs84", "wgs1984", "4269", "4258", "4283", "7844", "4490",
        "4612", "6668", "4674", "4167",
    ];
    codes.contains(&code.trim_start_matches("epsg").replace('.', "").as_str())
        || crs.contains("+proj=longlat")
        || crs.starts_with("geogc")
}

/// Turns each shape to run between its link's nodes, and places nodes that only shapes locate.
fn orient_shapes(draft: &mut Draft) {
    let facts = &mut draft.nodes.facts;
    for (link, shape) in draft.links.iter().zip(&mut draft.shapes) {
        let [first, .., last] = shape[..] else {
            continue;
        };
        let (from, to) = (facts[link.from].position, facts[link.to].position);
        let gap = |node: Option<Point>, end: Point| node.map_or(0.0, |node| on_plane(node, end));
        if gap(from, last) + gap(to, first) < gap(from, first) + gap(to, last) {
            shape.reverse();
        }
        facts[link.from].position.get_or_insert(shape[0]);
        facts[link.to]
            .position
            .get_or_insert(shape[shape.len() - 1]);
    }
}
