//! Measures links by their coordinates.

use truckway_core::{CoordinateSystem, Point};

use crate::draft::network::Draft;

/// The mean radius of the Earth, in metres.
const EARTH_RADIUS: f64 = 6_371_008.8;

/// A link's length along its shape or else between its nodes: in metres on the globe, and in the
/// coordinates' own unit on a plane.
pub(super) fn measure(draft: &Draft, link: usize, system: CoordinateSystem) -> Option<f64> {
    let distance = if system == CoordinateSystem::Geographic {
        on_globe
    } else {
        on_plane
    };
    match draft.shapes.get(link).filter(|shape| !shape.is_empty()) {
        Some(shape) => Some(
            shape
                .windows(2)
                .map(|pair| distance(pair[0], pair[1]))
                .sum(),
        ),
        None => {
            let (link, facts) = (&draft.links[link], &draft.nodes.facts);
            Some(distance(
                facts[link.from].position?,
                facts[link.to].position?,
            ))
        }
    }
}

pub(super) fn on_plane(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The haversine formula.
fn on_globe(a: Point, b: Point) -> f64 {
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let narrowing = a[1].to_radians().cos() * b[1].to_radians().cos();
    let chord = haversine(a[1] - b[1]) + narrowing * haversine(a[0] - b[0]);
    2.0 * EARTH_RADIUS * chord.clamp(0.0, 1.0).sqrt().asin()
}
