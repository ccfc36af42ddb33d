//! What the heuristics find, and that they repeat it.

use truckway_design::*;

use crate::oracle::*;

#[test]
fn search_beats_both_baselines_and_the_papers_methods_on_their_budget() {
    for seed in 1..=3 {
        let problem = generated(8, seed);
        let run = |method| {
            let mut settings = by(method);
            (settings.max_evaluations, settings.evolution) = (Some(150), de::Settings::default());
            design(&problem, &settings).unwrap()
        };
        let found = run(Method::Search);
        assert_sound(&problem, &found);
        assert!(found.route_counts.is_empty());
        assert_close(
            found.traffic.total_travel_time,
            total(&problem, &found.reserved_links, 0.0),
        );
        assert_eq!(
            found.shortest_total_travel_time,
            Some(run(Method::Shortest).traffic.total_travel_time)
        );
        assert_eq!(
            found.frozen_flow_total_travel_time,
            Some(run(Method::FrozenFlow).traffic.total_travel_time)
        );
        for rival in [
            Method::Shortest,
            Method::FrozenFlow,
            Method::Idea,
            Method::Bdea,
            Method::Random,
        ] {
            assert!(found.delay() <= run(rival).delay(), "{rival}, seed {seed}");
        }
    }
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let problem = generated(6, 4);
    for &method in Method::ALL {
        let run = |threads| {
            let mut settings = by(method);
            settings.max_evaluations = Some(120);
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            let outcome = pool.install(|| design(&problem, &settings)).unwrap();
            let history: Vec<_> = outcome
                .history
                .iter()
                .map(|point| (point.evaluations, point.total_travel_time))
                .collect();
            (outcome.design, outcome.status, outcome.lower_bound, history)
        };
        assert_eq!(run(1), run(3), "{method}");
    }
}

#[test]
fn every_combination_of_one_two_and_three_routes_can_win() {
    let ends = [(0, 1), (1, 2), (1, 2), (2, 3), (2, 3), (2, 3)];
    for (second, third) in [1, 2]
        .into_iter()
        .flat_map(|second| [3, 4, 5].map(|third| (second, third)))
    {
        // Cars avoid the two links that should win, so lanes there cost nothing.
        let link = |(i, (from, to)): (usize, (usize, usize))| {
            let mut link = Link::new(
                node(from),
                node(to),
                if i == second || i == third { 99.0 } else { 1.0 },
                1.0,
            );
            link.truck_time = i as f64;
            link
        };
        let network = Network::new(4, ends.into_iter().enumerate().map(link)).unwrap();
        let tasks = (0..3)
            .map(|i| Task::new(i.to_string(), node(i), node(i + 1), 9.0))
            .collect();
        let problem = Problem::new(
            network,
            Demand::from_arrays(&[0], &[3], &[1.0]).unwrap(),
            tasks,
        );
        for &method in Method::ALL
            .iter()
            .filter(|&&method| method != Method::Shortest)
        {
            let mut settings = Settings::default();
            (settings.method, settings.evolution.generations) = (method, 5);
            assert_eq!(
                design(&problem, &settings).unwrap().reserved_links,
                lanes(&[0, second, third]),
                "{method}"
            );
        }
    }
}

#[test]
fn without_a_choice_the_answer_comes_at_once() {
    let mut problem = parallel(&[10.0, 15.0], 1_000.0, 12.0);
    problem
        .tasks
        .push(Task::new("stays", node(1), node(1), 0.0));
    for &method in Method::ALL {
        let outcome = design(&problem, &by(method)).unwrap();
        assert_eq!((outcome.status, outcome.evaluations), (Status::Optimal, 1));
        assert_eq!(outcome.notes, [Note::EmptyRoute("stays".into())]);
        assert!(outcome.design.routes[1].links.is_empty());
    }
    problem.tasks.clear();
    assert_eq!(design(&problem, &Settings::default()).unwrap().delay(), 0.0);
}

#[test]
fn extreme_demand_gives_a_sound_design() {
    for multiplier in [0.0, 1e-12, 1e9] {
        let mut problem = random_problem(2);
        problem.periods[0].demand = problem.periods[0].demand.scaled(multiplier).unwrap();
        for &method in Method::ALL {
            let outcome = design(&problem, &by(method)).unwrap();
            assert_sound(&problem, &outcome);
            assert!(outcome.delay().is_finite());
        }
    }
}

