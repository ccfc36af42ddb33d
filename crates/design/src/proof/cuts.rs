//! Lower bounds that are linear in the lanes reserved, and hold for every design.

use truckway_core::LinkSet;

/// The most cuts kept. Beyond this, the older half makes room.
const MAX_CUTS: usize = 2_048;

/// No design's value is below `constant` plus the prices of its lanes.
#[derive(Clone, Debug)]
pub(crate) struct Cut {
    pub(crate) constant: f64,
    /// By link, at least 0.
    pub(crate) prices: Vec<f64>,
}

impl Cut {
    pub(crate) fn at(&self, lanes: &LinkSet) -> f64 {
        self.constant + lanes.iter().map(|link| self.prices[link]).sum::<f64>()
    }
}

/// Cuts over a tree's own numbering of lanes, stored by lane so that all are summed at once.
pub(crate) struct Cuts {
    constants: Vec<f64>,
    /// By lane, then by cut.
    prices: Vec<Vec<f64>>,
}

impl Cuts {
    pub(crate) fn new(lanes: usize) -> Self {
        Self {
            constants: Vec::new(),
            prices: vec![Vec::new(); lanes],
        }
    }

    pub(crate) fn add(&mut self, constant: f64, prices: impl Iterator<Item = f64>) {
        if self.constants.len() == MAX_CUTS {
            // The very first cut is the root's, which serves the whole tree.
            for column in self.prices.iter_mut().chain([&mut self.constants]) {
                column.drain(1..MAX_CUTS / 2);
            }
        }
        self.constants.push(constant);
        self.prices
            .iter_mut()
            .zip(prices)
            .for_each(|(column, price)| column.push(price));
    }

    /// The `count` cuts that are highest at `lanes`, with their values there, highest first.
    pub(crate) fn highest(
        &self,
        lanes: impl Iterator<Item = usize>,
        count: usize,
    ) -> Vec<(usize, f64)> {
        let mut values = self.constants.clone();
        for lane in lanes {
            values
                .iter_mut()
                .zip(&self.prices[lane])
                .for_each(|(value, price)| *value += price);
        }
        let mut values: Vec<(usize, f64)> = values.into_iter().enumerate().collect();
        let order = |a: &(usize, f64), b: &(usize, f64)| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0));
        if values.len() > count {
            values.select_nth_unstable_by(count, order);
            values.truncate(count);
        }
        values.sort_unstable_by(order);
        values
    }

    pub(crate) fn price(&self, cut: usize, lane: usize) -> f64 {
        self.prices[lane][cut]
    }
}
