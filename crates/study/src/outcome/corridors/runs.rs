//! Joins reserved links into runs: end to end first, and then across short gaps and medians.

use std::collections::{BTreeMap, HashMap};

use truckway_core::{LinkId, LinkSet, NodeId, Route};

use super::roads::{Roads, is_same_street};

/// The cosine of 30 degrees: a road that bends less goes straight on.
const STRAIGHT: f64 = 0.866;
/// Stretches of one street are one corridor if the gap is under this share of their extents.
const SHORT_GAP: f64 = 0.1;
/// Opposite one-way runs are carriageways of one road if they keep within this share of the
/// shorter one's extent.
const MEDIAN: f64 = 0.08;

pub(super) struct Run<'a> {
    /// Blank if it has no name.
    pub(super) street: &'a str,
    /// In the direction of travel, if there is only one.
    pub(super) ends: [NodeId; 2],
    pub(super) links: Vec<LinkId>,
    pub(super) both_directions: bool,
}

/// The reserved links between two nodes.
struct Segment<'a> {
    nodes: [NodeId; 2],
    links: Vec<LinkId>,
    street: &'a str,
    /// At each node: the segment that goes on from there.
    next: [Option<usize>; 2],
}

pub(super) fn find<'a>(
    roads: &Roads<'a>,
    reserved: &LinkSet,
    routes: &[Option<Route>],
) -> Vec<Run<'a>> {
    let mut segments = segments(roads, reserved);
    join(roads, &mut segments, routes);
    let mut is_taken = vec![false; segments.len()];
    let mut runs: Vec<Run<'a>> = Vec::new();
    for (first, segment) in segments.iter().enumerate() {
        let Some(side) = segment.next.iter().position(Option::is_none) else {
            continue;
        };
        if !is_taken[first] {
            let mut run = walk(roads, &segments, first, side, &mut is_taken);
            while let Some(other) = runs.iter().position(|it| belong_together(roads, it, &run)) {
                run = merged(roads, runs.remove(other), run);
            }
            runs.push(run);
        }
    }
    runs
}

fn segments<'a>(roads: &Roads<'a>, reserved: &LinkSet) -> Vec<Segment<'a>> {
    let mut by_nodes: BTreeMap<_, Vec<LinkId>> = BTreeMap::new();
    for id in reserved.iter() {
        let link = roads.network.link(id);
        let nodes = [link.from.min(link.to), link.from.max(link.to)];
        by_nodes.entry(nodes).or_default().push(id);
    }
    let segment = |(nodes, links): (_, Vec<LinkId>)| Segment {
        nodes,
        street: (links.iter().map(|&it| roads.street(it)))
            .find(|it| !it.is_empty())
            .unwrap_or(""),
        links,
        next: [None; 2],
    };
    by_nodes.into_iter().map(segment).collect()
}

/// Pairs the segments at each node, the surest pairs first. No chain closes or gets two names.
fn join(roads: &Roads<'_>, segments: &mut [Segment<'_>], routes: &[Option<Route>]) {
    let mut segment_of = HashMap::new();
    let mut at_node: BTreeMap<NodeId, Vec<(usize, usize)>> = BTreeMap::new();
    for (position, segment) in segments.iter().enumerate() {
        segment_of.extend(segment.links.iter().map(|&link| (link, position)));
        for side in (0..2).filter(|_| segment.nodes[0] != segment.nodes[1]) {
            at_node
                .entry(segment.nodes[side])
                .or_default()
                .push((position, side));
        }
    }
    let mut passes: HashMap<[usize; 2], f64> = HashMap::new();
    for turn in routes.iter().flatten().flat_map(|it| it.links.windows(2)) {
        if let (Some(&a), Some(&b)) = (segment_of.get(&turn[0]), segment_of.get(&turn[1])) {
            *passes.entry([a.min(b), a.max(b)]).or_default() += 1.0;
        }
    }
    let mut pairs = Vec::new();
    for (&node, ends) in &at_node {
        for (i, &(a, a_side)) in ends.iter().enumerate() {
            for &(b, b_side) in &ends[i + 1..] {
                let (one, other) = (&segments[a], &segments[b]);
                let cosine = roads.alignment(
                    [one.nodes[1 - a_side], node],
                    [node, other.nodes[1 - b_side]],
                );
                let is_straight = cosine.is_some_and(|cosine| cosine > STRAIGHT);
                let trucks = passes.get(&[a, b]).copied().unwrap_or(0.0);
                let is_unnamed = one.street.is_empty() && other.street.is_empty();
                let rank = match () {
                    () if is_same_street(one.street, other.street) => 3,
                    () if is_straight => 2,
                    () if is_unnamed && (trucks > 0.0 || ends.len() == 2) => 1,
                    () => continue,
                };
                let merit = cosine.filter(|_| rank > 1).unwrap_or(trucks);
                pairs.push((rank, merit, [(a, a_side), (b, b_side)]));
            }
        }
    }
    pairs.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    // For a segment at the end of a chain: the one at its other end. Both hold the chain's name.
    let mut far_end: Vec<usize> = (0..segments.len()).collect();
    for (_, _, [(a, a_side), (b, b_side)]) in pairs {
        let is_free = segments[a].next[a_side]
            .or(segments[b].next[b_side])
            .is_none();
        let street = match (segments[a].street, segments[b].street) {
            ("", name) | (name, "") => name,
            (name, other) if is_same_street(name, other) => name,
            _ => continue,
        };
        if is_free && far_end[a] != b {
            (segments[a].next[a_side], segments[b].next[b_side]) = (Some(b), Some(a));
            let (first, last) = (far_end[a], far_end[b]);
            (far_end[first], far_end[last]) = (last, first);
            (segments[first].street, segments[last].street) = (street, street);
        }
    }
}

