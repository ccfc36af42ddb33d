//! Gives the OD pairs of one origin the shortest paths that they lack.

use std::sync::Arc;

use super::origin::{Alternative, OriginPaths};
use crate::model::Origin;
use crate::shortest::Metric;
use crate::trie::Trie;
use crate::workers::Scratch;

/// Costs closer than this ratio differ by rounding alone.
const ROUNDING: f64 = 1.0 + 4e-15;

/// How many times dearer than the shortest path a pair's best known path may be.
#[derive(Clone, Copy)]
pub(super) struct Tolerance(f64);

impl Tolerance {
    /// Paths that save a small share of the gap are not yet worth their work.
    pub(super) fn new(relative_gap: f64) -> Self {
        Self(ROUNDING * ROUNDING + relative_gap * 0.1)
    }
}

pub(super) fn extend(
    paths: &mut OriginPaths,
    origin: &Origin,
    metric: &Metric<'_>,
    lane: usize,
    tolerance: Tolerance,
    scratch: &mut Scratch,
) {
    let Scratch {
        distances,
        tracer,
        step_costs,
        step_keys,
        step_moves,
        pairs,
        ..
    } = scratch;
    paths.prune(step_moves);
    paths.trie.price(metric.costs, step_costs);
    let too_dear = |pair: u32, path: u32| {
        step_costs[path as usize] > distances.get(origin.targets[pair as usize], lane) * tolerance.0
    };
    pairs.clear();
    pairs.extend(
        (0..)
            .zip(paths.main.iter())
            .filter(|&(pair, &path)| too_dear(pair, path))
            .map(|(pair, _)| pair),
    );
    let mut served = paths
        .alternatives
        .iter()
        .filter(|other| !too_dear(other.pair, other.path))
        .peekable();
    pairs.retain(|&pair| {
        while served.next_if(|other| other.pair < pair).is_some() {}
        served.peek().is_none_or(|other| other.pair != pair)
    });
    if pairs.is_empty() {
        return;
    }

    let trie = Arc::make_mut(&mut paths.trie);
    tracer.start(metric.graph.rows(), origin.source);
    for (index, step) in trie.steps() {
        let row = metric.graph.head[step.arc as usize];
        tracer.offer(
            row,
            index as u32,
            step_costs[index] <= distances.get(row, lane) * ROUNDING,
        );
    }
    step_moves.clear();
    step_moves.extend(
        pairs.iter().map(|&pair| {
            tracer.trace(metric, distances, lane, origin.targets[pair as usize], trie)
        }),
    );
    sum_keys(trie, step_keys);

    let mut merged = Vec::with_capacity(paths.alternatives.len() + pairs.len());
    let mut known = paths.alternatives.iter().copied().peekable();
    for (&pair, &path) in pairs.iter().zip(step_moves.iter()) {
        merged.extend(std::iter::from_fn(|| {
            known.next_if(|other| other.pair <= pair)
        }));
        let key =
            step_keys[path as usize].wrapping_sub(step_keys[paths.main[pair as usize] as usize]);
        let mut siblings = merged
            .iter()
            .rev()
            .take_while(|other: &&Alternative| other.pair == pair);
        if key != 0 && siblings.all(|other| other.key != key) {
            merged.push(Alternative {
                pair,
                path,
                flow: 0,
                key,
            });
        }
    }
    merged.extend(known);
    paths.alternatives = merged;
}

/// The sum of the arcs' keys along the path to each step.
fn sum_keys(trie: &Trie, sums: &mut Vec<u64>) {
    if sums.len() < trie.len() {
        sums.resize(trie.len(), 0);
    }
    for (index, step) in trie.steps() {
        sums[index] = sums[step.parent as usize].wrapping_add(arc_key(step.arc));
    }
}

/// 64 well-mixed bits, so that two different swaps share a key with a chance of 2^-64.
#[inline]
fn arc_key(arc: u32) -> u64 {
    let mut bits = (u64::from(arc) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
