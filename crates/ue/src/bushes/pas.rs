//! The paired alternative segments of all bushes, so that each is priced and moved once.

use rustc_hash::FxHashMap;

use super::bush::{Bush, Member};
use crate::cost::{Fixed, Tariff};
use crate::graph::Graph;
use crate::lists::Lists;

#[derive(Debug, Default)]
pub(super) struct PasSet {
    keys: Vec<u64>,
    /// The roads of each one's two sides.
    pub(super) sides: Lists<u32>,
    /// What side 1 costs beyond side 0, roads aside.
    pub(super) offsets: Vec<Fixed>,
    /// By side: the sum of the members' rooms.
    pub(super) rooms: Vec<[i64; 2]>,
}

impl PasSet {
    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    /// Hands the members what balancing has moved, from the `rooms` that it left. One member is
    /// emptied after another, which keeps most bushes trees.
    pub(super) fn settle(&self, rooms: &[[i64; 2]], bushes: &mut [Bush]) {
        let mut left: Vec<i64> = self
            .rooms
            .iter()
            .zip(rooms)
            .map(|(a, b)| a[0] - b[0])
            .collect();
        for member in bushes.iter_mut().flat_map(|bush| &mut bush.members) {
            if let Some(left) = left.get_mut(member.pas as usize) {
                let amount = (*left).min(member.room[0]).max(-member.room[1]);
                *left -= amount;
                member.shift += amount;
                member.room = [member.room[0] - amount, member.room[1] + amount];
            }
        }
    }

    /// The PASs that are not `spent`, and those of the rebuilt bushes, which come with their keys.
    pub(super) fn renewed<'a>(
        &self,
        graph: &Graph,
        spent: &[bool],
        bushes: impl Iterator<Item = (&'a mut Bush, Tariff<'a>, Option<&'a [u64]>)>,
    ) -> Self {
        let mut new = Self::default();
        let mut by_key = FxHashMap::with_capacity_and_hasher(self.len(), Default::default());
        let mut places = vec![None; self.len()];
        for (bush, tariff, keys) in bushes {
            for (index, member) in bush.members.iter_mut().enumerate() {
                let old = member.pas as usize;
                let mut find = |key: u64| {
                    *by_key.entry(key).or_insert_with(|| {
                        let sides = bush.sides.pair(index);
                        road_sides(graph, sides, &mut new.sides);
                        new.offsets.push(tariff.offset(sides));
                        new.rooms.push([0; 2]);
                        new.keys.push(key);
                        new.keys.len() as u32 - 1
                    })
                };
                member.pas = match keys {
                    Some(keys) => find(keys[index]),
                    None if spent.get(old).is_none_or(|&spent| spent) => Member::RETIRED,
                    None => *places[old].get_or_insert_with(|| find(self.keys[old])),
                };
                if let Some(room) = new.rooms.get_mut(member.pas as usize) {
                    *room = [room[0] + member.room[0], room[1] + member.room[1]];
                }
            }
        }
        new
    }
}

/// Adds the roads of two sides to `lists`. Where turn rules hold, both sides can use one road,
/// whose flow a shift then leaves as it is.
pub(crate) fn road_sides(graph: &Graph, sides: [&[u32]; 2], lists: &mut Lists<u32>) {
    let road = |arc: &u32| graph.road[*arc as usize];
    let common = Some(road(&sides[0][0])).filter(|&last| last == road(&sides[1][0]));
    for side in sides {
        lists.push(side[usize::from(common.is_some())..].iter().map(road));
    }
}

/// Names a PAS by its roads and fixed costs, and puts its sides in the order that goes with the
/// name. Two given PASs share a key with a chance of 2^-63.
#[inline]
pub(crate) fn key<'a>(
    graph: &Graph,
    tariff: Tariff<'_>,
    mut sides: [&'a [u32]; 2],
) -> (u64, [&'a [u32]; 2]) {
    let [from, to] = sides.map(|arcs| {
        let keys = arcs
            .iter()
            .map(|&arc| mix(u64::from(graph.road[arc as usize]) + 1));
        keys.fold(0, u64::wrapping_add)
    });
    let of_roads = to.wrapping_sub(from).cast_signed();
    if of_roads < 0 {
        sides.reverse();
    }
    let Fixed { penalty, charge } = tariff.offset(sides);
    let of_costs = mix(mix(penalty.to_bits()) ^ charge.to_bits());
    (of_roads.unsigned_abs() ^ of_costs, sides)
}

/// SplitMix64's finaliser.
#[inline]
fn mix(value: u64) -> u64 {
    let mut bits = value.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
