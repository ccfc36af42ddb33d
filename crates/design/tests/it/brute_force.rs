//! Proofs, bounds and constraints against enumeration, on models that mix every feature.

use std::collections::BTreeSet;

use truckway_design::*;

use crate::agency::{Enumeration, model};
use crate::oracle::by;

/// Two solves of one equilibrium to a gap of 1e-10 agree to this.
const ACCURACY: f64 = 1e-6;
/// Larger models take most of the time, and add little.
const MOST_DESIGNS: usize = 600;

/// Runs a method, and checks all that it claims against the optimum.
fn check(
    seed: u64,
    problem: &Problem,
    all: &mut Enumeration<'_>,
    mut settings: Settings,
) -> Result<Outcome, Vec<InfeasibleTask>> {
    settings.equilibrium.drop_unreachable = true;
    let (optimum, case) = (all.optimum(), format!("seed {seed}, {}", settings.method));
    match design(problem, &settings) {
        Ok(outcome) => {
            let routes: Vec<_> = outcome
                .design
                .routes
                .iter()
                .map(|route| route.links.clone())
                .collect();
            let (claimed, objective) = (outcome.costs.objective, all.objective(&routes));
            assert!(
                (claimed / objective - 1.0).abs() < ACCURACY,
                "{case}: {claimed} is {objective}"
            );
            assert!(
                outcome.lower_bound <= optimum * (1.0 + ACCURACY),
                "{case}: {} above {optimum}",
                outcome.lower_bound
            );
            assert_eq!(
                outcome.status == Status::Optimal,
                outcome.lower_bound == claimed,
                "{case}"
            );
            Ok(outcome)
        }
        Err(Error::Infeasible(faults)) => {
            assert!(!faults.is_empty(), "{case}");
            assert!(
                optimum.is_infinite() || faults.iter().all(|fault| !fault.is_proved),
                "{case}: {faults:?}"
            );
            Err(faults)
        }
        Err(error) => panic!("{case}: {error}"),
    }
}

#[test]
fn exact_finds_the_optimum_or_proves_that_there_is_none() {
    let (mut proved, mut causes) = (0, BTreeSet::new());
    // In the last, a rough solve shows a late truck as on time.
    for seed in (0..400).chain([1_016]) {
        let problem = model(seed);
        let all = &mut Enumeration::new(&problem);
        if all.size() > MOST_DESIGNS {
            continue;
        }
        let mut settings = by(Method::Exact);
        if seed % 4 == 0 {
            // The search is then blind, and the proof does all the work.
            settings.equilibrium.algorithm = ue::Algorithm::Msa;
            settings.equilibrium.max_iterations = 1;
        }
        match check(seed, &problem, all, settings) {
            Ok(outcome) => {
                assert_eq!(
                    outcome.status,
                    Status::Optimal,
                    "seed {seed}: {:?}",
                    outcome.notes
                );
                assert_eq!(
                    outcome.failed_solves,
                    FailedSolves::default(),
                    "seed {seed}"
                );
                proved += 1;
            }
            Err(faults) => {
                assert!(
                    faults.iter().all(|fault| fault.is_proved),
                    "seed {seed}: {faults:?}"
                );
                causes.extend(faults.iter().map(|fault| format!("{:?}", fault.cause)));
            }
        }
    }
    assert!(proved >= 150, "{proved}");
    for cause in ["Congestion", "LaneCapacity", "LaneLength", "MixedTime"] {
        assert!(causes.contains(cause), "{causes:?}");
    }
}

#[test]
fn every_method_keeps_to_the_constraints_and_its_bound_wherever_it_stops() {
    let (mut designs, mut bounds) = (0, 0);
    for seed in 1_000..1_040 {
        let problem = model(seed);
        let all = &mut Enumeration::new(&problem);
        for &method in Method::ALL.iter().take(if all.size() > MOST_DESIGNS {
            0
        } else {
            usize::MAX
        }) {
            for limit in [3, 30] {
                let mut settings = by(method);
                settings.max_evaluations = Some(limit);
                if let Ok(outcome) = check(seed, &problem, all, settings) {
                    designs += 1;
                    bounds +=
                        usize::from(outcome.status != Status::Optimal && outcome.bound().is_some());
                }
            }
        }
    }
    assert!(
        designs >= 200 && bounds >= 100,
        "{designs} designs, {bounds} bounds"
    );
}
