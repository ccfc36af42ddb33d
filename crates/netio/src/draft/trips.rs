//! Trips as a file gives them.

use truckway_core::{NodeId, OdPair};

use crate::{
    settings::choices::DemandKeys,
    source::{
        ids::{Ids, Key},
        limits,
        problem::Outcome,
    },
};

/// A demand file's entries above zero, between zones that are not yet matched with nodes.
pub(crate) struct Entries {
    pub(crate) file: String,
    pub(crate) zones: Ids,
    /// By zone: the line that first names it.
    pub(crate) lines: Vec<u32>,
    /// Their ends are positions in `zones`.
    pub(crate) pairs: Vec<OdPair>,
    pub(crate) total: f64,
    /// The columns of a long table that are not read.
    pub(crate) unread_columns: Vec<String>,
    /// What the headings say that the ids are.
    pub(crate) keyed_by: Option<DemandKeys>,
    pub(crate) cost_tags: CostTags,
}

/// The factors that a file gives for its costs and its trips.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CostTags {
    pub(crate) toll_factor: Option<f64>,
    pub(crate) distance_factor: Option<f64>,
    pub(crate) demand_multiplier: Option<f64>,
}

impl CostTags {
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            toll_factor: self.toll_factor.or(other.toll_factor),
            distance_factor: self.distance_factor.or(other.distance_factor),
            demand_multiplier: self.demand_multiplier.or(other.demand_multiplier),
        }
    }
}

impl Entries {
    pub(crate) fn new(file: &str) -> Self {
        Self {
            file: file.to_owned(),
            zones: Ids::default(),
            lines: Vec::new(),
            pairs: Vec::new(),
            total: 0.0,
            unread_columns: Vec::new(),
            keyed_by: None,
            cost_tags: CostTags::default(),
        }
    }

    #[inline]
    pub(crate) fn zone(&mut self, key: Key, line: usize) -> Outcome<usize> {
        match self.zones.find(key) {
            Some(zone) => Ok(zone),
            None => self.add_zone(key, line),
        }
    }

    #[cold]
    fn add_zone(&mut self, key: Key, line: usize) -> Outcome<usize> {
        limits::check(&self.file, "zones", self.lines.len() + 1, limits::NODES)?;
        self.lines.push(line as u32);
        Ok(self.zones.add(key))
    }

    #[inline]
    pub(crate) fn push(&mut self, origin: usize, destination: usize, trips: f64) -> Outcome<()> {
        limits::check(
            &self.file,
            "entries",
            self.pairs.len() + 1,
            limits::OD_ENTRIES,
        )?;
        limits::make_room(&self.file, &mut self.pairs)?;
        self.total += trips;
        self.pairs.push(OdPair::new(
            NodeId::new(origin),
            NodeId::new(destination),
            trips,
        ));
        Ok(())
    }

    /// Makes room for entries that were counted in the file, if memory allows.
    pub(crate) fn expect(&mut self, count: usize) {
        let _ = self.pairs.try_reserve_exact(count.min(limits::OD_ENTRIES));
    }
}