/// The chain that starts at a free side of a segment.
fn walk<'a>(
    roads: &Roads<'a>,
    segments: &[Segment<'a>],
    first: usize,
    side: usize,
    is_taken: &mut [bool],
) -> Run<'a> {
    let start = segments[first].nodes[side];
    let (mut node, mut here, mut links) = (start, Some(first), Vec::new());
    let [mut forwards, mut backwards] = [false; 2];
    while let Some(position) = here {
        let segment = &segments[position];
        is_taken[position] = true;
        for &link in &segment.links {
            let is_forwards = roads.network.link(link).from == node;
            (forwards, backwards) = (forwards || is_forwards, backwards || !is_forwards);
            links.push(link);
        }
        let far = usize::from(segment.nodes[0] == node);
        (node, here) = (segment.nodes[far], segment.next[far]);
    }
    let mut ends = [start, node];
    if !forwards {
        ends.reverse();
        links.reverse();
    }
    Run {
        street: segments[first].street,
        ends,
        links,
        both_directions: forwards && backwards,
    }
}

/// Whether two runs are stretches of one street, or the two carriageways of one road.
fn belong_together(roads: &Roads<'_>, one: &Run<'_>, other: &Run<'_>) -> bool {
    let is_unnamed = one.street.is_empty() && other.street.is_empty();
    let may_be_carriageways = || {
        let is_opposite = roads
            .alignment(one.ends, other.ends)
            .is_some_and(|it| it < -STRAIGHT);
        is_unnamed && is_opposite && !one.both_directions && !other.both_directions
    };
    if !is_same_street(one.street, other.street) && !may_be_carriageways() {
        return false;
    }
    let extent = |run: &Run<'_>| roads.distance(run.ends[0], run.ends[1]).unwrap_or(0.0);
    let (short, long) = if extent(one) < extent(other) {
        (one, other)
    } else {
        (other, one)
    };
    let gaps = short.ends.map(|node| {
        let gaps = long
            .links
            .iter()
            .filter_map(|&link| roads.distance_to(node, link));
        gaps.fold(f64::INFINITY, f64::min)
    });
    match is_unnamed {
        true => gaps[0].max(gaps[1]) < MEDIAN * extent(short),
        false => gaps[0].min(gaps[1]) <= SHORT_GAP * (extent(short) + extent(long)),
    }
}

/// The whole ends where its parts' ends lie farthest apart.
fn merged<'a>(roads: &Roads<'_>, mut one: Run<'a>, mut other: Run<'a>) -> Run<'a> {
    let ([a, b], [c, d]) = (one.ends, other.ends);
    let extent = |ends: &[NodeId; 2]| roads.distance(ends[0], ends[1]).unwrap_or(0.0);
    let spans = [[d, b], [a, c], [c, b], [a, d], [c, d], [a, b]].into_iter();
    let ends = spans
        .max_by(|x, y| extent(x).total_cmp(&extent(y)))
        .unwrap_or(one.ends);
    let is_opposite = roads
        .alignment(one.ends, other.ends)
        .is_some_and(|it| it < 0.0);
    if ends[0] != a {
        std::mem::swap(&mut one, &mut other);
    }
    one.links.append(&mut other.links);
    Run {
        ends,
        both_directions: one.both_directions || other.both_directions || is_opposite,
        ..one
    }
}
