//! The lower level: general traffic in every period, on one set of lanes.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use truckway_core::{LinkSet, Network};
use truckway_ue as ue;

use crate::error::Error;
use crate::outcome::{PeriodTraffic, Traffic};
use crate::problem::definition::Problem;
use crate::run::monitor::{Monitor, Step};

/// The relative gap of every total that is reported.
pub(crate) const FINAL_GAP: f64 = 1e-10;

/// The shares of a time limit that the baseline may take before the search, with a gap that is
/// good enough to price lanes and without one. It goes on beside the final solve.
const BASELINE_SHARES: [f64; 2] = [0.15, 0.6];
const USABLE_GAP: f64 = 1e-3;

/// A solve for the result may always scan this many links, in at most this many iterations. That
/// takes a few hundredths of a second, and gives a small problem exact totals whatever the clock says.
const ASSURED_SCANS: usize = 300_000;
const MAX_ASSURED_ITERATIONS: usize = 100;

/// A solver for each period. A clone is cheap, and its next solve starts from these flows.
#[derive(Clone)]
pub(crate) struct Assignment {
    network: Network,
    lanes: LinkSet,
    periods: Vec<(f64, ue::Solver)>,
    /// The iterations of a solve for the result that no limit stops.
    assured_iterations: usize,
}

/// Each period's weight and solution.
#[derive(Clone)]
pub(crate) struct Solved(pub(crate) Vec<(f64, ue::Solution)>);

/// Where the solves of all periods stand.
#[derive(Clone, Copy)]
pub(crate) struct Standing {
    pub(crate) total: f64,
    /// The exact total is not below this.
    pub(crate) least_total: f64,
    /// The largest of the periods' gaps.
    pub(crate) relative_gap: f64,
}

impl Standing {
    /// How far the total may be from the equilibrium's. It is a rule of thumb, which the errors on
    /// public networks of up to 39,000 links seldom exceed; proofs don't rely on it.
    pub(crate) fn error(self) -> f64 {
        let gap = self.relative_gap;
        self.total * (30.0 * gap).min(3.0 * gap + 0.02 * gap.sqrt())
    }
}

impl Solved {
    /// The weighted sum of a value over the periods.
    pub(crate) fn sum(&self, value: impl Fn(&ue::Solution) -> f64) -> f64 {
        let terms = self
            .0
            .iter()
            .map(|(weight, solution)| weight * value(solution));
        terms.fold(0.0, |sum, term| sum + term)
    }

    pub(crate) fn total(&self) -> f64 {
        self.sum(|solution| solution.total_travel_time)
    }

    pub(crate) fn standing(&self) -> Standing {
        Standing {
            total: self.total(),
            least_total: self.sum(|solution| solution.least_total),
            relative_gap: self.relative_gap(),
        }
    }

    /// How a solve failed to converge although nothing stopped it, if one did. Overflow comes first.
    pub(crate) fn failure(&self) -> Option<ue::Status> {
        use ue::Status::{IterationLimit, Overflow, Stalled};
        // A lower limit on iterations is the user's own way to stop.
        let most = ue::Settings::default().max_iterations;
        let has = |&status: &ue::Status| {
            let mut solutions = self.0.iter().map(|(_, solution)| solution);
            solutions.any(|solution| {
                solution.status == status
                    && (status != IterationLimit || solution.iterations >= most)
            })
        };
        [Overflow, Stalled, IterationLimit].into_iter().find(has)
    }

    /// Whether a solve was stopped short of the accuracy of its settings.
    pub(crate) fn was_stopped(&self) -> bool {
        self.0
            .iter()
            .any(|(_, solution)| solution.status == ue::Status::Interrupted)
    }

    pub(crate) fn relative_gap(&self) -> f64 {
        self.0
            .iter()
            .map(|(_, solution)| solution.relative_gap)
            .fold(0.0, f64::max)
    }
}

impl Assignment {
    /// No new lanes, and no flows yet.
    pub(crate) fn new(problem: &Problem, settings: &ue::Settings) -> Result<Self, Error> {
        let mut settings = settings.clone();
        settings.objective = ue::Objective::UserEquilibrium;
        settings.time_limit = None;
        let mut periods = Vec::new();
        for period in &problem.periods {
            let solver = period.solver(&problem.network, settings.clone())?;
            periods.push((period.weight, solver));
        }
        let (network, lanes) = (problem.network.clone(), LinkSet::default());
        Ok(Self {
            network,
            lanes,
            periods,
            assured_iterations: (ASSURED_SCANS / problem.scans().max(1))
                .min(MAX_ASSURED_ITERATIONS),
        })
    }

