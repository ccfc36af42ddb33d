//! Prints the table of `docs/methods.md`: each method on each case of `configs/cases`, on one thread.
//!
//! ```text
//! TRUCKWAY_DATA=networks cargo run --release -p truckway-design --example methods -- [NAME...]
//! ```
//!
//! A name picks a case or a method, and a number limits the evaluations of `auto` and `search`.

#![expect(clippy::print_stdout, reason = "the table is the output")]

use std::error::Error;
use std::path::{Path, PathBuf};

use cpu_time::ThreadTime;
use truckway_design::{Method, Outcome, Problem, Settings, Status, design, ue};
use truckway_netio::{ReadOptions, Sources, read_inputs};

struct Case {
    tasks: &'static str,
    /// The network's file in the data folder. The demand's has `trips` in the place of `net`.
    network: &'static str,
    /// Without a count, a lane carries 1,800.
    lanes: Option<u32>,
    seeds: u64,
    /// The evaluations of methods that would take too long to reach their own end.
    cap: usize,
}

const CASES: [Case; 5] = [
    Case {
        tasks: "sioux-falls-4",
        network: "SiouxFalls/SiouxFalls_net.tntp",
        lanes: Some(2),
        seeds: 5,
        cap: usize::MAX,
    },
    Case {
        tasks: "sioux-falls-10",
        network: "SiouxFalls/SiouxFalls_net.tntp",
        lanes: Some(2),
        seeds: 5,
        cap: usize::MAX,
    },
    Case {
        tasks: "anaheim-12",
        network: "Anaheim/Anaheim_net.tntp",
        lanes: None,
        seeds: 5,
        cap: 3_640,
    },
    Case {
        tasks: "chicago-20",
        network: "Chicago-Sketch/ChicagoSketch_net.tntp",
        lanes: None,
        seeds: 5,
        cap: 200,
    },
    Case {
        tasks: "austin-30",
        network: "Austin/Austin_sdb_net.txt",
        lanes: None,
        seeds: 1,
        cap: 24,
    },
];

fn main() -> Result<(), Box<dyn Error>> {
    let data = PathBuf::from(
        std::env::var_os("TRUCKWAY_DATA").ok_or("set TRUCKWAY_DATA to the folder of networks")?,
    );
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
    pool.use_current_thread().build_global()?;
    let (mut cases, mut methods, mut limit) = (Vec::new(), Vec::new(), None);
    for word in std::env::args().skip(1) {
        match (CASES.iter().find(|case| case.tasks == word), word.parse()) {
            (Some(case), _) => cases.push(case),
            (_, Ok(evaluations)) => limit = Some(evaluations),
            _ => methods.push(word.parse::<Method>()?),
        }
    }
    let cases = if cases.is_empty() {
        CASES.iter().collect()
    } else {
        cases
    };
    let methods = if methods.is_empty() {
        Method::ALL
    } else {
        &methods
    };
    println!("| case | method | mean delay | best | worst | proved | evaluations | seconds |");
    println!("|---|---|--:|--:|--:|--:|--:|--:|");
    for case in cases {
        let problem = case.read(&data)?;
        print_cold_solve(case, &problem)?;
        for &method in methods {
            print_row(case, method, &case.run(&problem, method, limit)?);
        }
    }
    Ok(())
}

impl Case {
    fn read(&self, data: &Path) -> Result<Problem, Box<dyn Error>> {
        let tasks = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(format!("../../configs/cases/{}.csv", self.tasks));
        let demand = data.join(self.network.replace("_net", "_trips"));
        let sources = Sources::new(data.join(self.network))
            .with_demand(demand)
            .with_tasks(tasks);
        let mut options = ReadOptions::default();
        (options.lanes, options.truck_time_factor) = (self.lanes, Some(0.8));
        options.lane_capacity = self.lanes.is_none().then_some(1_800.0);
        let inputs = read_inputs(&sources, &options)?;
        Ok(Problem::new(inputs.network, inputs.demand, inputs.tasks))
    }

    /// Each seed's outcome and seconds.
    fn run(
        &self,
        problem: &Problem,
        method: Method,
        limit: Option<usize>,
    ) -> Result<Vec<(Outcome, f64)>, Box<dyn Error>> {
        let mut settings = Settings::default();
        (settings.method, settings.compare) = (method, false);
        settings.max_evaluations = if matches!(method, Method::Auto | Method::Search) {
            limit
        } else {
            Some(self.cap)
        };
        let seeds = if matches!(method, Method::Shortest | Method::FrozenFlow) {
            1
        } else {
            self.seeds
        };
        let run = |seed| {
            settings.seed = seed;
            // Other work on the machine disturbs CPU time less than the clock.
            let started = ThreadTime::now();
            Ok((design(problem, &settings)?, started.elapsed().as_secs_f64()))
        };
        (1..=seeds).map(run).collect()
    }
}

/// The yardstick for the times: one equilibrium from nothing to a gap of 1e-6.
fn print_cold_solve(case: &Case, problem: &Problem) -> Result<(), ue::Error> {
    let (mut settings, started) = (ue::Settings::default(), ThreadTime::now());
    settings.relative_gap = 1e-6;
    ue::Solver::new(&problem.network, &problem.periods[0].demand, settings)?.solve();
    println!(
        "| **{}** | one cold solve | | | | | 1 | {:.3} |",
        case.tasks,
        started.elapsed().as_secs_f64()
    );
    Ok(())
}

fn print_row(case: &Case, method: Method, runs: &[(Outcome, f64)]) {
    let mean =
        |value: fn(&(Outcome, f64)) -> f64| runs.iter().map(value).sum::<f64>() / runs.len() as f64;
    let delays = || runs.iter().map(|run| run.0.delay());
    println!(
        "| {} | {method} | {:.0} | {:.0} | {:.0} | {}/{} | {:.0} | {:.2} |",
        case.tasks,
        mean(|run| run.0.delay()),
        delays().fold(f64::INFINITY, f64::min),
        delays().fold(f64::NEG_INFINITY, f64::max),
        runs.iter()
            .filter(|run| run.0.status == Status::Optimal)
            .count(),
        runs.len(),
        mean(|run| run.0.evaluations as f64),
        mean(|run| run.1),
    );
}
