//! Seeded properties: what is written reads back, and damage never panics.

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::{Config, RngSeed},
};
use truckway_core::{Demand, Link, Network, NetworkBuilder, NodeId, OdPair, Task, TruckAccess};
use truckway_netio::{
    ProblemKind, ReadOptions, Severity, Source, Sources, check_network, escape_formula,
    read_inputs, unescape_formula,
};

use crate::{instance::write_instance, support::*};

const NODES: usize = 6;

fn text_of(
    alphabet: &'static str,
    lengths: std::ops::Range<usize>,
) -> impl Strategy<Value = String> {
    vec(select(Vec::from_iter(alphabet.chars())), lengths).prop_map(String::from_iter)
}

fn amount() -> impl Strategy<Value = f64> {
    prop_oneof![
        1e-3..1e5,
        (1..9_000_000).prop_map(|n| f64::from(n) / 1e3),
        (1..999).prop_map(f64::from)
    ]
}

fn any_network() -> impl Strategy<Value = Network> {
    let access = select(vec![
        TruckAccess::Reserve,
        TruckAccess::Existing,
        TruckAccess::Shared,
        TruckAccess::Closed,
    ]);
    let link = (
        0..NODES,
        0..NODES,
        [amount(), amount(), amount(), amount()],
        2..5_u32,
        access,
        text_of("=-+@'\",;#é \nx", 0..4),
    );
    (vec(link, 1..12), vec(any::<bool>(), NODES)).prop_map(|(links, through)| {
        let mut builder = NetworkBuilder::default();
        for (node, through) in through.into_iter().enumerate() {
            let node = builder.add_node((node * 700_000).to_string());
            builder.set_through(node, through);
        }
        for (i, (from, to, [time, capacity, alpha, toll], lanes, access, name)) in
            links.into_iter().enumerate()
        {
            let mut link =
                Link::new(NodeId::new(from), NodeId::new(to), time, capacity).with_bpr(alpha, 4.0);
            (link.toll, link.lanes, link.truck_access) = (toll, lanes, access);
            builder.add_link(format!("{}L{i}", name.trim_start()), link);
        }
        builder.build().unwrap()
    })
}

fn any_demand() -> impl Strategy<Value = Demand> {
    let pair = |(from, step, trips)| {
        OdPair::new(NodeId::new(from), NodeId::new((from + step) % NODES), trips)
    };
    vec((0..NODES, 1..NODES, amount()).prop_map(pair), 1..20)
        .prop_map(|pairs| Demand::new(pairs).unwrap())
}

/// A sound file of each kind.
fn samples() -> Vec<Vec<u8>> {
    let stored = |name| match fixture(name).in_memory().unwrap() {
        Source::Bytes { bytes, .. } => bytes.to_vec(),
        _ => panic!("a file gives bytes"),
    };
    let texts = [
        "<NUMBER OF LINKS> 1\n<FIRST THRU NODE> 2\n<END OF METADATA>\n~ init term capacity length fft b power ;\n1 2 9 1 1 0.15 4;\n",
        "<TOTAL OD FLOW> 7.5\n<END OF METADATA>\nOrigin 1\n 2 : 7.5; 1 : 0;\n",
        "link_id,from_node_id,to_node_id,directed,length,free_speed,capacity,geometry\né,1,2,0,9,5,\"1,800\",\"LINESTRING (5.1 2, 5.2 2)\"\n",
        "zone;1;2\n1;0;1,5\n2;7;0\n",
        "task_id\torigin\tdestination\tdeadline\tlink_id\tlanes\tnode_id\tx\ty\na\t1\t2\t5\t1\t3\t1\t5\t6\n",
        r#"{"type":"Feature","properties":{"from":1,"to":2,"capacity":9,"speed":5},"geometry":{"type":"LineString","coordinates":[[5.1,2],[5.2,2]]}}"#,
    ];
    let others = [
        gzip(PAIR),
        workbook(&[("link", PAIR)]),
        stored("two-pytables.omx"),
        stored("two-h5py.omx"),
    ];
    texts.map(Vec::from).into_iter().chain(others).collect()
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    #[test]
    fn an_instance_reads_back_exactly(roads in any_network(), demand in any_demand(), deadline in amount()) {
        let tasks = [Task::new("-t, \"1\"", NodeId::new(0), NodeId::new(1), deadline)];
        let files = write_instance(&roads, &demand, &tasks, None);
        let folder = Source::folder("out", files.iter().map(|(name, text)| Source::bytes(*name, text)));
        let [trips, jobs] = ["demand", "tasks"].map(|stem| folder.table(stem).unwrap());
        let inputs = read(&Sources::new(folder).with_demand(trips).with_tasks(jobs), "");
        prop_assert_eq!((&inputs.network, &inputs.demand, &inputs.tasks[..]), (&roads, &demand, &tasks[..]));

        // The same findings as a search from each origin.
        let has_path = |pair: &&OdPair| {
            let mut seen = vec![pair.origin];
            for _ in 0..NODES {
                for link in roads.links() {
                    let passes = link.from == pair.origin || roads.allows_through(link.from);
                    if passes && seen.contains(&link.from) && !seen.contains(&link.to) {
                        seen.push(link.to);
                    }
                }
            }
            seen.contains(&pair.destination)
        };
        let found = check_network(&inputs);
        let found = found.iter().find(|problem| problem.kind == ProblemKind::UnreachablePair);
        let reachable = demand.pairs().iter().filter(has_path).count();
        prop_assert_eq!(found.map_or(0, |problem| problem.count), demand.pairs().len() - reachable);
    }

    #[test]
    fn tntp_trips_are_rounded_correctly(whole in text_of("0123456789", 1..12), fraction in text_of("0123456789", 0..13)) {
        let text = format!("{whole}.{fraction}");
        let inputs = read(&with_trips(network(PAIR), format!("Origin 1\n  2 :    {text};\n{:20}", "")), "");
        prop_assert_eq!(inputs.demand.total_trips(), text.parse::<f64>().unwrap());
    }

    #[test]
    fn escaped_text_is_no_formula_and_comes_back(text in text_of("=+-@'\t 1.x", 0..6)) {
        let cell = escape_formula(&text);
        prop_assert_eq!(unescape_formula(&cell), &text);
        prop_assert!(!cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.trim().parse::<f64>().is_ok());
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_remedy(
        mut bytes in select(samples()),
        edits in vec((any::<Index>(), prop_oneof![any::<u8>(), select(b"\",;:\n~<-.0 ".to_vec())], 0..4), 1..4),
    ) {
        for (place, byte, kind) in edits {
            let at = place.index(bytes.len());
            match kind {
                0 => bytes.truncate(at + 1),
                1 => bytes.insert(at, byte),
                _ => bytes[at] = byte,
            }
        }
        let file = Source::bytes("damaged", bytes);
        let others = network(PAIR).with_demand(file.clone()).with_tasks(file.clone());
        for sources in [Sources::new(file.clone()), others.with_nodes(file.clone()).with_link_attributes(file)] {
            match read_inputs(&sources, &ReadOptions::default()) {
                Ok(inputs) => prop_assert!(!inputs.problems.has_errors()),
                Err(error) => {
                    prop_assert!(error.problems.has_errors());
                    prop_assert!(error.problems.of(Severity::Error).all(|e| e.remedy.is_some() && e.file.is_some()), "{error}");
                }
            }
        }
    }
}
