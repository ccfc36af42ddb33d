//! The three methods, and the loop that they share.

use std::ops::ControlFlow;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use truckway_core::{Design, Evaluator, Link, Network, Route, TruckAccess};

use crate::encoding::{Encoding, Genes, LinkSwitches, RouteNumbers};
use crate::ledger::{Fitness, Ledger};
use crate::operators::Population;
use crate::{Error, Outcome, Progress, Settings, Status};

type Observer<'a> = &'a mut dyn FnMut(&Progress<'_>) -> ControlFlow<()>;

/// A search, ready to run by any method.
///
/// Each method calls its observer after every generation, and stops when that breaks.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub(crate) network: &'a Network,
    pub(crate) evaluator: &'a dyn Evaluator,
    /// Population, generations and mutation factor. Default: the paper's.
    pub settings: Settings,
    /// Seeds the ChaCha8 generator. Default 1.
    pub seed: u64,
    /// The most calls to the evaluator. Default: no limit.
    pub max_evaluations: Option<usize>,
    /// A feasible design to evaluate first and to put in the population. The result is never
    /// worse, even if its routes are not among those listed.
    pub start: Option<&'a Design>,
    /// What to minimise, where routes count as well as their lanes. Its values stand in the place
    /// of totals in all results. Default: the total itself.
    pub fitness: Option<Fitness<'a>>,
}

/// Where a generation's trials come from.
#[derive(Clone, Copy)]
enum Trials {
    Bred,
    Random,
}

impl<'a> Search<'a> {
    /// A search for the design to which `evaluator` gives the least total.
    pub fn new(network: &'a Network, evaluator: &'a dyn Evaluator) -> Self {
        Self {
            network,
            evaluator,
            settings: Settings::default(),
            seed: 1,
            max_evaluations: None,
            start: None,
            fitness: None,
        }
    }

    /// The paper's method, given each task's feasible routes, quickest first.
    ///
    /// The paper leaves open how a mutated route number becomes a valid one. Here it is rounded to
    /// the nearest and clamped to its list.
    pub fn idea(
        &self,
        routes: &[Vec<Route>],
        mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()>,
    ) -> Result<Outcome, Error> {
        self.check_lists(routes)?;
        Ok(self.run(&RouteNumbers(routes), Trials::Bred, &mut observer))
    }

    /// The control for [`idea`](Self::idea): every generation is drawn afresh.
    pub fn random_routes(
        &self,
        routes: &[Vec<Route>],
        mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()>,
    ) -> Result<Outcome, Error> {
        self.check_lists(routes)?;
        Ok(self.run(&RouteNumbers(routes), Trials::Random, &mut observer))
    }

    /// The paper's rival: the same operators on one gene per link, in `[0, 1]` and on from 0.5.
    ///
    /// Repair gives each task in turn the feasible route that needs the fewest links not yet on,
    /// switches those on, and at the end drops the links that no route uses. For this,
    /// `cheapest_route(task, prices)` must return that task's cheapest feasible route at `prices`,
    /// which are 0 or 1 by link. It is called from several threads.
    ///
    /// ```
    /// # use std::ops::ControlFlow;
    /// # use truckway_de::{LinkId, LinkSet, Network, Route, Search};
    /// let network = Network::from_arrays(&[0, 0], &[1, 1], &[1.0; 2], &[1_800.0; 2])?;
    /// let cheapest_route = |_task, prices: &[f64]| {
    ///     Route::new(vec![LinkId::new(usize::from(prices[1] < prices[0]))], 1.0)
    /// };
    /// let cost = |reserved: &LinkSet| if reserved.contains(LinkId::new(0)) { 9.0 } else { 2.0 };
    /// let search = Search::new(&network, &cost);
    /// let outcome = search.bdea(1, cheapest_route, |_| ControlFlow::Continue(()))?;
    /// assert_eq!(outcome.best.unwrap().total_travel_time, 2.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// If `cheapest_route` returns a link that is not in the network.
    pub fn bdea(
        &self,
        task_count: usize,
        cheapest_route: impl Fn(usize, &[f64]) -> Route + Sync,
        mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()>,
    ) -> Result<Outcome, Error> {
        self.check(task_count)?;
        let price = |link: &Link| f64::from(link.truck_access == TruckAccess::Reserve);
        let encoding = LinkSwitches {
            prices_when_off: self.network.links().iter().map(price).collect(),
            task_count,
            cheapest_route: &cheapest_route,
        };
        Ok(self.run(&encoding, Trials::Bred, &mut observer))
    }

