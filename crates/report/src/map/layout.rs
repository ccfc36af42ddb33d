//! Positions for a network that has no coordinates.
//!
//! Distances on the page are made to match distances along the roads, which recovers the shape of
//! a street network well, up to a turn and a reflection. Classical scaling on a few pivot nodes
//! gives a start, and stress majorization against neighbours and pivots refines it.

use petgraph::algo::{dijkstra, kosaraju_scc};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;
use truckway_core::{Link, Network, NodeId, Point};

use super::points::{bounds, distance, quantile};

const PIVOTS: usize = 48;
const SWEEPS: usize = 80;

type Roads = UnGraph<(), f64>;

/// Positions in units of a typical link. Zones that hang on the roads get none: their connectors
/// are no true distances.
pub(super) fn compute(network: &Network) -> Vec<Option<Point>> {
    let roads = road_graph(network);
    let mut parts = kosaraju_scc(&roads);
    parts.retain(|part| part.len() > 1);
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));

    let mut positions = vec![None; network.node_count()];
    let mut local = vec![0; network.node_count()];
    // Separate parts go in rows, the largest first.
    let mut row_width = (parts.len() as f64).sqrt() * 3.0;
    let (mut corner, mut row_height) = ([0.0, 0.0], 0.0_f64);
    for part in &parts {
        for (position, node) in part.iter().enumerate() {
            local[node.index()] = position;
        }
        let points = lay_out(&roads, part, &local);
        let [low, high] = bounds(points.iter().copied());
        let (width, height) = (high[0] - low[0] + 2.0, high[1] - low[1] + 2.0);
        row_width = row_width.max(width);
        if corner[0] + width > row_width {
            (corner, row_height) = ([0.0, corner[1] + row_height], 0.0);
        }
        for (node, point) in part.iter().zip(points) {
            positions[node.index()] = Some([
                corner[0] + point[0] - low[0],
                -(corner[1] + point[1] - low[1]),
            ]);
        }
        corner[0] += width;
        row_height = row_height.max(height);
    }
    positions
}

fn road_graph(network: &Network) -> Roads {
    let hangs_on_roads = |node: NodeId| {
        let out = network
            .outgoing(node)
            .iter()
            .map(|&link| network.link(link).to);
        let mut neighbours = out.chain(
            network
                .incoming(node)
                .iter()
                .map(|&link| network.link(link).from),
        );
        !network.allows_through(node) && neighbours.any(|other| network.allows_through(other))
    };
    let zones: Vec<bool> = network.node_ids().map(hangs_on_roads).collect();
    let links = network
        .links()
        .iter()
        .filter(|link| link.from != link.to && !zones[link.from] && !zones[link.to]);
    let mut lengths: Vec<f64> = links.clone().map(|link| link.length).collect();
    // A column that is mostly 0 or all one value is a placeholder.
    let has_lengths =
        quantile(&mut lengths, 0.25) > 0.0 && lengths.iter().any(|&length| length != lengths[0]);
    let size = |link: &Link| {
        if has_lengths {
            link.length
        } else {
            link.free_flow_time
        }
    };
    let mut sizes: Vec<f64> = links.clone().map(size).filter(|&size| size > 0.0).collect();
    let typical = quantile(&mut sizes, 0.5).max(f64::MIN_POSITIVE);

    let mut roads = Roads::default();
    for _ in network.node_ids() {
        roads.add_node(());
    }
    for link in links {
        let ends = [link.from, link.to].map(|node| NodeIndex::new(node.index()));
        roads.add_edge(ends[0], ends[1], (size(link) / typical).clamp(0.25, 50.0));
    }
    roads
}

/// A node whose distance to every other node of its part is known.
struct Pivot {
    node: usize,
    distances: Vec<f64>,
}

/// A node's wish to lie at a distance from another.
struct Spring {
    other: usize,
    length: f64,
    weight: f64,
}

