//! Instances have the size, shape and ranges that were asked for.

use std::collections::BTreeSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use truckway_generate::{File, Instance, Settings, generate};
use truckway_kpaths::Router;

const PAPER_SIZES: [(usize, usize); 6] = [
    (50, 204),
    (60, 242),
    (70, 284),
    (80, 322),
    (90, 360),
    (100, 398),
];

fn instance(nodes: usize, links: usize, od_pairs: usize, tasks: usize, seed: u64) -> Instance {
    let mut settings = Settings::new(nodes, links, od_pairs, tasks);
    settings.seed = seed;
    generate(&settings).unwrap()
}

fn ends(instance: &Instance) -> BTreeSet<(u32, u32)> {
    let links = instance.network.links().iter();
    links
        .map(|link| (link.from.index() as u32, link.to.index() as u32))
        .collect()
}

#[test]
fn every_size_is_met_exactly_and_strongly_connected() {
    let small = (2..=8).flat_map(|n| (2 * (n - 1)..=n * (n - 1)).map(move |links| (n, links)));
    let large = [(60, 118), (60, 900), (3_000, 11_001)];
    for (seed, (nodes, links)) in small.chain(PAPER_SIZES).chain(large).enumerate() {
        let od_pairs = (nodes * (nodes - 1)).min(20_000);
        let made = instance(nodes, links, od_pairs, 2, seed as u64);
        let ends = ends(&made);
        let counts = [
            made.network.node_count(),
            made.network.link_count(),
            ends.len(),
        ];
        assert_eq!(counts, [nodes, links, links]);
        assert_eq!((made.demand.pairs().len(), made.tasks.len()), (od_pairs, 2));
        assert!(ends.iter().all(|(from, to)| from != to));
        let one_way = ends
            .iter()
            .filter(|&&(from, to)| !ends.contains(&(to, from)));
        assert_eq!(one_way.count(), links % 2);
        let components = kosaraju_scc(&DiGraph::<(), ()>::from_edges(&ends));
        assert_eq!(components.iter().map(Vec::len).collect::<Vec<_>>(), [nodes]);
    }
}

#[test]
fn streets_of_the_paper_sizes_never_cross() {
    for (nodes, links) in PAPER_SIZES {
        let made = instance(nodes, links, 0, 0, 1);
        let at = |node: u32| made.geometry.nodes[node as usize].unwrap();
        let separates = |(a, b), (c, d)| {
            let ([ax, ay], [bx, by]) = (at(a), at(b));
            let side = |[x, y]: [f64; 2]| (bx - ax) * (y - ay) - (by - ay) * (x - ax);
            side(at(c)) * side(at(d)) < 0.0
        };
        let ends = ends(&made);
        for &one in &ends {
            assert!(
                !ends
                    .iter()
                    .any(|&other| separates(one, other) && separates(other, one))
            );
        }
    }
}

#[test]
fn values_fill_the_default_ranges() {
    let made = instance(100, 398, 100, 100, 3);
    let spans = |values: Vec<f64>, low: f64, high: f64| {
        let (least, most) = (values.iter().copied(), values.iter().copied());
        let (least, most) = (least.fold(high, f64::min), most.fold(low, f64::max));
        let tenth = (high - low) / 10.0;
        assert!((low..low + tenth).contains(&least), "{least}");
        assert!((high - tenth..high + 0.005).contains(&most), "{most}");
    };
    let links = made.network.links();
    spans(
        links.iter().map(|link| link.free_flow_time).collect(),
        5.0,
        50.0,
    );
    spans(
        links.iter().map(|link| f64::from(link.lanes)).collect(),
        2.0,
        3.0,
    );
    spans(
        made.demand.pairs().iter().map(|pair| pair.trips).collect(),
        100.0,
        400.0,
    );
    for link in links {
        assert_eq!(link.capacity, 1_100.0 * f64::from(link.lanes));
        assert!((link.truck_time - 0.7 * link.free_flow_time).abs() < 1e-9);
    }
    let times: Vec<f64> = links.iter().map(|link| link.truck_time).collect();
    let slack = made.tasks.iter().map(|task| {
        task.deadline
            / Router::new(&made.network, &times, task)
                .unwrap()
                .quickest()
                .time
    });
    spans(slack.collect(), 1.2, 1.8);
}

#[test]
fn more_tasks_and_pairs_add_to_the_same_instance() {
    let (small, large) = (instance(50, 204, 50, 4, 9), instance(50, 204, 100, 20, 9));
    assert_eq!(small.network, large.network);
    assert_eq!(small.tasks, large.tasks[..4]);
    assert!(
        small
            .demand
            .pairs()
            .iter()
            .all(|pair| large.demand.pairs().contains(pair))
    );
    assert_eq!(small, instance(50, 204, 50, 4, 9));
    assert_ne!(small.network, instance(50, 204, 50, 4, 10).network);
}

#[test]
fn many_pairs_share_a_load_that_the_network_can_carry() {
    let made = instance(400, 1_600, 20_000, 0, 1);
    assert_eq!(made.zones, 200);
    let pairs = made.demand.pairs();
    assert!(
        pairs
            .iter()
            .all(|pair| pair.origin.max(pair.destination).index() < 200)
    );
    let more = instance(400, 1_600, 60_000, 0, 1).demand.total_trips();
    let ratio = more / made.demand.total_trips();
    assert!((0.9..1.1).contains(&ratio), "{ratio}");
}

#[test]
fn files_list_everything() {
    let made = instance(12, 40, 30, 3, 1);
    let rows = File::ALL.iter().map(|&file| {
        let mut bytes = Vec::new();
        made.write(file, &mut bytes).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        text.matches(if file == File::Tasks { '\n' } else { ';' })
            .count()
    });
    assert_eq!(rows.collect::<Vec<_>>(), [1 + 40, 30, 1 + 12, 1 + 3]);
}

#[test]
fn impossible_settings_say_what_is_possible() {
    let message = |change: fn(&mut Settings)| {
        let mut settings = Settings::default();
        change(&mut settings);
        generate(&settings).unwrap_err().to_string()
    };
    assert_eq!(
        message(|s| s.links = 97),
        "links is 97, but must be from 98 to 2450 for two-way streets that connect 50 nodes"
    );
    assert_eq!(
        message(|s| s.od_pairs = 2_451),
        "od_pairs is 2451, but must be from 0 to 2450 between 50 zones"
    );
    assert!(message(|s| s.nodes = 0).starts_with("nodes is 0"));
    assert!(message(|s| s.nodes = usize::MAX).starts_with("nodes is"));
    assert!(message(|s| s.od_pairs = usize::MAX).starts_with("od_pairs is"));
    assert!(message(|s| s.zones = Some(51)).starts_with("zones is 51"));
    assert!(message(|s| s.lanes = [3, 2]).starts_with("lanes is 2, but must be from 3"));
    assert!(message(|s| s.trips[0] = f64::NAN).starts_with("trips is NaN"));
    assert!(message(|s| s.deadline_factor[0] = 0.9).starts_with("deadline_factor is 0.9"));
}

#[test]
fn a_renamed_task_stays_one_cell() {
    let (mut made, mut bytes) = (instance(2, 2, 0, 1, 1), Vec::new());
    made.tasks[0].name = r#"Pier "A", north"#.into();
    made.write(File::Tasks, &mut bytes).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains(r#""Pier ""A"", north","#), "{text}");
}
