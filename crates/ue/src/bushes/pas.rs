//! The paired alternative segments of all bushes, so that each is priced and moved once.

use rustc_hash::FxHashMap;

use super::bush::Bush;
use crate::graph::{Graph, mix};
use crate::lists::Lists;
use crate::tariff::{Fixed, Tariff};

#[derive(Debug, Default)]
pub(super) struct PasSet {
    keys: Vec<u64>,
    /// The roads of each one's two sides.
    pub(super) sides: Lists<u32>,
    /// What side 1 costs beyond side 0, roads aside.
    pub(super) offsets: Vec<Fixed>,
    members: Lists<Member>,
}

/// Where one origin's part in a PAS is.
#[derive(Clone, Copy, Debug)]
struct Member {
    origin: u32,
    index: u32,
    /// Of three bounds among the bush's limits, the first two enclose side 0.
    limits: [u32; 3],
    /// The slot of the last arc of each side.
    last_slots: [u32; 2],
}

/// A PAS on its way into a new set.
#[derive(Clone, Copy)]
struct Found<'a> {
    key: u64,
    sides: [&'a [u32]; 2],
    source: Source,
}

#[derive(Clone, Copy)]
enum Source {
    /// Its place in the old set. Its sides are roads.
    Kept(usize),
    /// The origin that found it. Its sides are arcs.
    Origin(u32),
}

/// Every bush's limits and slots, at hand for shifts.
pub(super) struct Slots<'a>(Vec<(&'a [u32], &'a mut [i64])>);

impl<'a> Slots<'a> {
    pub(super) fn new(bushes: &'a mut [Bush]) -> Self {
        let open = |bush: &'a mut Bush| (bush.members.limits.items(), &mut bush.slots[..]);
        Self(bushes.iter_mut().map(open).collect())
    }
}

impl Member {
    #[inline]
    fn side<'a>(&self, side: usize, limits: &'a [u32]) -> &'a [u32] {
        &limits[self.limits[side] as usize..self.limits[side + 1] as usize]
    }
}

#[inline]
fn least(slots: &[u32], flows: &[i64]) -> i64 {
    slots
        .iter()
        .fold(i64::MAX, |least, &slot| least.min(flows[slot as usize]))
}