fn lay_out(roads: &Roads, part: &[NodeIndex], local: &[usize]) -> Vec<Point> {
    let pivots = spread_pivots(roads, part);
    let mut points = classical_scaling(&pivots);
    let mut springs = pivot_springs(&pivots);
    for (springs, &node) in springs.iter_mut().zip(part) {
        springs.extend(roads.edges(node).map(|edge| Spring {
            other: local[edge.target().index()],
            length: *edge.weight(),
            weight: edge.weight().powi(-2),
        }));
    }
    for _ in 0..SWEEPS {
        for (node, springs) in springs.iter().enumerate() {
            let (here, mut sum, mut weights) = (points[node], [0.0, 0.0], 0.0);
            for spring in springs {
                let there = points[spring.other];
                let stretch = spring.length / distance(here, there).max(1e-9);
                sum[0] += spring.weight * (there[0] + stretch * (here[0] - there[0]));
                sum[1] += spring.weight * (there[1] + stretch * (here[1] - there[1]));
                weights += spring.weight;
            }
            points[node] = [sum[0] / weights, sum[1] / weights];
        }
    }
    points
}

/// Each pivot is the node farthest from those before it.
fn spread_pivots(roads: &Roads, part: &[NodeIndex]) -> Vec<Pivot> {
    let mut nearest = vec![f64::INFINITY; part.len()];
    let next = |_| {
        let node = (0..part.len())
            .max_by(|&a, &b| nearest[a].total_cmp(&nearest[b]))
            .unwrap_or(0);
        let reached = dijkstra(roads, part[node], None, |edge| *edge.weight());
        let distances: Vec<f64> = part.iter().map(|other| reached[other]).collect();
        for (nearest, distance) in nearest.iter_mut().zip(&distances) {
            *nearest = nearest.min(*distance);
        }
        Pivot { node, distances }
    };
    (0..PIVOTS.min(part.len())).map(next).collect()
}

/// A pivot pulls for the nodes around it, so its weight is their number.
fn pivot_springs(pivots: &[Pivot]) -> Vec<Vec<Spring>> {
    let nodes = 0..pivots[0].distances.len();
    let mut regions = vec![Vec::new(); pivots.len()];
    for node in nodes.clone() {
        let distances = pivots.iter().map(|pivot| pivot.distances[node]).enumerate();
        if let Some((pivot, distance)) = distances.min_by(|a, b| a.1.total_cmp(&b.1)) {
            regions[pivot].push(distance);
        }
    }
    regions
        .iter_mut()
        .for_each(|region| region.sort_by(f64::total_cmp));
    let springs_of = |node: usize| {
        let others = pivots
            .iter()
            .zip(&regions)
            .filter(|(pivot, _)| pivot.node != node);
        let spring = |(pivot, region): (&Pivot, &Vec<f64>)| {
            let length = pivot.distances[node];
            let behind = region.partition_point(|&distance| distance <= length / 2.0);
            Spring {
                other: pivot.node,
                length,
                weight: behind as f64 / (length * length),
            }
        };
        others.map(spring).collect()
    };
    nodes.map(springs_of).collect()
}

