//! Leaves out the links that no path can use, and joins the rest into roads.

use truckway_core::{LinkId, Network, NodeId};

use super::rules::Rules;
use crate::lists::Lists;

/// The links that may carry flow, each in one road.
pub(super) fn find(network: &Network, rules: &Rules, is_zone: &[bool]) -> Lists<LinkId> {
    let live = live_links(network, rules, is_zone);
    let mut next = vec![None; network.link_count()];
    let mut is_first = live.clone();
    let mut turns = Vec::new();
    for node in network.node_ids().filter(|&node| !is_zone[node]) {
        turns.clear();
        // With more turns than this it is a junction, however many links it has.
        turns.extend(useful_turns(network, rules, &live, node).take(3));
        let is_free = |&(from, to): &(LinkId, LinkId)| rules.is_free_for_all(from, to);
        let has_no_choice = match turns[..] {
            [_] => true,
            [one, other] => one.0 != other.0 && one.1 != other.1,
            _ => false,
        };
        if has_no_choice && turns.iter().all(is_free) {
            for &(from, to) in &turns {
                (next[from], is_first[to]) = (Some(to), false);
            }
        }
    }
    let mut roads = Lists::default();
    for first in network.link_ids().filter(|&link| is_first[link]) {
        roads.push(std::iter::successors(Some(first), |&link| next[link]));
    }
    roads
}

/// Drops links that lead nowhere or come from nowhere, until there are none.
fn live_links(network: &Network, rules: &Rules, is_zone: &[bool]) -> Vec<bool> {
    let mut live = vec![true; network.link_count()];
    let mut pending: Vec<LinkId> = network.link_ids().collect();
    while let Some(id) = pending.pop() {
        let link = network.link(id);
        let joins = |from: LinkId, to: LinkId| {
            live[from] && live[to] && from != to && rules.is_of_use(network, from, to)
        };
        let (before, after) = (network.incoming(link.from), network.outgoing(link.to));
        let is_entered = is_zone[link.from]
            || (network.allows_through(link.from) && before.iter().any(|&from| joins(from, id)));
        let is_left = is_zone[link.to]
            || (network.allows_through(link.to) && after.iter().any(|&to| joins(id, to)));
        if live[id] && !(is_entered && is_left) {
            live[id] = false;
            pending.extend(before.iter().chain(after).filter(|&&other| live[other]));
        }
    }
    live
}

fn useful_turns<'a>(
    network: &'a Network,
    rules: &'a Rules,
    live: &'a [bool],
    node: NodeId,
) -> impl Iterator<Item = (LinkId, LinkId)> + 'a {
    let of = move |links: &'a [LinkId]| links.iter().copied().filter(move |&link| live[link]);
    of(network.incoming(node))
        .flat_map(move |from| of(network.outgoing(node)).map(move |to| (from, to)))
        .filter(move |&(from, to)| from != to && rules.is_of_use(network, from, to))
}