impl PasSet {
    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    /// The PASs that are not `spent`, with the members of the rebuilt bushes renewed. Those come
    /// with the keys of their members.
    pub(super) fn renewed(
        &self,
        graph: &Graph,
        spent: &[bool],
        bushes: &[(&Bush, Tariff<'_>, Option<&[u64]>)],
    ) -> Self {
        let is_kept: Vec<bool> = bushes.iter().map(|bush| bush.2.is_none()).collect();
        let added: usize = bushes
            .iter()
            .flat_map(|bush| bush.2)
            .map(<[u64]>::len)
            .sum();
        let mut members = Vec::with_capacity(self.members.items().len() + added);
        let mut found: Vec<Found<'_>> = Vec::new();
        for pas in (0..self.len()).filter(|&pas| !spent[pas]) {
            let before = members.len();
            let kept = self
                .members
                .get(pas)
                .iter()
                .filter(|member| is_kept[member.origin as usize]);
            members.extend(kept.map(|&member| (found.len() as u32, member)));
            if members.len() > before {
                found.push(Found {
                    key: self.keys[pas],
                    sides: self.sides.pair(pas),
                    source: Source::Kept(pas),
                });
            }
        }
        let mut by_key =
            FxHashMap::with_capacity_and_hasher(found.len() + added / 2, Default::default());
        by_key.extend(found.iter().map(|pas| pas.key).zip(0_u32..));
        for (origin, &(bush, _, keys)) in (0..).zip(bushes) {
            let (sides, limits) = (&bush.members.sides, &bush.members.limits);
            for (index, &key) in keys.into_iter().flatten().enumerate() {
                let pas = *by_key.entry(key).or_insert_with(|| {
                    found.push(Found {
                        key,
                        sides: sides.pair(index),
                        source: Source::Origin(origin),
                    });
                    found.len() as u32 - 1
                });
                let [from, to] = [0, 1].map(|side| limits.span(2 * index + side));
                let member = Member {
                    origin,
                    index: index as u32,
                    limits: [from.start, to.start, to.end].map(|bound| bound as u32),
                    last_slots: [from.start, to.start].map(|start| limits.items()[start]),
                };
                members.push((pas, member));
            }
        }
        // A long PAS often runs over a shorter one's dear side, and must move first or find it empty.
        let length = |pas: usize| found[pas].sides[0].len() + found[pas].sides[1].len();
        let longest = (0..found.len()).map(length).max().unwrap_or(0);
        let by_length = (0..found.len()).map(|pas| ((longest - length(pas)) as u32, pas as u32));
        let mut new = Self::default();
        new.sides
            .reserve(2 * found.len(), (0..found.len()).map(length).sum());
        let mut places = vec![0; found.len()];
        for &pas in Lists::grouped(longest + 1, by_length).items() {
            let Found { key, sides, source } = found[pas as usize];
            places[pas as usize] = new.len() as u32;
            new.keys.push(key);
            new.offsets.push(match source {
                Source::Kept(old) => {
                    sides.iter().for_each(|side| new.sides.push_slice(side));
                    self.offsets[old]
                }
                Source::Origin(origin) => {
                    road_sides(graph, sides, &mut new.sides);
                    bushes[origin as usize].1.offset(sides)
                }
            });
        }
        let placed = members
            .iter()
            .map(|&(pas, member)| (places[pas as usize], member));
        new.members = Lists::grouped(new.len(), placed);
        new
    }

    /// Whether both sides end with some flow.
    pub(super) fn is_tie(&self, pas: usize, bushes: &[Bush]) -> bool {
        let has_flow = |member: &Member, side: usize| {
            bushes[member.origin as usize].slots[member.last_slots[side] as usize] > 0
        };
        [0, 1].into_iter().all(|side| {
            self.members
                .get(pas)
                .iter()
                .any(|member| has_flow(member, side))
        })
    }

    /// The flow on a side's last arcs, which is the most that could leave that side.
    #[inline]
    pub(super) fn flow_on(&self, pas: usize, side: usize, slots: &Slots<'_>) -> i64 {
        let flow =
            |member: &Member| slots.0[member.origin as usize].1[member.last_slots[side] as usize];
        self.members.get(pas).iter().map(flow).sum()
    }

    /// The flow that could leave each side now.
    pub(super) fn movable(&self, pas: usize, slots: &Slots<'_>) -> [i64; 2] {
        let mut sums = [0; 2];
        for member in self.members.get(pas) {
            let (limits, flows) = &slots.0[member.origin as usize];
            for side in [0, 1] {
                if flows[member.last_slots[side] as usize] > 0 {
                    sums[side] += least(member.side(side, limits), flows);
                }
            }
        }
        sums
    }

    /// Moves up to `wanted` off a side, and gives what it moved. One member is emptied after
    /// another, from `cursor` on, which keeps most bushes trees.
    #[inline]
    pub(super) fn take(
        &self,
        pas: usize,
        side: usize,
        wanted: i64,
        cursor: &mut u32,
        slots: &mut Slots<'_>,
    ) -> i64 {
        let (members, mut left) = (self.members.get(pas), wanted);
        for _ in members {
            let member = &members[*cursor as usize];
            let (limits, flows) = &mut slots.0[member.origin as usize];
            if flows[member.last_slots[side] as usize] > 0 {
                let [from, to] = [side, 1 - side].map(|side| member.side(side, limits));
                let amount = left.min(least(from, flows));
                from.iter().for_each(|&slot| flows[slot as usize] -= amount);
                to.iter().for_each(|&slot| flows[slot as usize] += amount);
                flows[member.index as usize] += if side == 0 { amount } else { -amount };
                left -= amount;
            }
            if left == 0 {
                break;
            }
            *cursor = if *cursor as usize + 1 == members.len() {
                0
            } else {
                *cursor + 1
            };
        }
        wanted - left
    }
}

/// Adds the roads of two sides to `lists`. Where turn rules hold, both sides can use one road,
/// whose flow a shift then leaves as it is.
pub(crate) fn road_sides(graph: &Graph, sides: [&[u32]; 2], lists: &mut Lists<u32>) {
    if graph.roads.len() == graph.arcs() {
        return sides.iter().for_each(|side| lists.push_slice(side));
    }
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
        let keys = arcs.iter().map(|&arc| graph.road_keys[arc as usize]);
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
