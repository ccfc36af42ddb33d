//! A short description of inputs, for a reader to hold against what they expect.

use std::fmt;

use serde::Serialize;
use truckway_core::{
    CoordinateSystem, TruckAccess,
    text::{counted, plain},
};

use crate::{
    assemble::{demand::TripAccount, inputs::Inputs},
    draft::network::Units,
    settings::choices::Coordinates,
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
    Description {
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
