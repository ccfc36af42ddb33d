//! A short description of inputs, for a reader to hold against what they expect.

use std::{collections::BTreeMap, fmt};

use serde::Serialize;
use truckway_core::{
    CoordinateSystem, DelayFunction, TruckAccess,
    text::{counted, plain},
};

use crate::{
    assemble::{demand::TripAccount, inputs::Inputs},
    draft::network::Units,
    settings::choices::Coordinates,
    source::problem::{listed, shown},
};

/// The size of a study's inputs. It displays as a few lines.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Description {
    /// Nodes.
    pub nodes: usize,
    /// Directed links.
    pub links: usize,
    /// Links on which a lane can be reserved.
    pub reservable_links: usize,
    /// Links that have a truck lane already.
    pub existing_links: usize,
    /// Links where trucks run in mixed traffic.
    pub shared_links: usize,
    /// Links that trucks may not use.
    pub closed_links: usize,
    /// The length of all links together.
    pub total_length: f64,
    /// The units of lengths and times, where known.
    pub units: Units,
    /// What the coordinates mean, if there are any.
    pub coordinates: Option<Coordinates>,
    /// Nodes where trips start or end.
    pub zones: usize,
    /// OD pairs with trips.
    pub od_pairs: usize,
    /// What became of the trips.
    pub trips: Option<TripAccount>,
    /// The vehicles of each class in the first period. Empty where there are no classes.
    pub classes: Vec<(String, f64)>,
    /// How many links have each delay function.
    pub delay_functions: BTreeMap<String, usize>,
    /// Turns that some class, or trucks, may not make.
    pub banned_turns: usize,
    /// Other turns that take time.
    pub penalised_turns: usize,
    /// Truck tasks.
    pub tasks: usize,
}

/// Counts what the inputs hold.
pub fn describe(inputs: &Inputs) -> Description {
    let links = inputs.network.links();
    let with = |access| {
        links
            .iter()
            .filter(|link| link.truck_access == access)
            .count()
    };
    let is_zone = inputs.has_trips();
    let classes = inputs
        .periods
        .first()
        .map_or(&[][..], |period| &period.classes);
    let mut delay_functions = BTreeMap::new();
    for link in inputs.network.link_ids() {
        *delay_functions
            .entry(inputs.network.delay_function(link).name())
            .or_insert(0) += 1;
    }
    let mut turns = BTreeMap::new();
    for turn in classes
        .iter()
        .flat_map(|class| &class.turns)
        .chain(inputs.network.turns())
    {
        let most = turns.entry((turn.from, turn.to)).or_insert(0.0);
        *most = turn.penalty.max(*most);
    }
    let named = classes.iter().filter(|_| inputs.has_classes);
    Description {
        classes: named
            .map(|class| (class.name.clone(), class.demand.total_trips()))
            .collect(),
        delay_functions: delay_functions
            .into_iter()
            .map(|(name, links)| (name.to_owned(), links))
            .collect(),
        banned_turns: turns
            .values()
            .filter(|penalty| penalty.is_infinite())
            .count(),
        penalised_turns: turns.values().filter(|penalty| penalty.is_normal()).count(),
        nodes: is_zone.len(),
        links: links.len(),
        reservable_links: with(TruckAccess::Reserve),
        existing_links: with(TruckAccess::Existing),
        shared_links: with(TruckAccess::Shared),
        closed_links: with(TruckAccess::Closed),
        total_length: links.iter().map(|link| link.length).sum(),
        units: inputs.units,
        coordinates: inputs
            .geometry
            .as_ref()
            .map(|geometry| match geometry.system {
                CoordinateSystem::Geographic => Coordinates::Geographic,
                _ => Coordinates::Projected,
            }),
        zones: is_zone.iter().filter(|&&is_zone| is_zone).count(),
        od_pairs: inputs.demand.pairs().len(),
        trips: inputs.trips,
        tasks: inputs.tasks.len(),
    }
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Network: {}, {}",
            counted(self.nodes, "node"),
            counted(self.links, "link")
        )?;
        if let Some(unit) = self.units.length {
            write!(f, ", {} {} in all", plain(self.total_length), unit.plural())?;
        }
        if let Some(unit) = self.units.time {
            write!(f, ", times in {unit}s")?;
        }
        match self.coordinates {
            Some(kind) => writeln!(f, ", {kind} coordinates")?,
            None => writeln!(f, ", no coordinates")?,
        }
        write!(
            f,
            "Trucks:  {}; links: {} can have a lane reserved, {} have one, {} shared, {} closed",
            counted(self.tasks, "task"),
            self.reservable_links,
            self.existing_links,
            self.shared_links,
            self.closed_links
        )?;
        if let Some(trips) = &self.trips {
            let (zones, pairs) = (
                counted(self.zones, "zone"),
                counted(self.od_pairs, "OD pair"),
            );
            write!(f, "\nDemand:  {zones}, {pairs}; {trips}")?;
        }
        if !self.classes.is_empty() {
            let class = |(name, trips): &(String, f64)| match self.trips {
                Some(_) => format!("{} {}", shown(name), plain(*trips)),
                None => shown(name),
            };
            write!(f, "\nClasses: {}", listed(self.classes.iter().map(class)))?;
        }
        if self
            .delay_functions
            .keys()
            .any(|name| name != DelayFunction::default().name())
        {
            let function = |(name, links): (&String, &usize)| {
                format!("{} on {}", shown(name), counted(*links, "link"))
            };
            write!(
                f,
                "\nDelay:   {}",
                listed(self.delay_functions.iter().map(function))
            )?;
        }
        if self.banned_turns + self.penalised_turns > 0 {
            write!(
                f,
                "\nTurns:   {} banned, {} with a penalty",
                self.banned_turns, self.penalised_turns
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for TripAccount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} trips read", plain(self.read))?;
        if self.multiplier != 1.0 {
            write!(f, " and multiplied by {}", self.multiplier)?;
        }
        let [loaded, intrazonal] = [self.loaded, self.intrazonal].map(plain);
        write!(f, ": {loaded} loaded, {intrazonal} intrazonal")
    }
}
