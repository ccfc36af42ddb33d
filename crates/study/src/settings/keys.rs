//! Every study key: the values that it takes, and the jobs that it bears on.

use std::fmt::Display;
use std::str::FromStr;

use truckway_design::Method;
use truckway_netio::{
    CapacityPer, Coordinates, DecimalMark, DemandKeys, LengthUnit, SingleLane, SpeedUnit, TimeUnit,
};
use truckway_ue::Algorithm;

use self::{Group::*, Kind::*};

/// A study key. Its flag is the same word with hyphens.
pub(crate) struct Key {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
}

/// The values that a key takes.
pub(crate) enum Kind {
    Path,
    Text,
    Flag,
    /// A whole number within these bounds.
    Whole(u64, u64),
    AtLeastZero,
    AboveZero,
    /// One word of a list, which gives the word's usual spelling or else the whole list.
    Word(fn(&str) -> Result<String, Vec<&'static str>>),
    /// A link's id, as text or a number.
    Id,
    List(&'static Kind),
    Table(&'static [Key]),
    /// A table of text, with any keys.
    Names,
}

/// The part of a job that a key bears on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    /// The input files, whose content counts and not their names.
    Files,
    /// The fields of `ReadOptions`.
    Reading,
    /// What else defines general traffic and its costs.
    Traffic,
    Tasks,
    Accuracy,
    Assign,
    Search,
    Start,
    Evaluate,
    Paths,
    Tradeoff,
    Title,
    /// Where and how a job runs, which changes no result.
    Process,
}

/// Whole numbers that survive JSON and TOML, and fit a `usize`.
const MOST: u64 = u32::MAX as u64;

pub(crate) const ALGORITHMS: [(&str, Algorithm); 5] = [
    ("path", Algorithm::Path),
    ("fw", Algorithm::FrankWolfe),
    ("cfw", Algorithm::ConjugateFrankWolfe),
    ("bfw", Algorithm::BiconjugateFrankWolfe),
    ("msa", Algorithm::Msa),
];

const fn key(name: &'static str, kind: Kind) -> Key {
    Key { name, kind }
}

macro_rules! per_table {
    ($kind:expr) => {
        Table(&[
            key("links", $kind),
            key("nodes", $kind),
            key("link_attributes", $kind),
            key("demand", $kind),
            key("tasks", $kind),
        ])
    };
}

macro_rules! word_of {
    ($choice:ty) => {
        Word(|word| parsed::<$choice>(word, <$choice>::NAMES))
    };
}

const PERIOD: Kind = Table(&[
    key("name", Id),
    key("demand", Path),
    key("weight", AboveZero),
    key("demand_multiplier", AtLeastZero),
    key("matrix", Text),
]);

const DEFAULTS: Kind = Table(&[
    key("capacity", AboveZero),
    key("free_speed", AboveZero),
    key("alpha", AtLeastZero),
    key("beta", AtLeastZero),
]);

pub(crate) const KEYS: &[(Group, Key)] = &[
    (Title, key("title", Text)),
    (Files, key("network", Path)),
    (Files, key("nodes", Path)),
    (Files, key("link_attributes", Path)),
    (Files, key("demand", Path)),
    (Files, key("tasks", Path)),
    (Traffic, key("periods", List(&PERIOD))),
    (Reading, key("lanes", Whole(1, 1_000))),
    (Reading, key("lane_capacity", AboveZero)),
    (Reading, key("truck_time_factor", AboveZero)),
    (Reading, key("single_lane", word_of!(SingleLane))),
    (Reading, key("closed_links", List(&Id))),
    (Reading, key("shared_links", List(&Id))),
    (Reading, key("existing_links", List(&Id))),
    (Reading, key("first_thru_node", Whole(0, u64::MAX))),
    (Reading, key("capacity_per", word_of!(CapacityPer))),
    (Reading, key("length_unit", word_of!(LengthUnit))),
    (Reading, key("speed_unit", word_of!(SpeedUnit))),
    (Reading, key("time_unit", word_of!(TimeUnit))),
    (Reading, key("coordinates", word_of!(Coordinates))),
    (Reading, key("demand_keys", word_of!(DemandKeys))),
    (Reading, key("demand_multiplier", AtLeastZero)),
    (Reading, key("matrix", Text)),
    (Reading, key("lookup", Text)),
    (Reading, key("encoding", Text)),
    (Reading, key("decimal_mark", word_of!(DecimalMark))),
    (Reading, key("sheets", per_table!(Text))),
    (Reading, key("columns", per_table!(Names))),
    (Reading, key("defaults", DEFAULTS)),
    (Tasks, key("deadline_factor", AboveZero)),
    (Traffic, key("toll_factor", AtLeastZero)),
    (Traffic, key("distance_factor", AtLeastZero)),
    (Traffic, key("drop_unreachable", Flag)),
    (Accuracy, key("algorithm", Word(algorithm))),
    (Accuracy, key("gap", AtLeastZero)),
    (Accuracy, key("max_iterations", Whole(1, MOST))),
    (Accuracy, key("time_limit", AtLeastZero)),
    (Assign, key("system_optimum", Flag)),
    (Assign, key("skims", Flag)),
    (Assign, key("used_paths", Flag)),
    (Search, key("method", Word(method))),
    (Search, key("seed", Whole(0, u64::MAX))),
    (Search, key("max_evaluations", Whole(1, u64::MAX))),
    (Search, key("max_routes", Whole(1, MOST))),
    (Search, key("population", Whole(3, 100_000))),
    (Search, key("generations", Whole(0, MOST))),
    (Search, key("mutation_factor", AboveZero)),
    (Start, key("start", Path)),
    (Evaluate, key("reserve", List(&Id))),
    (Evaluate, key("design", Path)),
    (Paths, key("limit", Whole(1, MOST))),
    (Tradeoff, key("deadline_factors", List(&AboveZero))),
    (Tradeoff, key("vary", Word(vary))),
    (Process, key("out", Path)),
    (Process, key("resume", Flag)),
    (Process, key("threads", Whole(0, 1_024))),
];

pub(crate) fn find(name: &str) -> Option<&'static (Group, Key)> {
    KEYS.iter().find(|(_, key)| key.name == name)
}

fn parsed<T: FromStr + Display>(
    word: &str,
    names: &[&'static str],
) -> Result<String, Vec<&'static str>> {
    let choice = word.parse::<T>().map_err(|_| names.to_vec())?;
    Ok(choice.to_string())
}

fn one_of(word: &str, names: Vec<&'static str>) -> Result<String, Vec<&'static str>> {
    let word = word.trim().to_lowercase().replace('_', "-");
    names.contains(&word.as_str()).then_some(word).ok_or(names)
}

fn algorithm(word: &str) -> Result<String, Vec<&'static str>> {
    one_of(word, ALGORITHMS.map(|(name, _)| name).to_vec())
}

fn method(word: &str) -> Result<String, Vec<&'static str>> {
    one_of(word, Method::ALL.iter().map(|one| one.name()).collect())
}

fn vary(word: &str) -> Result<String, Vec<&'static str>> {
    one_of(word, vec!["both", "deadlines", "tasks"])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_is_in_the_manual() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/commands.md");
        let manual = std::fs::read_to_string(manual).unwrap();
        for (_, key) in KEYS {
            assert!(manual.contains(&format!("`{}`", key.name)), "{}", key.name);
        }
    }

    #[test]
    fn every_option_of_the_readers_is_a_key() {
        let options = serde_json::to_value(truckway_netio::ReadOptions::default()).unwrap();
        let mut options: Vec<_> = options.as_object().unwrap().keys().collect();
        let reading = KEYS.iter().filter(|(group, _)| *group == Reading);
        let mut keys: Vec<_> = reading.map(|(_, key)| key.name).collect();
        options.sort();
        keys.sort();
        assert_eq!(options, keys);
    }
}
