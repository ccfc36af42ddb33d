//! The turn rules of all classes together.

use truckway_core::{LinkId, Network, NodeId, Turn};

use crate::lists::Lists;

pub(crate) struct Rules {
    sets: usize,
    /// By link: each turn out of it that is not free, with the set of rules that says so.
    from_link: Lists<(usize, Turn)>,
    at_node: Vec<bool>,
}

impl Rules {
    /// Each set is in order of links.
    pub(crate) fn new(network: &Network, sets: &[Vec<Turn>]) -> Self {
        let numbered = sets.iter().enumerate();
        let turns = numbered
            .flat_map(|(set, turns)| turns.iter().map(move |&turn| (set, turn)))
            .filter(|(_, turn)| turn.penalty > 0.0);
        let mut at_node = vec![false; network.node_count()];
        (turns.clone()).for_each(|(_, turn)| at_node[network.link(turn.from).to] = true);
        let by_link = turns.map(|rule| (rule.1.from.index() as u32, rule));
        Self {
            sets: sets.len(),
            from_link: Lists::grouped(network.link_count(), by_link),
            at_node,
        }
    }

    pub(super) fn hold_at(&self, node: NodeId) -> bool {
        self.at_node[node]
    }

    fn between(&self, from: LinkId, to: LinkId) -> impl Iterator<Item = &(usize, Turn)> {
        let rules = self.from_link.get(from.index()).iter();
        rules.filter(move |(_, turn)| turn.to == to)
    }

    pub(crate) fn penalty(&self, set: usize, from: LinkId, to: LinkId) -> f64 {
        let rule = self.between(from, to).find(|rule| rule.0 == set);
        rule.map_or(0.0, |(_, turn)| turn.penalty)
    }

    pub(super) fn is_free_for_all(&self, from: LinkId, to: LinkId) -> bool {
        self.between(from, to).next().is_none()
    }

    pub(super) fn is_banned_for_all(&self, from: LinkId, to: LinkId) -> bool {
        let bans = self.between(from, to).filter(|(_, turn)| turn.is_banned());
        bans.count() >= self.sets.max(1)
    }

    /// Whether any cheapest path could make a turn. Going straight back is of use only as a way
    /// round a rule at the node before.
    pub(super) fn is_of_use(&self, network: &Network, from: LinkId, to: LinkId) -> bool {
        let before = network.link(from).from;
        (network.link(to).to != before || (self.hold_at(before) && network.allows_through(before)))
            && !self.is_banned_for_all(from, to)
    }

    /// Whether arrivals by two links face the same rules.
    pub(super) fn are_alike(&self, one: LinkId, other: LinkId) -> bool {
        let onward = |link: LinkId| {
            let rules = self.from_link.get(link.index()).iter();
            rules.map(|(set, turn)| (*set, turn.to, turn.penalty))
        };
        onward(one).eq(onward(other))
    }
}
