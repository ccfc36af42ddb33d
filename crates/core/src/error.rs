//! Why values do not make a valid model.

use crate::LinkId;

/// A network or demand that breaks the model's rules.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A link has a value outside its range.
    #[error("link {name}: {field} is {value}, but must be {expected}")]
    #[non_exhaustive]
    InvalidLink {
        /// The link's position.
        link: LinkId,
        /// The user's id for the link.
        name: String,
        /// The field of [`crate::Link`] at fault.
        field: &'static str,
        /// The value given.
        value: f64,
        /// The values allowed.
        expected: &'static str,
    },
    /// A node position lies outside the network.
    #[error("there is no node {node}: the network has {node_count} nodes, counted from 0")]
    #[non_exhaustive]
    UnknownNode {
        /// The position given.
        node: usize,
        /// The number of nodes.
        node_count: usize,
    },
    /// An OD pair's trips are negative or not finite.
    #[error(
        "trips from node {origin} to node {destination} are {trips}, but must be finite and at least 0"
    )]
    #[non_exhaustive]
    InvalidTrips {
        /// The origin's position.
        origin: usize,
        /// The destination's position.
        destination: usize,
        /// The value given.
        trips: f64,
    },
    /// Arrays that describe the same items differ in length.
    #[error("{what} has {found} entries, but needs {expected}")]
    #[non_exhaustive]
    LengthMismatch {
        /// The array at fault.
        what: &'static str,
        /// Its length.
        found: usize,
        /// The length of the others.
        expected: usize,
    },
    /// There are more items than ids.
    #[error("a network holds fewer than 2^31 {0}")]
    TooMany(&'static str),
}

impl ModelError {
    pub(crate) fn check_length(
        what: &'static str,
        found: usize,
        expected: usize,
    ) -> Result<(), Self> {
        if found == expected {
            Ok(())
        } else {
            Err(Self::LengthMismatch {
                what,
                found,
                expected,
            })
        }
    }
}
