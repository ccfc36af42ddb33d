//! Sets of arcs as words of bits, which hot loops combine 64 arcs at a time.

use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub(crate) struct Bits {
    pub(crate) words: Vec<u64>,
}

impl Bits {
    pub(crate) fn new(len: usize) -> Self {
        Self {
            words: vec![0; len.div_ceil(64)],
        }
    }

    pub(crate) fn from_fn(len: usize, holds: impl Fn(usize) -> bool) -> Self {
        let mut bits = Self::new(len);
        (0..len)
            .filter(|&i| holds(i))
            .for_each(|i| bits.set(i as u32));
        bits
    }

    pub(crate) fn copy(&mut self, other: &Self) {
        self.words.clone_from(&other.words);
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> bool {
        (self.words[index as usize / 64] >> (index % 64)) & 1 == 1
    }

    #[inline]
    pub(crate) fn set(&mut self, index: u32) {
        self.words[index as usize / 64] |= 1 << (index % 64);
    }

    #[inline]
    pub(crate) fn clear(&mut self, index: u32) {
        self.words[index as usize / 64] &= !(1 << (index % 64));
    }

    /// The lowest member in a range.
    #[inline]
    pub(crate) fn first_in(&self, range: Range<u32>) -> Option<u32> {
        let mut start = range.start;
        while start < range.end {
            let rest = self.words[start as usize / 64] >> (start % 64);
            if rest != 0 {
                return Some(start + rest.trailing_zeros()).filter(|&found| found < range.end);
            }
            start = (start | 63) + 1;
        }
        None
    }

    pub(crate) fn ones(&self) -> impl Iterator<Item = u32> + '_ {
        ones(self.words.iter().copied())
    }

    /// The members of a set made word by word from this one and another.
    #[inline]
    pub(crate) fn combined<'a>(
        &'a self,
        other: &'a Self,
        combine: impl Fn(u64, u64) -> u64 + 'a,
    ) -> impl Iterator<Item = u32> + 'a {
        ones((self.words.iter().zip(&other.words)).map(move |(&own, &other)| combine(own, other)))
    }

    /// The members that follow another in their run. `continued` holds all but the last of each run.
    #[inline]
    pub(crate) fn repeats<'a>(&'a self, continued: &'a Self) -> impl Iterator<Item = u32> + 'a {
        // Adding a member to its run's mask starts a carry that ripples to the end of the run.
        let mut carry = false;
        let words = self.words.iter().zip(&continued.words);
        ones(words.map(move |(&own, &mask)| {
            let sum;
            (sum, carry) = (own & mask).carrying_add(mask, carry);
            (sum ^ (own & mask) ^ mask) & own
        }))
    }
}

#[inline]
pub(crate) fn ones(words: impl Iterator<Item = u64>) -> impl Iterator<Item = u32> {
    words.enumerate().flat_map(|(index, mut word)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| word.trailing_zeros())?;
            word &= word - 1;
            Some(index as u32 * 64 + bit)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_and_first_members_are_found_across_words() {
        let continued = Bits::from_fn(200, |index| index % 5 != 4);
        let set = Bits::from_fn(200, |index| {
            [0, 4, 5, 60, 64, 65, 126, 127, 129].contains(&index)
        });
        assert_eq!(
            set.repeats(&continued).collect::<Vec<_>>(),
            [4, 64, 127, 129]
        );
        assert_eq!(set.first_in(61..70), Some(64));
        assert_eq!(set.first_in(66..126), None);
    }
}
