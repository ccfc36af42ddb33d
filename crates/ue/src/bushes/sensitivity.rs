//! How the total travel time responds to capacity, with drivers re-routing.
//!
//! At equilibrium the two sides of each used PAS cost the same, and they still do after a small
//! change. With `D` the PASs' roads, `H` the cost slopes and `m` the roads' marginal total times,
//! one solve of `D'HD y = D'm` gives the response to every road at once: a rise in a road's cost
//! lowers the total by that road's entry of `Dy`.

use super::state::{Bushes, Context};
use crate::link_cost::Pricing;
use crate::traffic::Traffic;

const MAX_STEPS: usize = 300;
/// The squared residual at which to stop, relative to the first.
const TOLERANCE: f64 = 1e-10;
/// PASs depend on each other, so the system is singular without this.
const DAMPING: f64 = 1e-7;

impl Bushes {
    /// The derivative of the total travel time by each link's capacity.
    pub(crate) fn capacity_sensitivity(&self, context: Context<'_>, traffic: &Traffic) -> Vec<f64> {
        let Context { model, costs, .. } = context;
        let slopes = costs.slopes(model, &traffic.flows, costs.pricing);
        let sum = |roads: &[u32], values: &[f64]| {
            roads.iter().map(|&road| values[road as usize]).sum::<f64>()
        };
        let (used, diagonal): (Vec<usize>, Vec<f64>) = (0..self.pas.len())
            .filter(|&pas| self.pas.is_tie(pas, &self.bushes))
            .map(|pas| {
                (
                    pas,
                    self.pas
                        .sides
                        .pair(pas)
                        .map(|side| sum(side, &slopes))
                        .iter()
                        .sum::<f64>(),
                )
            })
            .filter(|&(_, diagonal)| diagonal > 0.0)
            .unzip();
        let across = |values: &[f64]| -> Vec<f64> {
            let sides = used.iter().map(|&pas| self.pas.sides.pair(pas));
            sides
                .map(|[from, to]| sum(to, values) - sum(from, values))
                .collect()
        };
        let onto_roads = |shifts: &[f64]| {
            let mut flows = vec![0.0; slopes.len()];
            for (&pas, shift) in used.iter().zip(shifts) {
                let [from, to] = self.pas.sides.pair(pas);
                from.iter().for_each(|&road| flows[road as usize] -= shift);
                to.iter().for_each(|&road| flows[road as usize] += shift);
            }
            flows
        };
        // Costs are equal across a used PAS, so only the rest of the marginal time matters.
        let (weight, weighted) = self.weighted_flows(model, traffic);
        let time_slopes = costs.slopes(model, &traffic.flows, Pricing::Time);
        let external = |road: usize| {
            weighted[road] * time_slopes[road]
                + weight * (traffic.times[road] - traffic.costs[road])
        };
        let mut right_side = across(&(0..slopes.len()).map(external).collect::<Vec<f64>>());
        for (value, &pas) in right_side.iter_mut().zip(&used) {
            *value -= weight * self.pas.offsets[pas].charge;
        }
        let shifts = conjugate_gradients(right_side, &diagonal, |shifts| {
            let mut costs = onto_roads(shifts);
            (costs.iter_mut().zip(&slopes)).for_each(|(cost, slope)| *cost *= slope);
            across(&costs)
        });
        let relief = onto_roads(&shifts);
        let mut derivatives = vec![0.0; model.network.link_count()];
        for (road, links) in model.graph().roads.iter().enumerate() {
            for &link in links {
                let (time, cost) = costs
                    .link(model, link)
                    .by_capacity(traffic.flows[road], costs.pricing);
                derivatives[link] =
                    costs.capacity_factor() * (weighted[road] * time - relief[road] * cost);
            }
        }
        derivatives
    }
}

/// Solves `multiply(x) = residual`, preconditioned by the diagonal.
fn conjugate_gradients(
    mut residual: Vec<f64>,
    diagonal: &[f64],
    multiply: impl Fn(&[f64]) -> Vec<f64>,
) -> Vec<f64> {
    let norm = |residual: &[f64]| {
        residual
            .iter()
            .zip(diagonal)
            .map(|(r, d)| r * r / d)
            .sum::<f64>()
    };
    let mut solution = vec![0.0; residual.len()];
    let mut direction: Vec<f64> = residual.iter().zip(diagonal).map(|(r, d)| r / d).collect();
    let mut size = norm(&residual);
    let enough = TOLERANCE * size;
    for _ in 0..MAX_STEPS {
        let mut image = multiply(&direction);
        (0..image.len()).for_each(|i| image[i] += DAMPING * diagonal[i] * direction[i]);
        let step = size
            / image
                .iter()
                .zip(&direction)
                .map(|(a, b)| a * b)
                .sum::<f64>();
        if size <= enough || !step.is_finite() {
            break;
        }
        for i in 0..image.len() {
            solution[i] += step * direction[i];
            residual[i] -= step * image[i];
        }
        let last_size = std::mem::replace(&mut size, norm(&residual));
        (0..image.len()).for_each(|i| {
            direction[i] = residual[i] / diagonal[i] + size / last_size * direction[i]
        });
    }
    solution
}
