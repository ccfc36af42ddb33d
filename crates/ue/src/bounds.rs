//! What can be proved of an equilibrium's total travel time, for any delay function.
//!
//! Every bound here rests only on the properties listed in `truckway_core`'s `delay` module.

use std::sync::Arc;

use truckway_core::LinkId;

use crate::classes::weight_per_car;
use crate::cost::Costs;
use crate::link_cost::{LinkCost, Polynomial, Pricing};
use crate::model::Model;
use crate::traffic::Traffic;

/// Enough halvings to find a flow to the last bit.
const MAX_TRIALS: usize = 80;

/// The rounding error of a measured excess cost, as a share of the total cost.
const ROUNDING: f64 = 1e-14;

/// A Benders cut: a bound on the equilibrium's total travel time at any capacities.
///
/// With a price on each link, the total of any flows is what their trips pay, plus each link's
/// time less what it takes in. Trips pay no less than on cheapest paths, and each link's term is no
/// less than its least at any flow. This Lagrangian bound needs no convexity, and the marginal
/// costs of a system optimum are the prices that make it tightest.
#[derive(Clone, Debug)]
pub struct Cut {
    model: Arc<Model>,
    capacity_factor: f64,
    value: f64,
    /// By link, for those that can have flow.
    terms: Vec<Option<Term>>,
}

#[derive(Clone, Copy, Debug)]
struct Term {
    flow: f64,
    price: f64,
    least: f64,
}

impl Cut {
    /// `costs` must be those of a system optimum without charges.
    pub(crate) fn new(model: &Arc<Model>, costs: &Costs, traffic: &Traffic) -> Self {
        let mut terms = vec![None; model.network.link_count()];
        for (links, &flow) in model.graph().roads.iter().zip(&traffic.flows) {
            for &link in links {
                let cost = costs.link(model, link);
                let price = cost.cost(flow, costs.pricing).0;
                let least = match cost.has_kinks() {
                    true => least_net_time(&cost, price, flow, model.trips),
                    false => flow * (cost.time(flow) - price),
                };
                terms[link] = Some(Term { flow, price, least });
            }
        }
        let paid: f64 = shortest_costs(model, costs, &traffic.costs).iter().sum();
        let value = paid + terms.iter().flatten().map(|term| term.least).sum::<f64>();
        Self {
            model: Arc::clone(model),
            capacity_factor: costs.capacity_factor(),
            value: weighted(model, costs, value),
            terms,
        }
    }

    /// The bound at the capacities for which the cut was made.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// What the bound gains when one link has another capacity. The gains of several links add up.
    pub fn rise(&self, link: LinkId, capacity: f64) -> f64 {
        let (model, Some(Some(term))) = (&self.model, self.terms.get(link.index())) else {
            return 0.0;
        };
        let cost = LinkCost::new(&model.network, link, capacity * self.capacity_factor);
        model.weights[0] * (least_net_time(&cost, term.price, term.flow, model.trips) - term.least)
    }
}

/// The least that `flow * (time - price)` can be on a link, for flows up to `most`.
fn least_net_time(link: &LinkCost, price: f64, guess: f64, most: f64) -> f64 {
    let net_time = |flow: f64| flow * (link.time(flow) - price);
    // On each piece the net time is convex, and least where its slope changes sign.
    let least_on = |[mut low, mut high]: [f64; 2]| {
        if link.marginal(low).0 >= price {
            return net_time(low);
        } else if link.marginal(high).0 <= price {
            return net_time(high);
        }
        let mut flow = guess.clamp(low, high);
        for _ in 0..MAX_TRIALS {
            let (cost, slope) = link.marginal(flow);
            *(if cost > price { &mut high } else { &mut low }) = flow;
            let newton = flow - (cost - price) / slope;
            if (newton - flow).abs() <= 1e-9 * flow {
                break;
            }
            flow = if low < newton && newton < high {
                newton
            } else {
                (low + high) / 2.0
            };
        }
        net_time(flow)
    };
    link.pieces(most).map(least_on).fold(0.0, f64::min)
}

