//! How genes stand for a design. This is all that tells IDEA from BDEA.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use truckway_core::{Design, Route};

pub(crate) type Genes = Vec<f64>;

pub(crate) trait Encoding: Sync {
    fn has_choice(&self) -> bool;

    /// A uniform draw.
    fn random(&self, rng: &mut ChaCha8Rng) -> Genes;

    /// The valid value nearest to a mutated gene.
    fn confine(&self, position: usize, gene: f64) -> f64;

    /// The design that `genes` stand for.
    fn decode(&self, genes: &[f64]) -> Design;

    /// Changes `genes` to stand for `design`, as far as they can.
    fn imprint(&self, design: &Design, genes: &mut [f64]);
}

/// IDEA: each gene is a position in its task's list of routes.
pub(crate) struct RouteNumbers<'a>(pub(crate) &'a [Vec<Route>]);

impl Encoding for RouteNumbers<'_> {
    fn has_choice(&self) -> bool {
        self.0.iter().any(|routes| routes.len() > 1)
    }

    fn random(&self, rng: &mut ChaCha8Rng) -> Genes {
        let draw = |routes: &Vec<Route>| rng.random_range(0..routes.len()) as f64;
        self.0.iter().map(draw).collect()
    }

    fn confine(&self, task: usize, gene: f64) -> f64 {
        gene.round().clamp(0.0, (self.0[task].len() - 1) as f64)
    }

    fn decode(&self, genes: &[f64]) -> Design {
        let route = |(routes, &gene): (&Vec<Route>, &f64)| routes[gene as usize].clone();
        Design::new(self.0.iter().zip(genes).map(route).collect())
    }

    fn imprint(&self, design: &Design, genes: &mut [f64]) {
        for ((routes, route), gene) in self.0.iter().zip(&design.routes).zip(genes) {
            if let Some(number) = routes.iter().position(|listed| listed.links == route.links) {
                *gene = number as f64;
            }
        }
    }
}

/// BDEA: each link has a gene in `[0, 1]`, which is on from one half.
///
/// Repair leaves the genes as they are. With its result written back, the population collapses
/// early and finds worse designs.
pub(crate) struct LinkSwitches<'a> {
    /// 1 for a link that needs a new lane, and 0 for one that needs none.
    pub(crate) prices_when_off: Vec<f64>,
    pub(crate) task_count: usize,
    pub(crate) cheapest_route: &'a (dyn Fn(usize, &[f64]) -> Route + Sync),
}

fn is_on(gene: f64) -> bool {
    gene >= 0.5
}

impl Encoding for LinkSwitches<'_> {
    fn has_choice(&self) -> bool {
        self.task_count > 0 && !self.prices_when_off.is_empty()
    }

    fn random(&self, rng: &mut ChaCha8Rng) -> Genes {
        self.prices_when_off.iter().map(|_| rng.random()).collect()
    }

    fn confine(&self, _link: usize, gene: f64) -> f64 {
        gene.clamp(0.0, 1.0)
    }

    fn decode(&self, genes: &[f64]) -> Design {
        let price = |(&gene, &off): (&f64, &f64)| if is_on(gene) { 0.0 } else { off };
        let mut prices: Vec<f64> = genes.iter().zip(&self.prices_when_off).map(price).collect();
        let route = |task| {
            let route = (self.cheapest_route)(task, &prices);
            for &link in &route.links {
                prices[link] = 0.0;
            }
            route
        };
        Design::new((0..self.task_count).map(route).collect())
    }

    fn imprint(&self, design: &Design, genes: &mut [f64]) {
        // Mirrored about one half, the genes keep the spread that mutation needs.
        for gene in genes.iter_mut() {
            *gene = gene.min(1.0 - *gene).min(0.5_f64.next_down());
        }
        for &link in design.routes.iter().flat_map(|route| &route.links) {
            genes[link] = genes[link].max(1.0 - genes[link]);
        }
    }
}
