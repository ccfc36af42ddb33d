//! Maps the user's ids to positions. `12` and `12.0` are one id, and whole numbers skip hashing.

use std::fmt;

use rustc_hash::FxHashMap;
use truckway_core::{LinkId, Network};

/// Numbers below this index a vector, of 4 MB at most.
const DIRECT: u64 = 1 << 20;
const ABSENT: u32 = u32::MAX;

/// An id, in the form in which it is compared. Numbers sort before text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key<'a> {
    Number(u64),
    /// Anything else, `007` included: its zeros are the user's.
    Text(&'a str),
}

impl<'a> Key<'a> {
    /// An id as a user types it, or copies it from one of our CSV files.
    pub(crate) fn typed(text: &'a str) -> Self {
        Self::of(crate::source::formula::unescape_formula(text.trim()))
    }

    #[inline]
    pub(crate) fn of(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let digits = bytes.iter().take_while(|b| b.is_ascii_digit()).count();
        let is_whole = match &bytes[digits..] {
            [] => true,
            [b'.', zeros @ ..] => !zeros.is_empty() && zeros.iter().all(|&b| b == b'0'),
            _ => false,
        };
        if is_whole && (1..=19).contains(&digits) && (digits == 1 || bytes[0] != b'0') {
            let append = |number, digit: &u8| number * 10 + u64::from(digit - b'0');
            Self::Number(bytes[..digits].iter().fold(0, append))
        } else {
            Self::Text(text)
        }
    }
}

impl fmt::Display for Key<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => f.write_str(&crate::source::problem::shown(text)),
        }
    }
}

impl Key<'_> {
    pub(crate) fn to_name(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.to_owned(),
        }
    }
}

/// Ids, numbered from 0 in the order in which they were added.
#[derive(Default)]
pub(crate) struct Ids {
    /// Every name, end to end, and where each one ends.
    names: String,
    ends: Vec<usize>,
    small: Vec<u32>,
    large: FxHashMap<u64, u32>,
    text: FxHashMap<Box<str>, u32>,
}

impl Ids {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn key(&self, position: usize) -> Key<'_> {
        Key::of(self.name(position))
    }

    pub(crate) fn name(&self, position: usize) -> &str {
        let start = position
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.names[start..self.ends[position]]
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|position| self.name(position))
    }

    #[inline]
    pub(crate) fn find(&self, key: Key) -> Option<usize> {
        let position = match key {
            Key::Number(number) if number < DIRECT => self.small.get(number as usize),
            Key::Number(number) => self.large.get(&number),
            Key::Text(text) => self.text.get(text),
        };
        position.filter(|&&p| p != ABSENT).map(|&p| p as usize)
    }

    /// The id's position, which is the last one if the id is new.
    #[inline]
    pub(crate) fn intern(&mut self, key: Key) -> usize {
        self.find(key).unwrap_or_else(|| self.add(key))
    }

    /// Adds an id that is not there yet.
    pub(crate) fn add(&mut self, key: Key) -> usize {
        let position = self.len() as u32;
        match key {
            Key::Number(number) if number < DIRECT => {
                let number = number as usize;
                if self.small.len() <= number {
                    self.small.resize(number + 1, ABSENT);
                }
                self.small[number] = position;
            }
            Key::Number(number) => drop(self.large.insert(number, position)),
            Key::Text(text) => drop(self.text.insert(text.into(), position)),
        }
        match key {
            Key::Number(number) => self.names.push_str(itoa::Buffer::new().format(number)),
            Key::Text(text) => self.names.push_str(text),
        }
        self.ends.push(self.names.len());
        position as usize
    }

    /// Renumbers the ids in ascending order, and gives each old position's new one.
    pub(crate) fn sort(&mut self) -> Vec<u32> {
        let mut order: Vec<u32> = self
            .small
            .iter()
            .copied()
            .filter(|&p| p != ABSENT)
            .collect();
        let small = order.len();
        order.extend(self.large.values().chain(self.text.values()));
        order[small..].sort_by_cached_key(|&old| self.key(old as usize));
        let mut renumbered = vec![0; order.len()];
        for (new, &old) in order.iter().enumerate() {
            renumbered[old as usize] = new as u32;
        }
        let mut names = String::with_capacity(self.names.len());
        let append = |&old: &u32| {
            names.push_str(self.name(old as usize));
            names.len()
        };
        self.ends = order.iter().map(append).collect();
        self.names = names;
        let small = self.small.iter_mut().filter(|p| **p != ABSENT);
        for position in small
            .chain(self.large.values_mut())
            .chain(self.text.values_mut())
        {
            *position = renumbered[*position as usize];
        }
        renumbered
    }

    /// For a message: an id that differs from `key` only in letter case or leading zeros.
    /// Only short lists are searched, since every unknown id of a file asks.
    pub(crate) fn hint(&self, key: Key) -> String {
        const SEARCHED: usize = 2_000;
        let wanted = key.to_name();
        let bare = wanted.trim_start_matches('0');
        let is_alike = |name: &&str| name.trim_start_matches('0').eq_ignore_ascii_case(bare);
        let found = self.names().take(SEARCHED).find(is_alike);
        found.map_or(String::new(), |name| {
            format!(" (there is {})", Key::of(name))
        })
    }
}

/// Finds links by the ids that users type, as the readers do: ` 12.0 ` is link `12`.
pub fn find_links<'a>(
    network: &Network,
    ids: impl IntoIterator<Item = &'a str>,
) -> Vec<Option<LinkId>> {
    let mut names = Ids::default();
    for link in network.link_ids() {
        names.add(Key::of(network.link_name(link)));
    }
    let find = |id: &str| names.find(Key::typed(id)).map(LinkId::new);
    ids.into_iter().map(find).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_numbers_are_normalised() {
        assert_eq!(Key::of("12.00"), Key::Number(12));
        assert_eq!(Key::of("0"), Key::Number(0));
        for text in ["007", "1.10", "1 100002", "12.", "", "99999999999999999999"] {
            assert_eq!(Key::of(text), Key::Text(text));
        }
    }

    #[test]
    fn sorting_keeps_every_id_findable() {
        let mut ids = Ids::default();
        for text in ["b", "9000000001", "10", "9"] {
            ids.add(Key::of(text));
        }
        assert_eq!(ids.sort(), [3, 2, 1, 0]);
        assert_eq!(ids.find(Key::of("9000000001.0")), Some(2));
        assert_eq!(ids.find(Key::of("b")), Some(3));
        assert_eq!(ids.find(Key::of("8")), None);
        assert_eq!(Vec::from_iter(ids.names()), ["9", "10", "9000000001", "b"]);
    }
}
