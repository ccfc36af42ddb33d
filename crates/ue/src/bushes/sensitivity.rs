//! How the total travel time responds to capacity, with drivers re-routing.
//!
//! At equilibrium the two sides of each used swap cost the same, and they still do after a small
//! change. With `D` the swaps' arcs, `H` the cost slopes and `m` the arcs' marginal total times,
//! one solve of `D'HD y = D'm` gives the response to every arc at once: a rise in an arc's cost
//! lowers the total by that arc's entry of `Dy`.

use super::swaps::{Open, Swaps};
use crate::cost::{Curve, Traffic};

const MAX_STEPS: usize = 300;
/// The squared residual at which to stop, relative to the first.
const TOLERANCE: f64 = 1e-10;
/// Swaps depend on each other, so the system is singular without this.
const DAMPING: f64 = 1e-7;

pub(super) fn to_capacity<'a>(
    swaps: &'a Swaps,
    bushes: &[Open<'a>],
    curves: &[Curve],
    traffic: &Traffic,
) -> Vec<f64> {
    let slopes = traffic.slopes(curves);
    let sum =
        |arcs: &[u32], values: &[f64]| arcs.iter().map(|&arc| values[arc as usize]).sum::<f64>();
    let (sides, diagonal): (Vec<[&[u32]; 2]>, Vec<f64>) = (0..swaps.len())
        .map(|swap| swaps.get(swap, bushes))
        .filter(|swap| swap.flow_on(0, bushes) > 0 && swap.flow_on(1, bushes) > 0)
        .map(|swap| swap.sides)
        .map(|sides| (sides, sum(sides[0], &slopes) + sum(sides[1], &slopes)))
        .filter(|&(_, diagonal)| diagonal > 0.0)
        .unzip();
    let across = |values: &[f64]| -> Vec<f64> {
        sides
            .iter()
            .map(|sides| sum(sides[1], values) - sum(sides[0], values))
            .collect()
    };
    let onto_arcs = |shifts: &[f64]| {
        let mut flows = vec![0.0; curves.len()];
        for (sides, shift) in sides.iter().zip(shifts) {
            sides[0]
                .iter()
                .for_each(|&arc| flows[arc as usize] -= shift);
            sides[1]
                .iter()
                .for_each(|&arc| flows[arc as usize] += shift);
        }
        flows
    };
    // Costs are equal across a used swap, so only the rest of the marginal time matters.
    let external = |arc: usize| {
        let (curve, congestion) = (&curves[arc], traffic.congestion[arc]);
        curve.time(congestion) + curve.beta * congestion - traffic.costs[arc]
    };
    let right_side = across(&(0..curves.len()).map(external).collect::<Vec<f64>>());
    let shifts = conjugate_gradients(right_side, &diagonal, |shifts| {
        let mut costs = onto_arcs(shifts);
        costs
            .iter_mut()
            .zip(&slopes)
            .for_each(|(cost, slope)| *cost *= slope);
        across(&costs)
    });
    let relief = onto_arcs(&shifts);
    let derivative = |arc: usize| {
        let (time, cost) = curves[arc].by_capacity(traffic.congestion[arc]);
        traffic.flows[arc] * time - relief[arc] * cost
    };
    (0..curves.len()).map(derivative).collect()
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
