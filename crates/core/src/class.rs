//! Classes of general traffic.

use std::sync::Arc;

use crate::demand::Demand;
use crate::design::LinkSet;
use crate::error::ModelError;
use crate::ids::LinkId;
use crate::network::Network;
use crate::turn::Turn;

/// Vehicles that take the same room, pay the same tolls and may use the same links.
///
/// All classes share each link's time, and each is in equilibrium at its own cost.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VehicleClass {
    /// The user's name for it.
    pub name: String,
    /// Its trips, in vehicles.
    pub demand: Demand,
    /// The cars' worth of road that one vehicle takes. Default 1.
    pub pce: f64,
    /// What one vehicle's time counts in the total travel time. Default 1.
    pub weight: f64,
    /// The time that a unit of toll is worth to it. Default: the solver's setting.
    pub toll_factor: Option<f64>,
    /// The time that a unit of length is worth to it. Default: the solver's setting.
    pub distance_factor: Option<f64>,
    /// Its own toll on every link, indexed by [`LinkId`]. Default: each link's toll.
    pub tolls: Option<Arc<[f64]>>,
    /// The links that it may not use.
    pub closed_links: LinkSet,
    /// Its own turn rules, which overrule the network's for the same links.
    pub turns: Vec<Turn>,
}

impl VehicleClass {
    /// A class with the defaults given on its fields.
    pub fn new(name: impl Into<String>, demand: Demand) -> Self {
        Self {
            name: name.into(),
            demand,
            pce: 1.0,
            weight: 1.0,
            toll_factor: None,
            distance_factor: None,
            tolls: None,
            closed_links: LinkSet::default(),
            turns: Vec::new(),
        }
    }

    /// The toll that it pays on a link.
    #[inline]
    pub fn toll(&self, network: &Network, link: LinkId) -> f64 {
        match &self.tolls {
            Some(tolls) => tolls[link],
            None => network.link(link).toll,
        }
    }

    /// The turn rules that hold for it, the network's among them, in order of their links.
    pub fn all_turns(&self, network: &Network) -> Vec<Turn> {
        let mut turns = [network.turns(), &self.turns].concat();
        Turn::settle(&mut turns);
        turns
    }

    /// Refuses values out of range, and links or turns that the network does not have.
    pub fn check(&self, network: &Network) -> Result<(), ModelError> {
        let fault = |field, value, expected| ModelError::InvalidClass {
            name: self.name.clone(),
            field,
            value,
            expected,
        };
        if !(self.pce.is_finite() && self.pce > 0.0) {
            return Err(fault("pce", self.pce, "finite and above 0"));
        }
        let factors = [
            ("weight", self.weight),
            ("toll_factor", self.toll_factor.unwrap_or(0.0)),
            ("distance_factor", self.distance_factor.unwrap_or(0.0)),
        ];
        let tolls = self.tolls.iter().flat_map(|tolls| tolls.iter());
        for (field, value) in factors.into_iter().chain(tolls.map(|&t| ("a toll", t))) {
            if !(value.is_finite() && value >= 0.0) {
                return Err(fault(field, value, "finite and at least 0"));
            }
        }
        if let Some(tolls) = &self.tolls {
            ModelError::check_length("tolls", tolls.len(), network.link_count())?;
        }
        if let Some(last) = self.closed_links.as_slice().last()
            && last.index() >= network.link_count()
        {
            let position = last.index() as f64;
            return Err(fault("a closed link", position, "a link of the network"));
        }
        self.turns
            .iter()
            .try_for_each(|turn| network.check_turn(turn))
    }
}
