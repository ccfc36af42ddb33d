//! Reading speed, on made-up files of Austin's size and on the networks in `TRUCKWAY_DATA`.

mod made_up;

use std::path::PathBuf;

use criterion::{Criterion, Throughput};
use truckway_netio::{ReadOptions, Source, Sources, read_inputs};

fn bench(criterion: &mut Criterion, name: &str, mut sources: Sources, trips: f64) {
    sources.checksums = false;
    let options = ReadOptions::default();
    let read = || read_inputs(&sources, &options).expect("the files are sound");
    let inputs = read();
    let found = inputs.trips.expect("there is demand").read;
    assert!(
        (found - trips).abs() <= 1e-9 * trips,
        "{name} has {found} trips"
    );
    let mut group = criterion.benchmark_group("read");
    group.throughput(Throughput::Bytes(
        inputs.files.iter().map(|file| file.size).sum(),
    ));
    group.bench_function(name, |bencher| bencher.iter(read));
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for format in made_up::FORMATS {
        let files = made_up::files(format, 1);
        let sources = Sources::new(Source::bytes("network", files.network));
        let sources = sources.with_demand(Source::bytes("demand", files.demand));
        bench(&mut criterion, format, sources, files.trips);
    }
    if let Some(root) = std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from) {
        for (name, stem, ending, trips) in [
            (
                "chicago-sketch",
                "Chicago-Sketch/ChicagoSketch",
                "tntp",
                1_260_907.44,
            ),
            ("austin", "Austin/Austin_sdb", "txt", 695_013.0),
            (
                "berlin-center",
                "Berlin-Center/berlin-center",
                "tntp",
                168_222.302,
            ),
        ] {
            let [network, demand] =
                ["net", "trips"].map(|kind| root.join(format!("{stem}_{kind}.{ending}")));
            bench(
                &mut criterion,
                name,
                Sources::new(network).with_demand(demand),
                trips,
            );
        }
    }
    criterion.final_summary();
}
