//! Puts demand on a network's nodes, and accounts for every trip.

use std::mem;

use serde::Serialize;
use truckway_core::{Demand, NodeId, OdPair, text::plain};

use crate::{
    draft::{
        classes::DemandSource,
        trips::{CostTags, Entries},
    },
    formats,
    settings::options::ReadOptions,
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, listed},
        reader::Reader,
    },
};

/// What became of the trips in a demand file: `read * multiplier = loaded + intrazonal`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TripAccount {
    /// The trips in the file.
    pub read: f64,
    /// The factor that was applied to them: the mean, if several files have different ones.
    pub multiplier: f64,
    /// The trips that load the network.
    pub loaded: f64,
    /// The trips left out because they end where they start.
    pub intrazonal: f64,
    /// How many entries repeated an OD pair and were added to it.
    pub summed_entries: usize,
}

impl TripAccount {
    pub(super) fn and(self, other: Self) -> Self {
        let read = self.read + other.read;
        let (loaded, intrazonal) = (
            self.loaded + other.loaded,
            self.intrazonal + other.intrazonal,
        );
        let is_common = self.multiplier == other.multiplier || read == 0.0;
        Self {
            read,
            multiplier: if is_common {
                self.multiplier
            } else {
                (loaded + intrazonal) / read
            },
            loaded,
            intrazonal,
            summed_entries: self.summed_entries + other.summed_entries,
        }
    }
}

/// One matrix of one file, which is read once however many classes and periods take it.
pub(super) struct Matrix {
    source: Source,
    name: Option<String>,
    pub(super) entries: Entries,
    /// By zone of the entries, once those are matched with the network.
    pub(super) nodes: Vec<Option<NodeId>>,
    /// How many more times it will be loaded.
    uses: usize,
}

/// Reads every matrix that is wanted. `None` once a fault is reported.
pub(super) fn read<'a>(
    wanted: impl Iterator<Item = &'a DemandSource>,
    reader: &mut Reader,
) -> Option<Vec<Matrix>> {
    let mut distinct: Vec<(&Source, &Option<String>, usize)> = Vec::new();
    for demand in wanted {
        for source in &demand.files {
            match distinct
                .iter_mut()
                .find(|(s, name, _)| *s == source && **name == demand.matrix)
            {
                Some((.., uses)) => *uses += 1,
                None => distinct.push((source, &demand.matrix, 1)),
            }
        }
    }
    let read = |(source, name, uses): (&Source, &Option<String>, usize)| {
        let options = ReadOptions {
            matrix: name.clone(),
            ..reader.options.clone()
        };
        let mut own = Reader::new(&options);
        own.checksums = reader.checksums;
        let entries = formats::read_demand(source, &mut own);
        reader.problems.extend(own.problems);
        own.files.retain(|file| !reader.files.contains(file));
        reader.files.extend(own.files);
        let entries = reader.problems.keep(entries)?;
        Some(Matrix {
            source: source.clone(),
            name: name.clone(),
            entries,
            nodes: Vec::new(),
            uses,
        })
    };
    let matrices: Vec<Option<Matrix>> = distinct.into_iter().map(read).collect();
    matrices.into_iter().collect()
}

/// The demand of one class in one period.
#[derive(Default)]
pub(super) struct Loaded {
    pub(super) demand: Demand,
    pub(super) account: Option<TripAccount>,
    pub(super) cost_tags: CostTags,
}

/// `tags` are those of the network's file.
pub(super) fn load(
    wanted: &DemandSource,
    matrices: &mut [Matrix],
    tags: CostTags,
    reader: &mut Reader,
) -> Outcome<Loaded> {
    let (mut loaded, mut parts) = (Loaded::default(), Vec::new());
    for source in &wanted.files {
        let is_it = |m: &&mut Matrix| m.source == *source && m.name == wanted.matrix;
        let Some(matrix) = matrices.iter_mut().find(is_it) else {
            continue;
        };
        let own = matrix.entries.cost_tags;
        let multiplier =
            wanted.multiplier.unwrap_or(1.0) * own.or(tags).demand_multiplier.unwrap_or(1.0);
        let (demand, account) = matrix.load(multiplier, reader)?;
        loaded.account = Some(loaded.account.map_or(account, |sum| sum.and(account)));
        loaded.cost_tags = loaded.cost_tags.or(own);
        parts.push(demand);
    }
    loaded.demand = sum(&parts)?;
    Ok(loaded)
}

pub(super) fn sum(parts: &[Demand]) -> Outcome<Demand> {
    if let [only] = parts {
        return Ok(only.clone());
    }
    // A demand counts the trips within any node apart.
    let within =
        |part: &Demand| OdPair::new(NodeId::new(0), NodeId::new(0), part.intrazonal_trips());
    let pairs = parts
        .iter()
        .flat_map(|part| part.pairs().iter().copied().chain([within(part)]));
    Demand::new(pairs).or_else(|_| too_many().into())
}

fn too_many() -> Problem {
    Problem::error(ProblemKind::InvalidValue, "the trips add up to infinity")
        .with_remedy("check the values and --demand-multiplier")
}

impl Matrix {
    fn load(&mut self, multiplier: f64, reader: &mut Reader) -> Outcome<(Demand, TripAccount)> {
        self.uses -= 1;
        let is_last_use = self.uses == 0;
        let mut pairs = match is_last_use {
            true => mem::take(&mut self.entries.pairs),
            false => self.entries.pairs.clone(),
        };
        let (read, mut between_zones) = (self.entries.total, 0);
        for pair in &mut pairs {
            pair.trips *= multiplier;
            // Every zone that has trips has a node.
            pair.origin = self.nodes[pair.origin].unwrap_or(pair.origin);
            pair.destination = self.nodes[pair.destination].unwrap_or(pair.destination);
            between_zones += usize::from(pair.origin != pair.destination && pair.trips > 0.0);
        }
        let is_finite = read.is_finite() && (read * multiplier).is_finite();
        let Some(demand) = Demand::new(pairs).ok().filter(|_| is_finite) else {
            return too_many().in_file(&self.entries.file).into();
        };
        let account = TripAccount {
            read,
            multiplier,
            loaded: demand.total_trips(),
            intrazonal: demand.intrazonal_trips(),
            summed_entries: between_zones - demand.pairs().len(),
        };
        if is_last_use {
            self.report(&account, reader);
        }
        Ok((demand, account))
    }

    fn report(&self, account: &TripAccount, reader: &mut Reader) {
        let here = |problem: Problem| problem.in_file(&self.entries.file);
        if account.intrazonal > 0.0 {
            let trips = plain(account.intrazonal);
            let cause = format!("intrazonal trips use no link, and are left out: {trips}");
            reader.report(here(Problem::note(ProblemKind::LeftOut, cause)));
        }
        if account.summed_entries > 0 {
            let count = account.summed_entries;
            let cause = format!("entries that repeat an OD pair were added to it: {count}");
            reader.report(here(match &self.entries.unread_columns[..] {
                [] => Problem::note(ProblemKind::DuplicateId, cause),
                columns => Problem::warning(
                    ProblemKind::DuplicateId,
                    format!("{cause}, whatever their {}", listed(columns)),
                )
                .with_remedy("if the rows are of several periods or modes, keep those of one"),
            }));
        }
        if account.read == 0.0 && !reader.problems.has_errors() {
            let problem = Problem::warning(ProblemKind::MissingValue, "there are no trips");
            reader.report(here(problem.with_remedy("check that the file is complete")));
        }
    }
}