#[test]
fn idea_uses_the_lower_level_asked_for_and_reports_the_true_total() {
    let (mut problem, mut settings) = (generated(4, 2), by(Method::Idea));
    problem.periods[0].demand = problem.periods[0].demand.scaled(4.0).unwrap();
    settings.equilibrium.algorithm = ue::Algorithm::FrankWolfe;
    (settings.equilibrium.max_iterations, settings.max_routes) = (1, 2);
    let outcome = design(&problem, &settings).unwrap();
    assert_sound(&problem, &outcome);
    assert_close(
        outcome.traffic.total_travel_time,
        total(&problem, &outcome.reserved_links, 0.0),
    );
    // One iteration is all-or-nothing, which is far dearer than an equilibrium.
    let believed = outcome.history[outcome.history.len() - 2].total_travel_time;
    assert!(believed > 1.01 * outcome.traffic.total_travel_time);
    assert!(matches!(outcome.notes[..], [Note::RoutesTruncated(_)]));
    assert!(outcome.route_counts.iter().all(|count| count.routes <= 2));
}

/// Two designs here differ by one part in a million, which is within a rough solve's error.
#[test]
fn a_new_best_is_solved_well_enough_to_lose_to_a_slightly_better_one() {
    let mut instance = truckway_generate::Settings::new(80, 322, 100, 4);
    (instance.seed, instance.max_load) = (4, 1.0);
    let instance = truckway_generate::generate(&instance).unwrap();
    let problem = Problem::new(instance.network, instance.demand, instance.tasks);
    for seed in 3..=5 {
        let mut settings = by(Method::Search);
        (settings.seed, settings.max_evaluations) = (seed, Some(100));
        let delay = design(&problem, &settings).unwrap().delay();
        assert!(delay < 1_008.0, "seed {seed}: {delay}");
    }
}

#[test]
fn evidence_counts_independent_searches_only() {
    let (problem, mut settings) = (generated(4, 1), by(Method::Search));
    settings.max_evaluations = Some(80);
    let found = design(&problem, &settings).unwrap();
    let evidence = found.evidence.clone().unwrap();
    assert_eq!(evidence.searches, 4);
    assert!((1..=evidence.within_one_percent).contains(&evidence.reached));
    let shared = &evidence.shared_links;
    assert!(
        !shared.is_empty()
            && shared
                .iter()
                .all(|link| found.reserved_links.contains(link))
    );

    settings.start = Some(found.design);
    assert_eq!(design(&problem, &settings).unwrap().evidence, None);
    assert_eq!(design(&problem, &by(Method::Idea)).unwrap().evidence, None);
}

#[test]
fn rounds_repeat_never_lose_their_start_and_count_as_evidence() {
    let (problem, mut settings) = (generated(8, 1), by(Method::Search));
    let go_on = |_: &Progress<'_>| std::ops::ControlFlow::Continue(());
    let session = Session::new(problem.clone(), settings.clone(), go_on).unwrap();
    let round =
        |starts: &[Design], seed| session.round(starts, seed, Some(24), None, go_on).unwrap();
    let mut rounds = vec![round(&[], 1), round(&[], 2)];
    assert_eq!(round(&[], 1).design, rounds[0].design);
    rounds.sort_by(|a, b| a.objective.total_cmp(&b.objective));
    let last = round(&[rounds[0].design.clone(), rounds[1].design.clone()], 3);
    assert!(last.objective <= rounds[0].objective * (1.0 + 1e-7) && last.evaluations <= 24);
    assert!(rounds[0].is_independent && !last.is_independent);

    (settings.start, settings.max_evaluations) = (Some(last.design.clone()), Some(0));
    settings.earlier_rounds = [rounds, vec![last.clone()]].concat();
    let outcome = design(&problem, &settings).unwrap();
    assert!(outcome.costs.objective <= last.objective * (1.0 + 1e-7));
    assert_eq!(outcome.evidence.unwrap().searches, 2);
    assert!(
        session
            .round(&[Design::default()], 1, None, None, go_on)
            .is_err()
    );
}

#[test]
fn a_tight_budget_is_met_at_the_least_delay_that_a_proof_finds() {
    let mut problem = generated(5, 2);
    let free = design(&problem, &by(Method::Exact)).unwrap();
    problem.rules.max_lane_length = Some(0.97 * free.costs.lane_length);
    let proved = design(&problem, &by(Method::Exact)).unwrap();
    assert!(proved.status == Status::Optimal && proved.delay() > free.delay());
    let mut settings = by(Method::Search);
    settings.max_evaluations = Some(60);
    assert_close(
        design(&problem, &settings).unwrap().costs.objective,
        proved.costs.objective,
    );
}
