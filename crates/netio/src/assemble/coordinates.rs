//! Settles what a network's coordinates mean, and turns them into longitude and latitude if it can.

use truckway_core::{CoordinateSystem, NodeId, Point};

use super::{crs::Crs, measure::on_plane, units};
use crate::{
    draft::network::{Draft, DraftLink},
    settings::choices::Coordinates,
    source::{
        problem::{Problem, ProblemKind, shown},
        reader::Reader,
    },
};

pub(super) fn settle(draft: &mut Draft, reader: &mut Reader) {
    orient_shapes(draft);
    warn_of_mixed_systems(draft, reader);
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
    let crs = known_system(draft, reader);
    let said = match (&crs, reader.options.coordinates) {
        (Some(crs), _) => Some(crs.is_geographic()),
        (None, Some(choice)) => Some(choice == Coordinates::Geographic),
        (None, None) => draft.crs.as_ref().map(|_| false),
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
        let own = draft
            .crs
            .as_deref()
            .filter(|_| reader.options.coordinates.is_none());
        let crs = reader.options.crs.as_deref().or(own);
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
    let mut is_geographic = fits_globe && said.unwrap_or_else(looks_geographic);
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
    if let Some(crs) = crs.filter(|crs| draft.stated.has_scale && !crs.is_wgs84())
        && crs.is_geographic() == is_geographic
    {
        is_geographic = convert(draft, &crs, reader);
    }
    draft.system = Some(match is_geographic {
        true => CoordinateSystem::Geographic,
        false => CoordinateSystem::Projected,
    });
}

/// The system that the settings or the files name. A file's that is unknown is only a warning.
fn known_system(draft: &Draft, reader: &mut Reader) -> Option<Crs> {
    let (own, options) = (draft.crs.as_deref(), reader.options);
    let name = options
        .crs
        .as_deref()
        .or(own.filter(|_| options.coordinates.is_none()))?;
    let remedy = "give --crs an EPSG code such as EPSG:2263, WKT or a PROJ string";
    let unknown = |reason: String| {
        let cause = format!(
            "the coordinate system `{}` is not known: {reason}",
            shown(name)
        );
        let problem = match options.crs {
            Some(_) => Problem::error(ProblemKind::Setting, cause),
            None => Problem::note(ProblemKind::Coordinates, cause).in_file(&draft.file),
        };
        reader.report(problem.with_remedy(remedy));
    };
    Crs::parse(name).map_err(unknown).ok()
}

/// Turns every point into longitude and latitude, or none if the system cannot hold them all.
fn convert(draft: &mut Draft, crs: &Crs, reader: &mut Reader) -> bool {
    let facts = draft.nodes.facts.iter();
    let node = |own: Option<Point>| own.map_or(Some(None), |own| crs.lon_lat(own).map(Some));
    let nodes: Option<Vec<Option<Point>>> = facts.map(|facts| node(facts.position)).collect();
    let converted = nodes.and_then(|nodes| {
        let shape = |(link, shape): (&DraftLink, &Vec<Point>)| {
            // A shape's ends are its nodes, and a projection is slow to undo.
            let point = |&point: &Point| {
                let is_here = |end: &NodeId| draft.nodes.facts[*end].position == Some(point);
                let end = [link.from, link.to].into_iter().find(is_here);
                end.map_or_else(|| crs.lon_lat(point), |end| nodes[end])
            };
            shape.iter().map(point).collect::<Option<Vec<Point>>>()
        };
        let shapes: Option<_> = draft.links.iter().zip(&draft.shapes).map(shape).collect();
        Some((shapes?, nodes))
    });
    let Some((shapes, nodes)) = converted else {
        let cause = "some coordinates lie outside their system, so all are drawn as a plane";
        let problem = Problem::warning(ProblemKind::Coordinates, cause).in_file(&draft.file);
        reader.report(problem.with_remedy("give their real system with --crs"));
        return false;
    };
    draft.shapes = shapes;
    let facts = draft.nodes.facts.iter_mut().zip(nodes);
    facts.for_each(|(facts, position)| facts.position = position);
    true
}

/// Nodes and shapes may come from two files, and only one system is known for them both.
fn warn_of_mixed_systems(draft: &Draft, reader: &mut Reader) {
    /// A drawing may be rough, but misses its node by less than this many times its length.
    const FAR: f64 = 100.0;
    let is_far = |(link, shape): (&DraftLink, &Vec<Point>)| {
        let (node, &first, &last) = (
            draft.nodes.facts[link.from].position?,
            shape.first()?,
            shape.last()?,
        );
        Some(on_plane(node, first) > FAR * on_plane(first, last))
    };
    // A sample is enough, since the fault is in all or none.
    let sample = draft
        .links
        .iter()
        .zip(&draft.shapes)
        .filter_map(is_far)
        .take(100);
    let votes: i32 = sample.map(|is_far| if is_far { 1 } else { -1 }).sum();
    if votes > 0 {
        let cause = "the nodes lie far from the shapes of their links, so maps and measured lengths are wrong";
        let problem = Problem::warning(ProblemKind::Coordinates, cause).in_file(&draft.file);
        reader.report(problem.with_remedy("export nodes and links in one coordinate system"));
    }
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
