//! Why a task has no router.

use truckway_core::{LinkId, ModelError, Route};

/// Bad arguments, or a task that no route can serve.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No usable links lead from the origin to the destination.
    #[error("no route leads from the origin to the destination")]
    Unreachable,
    /// Even the quickest route is too slow.
    #[error("the quickest route takes {}, but the deadline is {deadline}", quickest.time)]
    #[non_exhaustive]
    DeadlineMissed {
        /// The quickest route.
        quickest: Route,
        /// The task's deadline.
        deadline: f64,
    },
    /// The deadline is negative or not a number.
    #[error("the deadline is {0}, but must be at least 0")]
    InvalidDeadline(f64),
    /// A link's time is negative or not a number.
    #[error("the time of link {} is {time}, but must be at least 0", link.index())]
    #[non_exhaustive]
    InvalidTime {
        /// The link's position.
        link: LinkId,
        /// The value given.
        time: f64,
    },
    /// There is not one time per link.
    #[error("there are {found} link times, but the network has {expected} links")]
    #[non_exhaustive]
    TimeCount {
        /// The number of times.
        found: usize,
        /// The number of links.
        expected: usize,
    },
    /// The origin or the destination is not in the network.
    #[error(transparent)]
    Model(#[from] ModelError),
}
