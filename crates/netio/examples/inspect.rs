//! Reads a network and its demand, and prints what they hold and every problem found.
//!
//! `cargo run --example inspect -- NETWORK [DEMAND]`

use std::io::{self, Write};

use truckway_netio::{ReadOptions, Source, Sources, check_network, describe, read_inputs};

fn main() -> io::Result<()> {
    let mut paths = std::env::args_os().skip(1).map(Source::from);
    let network = paths
        .next()
        .ok_or_else(|| io::Error::other("give NETWORK [DEMAND]"))?;
    let mut sources = Sources::new(network);
    sources.demand = paths.next();
    sources.own_demand = true;
    let mut out = io::stdout().lock();
    let problems = match read_inputs(&sources, &ReadOptions::default()) {
        Ok(inputs) => {
            writeln!(out, "{}", describe(&inputs))?;
            let mut problems = inputs.problems.clone();
            problems.extend(check_network(&inputs));
            problems
        }
        Err(error) => error.problems,
    };
    problems
        .iter()
        .try_for_each(|problem| writeln!(out, "{}: {problem}", problem.severity))
}
