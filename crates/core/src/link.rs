//! One directed link, and what a reserved lane does to it.

use crate::delay::{DelayCurve, DelayFunction, Parameters};
use crate::ids::NodeId;

/// How an automated truck may use a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TruckAccess {
    /// On a lane that a design reserves. The link needs two lanes or more.
    Reserve,
    /// On one of the link's lanes that is reserved already, with or without a design.
    Existing,
    /// In mixed traffic, at general traffic's time on the link.
    Shared,
    /// Not at all.
    Closed,
}

/// A directed link. Its time follows the BPR function
/// `free_flow_time * (1 + alpha * (flow / capacity)^beta)`, unless its network gives it another
/// [`DelayFunction`](crate::DelayFunction).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Where the link starts.
    pub from: NodeId,
    /// Where the link ends.
    pub to: NodeId,
    /// Travel time when empty, in the network's time unit.
    pub free_flow_time: f64,
    /// Capacity of all lanes together, in the unit of the demand. May be 0 only if `alpha` is.
    pub capacity: f64,
    /// The delay function's first parameter: BPR's factor. Default 0.15.
    pub alpha: f64,
    /// Its second parameter: BPR's power. Default 4.
    pub beta: f64,
    /// Length, in the network's length unit. Default 0.
    pub length: f64,
    /// Toll, in money. Default 0.
    pub toll: f64,
    /// Number of lanes, a reserved one included. Default 2.
    pub lanes: u32,
    /// A truck's time on a reserved lane. Default: the free-flow time.
    pub truck_time: f64,
    /// How trucks may use the link. Default [`TruckAccess::Reserve`].
    pub truck_access: TruckAccess,
}

impl Link {
    /// A link with the defaults given on its fields.
    pub fn new(from: NodeId, to: NodeId, free_flow_time: f64, capacity: f64) -> Self {
        Self {
            from,
            to,
            free_flow_time,
            capacity,
            alpha: 0.15,
            beta: 4.0,
            length: 0.0,
            toll: 0.0,
            lanes: 2,
            truck_time: free_flow_time,
            truck_access: TruckAccess::Reserve,
        }
    }

    /// The same link with other BPR parameters.
    #[must_use]
    pub fn with_bpr(self, alpha: f64, beta: f64) -> Self {
        Self {
            alpha,
            beta,
            ..self
        }
    }

    /// The capacity left to general traffic, given whether a design reserves a lane here.
    ///
    /// A link loses at most one lane, so an existing lane counts either way.
    pub fn car_capacity(&self, reserved: bool) -> f64 {
        if reserved || self.truck_access == TruckAccess::Existing {
            let lanes = f64::from(self.lanes);
            self.capacity * (lanes - 1.0) / lanes
        } else {
            self.capacity
        }
    }

    /// General traffic's time at a flow by the BPR function, given whether a design reserves a lane
    /// here. [`Network::car_time`](crate::Network::car_time) knows other functions, and preloads.
    pub fn car_time(&self, flow: f64, reserved: bool) -> f64 {
        let capacity = self.car_capacity(reserved);
        DelayCurve::new(&DelayFunction::Bpr, self.delay_parameters(), capacity).time(flow)
    }

    pub(crate) fn delay_parameters(&self) -> Parameters {
        Parameters {
            free_flow_time: self.free_flow_time,
            alpha: self.alpha,
            beta: self.beta,
        }
    }

    /// The first value out of range: its field, its value, and what is allowed.
    pub(crate) fn fault(
        &self,
        function: &DelayFunction,
    ) -> Option<(&'static str, f64, &'static str)> {
        let amounts = [
            ("free_flow_time", self.free_flow_time),
            ("capacity", self.capacity),
            ("alpha", self.alpha),
            ("beta", self.beta),
            ("length", self.length),
            ("toll", self.toll),
            ("truck_time", self.truck_time),
        ];
        let has_truck_lane = matches!(
            self.truck_access,
            TruckAccess::Reserve | TruckAccess::Existing
        );
        if let Some((field, value)) = amounts
            .into_iter()
            .find(|(_, v)| !(v.is_finite() && *v >= 0.0))
        {
            Some((field, value, "finite and at least 0"))
        } else if let Some(fault) = function.fault(self.alpha, self.beta, self.capacity) {
            Some(fault)
        } else if has_truck_lane && self.lanes < 2 {
            Some((
                "lanes",
                f64::from(self.lanes),
                "at least 2 where one is for trucks",
            ))
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_loses_at_most_one_lane() {
        let mut link = Link::new(NodeId::new(0), NodeId::new(1), 10.0, 3_000.0).with_bpr(1.0, 1.0);
        link.lanes = 3;
        assert_eq!(link.car_time(3_000.0, false), 20.0);
        assert_eq!(link.car_time(3_000.0, true), 25.0);
        link.truck_access = TruckAccess::Existing;
        assert_eq!(link.car_capacity(false), 2_000.0);
        assert_eq!(link.car_capacity(true), 2_000.0);
    }

    #[test]
    fn a_constant_link_needs_no_capacity() {
        let link = Link::new(NodeId::new(0), NodeId::new(1), 5.0, 0.0).with_bpr(0.0, 4.0);
        assert_eq!(link.fault(&DelayFunction::Bpr), None);
        assert_eq!(link.car_time(7.0, true), 5.0);
    }
}
