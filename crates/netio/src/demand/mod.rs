//! Reads demand in any format, and accounts for every trip.

mod omx;
mod square;
mod table;
mod zones;

pub(crate) use square::Square;
use truckway_core::{Demand, NodeId, OdPair};

use crate::{
    DemandKeys, Problem, ProblemKind, Source, TripAccount,
    ids::{Ids, Key},
    limits,
    network::Draft,
    number::rounded,
    problem::{Outcome, listed},
    reader::{Content, Reader},
    sniff::{self, TextFormat},
    tntp,
};

/// A demand file's entries above zero, between zones that are not yet matched with nodes.
pub(crate) struct Entries {
    file: String,
    zones: Ids,
    /// By zone: the line that first names it.
    lines: Vec<u32>,
    /// Their ends are positions in `zones`.
    pairs: Vec<OdPair>,
    pub(crate) total: f64,
    /// The columns of a long table that are not read.
    unread_columns: Vec<String>,
    /// What the headings say that the ids are.
    keyed_by: Option<DemandKeys>,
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

/// Demand between a network's nodes.
pub(crate) struct Loaded {
    pub(crate) demand: Demand,
    pub(crate) account: TripAccount,
    pub(crate) file: String,
    /// By node: the line that first names it, or 0.
    pub(crate) zone_lines: Vec<u32>,
}

/// Without a network, or with zones that it lacks, the file is only checked.
pub(crate) fn read(
    source: &Source,
    network: Option<&mut Draft>,
    reader: &mut Reader,
) -> Outcome<Option<Loaded>> {
    let entries = {
        let document = reader.open(source)?;
        match &document.content {
            Content::Hdf5(bytes) => omx::read(&document.name, bytes, reader)?,
            Content::Text(text) if sniff::text_format(text) == TextFormat::TntpTrips => {
                tntp::trips::read(&document.name, text, reader)?
            }
            _ => table::read(&document, reader)?,
        }
    };
    let Some(network) = network else {
        return Ok(None);
    };
    let Some(nodes) = zones::nodes_of(&entries, network, reader) else {
        return Ok(None);
    };
    let mut zone_lines = vec![0; network.nodes.ids.len()];
    for (node, &line) in nodes.iter().zip(&entries.lines) {
        if let Some(node) = node {
            zone_lines[*node] = line;
        }
    }
    let file = entries.file.clone();
    let (demand, account) = load(entries, &nodes, reader)?;
    Ok(Some(Loaded {
        demand,
        account,
        file,
        zone_lines,
    }))
}

fn load(
    mut entries: Entries,
    nodes: &[Option<NodeId>],
    reader: &mut Reader,
) -> Outcome<(Demand, TripAccount)> {
    let multiplier = reader.options.demand_multiplier.unwrap_or(1.0);
    let (read, mut between_zones) = (entries.total, 0);
    for pair in &mut entries.pairs {
        pair.trips *= multiplier;
        // Every zone that has trips has a node.
        pair.origin = nodes[pair.origin].unwrap_or(pair.origin);
        pair.destination = nodes[pair.destination].unwrap_or(pair.destination);
        between_zones += usize::from(pair.origin != pair.destination && pair.trips > 0.0);
    }
    let here = |problem: Problem| problem.in_file(&entries.file);
    let is_finite = read.is_finite() && (read * multiplier).is_finite();
    let Some(demand) = Demand::new(entries.pairs).ok().filter(|_| is_finite) else {
        let problem = Problem::error(ProblemKind::InvalidValue, "the trips add up to infinity");
        return here(problem.with_remedy("check the values and --demand-multiplier")).into();
    };
    let account = TripAccount {
        read,
        multiplier,
        loaded: demand.total_trips(),
        intrazonal: demand.intrazonal_trips(),
        summed_entries: between_zones - demand.pairs().len(),
    };
    if account.intrazonal > 0.0 {
        let trips = rounded(account.intrazonal);
        let cause = format!("intrazonal trips use no link, and are left out: {trips}");
        reader.report(here(Problem::note(ProblemKind::LeftOut, cause)));
    }
    if account.summed_entries > 0 {
        let count = account.summed_entries;
        let cause = format!("entries that repeat an OD pair were added to it: {count}");
        reader.report(here(match &entries.unread_columns[..] {
            [] => Problem::note(ProblemKind::DuplicateId, cause),
            columns => Problem::warning(
                ProblemKind::DuplicateId,
                format!("{cause}, whatever their {}", listed(columns)),
            )
            .with_remedy("if the rows are of several periods or modes, keep those of one"),
        }));
    }
    if read == 0.0 && !reader.problems.has_errors() {
        let problem = Problem::warning(ProblemKind::MissingValue, "there are no trips");
        reader.report(here(problem.with_remedy("check that the file is complete")));
    }
    Ok((demand, account))
}
