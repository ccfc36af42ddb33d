//! The three methods on problems whose answers are known.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Mutex;

use truckway_de::{
    Design, Error, Evaluator, LinkId, LinkSet, Network, Outcome, Progress, Route, Search, Status,
};

#[derive(Clone, Copy, Debug)]
enum Method {
    Idea,
    Bdea,
    Random,
}

const METHODS: [Method; 3] = [Method::Idea, Method::Bdea, Method::Random];

/// Tasks whose routes are single links of their own.
struct Choices {
    network: Network,
    routes: Vec<Vec<Route>>,
}

impl Choices {
    fn new(counts: &[usize]) -> Self {
        let n = counts.iter().sum();
        let network = Network::from_arrays(&vec![0; n], &vec![1; n], &vec![1.0; n], &vec![1.0; n]);
        let mut routes = (0..n).map(|link| Route::new(vec![LinkId::new(link)], 1.0));
        Self {
            network: network.unwrap(),
            routes: counts
                .iter()
                .map(|&count| routes.by_ref().take(count).collect())
                .collect(),
        }
    }

    fn observe(
        &self,
        method: Method,
        search: &Search<'_>,
        observer: impl FnMut(&Progress<'_>) -> ControlFlow<()>,
    ) -> Result<Outcome, Error> {
        let cheapest = |task: usize, prices: &[f64]| {
            let routes = self.routes[task].iter();
            routes
                .min_by_key(|route| prices[route.links[0]] as u8)
                .unwrap()
                .clone()
        };
        match method {
            Method::Idea => search.idea(&self.routes, observer),
            Method::Bdea => search.bdea(self.routes.len(), cheapest, observer),
            Method::Random => search.random_routes(&self.routes, observer),
        }
    }

    fn run(&self, method: Method, search: &Search<'_>) -> Outcome {
        self.observe(method, search, |_| ControlFlow::Continue(()))
            .unwrap()
    }
}

/// For tasks of ten routes each: 0 when each takes its fourth, and rising smoothly from there.
fn bowl(reserved: &LinkSet) -> f64 {
    reserved
        .iter()
        .map(|link| (link.index() % 10).abs_diff(3).pow(2) as f64)
        .sum()
}

/// Records its calls, and stops the run after `limit` of them.
struct Recorder {
    calls: Mutex<Vec<LinkSet>>,
    limit: usize,
}

impl Recorder {
    fn new(limit: usize) -> Self {
        Self {
            calls: Mutex::default(),
            limit,
        }
    }
}

impl Evaluator for Recorder {
    fn total_travel_time(&self, reserved: &LinkSet) -> Option<f64> {
        let mut calls = self.calls.lock().unwrap();
        (calls.len() < self.limit).then(|| {
            calls.push(reserved.clone());
            bowl(reserved)
        })
    }
}

#[test]
fn evolution_beats_random_sampling() {
    let choices = Choices::new(&[10; 12]);
    let [idea, bdea, random] = METHODS.map(|method| {
        let total = |seed| {
            let mut search = Search::new(&choices.network, &bowl);
            search.seed = seed;
            choices.run(method, &search).best.unwrap().total_travel_time
        };
        (1..=3).map(total).sum::<f64>()
    });
    assert!(
        idea < random / 2.0 && bdea < random / 2.0,
        "{idea} {bdea} {random}"
    );
}

#[test]
fn every_combination_can_be_reached() {
    let choices = Choices::new(&[1, 2, 3]);
    for method in METHODS {
        for (second, third) in [(1, 3), (1, 4), (1, 5), (2, 3), (2, 4), (2, 5)] {
            let wanted: LinkSet = [0, second, third].map(LinkId::new).into_iter().collect();
            let cost = |reserved: &LinkSet| f64::from(*reserved != wanted);
            let best = choices
                .run(method, &Search::new(&choices.network, &cost))
                .best
                .unwrap();
            assert_eq!(
                best.design.reserved_links(&choices.network),
                wanted,
                "{method:?}"
            );
        }
    }
}

#[test]
fn no_choice_takes_one_evaluation() {
    for counts in [&[1, 1][..], &[]] {
        let choices = Choices::new(counts);
        let search = Search::new(&choices.network, &bowl);
        assert_eq!(choices.run(Method::Idea, &search).status, Status::NoChoice);
        assert_eq!(
            METHODS.map(|method| choices.run(method, &search).evaluations),
            [1; 3]
        );
    }
}

#[test]
fn limits_hold_exactly_and_nothing_is_evaluated_twice() {
    let choices = Choices::new(&[10; 4]);
    for method in METHODS {
        for limit in [0, 1, 57] {
            let recorder = Recorder::new(usize::MAX);
            let mut search = Search::new(&choices.network, &recorder);
            search.max_evaluations = Some(limit);
            let outcome = choices.run(method, &search);
            let calls = recorder.calls.into_inner().unwrap();
            assert_eq!(
                (outcome.status, outcome.evaluations),
                (Status::EvaluationLimit, limit)
            );
            assert_eq!(
                (calls.len(), BTreeSet::from_iter(&calls).len()),
                (limit, limit)
            );
            let least = calls.iter().map(bowl).reduce(f64::min);
            assert_eq!(outcome.best.map(|best| best.total_travel_time), least);
            assert_eq!(
                outcome.history.last().map(|last| last.total_travel_time),
                least
            );
        }
    }
}

#[test]
fn a_stopped_run_keeps_its_best() {
    let choices = Choices::new(&[10; 4]);
    let recorder = Recorder::new(50);
    let outcome = choices.run(Method::Idea, &Search::new(&choices.network, &recorder));
    assert_eq!(
        (outcome.status, outcome.evaluations),
        (Status::Interrupted, 50)
    );
    let least = recorder
        .calls
        .lock()
        .unwrap()
        .iter()
        .map(bowl)
        .reduce(f64::min);
    assert_eq!(outcome.best.map(|best| best.total_travel_time), least);

    let mut seen = Vec::new();
    let stop_at_two = |progress: &Progress<'_>| {
        seen.push(progress.best.clone());
        if progress.generation == 2 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let search = Search::new(&choices.network, &bowl);
    let outcome = choices.observe(Method::Idea, &search, stop_at_two).unwrap();
    assert_eq!((outcome.status, seen.len()), (Status::Interrupted, 3));
    assert_eq!(outcome.best, seen.pop());
}

#[test]
fn the_result_is_never_worse_than_the_start() {
    let mut choices = Choices::new(&[10; 12]);
    let start = Design::new(
        choices
            .routes
            .iter()
            .map(|routes| routes[3].clone())
            .collect(),
    );
    choices.routes[0].truncate(2);
    for method in METHODS {
        let mut search = Search::new(&choices.network, &bowl);
        (search.start, search.settings.generations) = (Some(&start), 2);
        assert_eq!(choices.run(method, &search).best.unwrap().design, start);
    }
}

#[test]
fn threads_change_nothing_but_seeds_do() {
    let choices = Choices::new(&[10; 6]);
    for method in METHODS {
        let run = |threads, seed| {
            let mut search = Search::new(&choices.network, &bowl);
            (search.seed, search.settings.generations) = (seed, 20);
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| choices.run(method, &search))
        };
        assert_eq!(run(1, 1), run(3, 1));
        assert_ne!(run(1, 1), run(1, 2));
    }
}