    pub(crate) fn lanes(&self) -> &LinkSet {
        &self.lanes
    }

    /// Each period's weight and solver.
    pub(crate) fn solvers(&self) -> &[(f64, ue::Solver)] {
        &self.periods
    }

    /// The same lanes, with another solver in the place of each period's.
    pub(crate) fn map_solvers(&self, change: impl Fn(&ue::Solver) -> ue::Solver) -> Self {
        let periods = self.solvers().iter();
        Self {
            network: self.network.clone(),
            lanes: self.lanes.clone(),
            assured_iterations: self.assured_iterations,
            periods: periods
                .map(|(weight, solver)| (*weight, change(solver)))
                .collect(),
        }
    }

    /// A copy with other lanes.
    pub(crate) fn with_lanes(&self, lanes: &LinkSet) -> Self {
        let mut copy = self.clone();
        let released = self.lanes.iter().map(|link| (link, false));
        for (link, reserved) in released.chain(lanes.iter().map(|link| (link, true))) {
            let capacity = self.network.link(link).car_capacity(reserved);
            for (_, solver) in &mut copy.periods {
                // Only a capacity that underflows to 0 is refused, and the full one then serves.
                solver.set_capacity(link, capacity).ok();
            }
        }
        copy.lanes.clone_from(lanes);
        copy
    }

    /// The same flows under other settings, which `change` must leave valid.
    pub(crate) fn with_settings(mut self, change: impl Fn(&mut ue::Settings)) -> Self {
        (self.periods.iter_mut()).for_each(|(_, solver)| change_settings(solver, &change));
        self
    }

    /// The same flows, to be solved by the path-based method to [`FINAL_GAP`].
    pub(crate) fn accurate(self) -> Self {
        self.with_settings(|settings| {
            settings.algorithm = ue::Algorithm::Path;
            settings.relative_gap = FINAL_GAP;
            settings.max_iterations = ue::Settings::default().max_iterations;
        })
    }

    /// The same flows, to be solved to the gap and iteration limit of `settings`.
    pub(crate) fn with_accuracy_of(self, settings: &ue::Settings) -> Self {
        self.with_settings(|own| {
            own.relative_gap = settings.relative_gap;
            own.max_iterations = settings.max_iterations;
        })
    }

    /// Solves each period as its settings say, or until `stop` holds, which is asked many times in
    /// an iteration.
    pub(crate) fn solve_until(&mut self, stop: impl Fn() -> bool + Sync) -> Solved {
        self.solve_each(0.0, &stop, |_| false)
    }

    /// As [`solve_until`](Self::solve_until), or until an iteration is `enough` or reaches the gap
    /// `aim`. A solver that knows where it will be stopped spends no work beyond that.
    fn solve_each(
        &mut self,
        aim: f64,
        stop: &(dyn Fn() -> bool + Sync),
        mut enough: impl FnMut(&ue::Progress) -> bool,
    ) -> Solved {
        let mut verdict = |progress: &ue::Progress| match enough(progress) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let solve = |(weight, solver): &mut (f64, ue::Solver)| {
            let own = solver.settings().relative_gap;
            change_settings(solver, |settings| settings.relative_gap = own.max(aim));
            let mut solution = solver.solve_until(stop, &mut verdict);
            change_settings(solver, |settings| settings.relative_gap = own);
            if solution.status == ue::Status::Converged && solution.relative_gap > own {
                solution.status = ue::Status::Interrupted;
            }
            (*weight, solution)
        };
        Solved(self.periods.iter_mut().map(solve).collect())
    }

    /// Solves as the settings say, unless the run ends first.
    pub(crate) fn solve(&mut self, monitor: &Monitor<'_>) -> Step<Solved> {
        self.solve_until_clear(monitor, 0.0, |_| false)
    }

