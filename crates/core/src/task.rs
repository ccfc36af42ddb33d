//! Truck trips with deadlines.

use crate::ids::NodeId;

/// Keeps routes that lie exactly on a deadline from being lost to rounding.
const DEADLINE_TOLERANCE: f64 = 1e-9;

/// Whether a route's time meets a deadline, within one part in 10^9.
#[inline]
pub fn meets_deadline(time: f64, deadline: f64) -> bool {
    time <= deadline * (1.0 + DEADLINE_TOLERANCE)
}

/// An automated truck's trip, which needs a route within its deadline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Task {
    /// The user's id for the task.
    pub name: String,
    /// Where the truck starts.
    pub origin: NodeId,
    /// Where the truck ends.
    pub destination: NodeId,
    /// The longest time allowed, in the network's time unit.
    pub deadline: f64,
    /// How many trucks make the trip in an hour. Default: unknown.
    pub trucks_per_hour: Option<f64>,
    /// The longest time allowed in mixed traffic, zone connectors aside. Default: the study's rule.
    pub max_mixed_time: Option<f64>,
}

impl Task {
    /// A task from `origin` to `destination`.
    pub fn new(
        name: impl Into<String>,
        origin: NodeId,
        destination: NodeId,
        deadline: f64,
    ) -> Self {
        Self {
            name: name.into(),
            origin,
            destination,
            deadline,
            trucks_per_hour: None,
            max_mixed_time: None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_does_not_lose_a_route_on_its_deadline() {
        assert!(meets_deadline(0.1 + 0.2, 0.3));
        assert!(!meets_deadline(0.300_001, 0.3));
    }
}
