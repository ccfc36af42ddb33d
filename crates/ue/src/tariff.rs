//! The costs of arcs that do not depend on flows: turn penalties, tolls and distance.

/// Costs that do not depend on flows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Fixed {
    /// Turn penalties, which are time.
    pub(crate) penalty: f64,
    /// Tolls and distance, in time units.
    pub(crate) charge: f64,
}

impl Fixed {
    #[inline]
    pub(crate) fn total(self) -> f64 {
        self.penalty + self.charge
    }

    #[inline]
    pub(crate) fn add(&mut self, other: Self, times: f64) {
        self.penalty += times * other.penalty;
        self.charge += times * other.charge;
    }
}

/// One group's fixed costs by arc. An empty slice stands for zeros.
#[derive(Clone, Copy)]
pub(crate) struct Tariff<'a> {
    pub(crate) penalties: &'a [f64],
    pub(crate) charges: &'a [f64],
}

impl Tariff<'_> {
    pub(crate) const FREE: Self = Self {
        penalties: &[],
        charges: &[],
    };

    #[inline]
    pub(crate) fn on(self, arc: u32) -> Fixed {
        let at = |values: &[f64]| values.get(arc as usize).copied().unwrap_or(0.0);
        Fixed {
            penalty: at(self.penalties),
            charge: at(self.charges),
        }
    }

    #[inline]
    pub(crate) fn is_free(self) -> bool {
        self.penalties.is_empty() && self.charges.is_empty()
    }

    /// What the flows on some arcs pay.
    #[inline]
    pub(crate) fn paid(self, flows: impl Iterator<Item = (u32, f64)>) -> Fixed {
        let mut sum = Fixed::default();
        if !self.is_free() {
            (flows.filter(|&(_, flow)| flow != 0.0))
                .for_each(|(arc, flow)| sum.add(self.on(arc), flow));
        }
        sum
    }

    /// What side 1 costs beyond side 0. It is exactly 0 where they pay the same amounts.
    #[inline]
    pub(crate) fn offset(self, sides: [&[u32]; 2]) -> Fixed {
        let [from, mut to] = sides.map(|arcs| self.paid(arcs.iter().map(|&arc| (arc, 1.0))));
        to.add(from, -1.0);
        to
    }
}