    /// Solves to a relative gap of `first_gap`, and on until the answer `is_clear` or the settings'
    /// own accuracy is reached.
    pub(crate) fn solve_until_clear(
        &mut self,
        monitor: &Monitor<'_>,
        first_gap: f64,
        is_clear: impl Fn(Standing) -> bool,
    ) -> Step<Solved> {
        // One period can be judged at each iteration. Several are judged together, in stages.
        const REFINEMENT: f64 = 30.0;
        let only_weight = (self.periods.len() == 1).then(|| self.periods[0].0);
        let (mut gap, mut aim) = (first_gap, first_gap);
        loop {
            let solved = self.solve_each(aim, &|| monitor.poll().is_err(), |progress| {
                let standing = |weight: f64| Standing {
                    total: weight * progress.total_travel_time,
                    least_total: weight * progress.least_total,
                    relative_gap: progress.relative_gap,
                };
                progress.relative_gap <= gap && only_weight.map(standing).is_none_or(&is_clear)
            });
            if !solved.was_stopped() {
                monitor.note_solve(solved.failure());
                return Ok(solved);
            }
            monitor.poll()?;
            if is_clear(solved.standing()) {
                return Ok(solved);
            }
            aim = 0.0;
            if only_weight.is_none() {
                gap = solved.relative_gap() / REFINEMENT;
            }
        }
    }

    /// Solves for the result, until the run is past the first share of its time with a usable gap,
    /// or past the second; see [`Monitor::is_past`].
    pub(crate) fn finish(&mut self, monitor: &Monitor<'_>, shares: [f64; 2]) -> Solved {
        let (iterations, assured) = (AtomicUsize::new(0), self.assured_iterations);
        let is_past = |share| monitor.is_past(share) && iterations.load(Relaxed) >= assured;
        let solved = self.solve_each(0.0, &|| is_past(shares[1]), |progress| {
            iterations.fetch_add(1, Relaxed);
            progress.relative_gap <= USABLE_GAP && is_past(shares[0])
        });
        monitor.note_solve(solved.failure());
        solved
    }

    /// The report of the last solve.
    pub(crate) fn traffic(&self, solved: &Solved) -> Traffic {
        let period = |((_, solver), (_, solution)): (&(f64, ue::Solver), &(f64, ue::Solution))| {
            PeriodTraffic {
                solution: solution.clone(),
                od_costs: solver.od_costs(),
                solver: solver.clone(),
                unreachable_pairs: solver.unreachable_pairs().to_vec(),
            }
        };
        Traffic {
            total_travel_time: solved.total(),
            relative_gap: solved.relative_gap(),
            periods: self.periods.iter().zip(&solved.0).map(period).collect(),
        }
    }
}

fn change_settings(solver: &mut ue::Solver, change: impl Fn(&mut ue::Settings)) {
    let mut settings = solver.settings().clone();
    change(&mut settings);
    (solver.set_settings(settings)).expect("the settings were checked");
}

/// General traffic with no new lanes.
#[derive(Clone)]
pub(crate) struct Baseline {
    /// With the user's settings and no flows.
    pub(crate) cold: Assignment,
    /// At equilibrium. Every reported solve starts here, so equal lanes give equal figures.
    pub(crate) warm: Assignment,
    pub(crate) solved: Solved,
    /// The time that its solve took, from which those of others are forecast.
    pub(crate) time: Duration,
}

impl Baseline {
    pub(crate) fn solve(
        problem: &Problem,
        settings: &ue::Settings,
        monitor: &Monitor<'_>,
    ) -> Result<Self, Error> {
        let cold = Assignment::new(problem, settings)?;
        let (mut warm, started) = (cold.clone().accurate(), monitor.elapsed());
        let solved = warm.finish(monitor, BASELINE_SHARES);
        Ok(Self {
            cold,
            warm,
            solved,
            time: monitor.elapsed() - started,
        })
    }

    /// Goes on with a solve that was stopped, until the run is past this share of its time.
    pub(crate) fn resume(&mut self, monitor: &Monitor<'_>, share: f64) {
        if self.solved.was_stopped() && !monitor.is_past(share) {
            self.solved = self.warm.finish(monitor, [share; 2]);
        }
    }

    pub(crate) fn traffic(&self) -> Traffic {
        self.warm.traffic(&self.solved)
    }

    /// Where the solves that compare designs start, with the user's algorithm and accuracy.
    ///
    /// Link-based algorithms start from nothing, as in the paper.
    pub(crate) fn for_comparing(&self, settings: &ue::Settings) -> Assignment {
        if settings.algorithm != ue::Algorithm::Path {
            return self.cold.clone();
        }
        self.warm.clone().with_accuracy_of(settings)
    }
}
