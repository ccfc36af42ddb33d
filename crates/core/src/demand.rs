//! General traffic's fixed origin-destination demand.

use std::sync::Arc;

use ndarray::ArrayView2;

use crate::error::ModelError;
use crate::ids::NodeId;

/// Trips from one node to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OdPair {
    /// Where the trips start.
    pub origin: NodeId,
    /// Where the trips end.
    pub destination: NodeId,
    /// How many there are, in the unit of link capacities.
    pub trips: f64,
}

impl OdPair {
    /// Trips from `origin` to `destination`.
    #[inline]
    pub fn new(origin: NodeId, destination: NodeId, trips: f64) -> Self {
        Self {
            origin,
            destination,
            trips,
        }
    }
}

/// The OD pairs that load a network: each once, with trips above 0, between different nodes.
///
/// Clones share their storage.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Demand {
    pairs: Arc<Vec<OdPair>>,
    intrazonal_trips: f64,
}

impl Demand {
    /// Sums pairs listed twice, drops empty ones, and counts intrazonal trips apart.
    pub fn new(pairs: impl IntoIterator<Item = OdPair>) -> Result<Self, ModelError> {
        let mut pairs: Vec<OdPair> = pairs.into_iter().collect();
        check_trips(&pairs)?;
        let mut intrazonal_trips = 0.0;
        pairs.retain(|pair| {
            if pair.origin == pair.destination {
                intrazonal_trips += pair.trips;
            }
            pair.origin != pair.destination && pair.trips > 0.0
        });
        let ends = |pair: &OdPair| (pair.origin, pair.destination);
        if !pairs.is_sorted_by_key(ends) {
            pairs.sort_by_key(ends);
        }
        let listed = pairs.len();
        pairs.dedup_by(|later, kept| {
            let repeated = ends(later) == ends(kept);
            if repeated {
                kept.trips += later.trips;
            }
            repeated
        });
        // Sums of finite numbers can overflow.
        if pairs.len() < listed {
            check_trips(&pairs)?;
        }
        pairs.shrink_to_fit();
        Ok(Self {
            pairs: Arc::new(pairs),
            intrazonal_trips,
        })
    }

    /// Demand from one array per column, with nodes counted from 0.
    pub fn from_arrays(
        origin: &[usize],
        destination: &[usize],
        trips: &[f64],
    ) -> Result<Self, ModelError> {
        ModelError::check_length("destination", destination.len(), origin.len())?;
        ModelError::check_length("trips", trips.len(), origin.len())?;
        let pair = |i: usize| {
            OdPair::new(
                NodeId::new(origin[i]),
                NodeId::new(destination[i]),
                trips[i],
            )
        };
        Self::new((0..origin.len()).map(pair))
    }

    /// Demand from a square matrix whose cell `[i, j]` holds the trips from `zones[i]` to `zones[j]`.
    pub fn from_matrix(zones: &[NodeId], trips: ArrayView2<'_, f64>) -> Result<Self, ModelError> {
        ModelError::check_length("a column of the matrix", trips.nrows(), zones.len())?;
        ModelError::check_length("a row of the matrix", trips.ncols(), zones.len())?;
        let cells = trips.indexed_iter().filter(|(_, trips)| **trips != 0.0);
        Self::new(cells.map(|((i, j), &trips)| OdPair::new(zones[i], zones[j], trips)))
    }

    /// The same demand with every pair's trips multiplied.
    pub fn scaled(&self, multiplier: f64) -> Result<Self, ModelError> {
        let scale = |pair: &OdPair| OdPair {
            trips: pair.trips * multiplier,
            ..*pair
        };
        let scaled = Self::new(self.pairs.iter().map(scale))?;
        Ok(Self {
            intrazonal_trips: self.intrazonal_trips * multiplier,
            ..scaled
        })
    }

    /// The pairs, in order of origin and then destination.
    pub fn pairs(&self) -> &[OdPair] {
        &self.pairs
    }

    /// The pairs of each origin in turn.
    pub fn by_origin(&self) -> impl Iterator<Item = &[OdPair]> {
        self.pairs.chunk_by(|a, b| a.origin == b.origin)
    }

    /// The trips that load the network.
    pub fn total_trips(&self) -> f64 {
        self.pairs.iter().fold(0.0, |sum, pair| sum + pair.trips)
    }

    /// The trips that were left out because they end where they start.
    pub fn intrazonal_trips(&self) -> f64 {
        self.intrazonal_trips
    }
}

fn check_trips(pairs: &[OdPair]) -> Result<(), ModelError> {
    match pairs
        .iter()
        .find(|pair| !(pair.trips.is_finite() && pair.trips >= 0.0))
    {
        None => Ok(()),
        Some(pair) => Err(ModelError::InvalidTrips {
            origin: pair.origin.index(),
            destination: pair.destination.index(),
            trips: pair.trips,
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_trip_is_accounted_for() {
        let demand = Demand::from_arrays(
            &[1, 0, 1, 2, 0],
            &[0, 1, 0, 2, 2],
            &[3.0, 5.0, 4.0, 9.0, 0.0],
        )
        .unwrap();
        assert_eq!(
            demand.pairs(),
            Demand::from_arrays(&[0, 1], &[1, 0], &[5.0, 7.0])
                .unwrap()
                .pairs()
        );
        assert_eq!(
            (demand.total_trips(), demand.intrazonal_trips()),
            (12.0, 9.0)
        );
        let doubled = demand.scaled(2.0).unwrap();
        assert_eq!(
            (doubled.total_trips(), doubled.intrazonal_trips()),
            (24.0, 18.0)
        );
    }

    #[test]
    fn matrix_rows_are_origins() {
        let zones = [NodeId::new(30), NodeId::new(10)];
        let demand =
            Demand::from_matrix(&zones, ndarray::array![[0.0, 100.0], [0.0, 0.0]].view()).unwrap();
        assert_eq!(demand.pairs(), [OdPair::new(zones[0], zones[1], 100.0)]);
    }

    #[test]
    fn impossible_trips_are_errors() {
        for trips in [f64::NAN, f64::INFINITY, -1.0, f64::MAX] {
            assert!(
                Demand::from_arrays(&[0, 0], &[1, 1], &[trips, trips]).is_err(),
                "{trips}"
            );
        }
    }
}