/// The two main axes of the double-centred squared distances, the longer one across the page.
fn classical_scaling(pivots: &[Pivot]) -> Vec<Point> {
    let node_count = pivots[0].distances.len();
    let mut columns: Vec<Vec<f64>> = pivots
        .iter()
        .map(|pivot| pivot.distances.iter().map(|d| d * d).collect())
        .collect();
    for column in &mut columns {
        let mean = column.iter().sum::<f64>() / node_count as f64;
        column.iter_mut().for_each(|value| *value -= mean);
    }
    for node in 0..node_count {
        let mean = columns.iter().map(|column| column[node]).sum::<f64>() / pivots.len() as f64;
        columns.iter_mut().for_each(|column| column[node] -= mean);
    }
    let gram: Vec<Vec<f64>> = columns
        .iter()
        .map(|a| columns.iter().map(|b| dot(a, b)).collect())
        .collect();
    let first = main_axis(&gram, &vec![0.0; pivots.len()]);
    let second = main_axis(&gram, &first);
    let along = |axis: &[f64]| -> Vec<f64> {
        let values: Vec<f64> = (0..node_count)
            .map(|node| {
                columns
                    .iter()
                    .zip(axis)
                    .map(|(column, a)| column[node] * a)
                    .sum()
            })
            .collect();
        // These grow with the square of the spread along the axis.
        let spread = dot(&values, &values).powf(0.25).max(1e-9);
        values.into_iter().map(|value| value / spread).collect()
    };
    let points: Vec<Point> = along(&first)
        .into_iter()
        .zip(along(&second))
        .map(Into::into)
        .collect();
    let drawn: f64 = points
        .iter()
        .map(|&point| distance(point, points[pivots[0].node]))
        .sum();
    let scale = pivots[0].distances.iter().sum::<f64>() / drawn.max(1e-9);
    // Nodes that start on one spot or one line could never leave it.
    let nudged = |(i, point): (usize, Point)| {
        let (sin, cos) = (i as f64).sin_cos();
        [scale * point[0] + 0.05 * cos, scale * point[1] + 0.05 * sin]
    };
    points.into_iter().enumerate().map(nudged).collect()
}

/// The leading eigenvector at right angles to `known`, by power iteration.
fn main_axis(matrix: &[Vec<f64>], known: &[f64]) -> Vec<f64> {
    let mut axis: Vec<f64> = (0..matrix.len())
        .map(|i| (1.0 + i as f64 + known[i]).sin())
        .collect();
    for _ in 0..100 {
        axis = matrix.iter().map(|row| dot(row, &axis)).collect();
        let overlap = dot(&axis, known);
        axis.iter_mut()
            .zip(known)
            .for_each(|(value, known)| *value -= overlap * known);
        let norm = dot(&axis, &axis).sqrt().max(1e-30);
        axis.iter_mut().for_each(|value| *value /= norm);
    }
    axis
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn network(links: &[(usize, usize)]) -> Network {
        let (from, to): (Vec<_>, Vec<_>) = links.iter().copied().unzip();
        let ones = vec![1.0; links.len()];
        Network::from_arrays(&from, &to, &ones, &ones).unwrap()
    }

    #[test]
    fn a_grid_comes_out_unfolded_with_even_blocks() {
        const SIDE: usize = 12;
        let across = (0..SIDE * SIDE)
            .filter(|node| node % SIDE + 1 < SIDE)
            .map(|node| (node, node + 1));
        let links: Vec<_> = across
            .chain((SIDE..SIDE * SIDE).map(|node| (node - SIDE, node)))
            .collect();
        let points: Vec<Point> = compute(&network(&links)).into_iter().flatten().collect();
        for &(from, to) in &links {
            let length = distance(points[from], points[to]);
            assert!((0.7..1.7).contains(&length), "{from}>{to} is {length} long");
        }
        let turns = (0..SIDE * (SIDE - 1))
            .filter(|node| node % SIDE + 1 < SIDE)
            .map(|node| {
                let [o, a, b] = [points[node], points[node + 1], points[node + SIDE]];
                ((a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])).signum()
            });
        assert_eq!(turns.sum::<f64>().abs(), ((SIDE - 1) * (SIDE - 1)) as f64);
    }

    #[test]
    fn separate_parts_and_twins_get_their_own_places() {
        let links = [
            (0, 1),
            (2, 3),
            (2, 4),
            (2, 5),
            (2, 6),
            (7, 8),
            (8, 9),
            (9, 7),
        ];
        let points: Vec<Point> = compute(&network(&links)).into_iter().flatten().collect();
        assert_eq!(points.len(), 10);
        for (i, &a) in points.iter().enumerate() {
            assert!(
                points[..i].iter().all(|&b| distance(a, b) > 0.5),
                "{points:?}"
            );
        }
    }
}