/// By class: the cost of its trips on shortest paths, in cars' worth.
fn shortest_costs(model: &Model, costs: &Costs, by_road: &[f64]) -> Vec<f64> {
    let metrics = costs.metrics(model, by_road, model.origins.len());
    let by_origin = model.look_at_all(&metrics, |origin, tree| {
        let cost = |(class, pairs)| (class, model.shortest_cost(class, pairs, tree));
        model.pairs(origin).map(cost).collect::<Vec<_>>()
    });
    let mut sums = vec![0.0; model.classes.len()];
    by_origin
        .flatten()
        .for_each(|(class, cost)| sums[class] += cost);
    sums
}

/// A bound on the total travel time, from one on the time of all cars' worth. A class counts the
/// rest of its weight for at least its time on empty roads. `costs` must have no charges.
pub(crate) fn weighted(model: &Model, costs: &Costs, time: f64) -> f64 {
    let surplus = model.least_surplus.get().copied().unwrap_or_else(|| {
        if model.has_one_weight() {
            return 0.0;
        }
        let empty = |link: &LinkId| model.network.curve(*link, 1.0).time(0.0);
        let roads = model.graph().roads.iter();
        let times: Vec<f64> = roads.map(|links| links.iter().map(empty).sum()).collect();
        let classes = model
            .classes
            .iter()
            .zip(shortest_costs(model, costs, &times));
        let surplus =
            classes.map(|(class, time)| (weight_per_car(class) - model.weights[0]) * time);
        // Not worked out under the cell's lock, for which rayon's threads could wait in a circle.
        let surplus = surplus.sum();
        *model.least_surplus.get_or_init(|| surplus)
    });
    model.weights[0] * time + surplus
}

/// A bound on the least objective, from flows with an excess cost. Gives the flows' own too.
pub(crate) fn objective(model: &Model, costs: &Costs, traffic: &Traffic, excess: f64) -> [f64; 2] {
    if costs.pricing == Pricing::Time {
        let beckmann = traffic.beckmann(model, costs);
        return [beckmann - excess, beckmann];
    }
    // With a kink, a link's total time need not lie above the line that its cost stands for.
    let shortfalls = costs.by_road(
        model,
        &traffic.flows,
        |_, _| 0.0,
        |link, flow| {
            if !link.has_kinks() {
                return 0.0;
            }
            let price = link.cost(flow, costs.pricing).0;
            flow * (link.time(flow) - price) - least_net_time(link, price, flow, model.trips)
        },
    );
    let total = traffic.time() + traffic.fixed.charge;
    [total - excess - shortfalls.iter().sum::<f64>(), total]
}

/// How far the equilibrium's total can lie below that of flows with an excess cost, where cost is
/// time alone.
///
/// At the present times no flows cost less than these less their excess. The rest is the time that
/// links shed on the way to equilibrium. The excess bounds the sum of each link's change in time
/// times its change in flow, and Cauchy and Schwarz turn that into a bound on what is shed.
pub(crate) fn total_error(model: &Model, costs: &Costs, traffic: &Traffic, excess: f64) -> f64 {
    let of_polynomial = |time: Polynomial, flow: f64| flow * flow * time.slope(flow);
    let terms = costs.by_road(model, &traffic.flows, of_polynomial, |link, flow| {
        let steepest = |[start, end]: [f64; 2]| {
            let (time, slope) = link.time_and_slope(end);
            slope.max((time - link.time(start)) / (end - start))
        };
        match flow > 0.0 {
            true => flow * flow * link.pieces(flow).map(steepest).fold(0.0, f64::max),
            false => 0.0,
        }
    });
    let excess = excess + ROUNDING * traffic.cost();
    // Classes that share bushes have their weights only to within the excess.
    let shares = if model.has_one_weight() { 1.0 } else { 2.0 };
    model.weights[1] * (shares * excess + (terms.iter().sum::<f64>() * excess).sqrt())
}
