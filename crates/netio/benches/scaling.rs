//! Checks that reading time and memory grow linearly, up to ten times Austin's size.
//!
//! Each reading runs in a process of its own, so that its peak memory is its own. Memory is
//! measured on Linux only.
#![expect(clippy::print_stdout, reason = "the table is the result")]

mod made_up;

use std::{env, fs, path::Path, process::Command, time::Instant};

use truckway_netio::{ReadOptions, Sources, check_network, read_inputs};

const SIZES: [usize; 3] = [1, 3, 10];
const RUNS: usize = 3;
/// Cost a link, over that at size 1. A quadratic step would give 10; caches give a little over 1.
const MOST_GROWTH: f64 = 1.75;

fn peak_megabytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = peak.and_then(|peak| peak.split_whitespace().next()?.parse().ok());
    kilobytes.map_or(f64::NAN, |kilobytes: f64| kilobytes / 1e3)
}

fn read_and_report(folder: &Path) {
    let sources = Sources::new(folder.join("network")).with_demand(folder.join("demand"));
    let (start, memory) = (Instant::now(), peak_megabytes());
    let inputs = read_inputs(&sources, &ReadOptions::default()).expect("the files are sound");
    assert!(!check_network(&inputs).has_errors());
    let (milliseconds, memory) = (
        start.elapsed().as_secs_f64() * 1e3,
        peak_megabytes() - memory,
    );
    let trips = inputs.trips.expect("there is demand").read;
    println!(
        "{milliseconds} {memory} {} {trips}",
        inputs.network.link_count()
    );
}

/// The least milliseconds and megabytes of a few runs.
fn measure(format: &str, size: usize) -> std::io::Result<[f64; 2]> {
    let (folder, files) = (tempfile::tempdir()?, made_up::files(format, size));
    fs::write(folder.path().join("network"), files.network)?;
    fs::write(folder.path().join("demand"), files.demand)?;
    let mut least = [f64::NAN; 2];
    for _ in 0..RUNS {
        let output = Command::new(env::current_exe()?)
            .arg("--read")
            .arg(folder.path())
            .output()?;
        let text = String::from_utf8_lossy(&output.stdout);
        let figures: Vec<f64> = text.split_whitespace().flat_map(str::parse).collect();
        let answer = [(made_up::AUSTIN_LINKS * size) as f64, files.trips];
        assert_eq!(figures.get(2..), Some(&answer[..]), "{output:?}");
        least = [0, 1].map(|i| least[i].min(figures[i]));
    }
    Ok(least)
}

fn main() -> std::io::Result<()> {
    let arguments: Vec<_> = env::args_os().collect();
    if let [_, flag, folder] = &arguments[..]
        && flag == "--read"
    {
        read_and_report(Path::new(folder));
        return Ok(());
    }
    // `cargo test --benches` runs this too, unoptimised.
    if arguments.iter().all(|argument| argument != "--bench") {
        return Ok(());
    }
    println!("format          size       ms       MB   time/size   memory/size");
    let mut worst: f64 = 0.0;
    for format in made_up::FORMATS {
        let mut first = None;
        for size in SIZES {
            let [time, memory] = measure(format, size)?;
            let first = *first.get_or_insert([time, memory]);
            let [slower, larger] =
                [time / first[0], memory / first[1]].map(|ratio| ratio / size as f64);
            println!("{format:15} {size:4} {time:8.1} {memory:8.1} {slower:11.2} {larger:13.2}");
            worst = worst.max(slower).max(larger);
        }
    }
    assert!(
        worst <= MOST_GROWTH,
        "reading grew {worst:.2} times faster than the files"
    );
    Ok(())
}