#[test]
fn repair_lets_later_tasks_share_the_links_of_earlier_ones() {
    let choices = Choices::new(&[2]);
    let shared = choices.routes[0][1].clone();
    let cheapest = |task, prices: &[f64]| {
        assert!(task == 0 || prices[1] == 0.0);
        shared.clone()
    };
    let search = Search::new(&choices.network, &bowl);
    let best = search
        .bdea(2, cheapest, |_| ControlFlow::Continue(()))
        .unwrap()
        .best
        .unwrap();
    assert_eq!(best.reserved_links.as_slice(), shared.links);
}

#[test]
fn bad_arguments_are_errors() {
    let choices = Choices::new(&[2]);
    let error = |search: &Search<'_>, routes: &[Vec<Route>]| {
        search
            .idea(routes, |_| ControlFlow::Continue(()))
            .unwrap_err()
    };
    let mut search = Search::new(&choices.network, &bowl);
    assert_eq!(error(&search, &[vec![]]), Error::NoRoute(0));
    assert_eq!(
        error(&search, &Choices::new(&[1, 2]).routes),
        Error::UnknownLink(1)
    );
    let empty = Design::default();
    search.start = Some(&empty);
    assert!(matches!(
        error(&search, &choices.routes),
        Error::StartMismatch { .. }
    ));
    search.settings.mutation_factor = f64::NAN;
    assert!(
        error(&search, &choices.routes)
            .to_string()
            .starts_with("mutation_factor is NaN")
    );
    search.settings.population = 2;
    assert!(
        error(&search, &choices.routes)
            .to_string()
            .starts_with("population is 2")
    );
}
