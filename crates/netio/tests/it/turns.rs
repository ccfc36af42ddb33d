//! Turn tables, GMNS movements, and the rules for turns without a row.

use std::collections::BTreeSet;

use proptest::{collection::vec, prelude::*, test_runner::RngSeed};
use truckway_core::Turn;
use truckway_netio::{Inputs, Severity, Source, Sources, check_network};

use crate::{classes::with_classes, support::*};

/// A two-way street `s` that ends at node 2, from where `l` and `r` lead on, and a footpath.
const FORK: &str = "link_id,from_node_id,to_node_id,directed,fftt,capacity,allowed_uses\n\
    s,1,2,0,1,9,\nl,2,3,1,1,9,\nr,2,4,1,1,9,\nf,2,5,1,1,9,walk\n";

fn with_turns(mut sources: Sources, table: &str) -> Sources {
    sources.turns = Some(Source::bytes("turns", table));
    sources
}

fn by_links(rows: &str) -> Sources {
    with_turns(
        network(FORK),
        &format!("from_link_id,to_link_id,penalty,classes\n{rows}"),
    )
}

fn listed(inputs: &Inputs, turns: &[Turn]) -> Vec<String> {
    let name = |link| inputs.network.link_name(link);
    let rules = turns.iter().filter(|turn| turn.penalty > 0.0);
    rules
        .map(|turn| format!("{}>{} {}", name(turn.from), name(turn.to), turn.penalty))
        .collect()
}

fn rules(sources: &Sources, settings: &str) -> Vec<String> {
    let inputs = read(sources, settings);
    listed(&inputs, inputs.network.turns())
}

#[test]
fn turns_are_named_by_links_or_by_nodes() {
    for table in [
        "from_link_id,to_link_id,penalty\ns,l,0.5\ns,r,Banned\ns,f,1\ns,l,0.5\n",
        "from_node_id,via_node_id,to_node_id,penalty (s)\n1,2,3,30\n1,2,4,banned\n1,2,5,1\n",
        "A;B;C;Penalty\n1;2;3;0,5\n1;2;4;prohibited\n",
    ] {
        assert_eq!(
            rules(&with_turns(network(FORK), table), ""),
            ["s>l 0.5", "s>r inf"],
            "{table}"
        );
    }
}

#[test]
fn other_turns_follow_the_settings() {
    let sources = by_links("s,l,2,\n");
    assert_eq!(
        rules(&sources, "unlisted_turns = 'banned'"),
        ["s>s:r inf", "s>l 2", "s>r inf"]
    );
    assert_eq!(
        rules(&sources, "u_turns = 'banned'"),
        ["s>s:r inf", "s>l 2", "s:r>s inf"]
    );
    assert_eq!(
        rules(&by_links("s,s:r,0,\n"), "u_turns = 'banned'"),
        ["s:r>s inf"]
    );
}

#[test]
fn a_row_for_some_classes_overrules_one_for_all() {
    let sources = with_classes(
        by_links("s,l,banned,lorry\ns,l,1,\ns,r,3,car;van\n"),
        &["car", "van", "lorry"],
    );
    let of_classes = |settings| {
        let inputs = read(&sources, settings);
        let classes = inputs.periods[0].classes.iter();
        classes
            .map(|class| listed(&inputs, &class.all_turns(&inputs.network)).join(", "))
            .collect::<Vec<_>>()
    };
    assert_eq!(rules(&sources, ""), ["s>l 1"]);
    assert_eq!(of_classes(""), ["s>l 1, s>r 3", "s>l 1, s>r 3", "s>l inf"]);
    assert_eq!(
        of_classes("unlisted_turns = 'banned'")[1..],
        ["s>s:r inf, s>l 1, s>r 3", "s>s:r inf, s>l inf, s>r inf"]
    );
}