    fn run(&self, encoding: &dyn Encoding, trials: Trials, observer: Observer<'_>) -> Outcome {
        let mut ledger = Ledger::new(
            self.network,
            self.evaluator,
            self.fitness,
            self.max_evaluations,
        );
        let end = self.evolve(encoding, trials, &mut ledger, observer);
        ledger.close(end.break_value().unwrap_or(Status::GenerationLimit))
    }

    fn evolve(
        &self,
        encoding: &dyn Encoding,
        trials: Trials,
        ledger: &mut Ledger<'_>,
        observer: Observer<'_>,
    ) -> ControlFlow<Status> {
        let rng = &mut ChaCha8Rng::seed_from_u64(self.seed);
        let draw = |rng: &mut ChaCha8Rng| -> Vec<Genes> {
            let size = self.settings.population;
            (0..size).map(|_| encoding.random(rng)).collect()
        };
        let mut first = draw(rng);
        if let Some(start) = self.start {
            encoding.imprint(start, &mut first[0]);
            ledger.evaluate(0, std::slice::from_ref(start))?;
        }
        let mut population = assess(encoding, 0, first, ledger, observer)?;
        if !encoding.has_choice() {
            return ControlFlow::Break(Status::NoChoice);
        }
        for generation in 1..=self.settings.generations {
            let trials = match trials {
                Trials::Bred => population.breed(encoding, &self.settings, generation, rng),
                Trials::Random => draw(rng),
            };
            population.select(assess(encoding, generation, trials, ledger, observer)?);
        }
        ControlFlow::Continue(())
    }

    fn check_lists(&self, routes: &[Vec<Route>]) -> Result<(), Error> {
        if let Some(task) = routes.iter().position(Vec::is_empty) {
            return Err(Error::NoRoute(task));
        }
        if let Some(task) = routes
            .iter()
            .position(|list| list.iter().any(|route| self.strays(route)))
        {
            return Err(Error::UnknownLink(task));
        }
        self.check(routes.len())
    }

    fn check(&self, tasks: usize) -> Result<(), Error> {
        self.settings.check()?;
        let Some(start) = self.start else {
            return Ok(());
        };
        let routes = start.routes.len();
        if routes != tasks {
            return Err(Error::StartMismatch { routes, tasks });
        }
        match start.routes.iter().position(|route| self.strays(route)) {
            Some(task) => Err(Error::UnknownLink(task)),
            None => Ok(()),
        }
    }

    fn strays(&self, route: &Route) -> bool {
        let count = self.network.link_count();
        route.links.iter().any(|link| link.index() >= count)
    }
}

/// Evaluates one generation and tells the observer, even of one that was cut short.
fn assess(
    encoding: &dyn Encoding,
    generation: usize,
    individuals: Vec<Genes>,
    ledger: &mut Ledger<'_>,
    observer: Observer<'_>,
) -> ControlFlow<Status, Population> {
    let decode = |genes: &Genes| encoding.decode(genes);
    let designs: Vec<Design> = individuals.par_iter().map(decode).collect();
    let totals = ledger.evaluate(generation, &designs);
    let verdict = ledger
        .progress(generation)
        .map(|progress| observer(&progress));
    let totals = totals?;
    if verdict.is_some_and(|verdict| verdict.is_break()) {
        return ControlFlow::Break(Status::Interrupted);
    }
    ControlFlow::Continue(Population {
        individuals,
        totals,
    })
}
