//! What every target asks: a file is read or refused with a remedy, and what is read adds up.

use truckway_netio::{
    ReadOptions, Severity, Source, Sources, check_network, describe, read_inputs,
};

/// A sound network, for files that need one.
pub fn roads() -> Sources {
    Sources::new(Source::bytes(
        "roads",
        "from,to,capacity,time\n1,2,9,1\n2,1,9,1\n2,3,9,1\n",
    ))
}

/// Reads a file as a network, and as demand.
pub fn as_network_and_demand(bytes: &[u8]) {
    let file = Source::bytes("file", bytes);
    read(Sources::new(file.clone()));
    read(roads().with_demand(file));
}

/// Reads a file as tasks, coordinates and link attributes.
pub fn as_other_tables(bytes: &[u8]) {
    let file = Source::bytes("file", bytes);
    read(
        roads()
            .with_tasks(file.clone())
            .with_nodes(file.clone())
            .with_link_attributes(file),
    );
}

pub fn read(sources: Sources) {
    read_with(sources, &ReadOptions::default());
}

pub fn read_with(mut sources: Sources, options: &ReadOptions) {
    sources.checksums = false;
    let inputs = match read_inputs(&sources, options) {
        Ok(inputs) => inputs,
        Err(error) => {
            assert!(error.problems.has_errors() && !error.to_string().is_empty());
            assert!(
                error
                    .problems
                    .of(Severity::Error)
                    .all(|problem| problem.remedy.is_some())
            );
            return;
        }
    };
    let network = &inputs.network;
    if let Some(trips) = inputs.trips {
        assert!((trips.read - trips.loaded - trips.intrazonal).abs() <= 1e-9 * trips.read);
    }
    for link in network.link_ids() {
        assert_eq!(network.find_link(network.link_name(link)), Some(link));
    }
    if let Some(geometry) = &inputs.geometry {
        assert_eq!(geometry.nodes.len(), network.node_count());
        assert_eq!(geometry.shapes.len(), network.link_count());
        let shapes = geometry.shapes.iter().flatten();
        assert!(
            geometry
                .nodes
                .iter()
                .flatten()
                .chain(shapes)
                .flatten()
                .all(|v| v.is_finite())
        );
    }
    check_network(&inputs);
    describe(&inputs).to_string();
}
