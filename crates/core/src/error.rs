//! Why values do not make a valid model.

use crate::ids::LinkId;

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
    /// A class has a value outside its range.
    #[error("class {name}: {field} is {value}, but must be {expected}")]
    #[non_exhaustive]
    InvalidClass {
        /// The class's name.
        name: String,
        /// What is at fault.
        field: &'static str,
        /// The value given.
        value: f64,
        /// The values allowed.
        expected: &'static str,
    },
    /// A table of points is not a delay function.
    #[error("delay function {name}, point {point}: {cause}")]
    #[non_exhaustive]
    InvalidDelayTable {
        /// The table's name.
        name: String,
        /// The point at fault, counted from 1.
        point: usize,
        /// What is wrong.
        cause: &'static str,
    },
    /// A turn rule does not fit the network.
    #[error("the turn from link {from} to link {to}: {cause}")]
    #[non_exhaustive]
    InvalidTurn {
        /// The user's id for the first link.
        from: String,
        /// The user's id for the second link.
        to: String,
        /// What is wrong.
        cause: &'static str,
    },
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
