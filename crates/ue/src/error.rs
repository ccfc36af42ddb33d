//! Why a problem cannot be solved as given.

use truckway_core::{LinkId, ModelError, OdPair};

/// Input that the solver refuses. How a solve ended is a [`crate::Status`], never an error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The demand does not fit the network.
    #[error(transparent)]
    Model(#[from] ModelError),
    /// A setting is out of range.
    #[error("{name} is {value}, but must be {expected}")]
    #[non_exhaustive]
    InvalidSetting {
        /// The field of [`crate::Settings`].
        name: &'static str,
        /// The value given.
        value: f64,
        /// The values allowed.
        expected: &'static str,
    },
    /// Trips have no path, and [`crate::Settings::drop_unreachable`] is off.
    #[error(
        "no path leads from node {origin} to node {destination}, which has {} trips{} \
         (OD pairs without a path: {pair_count}, with {trips} trips in all)",
        pair.trips,
        class.as_ref().map_or(String::new(), |name| format!(" of class {name}"))
    )]
    #[non_exhaustive]
    Unreachable {
        /// The first such pair.
        pair: OdPair,
        /// The user's id for its origin.
        origin: String,
        /// The user's id for its destination.
        destination: String,
        /// How many pairs have no path.
        pair_count: usize,
        /// The trips of all those pairs.
        trips: f64,
        /// The class of those pairs, if it has a name. Later classes may have such pairs too.
        class: Option<String>,
    },
    /// The trips add up to more than can be computed with.
    #[error("the demand has {0:e} trips in all, but must have fewer than 1e30")]
    TooManyTrips(f64),
    /// A link is not in the network.
    #[error("there is no link {} in the network", .0.index())]
    UnknownLink(LinkId),
    /// A new capacity is out of range.
    #[error("link {link}: capacity is {capacity}, but must be finite and above 0")]
    #[non_exhaustive]
    InvalidCapacity {
        /// The user's id for the link.
        link: String,
        /// The value given.
        capacity: f64,
    },
}
