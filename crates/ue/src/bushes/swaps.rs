//! The members of all bushes, grouped by swap, so that each swap is priced and moved once.

use rustc_hash::FxHashMap;

use super::bush::{Bush, Frame};

/// A member of a bush.
#[derive(Clone, Copy, Debug, Default)]
struct Seat {
    origin: u32,
    member: u32,
    /// The slot of the last arc of each side.
    last_slots: [u32; 2],
}

/// The swaps of all bushes.
#[derive(Debug, Default)]
pub(super) struct Swaps {
    keys: Vec<u64>,
    /// By swap, and one more.
    first_seat: Vec<u32>,
    seats: Vec<Seat>,
}

/// One swap, with the bushes' frames at hand.
#[derive(Clone, Copy)]
pub(super) struct Swap<'a> {
    pub(super) sides: [&'a [u32]; 2],
    seats: &'a [Seat],
}

/// A bush, split so that its slots can change while swaps refer to its frame.
pub(super) type Open<'a> = (&'a Frame, &'a mut [i64]);

impl Swaps {
    /// The swaps that are not `spent`, with the members of the `rebuilt` bushes renewed.
    pub(super) fn renewed(&self, spent: &[bool], bushes: &[Bush], rebuilt: &[bool]) -> Self {
        let mut keys = Vec::with_capacity(self.keys.len());
        let mut seats = Vec::with_capacity(self.seats.len());
        for swap in
            (0..self.keys.len()).filter(|&swap| !spent.get(swap).is_some_and(|&spent| spent))
        {
            let before = seats.len();
            let kept = self
                .seats(swap)
                .iter()
                .filter(|seat| !rebuilt[seat.origin as usize]);
            seats.extend(kept.map(|&seat| (keys.len() as u32, seat)));
            if seats.len() > before {
                keys.push(self.keys[swap]);
            }
        }
        let mut by_key: FxHashMap<u64, u32> = keys.iter().copied().zip(0..).collect();
        for (origin, bush) in (0..)
            .zip(bushes)
            .filter(|&(origin, _)| rebuilt[origin as usize])
        {
            for (member, key) in (0..).zip(bush.frame.members.iter().map(|member| member.key)) {
                let swap = *by_key.entry(key).or_insert_with(|| {
                    keys.push(key);
                    keys.len() as u32 - 1
                });
                let last_slots = bush.frame.slots(member as usize).map(|slots| slots[0]);
                seats.push((
                    swap,
                    Seat {
                        origin,
                        member,
                        last_slots,
                    },
                ));
            }
        }
        // Each swap's count sits two places on, so that filling turns the sums into the starts.
        let mut first_seat = vec![0; keys.len() + 2];
        seats
            .iter()
            .for_each(|&(swap, _)| first_seat[swap as usize + 2] += 1);
        (1..first_seat.len()).for_each(|swap| first_seat[swap] += first_seat[swap - 1]);
        let mut sorted = vec![Seat::default(); seats.len()];
        for (swap, seat) in seats {
            let place = &mut first_seat[swap as usize + 1];
            sorted[*place as usize] = seat;
            *place += 1;
        }
        first_seat.pop();
        Self {
            keys,
            first_seat,
            seats: sorted,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    fn seats(&self, swap: usize) -> &[Seat] {
        &self.seats[self.first_seat[swap] as usize..self.first_seat[swap + 1] as usize]
    }

    #[inline]
    pub(super) fn get<'a>(&'a self, swap: usize, bushes: &[Open<'a>]) -> Swap<'a> {
        let seats = self.seats(swap);
        Swap {
            sides: bushes[seats[0].origin as usize]
                .0
                .sides(seats[0].member as usize),
            seats,
        }
    }
}

pub(super) fn open(bushes: &mut [Bush]) -> Vec<Open<'_>> {
    bushes
        .iter_mut()
        .map(|bush| (&*bush.frame, &mut bush.slots[..]))
        .collect()
}

#[inline]
fn least(slots: &[u32], flows: &[i64]) -> i64 {
    slots
        .iter()
        .fold(i64::MAX, |least, &slot| least.min(flows[slot as usize]))
}

impl Swap<'_> {
    /// The flow on a side's last arc, which is the most that could leave that side.
    #[inline]
    pub(super) fn flow_on(&self, side: usize, bushes: &[Open<'_>]) -> i64 {
        self.seats
            .iter()
            .map(|seat| bushes[seat.origin as usize].1[seat.last_slots[side] as usize])
            .sum()
    }

    /// The flow that could leave a side now.
    pub(super) fn movable(&self, side: usize, bushes: &[Open<'_>]) -> i64 {
        let of_seat = |seat: &Seat| {
            let (frame, flows) = &bushes[seat.origin as usize];
            match flows[seat.last_slots[side] as usize] {
                0 => 0,
                _ => least(frame.slots(seat.member as usize)[side], flows),
            }
        };
        self.seats.iter().map(of_seat).sum()
    }

    /// Moves what it can of `amount` from side 0 to side 1, and gives that. Both may be negative.
    pub(super) fn shift(&self, amount: i64, bushes: &mut [Open<'_>]) -> i64 {
        self.take(
            usize::from(amount < 0),
            amount.saturating_abs(),
            &mut 0,
            bushes,
        ) * amount.signum()
    }

    /// Moves up to `wanted` off a side, emptying one member after another from `cursor` on, and
    /// gives what it moved.
    #[inline]
    pub(super) fn take(
        &self,
        side: usize,
        wanted: i64,
        cursor: &mut u32,
        bushes: &mut [Open<'_>],
    ) -> i64 {
        let mut left = wanted;
        for _ in self.seats {
            let seat = self.seats[*cursor as usize];
            let (frame, flows) = &mut bushes[seat.origin as usize];
            if flows[seat.last_slots[side] as usize] > 0 {
                let slots = frame.slots(seat.member as usize);
                let amount = left.min(least(slots[side], flows));
                slots[side]
                    .iter()
                    .for_each(|&slot| flows[slot as usize] -= amount);
                slots[1 - side]
                    .iter()
                    .for_each(|&slot| flows[slot as usize] += amount);
                flows[seat.member as usize] += if side == 0 { amount } else { -amount };
                left -= amount;
            }
            if left == 0 {
                break;
            }
            *cursor = if *cursor as usize + 1 == self.seats.len() {
                0
            } else {
                *cursor + 1
            };
        }
        wanted - left
    }
}
