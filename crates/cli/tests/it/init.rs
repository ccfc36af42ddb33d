//! `truckway init`.

use crate::support::*;

const LINKS: &str = "from,to,capacity,free_flow_time\n1,2,1000,10\n2,1,1000,30\n";
const TRIPS: &str = "origin,destination,trips\n1,2,1000\n";

fn model(files: &[(&str, &str)]) -> Desk {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("model")).unwrap();
    for (name, text) in files {
        desk.write(&format!("model/{name}"), text);
    }
    desk
}

#[test]
fn a_complete_model_runs_as_it_is_and_is_never_overwritten() {
    let tasks = "origin,destination,deadline\n1,2,20\n";
    let desk = model(&[
        ("roads.csv", LINKS),
        ("am \"peak\".csv", TRIPS),
        ("trucks.csv", tasks),
    ]);
    desk.run("init model --out a/b").exits(0).prints(&[
        "2 links",
        "1000 trips read",
        "truckway design",
    ]);
    let study = desk.read("a/b/study.toml");
    assert!(
        study.contains("network = \"../../model/roads.csv\""),
        "{study}"
    );
    assert_total(&desk.json("assign a/b/study.toml"), 11_500.0);
    desk.run("design a/b/study.toml").exits(0);
    desk.refuses("init model/roads.csv --out a/b", &["exists"]);
    assert_eq!(desk.read("a/b/study.toml"), study);
}

#[test]
fn each_thing_that_a_model_lacks_has_a_line_to_fill_in() {
    let links = "from,to,KAP,free_flow_time\n1,2,1000,10\n";
    let desk = model(&[("roads.csv", links), ("car.csv", TRIPS), ("van.csv", TRIPS)]);
    assert_eq!(desk.json("init model --out new")["status"], "incomplete");
    let filled = desk
        .read("new/study.toml")
        .replace(
            "# columns.links.capacity = ",
            "columns.links.capacity = \"KAP\"",
        )
        .replace("# demand = [", "demand = [");
    desk.write("new/study.toml", &filled);
    assert_total(&desk.json("assign new"), 68_000.0);
}

#[test]
fn a_network_without_capacities_is_counted_and_measured_all_the_same() {
    let links = "from,to,length,geometry\n1,2,1.11,\"LINESTRING (5.1 52.1, 5.1 52.11)\"\n";
    let desk = model(&[("roads.csv", links)]);
    desk.run("init model --out new")
        .exits(0)
        .prints(&["1 link, 2 nodes", "no column capacity"]);
    let study = desk.read("new/study.toml");
    assert!(study.contains("\nlength_unit = \"kilometer\""), "{study}");
    assert!(study.contains("# columns.links.free_speed ="), "{study}");
}

#[test]
fn what_is_no_model_gets_no_study() {
    let desk = model(&[
        ("trips.csv", TRIPS),
        ("roads.xml", "<?xml version='1.0'?>\n<network>"),
    ]);
    desk.refuses("init model --out new", &["no link.csv"]);
    desk.refuses("init model/roads.xml --out new", &["MATSim"]);
    desk.refuses("init model/absent.csv --out new", &["no such file"]);
    assert!(!desk.path("new").exists());
}

#[test]
fn public_models_give_their_totals() {
    let Some(networks) = public_networks() else {
        return;
    };
    let desk = Desk::new();
    for name in ["SiouxFalls", "Lima-GMNS"] {
        let mut command = desk.command(&format!("init --quiet --out {name}"));
        assert!(
            command
                .arg(networks.join(name))
                .output()
                .unwrap()
                .status
                .success()
        );
    }
    let total = number(&desk.json("assign SiouxFalls --gap 1e-10")["total_travel_time"]);
    assert!((total - 7_480_225.3).abs() < 1.0, "{total}");
    let lima = desk.read("Lima-GMNS/study.toml");
    assert!(
        lima.contains("\nlength_unit = \"foot\"") && lima.contains("\ndemand_keys = \"node\""),
        "{lima}"
    );
}