#[test]
fn bad_turns_get_their_line_and_a_remedy() {
    for (rows, words) in [
        (
            "l,r,1,",
            "do not meet: the first ends at node 3, and the second starts at node 2",
        ),
        ("s,x,1,", "column to_link_id: the network has no link x"),
        ("s,l,-1,", "or write banned"),
        ("s,l,,", "or write banned"),
        ("s,l,1,bus", "column classes: there is no class `bus`"),
        ("s,s,1,", "via_node_id"),
        ("s,r,2,", "another penalty at line 2"),
    ] {
        refused(
            &by_links(&format!("s,r,1,\n{rows}\n")),
            "",
            &["turns, line 3", words],
        );
    }
    let by_nodes = with_turns(network(FORK), "from,via,to,penalty\n3,2,4,1\n");
    refused(
        &by_nodes,
        "",
        &["line 2", "no link runs from node 3 to node 2"],
    );
    let in_seconds = with_turns(network(PAIR), "from,via,to,penalty (s)\n1,2,1,1\n");
    refused(&in_seconds, "", &["--time-unit"]);
}

#[test]
fn gmns_movements_are_in_seconds_and_by_lane() {
    let movements = "mvmt_id,node_id,ib_link_id,start_ib_lane,ob_link_id,penalty,allowed_uses\n\
        1,2,s,1,l,90,\n2,2,s,2,l,30,\n3,2,s,1,r,,bus\n4,2,s,1,s,,\n";
    let sources = folder(&[("link.csv", FORK), ("movement.csv", movements)]);
    no_warnings(&read(&sources, "lanes = 1").problems);
    assert_eq!(rules(&sources, ""), ["s>l 0.5", "s>r inf"]);
    assert_eq!(rules(&sources, "u_turns = 'banned'")[0], "s>s:r inf");
    let cut = |penalty| {
        let movements = format!("ib_link_id,ob_link_id,penalty\ns,gone,{penalty}\n");
        folder(&[("link.csv", FORK), ("movement.csv", &movements)])
    };
    says(
        &read(&cut(""), "").problems,
        Severity::Warning,
        "no link gone",
    );
    refused(&cut("5"), "", &["no link gone"]);
    let overruled = with_turns(sources, "from_link_id,to_link_id,penalty\ns,r,2\n");
    assert_eq!(rules(&overruled, ""), ["s>l 0.5", "s>r 2"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn check_finds_exactly_the_pairs_that_bans_cut_off(
        ends in vec((1..7_usize, 1..7_usize), 4..16),
        is_banned in vec(prop::bool::weighted(0.3), 256),
        first_thru in 1..4_usize,
    ) {
        let pairs = || (0..ends.len()).flat_map(|a| (0..ends.len()).map(move |b| (a, b)));
        let meets = |&(a, b): &(usize, usize)| ends[a].1 == ends[b].0;
        let bans = pairs().filter(meets).filter(|(a, b)| is_banned[16 * a + b]);
        let bans: String = bans.map(|(a, b)| format!("{},{},banned\n", a + 1, b + 1)).collect();
        let nodes: BTreeSet<usize> = ends.iter().flat_map(|&(from, to)| [from, to]).collect();
        let (mut demand, mut cut_off) = (String::from("o,d,trips\n"), 0);
        for &origin in &nodes {
            let mut is_reached: Vec<bool> = ends.iter().map(|link| link.0 == origin).collect();
            for (a, b) in (0..ends.len()).flat_map(|_| pairs()).filter(meets) {
                is_reached[b] |= is_reached[a] && !is_banned[16 * a + b] && ends[a].1 >= first_thru;
            }
            for &destination in nodes.iter().filter(|&&node| node != origin) {
                demand += &format!("{origin},{destination},1\n");
                cut_off += usize::from(!(0..ends.len()).any(|l| is_reached[l] && ends[l].1 == destination));
            }
        }
        let rows: String = ends.iter().map(|(from, to)| format!("{from},{to},9,1\n")).collect();
        let sources = with_trips(network(format!("from,to,capacity,fftt\n{rows}")), demand);
        let sources = with_turns(sources, &format!("from_link_id,to_link_id,penalty\n{bans}"));
        let problems = check_network(&read(&sources, &format!("first_thru_node = {first_thru}")));
        prop_assert_eq!(problems.of(Severity::Error).map(|p| p.count).sum::<usize>(), cut_off);
    }
}
