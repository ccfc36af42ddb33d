//! Groups the alternatives of all OD pairs by the arcs in which they differ from their main path.

use rustc_hash::FxHashMap;

use super::origin::OriginPaths;
use crate::model::Model;
use crate::shortest::LANES;
use crate::workers::Scratch;

/// Two sides, each a set of arcs, between which some OD pairs can move flow.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Swap {
    /// Side 0 is `arcs[0]..arcs[1]` of [`Swaps::arcs`], and side 1 is `arcs[1]..arcs[2]`.
    arcs: [u32; 3],
    members: [u32; 2],
    /// By side: the member that last had flow to give.
    cursor: [u32; 2],
    /// Whether the two sides cost so nearly the same that empty paths are worth keeping.
    pub(super) close: bool,
}

pub(super) struct Swaps {
    pub(super) list: Vec<Swap>,
    pub(super) arcs: Vec<u32>,
    /// For each alternative, the slots of the two paths that take side 0 and side 1.
    pub(super) members: Vec<[u32; 2]>,
    /// The flows of all alternatives in order, and then those of their main paths.
    slots: Vec<i64>,
    swap_of_alternative: Vec<u32>,
}

/// The first alternative found of a swap, from which its arcs are read.
struct Example {
    origin: u32,
    paths: [u32; 2],
}

impl Swaps {
    pub(super) fn gather(model: &Model, origins: &[OriginPaths]) -> Self {
        let count: usize = origins.iter().map(|paths| paths.alternatives.len()).sum();
        let mut by_key = FxHashMap::with_capacity_and_hasher(count / 4, Default::default());
        let mut slots = Vec::with_capacity(2 * count);
        slots.resize(count, 0);
        let (mut list, mut examples) = (Vec::new(), Vec::new());
        let (mut swap_of_alternative, mut unsorted) =
            (Vec::with_capacity(count), Vec::with_capacity(count));
        for (index, (origin, paths)) in model.origins.iter().zip(origins).enumerate() {
            for others in paths.choices() {
                let (pair, main_slot) = (others[0].pair as usize, slots.len());
                slots.push(origin.trips[pair]);
                for other in others {
                    let slot = unsorted.len();
                    slots[slot] = other.flow;
                    slots[main_slot] -= other.flow;
                    // A swap and its reverse are one.
                    let reversed = other.key.cast_signed() < 0;
                    let sides = |main: u32, other: u32| {
                        if reversed {
                            [other, main]
                        } else {
                            [main, other]
                        }
                    };
                    let swap = *by_key
                        .entry(other.key.cast_signed().unsigned_abs())
                        .or_insert_with(|| {
                            examples.push(Example {
                                origin: index as u32,
                                paths: sides(paths.main[pair], other.path),
                            });
                            list.push(Swap::default());
                            list.len() as u32 - 1
                        });
                    list[swap as usize].members[1] += 1;
                    swap_of_alternative.push(swap);
                    unsorted.push(sides(main_slot as u32, slot as u32));
                }
            }
        }
        let mut start = 0;
        for swap in &mut list {
            let size = swap.members[1];
            (swap.members, swap.cursor) = ([start; 2], [start; 2]);
            start += size;
        }
        let mut members = vec![[0; 2]; count];
        for (&swap, member) in swap_of_alternative.iter().zip(unsorted) {
            let end = &mut list[swap as usize].members[1];
            members[*end as usize] = member;
            *end += 1;
        }
        let mut swaps = Self {
            list,
            arcs: Vec::new(),
            members,
            slots,
            swap_of_alternative,
        };
        swaps.read_arcs(model, origins, &examples);
        swaps
    }

