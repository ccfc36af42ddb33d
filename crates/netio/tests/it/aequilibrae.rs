//! AequilibraE's projects and matrices.

use std::fs;

use truckway_netio::{ClassSource, Source, Sources};

use crate::{layer_files::*, support::*, visum::turns};

const LINKS: &str = "link_id,a_node,b_node,direction,distance,modes,speed_ab,speed_ba,capacity_ab,capacity_ba,lanes_ab,lanes_ba
1,1,3,0,1000,cT,60,30,1000,500,2,1.5
2,2,3,-1,1000,c,,60,,700,,1
3,2,3,1,1000,Tw,60,,700,,1,
4,2,3,1,1000,cT,60,,700,,1,
5,1,2,0,1000,w,,,,,,";

pub(crate) fn project(centroids: [u8; 3]) -> Vec<u8> {
    let [a, b, c] = centroids;
    let nodes = format!("node_id,is_centroid\n1,{a}\n2,{b}\n3,{c}");
    let points = [[5.1, 52.1], [5.1, 52.118], [5.1, 52.109]];
    let tables = [
        ("links", LINKS, vec![]),
        (
            "nodes",
            &nodes,
            points
                .iter()
                .map(|&point| spatialite_blob(&[point]))
                .collect(),
        ),
        (
            "modes",
            "mode_name,mode_id,pce\ncar,c,0\ntrucks,T,2.5",
            vec![],
        ),
        (
            "turn_restrictions",
            "from_node,via_node,to_node,penalty,modes\n1,3,1,,\n1,3,2,0.5,c\n2,3,1,,T",
            vec![],
        ),
    ];
    database(&tables, "")
}

/// Zones 2 and 1, or 7 and 8 by another lookup, with the matrices `car` and `trucks`.
pub(crate) fn aem() -> Vec<u8> {
    let mut bytes = vec![0; 182];
    bytes[0] = 1;
    bytes[10..18].copy_from_slice(&[2, 0, 0, 0, 2, 2, 1, 8]);
    for (name, width) in [("car", 50), ("trucks", 50), ("taz", 20), ("old", 20)] {
        bytes.extend(format!("{name:\0<width$}").bytes());
    }
    bytes.extend([2, 7, 1, 8].map(u64::to_le_bytes).concat());
    bytes.extend(
        [0.0, f64::NAN, 7.0, 0.0, 100.0, 3.0, 0.0, 0.0]
            .map(f64::to_le_bytes)
            .concat(),
    );
    bytes
}

#[test]
fn a_project_gives_its_links_for_cars_its_turns_and_its_demand() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("project_database.sqlite");
    fs::write(&file, project([1, 1, 0])).unwrap();
    fs::create_dir(folder.path().join("matrices")).unwrap();
    fs::write(folder.path().join("matrices/demand.aem"), aem()).unwrap();
    for source in [Source::from(folder.path()), Source::from(file)] {
        for source in [source.in_memory().unwrap(), source] {
            let mut sources = Sources::new(source);
            sources.own_demand = true;
            let inputs = read(&sources, "matrix = 'car'");
            assert_eq!(links(&inputs), ["1 1>3", "1:r 3>1", "2 3>2", "4 2>3"]);
            let back = link(&inputs, "1:r");
            assert_eq!(
                (back.free_flow_time, back.capacity, back.lanes),
                (2.0, 500.0, 1)
            );
            assert!(!inputs.network.allows_through(back.to));
            assert_eq!(turns(&inputs), ["1>1:r inf", "1>2 0.5"]);
            assert_eq!(trips(&inputs), ["1>2 100", "2>1 7"]);
        }
    }
}

#[test]
fn a_class_named_as_a_mode_has_its_links_and_its_pce() {
    let mut sources = with_trips(network(project([1, 1, 0])), aem());
    for name in ["car", "trucks"] {
        let mut class = ClassSource::new(name);
        class.demand.matrix = Some(name.to_owned());
        sources.classes.push(class);
    }
    let inputs = read(&sources, "");
    let facts = inputs.periods[0].classes.iter().map(|class| {
        let closed = class
            .closed_links
            .iter()
            .map(|link| inputs.network.link_name(link));
        (
            class.pce,
            class.demand.total_trips(),
            closed.collect::<String>(),
        )
    });
    assert_eq!(
        facts.collect::<Vec<_>>(),
        [(1.0, 107.0, "3".into()), (2.5, 3.0, "2".into())]
    );
}

#[test]
fn paths_pass_through_centroids_where_there_is_nothing_else() {
    let inputs = read(&network(project([1, 1, 1])), "");
    assert!(inputs.network.allows_through(link(&inputs, "1").to));
}

#[test]
fn a_matrix_holds_all_that_its_header_claims() {
    let of = |bytes: &[u8]| with_trips(network(PAIR), bytes);
    refused(&of(&aem()[..400]), "", &["cut off"]);
    refused(&of(&aem()), "", &["several matrices: car, trucks"]);
    refused(
        &of(&aem()),
        "matrix = 'car'\nlookup = 'old'",
        &["zone 7 has 107 trips"],
    );
    for (high_byte, words) in [(11, "cut off"), (12, "more than 30000 zones")] {
        let mut claims = aem();
        claims[high_byte] = 100;
        refused(&of(&claims), "", &[words]);
    }
}
