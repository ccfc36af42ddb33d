//! Where the nodes lie, and which of them streets join.

use std::cmp::Ordering;

use petgraph::algo::min_spanning_tree;
use petgraph::data::Element;
use petgraph::graph::{NodeIndex, UnGraph};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use truckway_core::Point;

/// The grid's spacing, in metres.
const SPACING: f64 = 1_000.0;
/// How far a node may lie from its grid point along each axis, in metres.
const JITTER: i32 = 300;

/// The two nodes that a street joins, the lower first.
pub(crate) type Street = [usize; 2];

/// Whole-metre positions in an oval, the zones first and each group in reading order.
pub(crate) fn place_nodes(count: usize, zones: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let reach = count.isqrt() as i32 + 1;
    let rows = -reach..=reach;
    let mut cells: Vec<[i32; 2]> = rows
        .flat_map(|row| (-reach..=reach).map(move |column| [row, column]))
        .collect();
    let oval = |&[row, column]: &[i32; 2]| (2 * row * row + column * column, row, column);
    cells.select_nth_unstable_by_key(count, oval);
    cells.truncate(count);
    cells.sort_unstable();

    let mut along = |cell: i32| {
        f64::from(cell + reach) * SPACING + f64::from(rng.random_range(-JITTER..=JITTER))
    };
    let position = |&[row, column]: &[i32; 2]| [along(column), along(-row)];
    let points: Vec<Point> = cells.iter().map(position).collect();

    // Selection sampling: every set of zones is equally likely, and the order is kept.
    let (mut first, mut rest) = (Vec::with_capacity(count), Vec::new());
    for (seen, point) in points.into_iter().enumerate() {
        let is_zone = rng.random_range(0..count - seen) < zones - first.len();
        if is_zone { &mut first } else { &mut rest }.push(point);
    }
    first.append(&mut rest);
    first
}

/// `count` streets, of which the first connect all the points.
pub(crate) fn choose_streets(points: &[Point], count: usize) -> Vec<Street> {
    let candidates = planar_candidates(points);
    let mut streets = spanning_tree(points, &candidates);
    streets.sort_unstable();
    let others = candidates
        .iter()
        .filter(|street| streets.binary_search(street).is_err());
    let others: Vec<Street> = others.take(count - streets.len()).copied().collect();
    streets.extend(others);
    while streets.len() < count {
        let overpasses = two_steps_apart(points, &streets);
        streets.extend(overpasses.into_iter().take(count - streets.len()));
    }
    streets
}

pub(crate) fn length(points: &[Point], [a, b]: Street) -> f64 {
    let [dx, dy] = offset(points[a], points[b]);
    (dx * dx + dy * dy).sqrt()
}

pub(crate) fn by_length(points: &[Point]) -> impl Fn(&Street, &Street) -> Ordering {
    |a, b| {
        length(points, *a)
            .total_cmp(&length(points, *b))
            .then(a.cmp(b))
    }
}

fn offset(from: Point, to: Point) -> [f64; 2] {
    [to[0] - from[0], to[1] - from[1]]
}

fn street(a: usize, b: usize) -> Street {
    [a.min(b), a.max(b)]
}

/// The edges of the Delaunay triangulation, those that save most over a detour first.
///
/// Nobody builds a road beside two that go nearly the same way, so slivers come last.
fn planar_candidates(points: &[Point]) -> Vec<Street> {
    let corners = points.iter().map(|&[x, y]| delaunator::Point { x, y });
    let mesh = delaunator::triangulate(&corners.collect::<Vec<_>>());
    if mesh.triangles.is_empty() {
        // All points are on one line, and the hull lists them along it.
        return mesh
            .hull
            .windows(2)
            .map(|ends| street(ends[0], ends[1]))
            .collect();
    }
    let sides = mesh.triangles.chunks(3).flat_map(|corners| {
        [0, 1, 2].map(|turn| {
            let [a, b, via] = [0, 1, 2].map(|corner| corners[(corner + turn) % 3]);
            let detour = length(points, [a, via]) + length(points, [via, b]);
            (street(a, b), detour / length(points, [a, b]))
        })
    });
    let mut sides: Vec<(Street, f64)> = sides.collect();
    sides.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    sides.dedup_by_key(|side| side.0);
    sides.sort_by(|a, b| b.1.total_cmp(&a.1));
    sides.into_iter().map(|side| side.0).collect()
}

/// The spanning tree that prefers earlier candidates. No two tie, so there is only one.
fn spanning_tree(points: &[Point], candidates: &[Street]) -> Vec<Street> {
    let ranked = candidates.iter().enumerate();
    let graph = graph(points, ranked.map(|(rank, &street)| (street, rank)));
    let edge = |element| match element {
        Element::Edge { source, target, .. } => Some(street(source, target)),
        Element::Node { .. } => None,
    };
    min_spanning_tree(&graph).filter_map(edge).collect()
}

/// The pairs of nodes that have a neighbour in common but no street, the nearest first.
fn two_steps_apart(points: &[Point], streets: &[Street]) -> Vec<Street> {
    let graph = graph(points, streets.iter().map(|&street| (street, ())));
    let mut last_reached_from = vec![usize::MAX; points.len()];
    let mut pairs = Vec::new();
    for node in graph.node_indices() {
        let start = node.index();
        for neighbour in graph.neighbors(node) {
            last_reached_from[neighbour.index()] = start;
        }
        for end in graph.neighbors(node).flat_map(|via| graph.neighbors(via)) {
            let end = end.index();
            if end > start && last_reached_from[end] != start {
                last_reached_from[end] = start;
                pairs.push([start, end]);
            }
        }
    }
    pairs.sort_unstable_by(by_length(points));
    pairs
}

fn graph<W>(points: &[Point], streets: impl Iterator<Item = (Street, W)>) -> UnGraph<(), W> {
    let mut graph = UnGraph::with_capacity(points.len(), streets.size_hint().0);
    for _ in points {
        graph.add_node(());
    }
    for ([a, b], weight) in streets {
        graph.add_edge(NodeIndex::new(a), NodeIndex::new(b), weight);
    }
    graph
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_on_one_line_are_joined_along_it() {
        let points = [[0.0, 0.0], [20.0, 0.0], [10.0, 0.0]];
        assert_eq!(choose_streets(&points, 3), [[0, 2], [1, 2], [0, 1]]);
    }
}