    fn read_arcs(&mut self, model: &Model, origins: &[OriginPaths], examples: &[Example]) {
        const CHUNK: usize = 256;
        let chunks = model.workers.map(
            self.list.chunks_mut(CHUNK).zip(examples.chunks(CHUNK)),
            |(swaps, examples), scratch| {
                let Scratch {
                    fork,
                    arc_marks: marks,
                    ..
                } = scratch;
                marks.resize(model.graph().arcs(), 0);
                let mut arcs: Vec<u32> = Vec::with_capacity(16 * swaps.len());
                for (swap, example) in swaps.iter_mut().zip(examples) {
                    origins[example.origin as usize]
                        .trie
                        .fork(example.paths, fork);
                    fork[0].iter().for_each(|&arc| marks[arc as usize] -= 1);
                    fork[1].iter().for_each(|&arc| marks[arc as usize] += 1);
                    swap.arcs[0] = arcs.len() as u32;
                    for (side, sign) in [(0, -1), (1, 1)] {
                        arcs.extend(fork[side].iter().filter(|&&arc| {
                            let differs = marks[arc as usize].signum() == sign;
                            marks[arc as usize] -= sign * i8::from(differs);
                            differs
                        }));
                        swap.arcs[side + 1] = arcs.len() as u32;
                    }
                }
                arcs
            },
        );
        self.arcs.reserve(chunks.iter().map(Vec::len).sum());
        for (swaps, arcs) in self.list.chunks_mut(CHUNK).zip(chunks) {
            let offset = self.arcs.len() as u32;
            swaps
                .iter_mut()
                .for_each(|swap| swap.arcs = swap.arcs.map(|bound| bound + offset));
            self.arcs.extend(arcs);
        }
    }

    #[inline]
    pub(super) fn sides(&self, swap: usize) -> [&[u32]; 2] {
        let [start, middle, end] = self.list[swap].arcs.map(|bound| bound as usize);
        [&self.arcs[start..middle], &self.arcs[middle..end]]
    }

    pub(super) fn members(&self, swap: usize) -> impl Iterator<Item = [i64; 2]> + '_ {
        let [start, end] = self.list[swap].members.map(|bound| bound as usize);
        self.members[start..end]
            .iter()
            .map(|slots| slots.map(|slot| self.slots[slot as usize]))
    }

    /// The flow that could leave a side.
    #[inline]
    pub(super) fn flow_on(&self, swap: usize, side: usize) -> i64 {
        self.members(swap).map(|flows| flows[side]).sum()
    }

    /// Moves up to `wanted` off a side, emptying one path after another, and gives what it moved.
    #[inline]
    pub(super) fn take(&mut self, swap: usize, side: usize, wanted: i64) -> i64 {
        let swap = &mut self.list[swap];
        let ([start, end], cursor) = (swap.members, &mut swap.cursor[side]);
        let mut left = wanted;
        for _ in start..end {
            let member = self.members[*cursor as usize];
            let amount = left.min(self.slots[member[side] as usize]);
            self.slots[member[side] as usize] -= amount;
            self.slots[member[1 - side] as usize] += amount;
            left -= amount;
            if left == 0 {
                break;
            }
            *cursor = if *cursor + 1 == end {
                start
            } else {
                *cursor + 1
            };
        }
        wanted - left
    }

    /// Hands the flows back to the origins that they were gathered from.
    pub(super) fn scatter(&self, model: &Model, origins: &mut [OriginPaths]) {
        let mut next = 0;
        let blocks = model
            .blocks()
            .zip(origins.chunks_mut(LANES))
            .map(|(block, paths)| {
                let first = next;
                next += paths
                    .iter()
                    .map(|paths| paths.alternatives.len())
                    .sum::<usize>();
                (block, paths, first)
            });
        model.workers.map(blocks, |(block, paths, mut first), _| {
            for (origin, paths) in block.iter().zip(paths) {
                let count = paths.alternatives.len();
                paths
                    .alternatives
                    .iter_mut()
                    .zip(&self.slots[first..])
                    .for_each(|(other, &flow)| other.flow = flow);
                paths.tidy(origin, |position| {
                    self.list[self.swap_of_alternative[first + position] as usize].close
                });
                first += count;
            }
        });
    }
}
