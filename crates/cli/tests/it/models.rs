//! Agencies' models, as they were saved, against the totals of an independent implementation.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::*;

/// A model in the folder `models`, beside the public networks.
#[expect(clippy::print_stderr, reason = "a skipped test must say so")]
fn model(name: &str) -> Option<PathBuf> {
    let folder = public_networks()?.with_file_name("models").join(name);
    if !folder.is_dir() {
        eprintln!("skipped: {} is missing", folder.display());
    }
    folder.is_dir().then_some(folder)
}

/// Runs a command whose last argument is a path, which may hold blanks.
fn run(desk: &Desk, args: &str, path: PathBuf) -> Value {
    let (job, args) = args.split_once(' ').unwrap();
    let mut command = desk.command(&format!("{job} --json --out out {args}"));
    Run::from(command.arg(path).output().unwrap())
        .exits(0)
        .json()
}

fn assert_volume(desk: &Desk, expected: f64) {
    assert_near(
        &[desk.column("out/links.csv", "flow").iter().sum()],
        &[expected],
    );
}

#[test]
fn classes_functions_and_turns_give_the_right_total() {
    let Some(folder) = model("anaheim-classes") else {
        return;
    };
    let (desk, study) = (Desk::new(), folder.join("study.toml"));
    assert_total(
        &run(&desk, "assign --gap 1e-11", study.clone()),
        1_979_430.141_8,
    );
    assert_volume(&desk, 1_880_839.25);
    let reserve = "evaluate --reserve 163,173,183,194,204,214,224,234,244,255,265,275";
    assert_total(&run(&Desk::new(), reserve, study), 1_994_387.255_7);
}

#[test]
fn gmns_plus_and_taplite_folders_give_their_own_totals() {
    for (name, total, volume) in [
        ("nvta-subarea", 41_526.549_9, None),
        ("six-classes", 21_250_158.479_9, Some(1_043_242.98)),
        ("gmns-plus-anaheim", 1_419_913.85, None),
        ("turn-ban", 300.0, Some(300.0)),
    ] {
        let Some(folder) = model(name) else { return };
        let desk = Desk::new();
        assert_total(&run(&desk, "assign --gap 1e-11 --network", folder), total);
        volume
            .into_iter()
            .for_each(|volume| assert_volume(&desk, volume));
    }
}

#[test]
fn movements_without_penalties_change_nothing() {
    let Some((movements, networks)) = model("lima-movements").zip(public_networks()) else {
        return;
    };
    let desk = Desk::new();
    fs::create_dir(desk.path("lima")).unwrap();
    for folder in [networks.join("Lima-GMNS"), movements] {
        for file in folder.read_dir().unwrap().flatten() {
            fs::copy(file.path(), desk.path("lima").join(file.file_name())).unwrap();
        }
    }
    let args = "assign --network lima --length-unit foot --demand-keys node --gap 1e-10 --json";
    let run = desk
        .run(args)
        .exits(0)
        .tells(&["movement.csv: turns that are not listed are free"]);
    assert_total(&run.json(), 211_279.88);
}

#[test]
fn small_models_that_were_misread_give_their_totals() {
    let desk = Desk::new();
    let total = |args: &str| desk.json(&format!("assign --gap 1e-12 {args}"));

    let rows = "1 2 1000 1 10 1 1 0 5 1 ;\n1 2 1000 1 15 1 1 0 0 1 ;\n";
    desk.write(
        "tags.tntp",
        &format!("<TOLL FACTOR> 0.5\n<END OF METADATA>\n{rows}"),
    );
    assert_total(&total("--network tags.tntp --demand trips.csv"), 17_750.0);
    assert_total(
        &total("--network tags.tntp --demand trips.csv --toll-factor 0"),
        18_000.0,
    );

    let header = "from,to,direction,capacity_ab,capacity_ba,time_ab,time_ba,alpha,beta";
    desk.write(
        "paired.csv",
        &format!("{header}\n1,2,0,1000,500,10,20,1,1\n"),
    );
    desk.write("back.csv", "origin,destination,trips\n2,1,100\n");
    assert_total(
        &total("--network paired.csv --demand trips.csv --demand back.csv"),
        22_400.0,
    );

    desk.write("plus/node.csv", "node_id,zone_id\n1,1\n2,2\n3,3\n4,\n");
    let rows = "1,2,2,0,9\n2,3,2,0,9\n1,4,6,0,9\n4,3,6,0,9\n";
    desk.write(
        "plus/link.csv",
        &format!("from_node_id,to_node_id,vdf_fftt,vdf_alpha,capacity\n{rows}"),
    );
    desk.write("plus/demand.csv", "o_zone_id,d_zone_id,volume\n1,3,100\n");
    assert_total(&total("--network plus"), 1_200.0);
    assert_total(&total("--network plus --through-zones allowed"), 400.0);
}

#[test]
fn a_quiet_run_still_warns_of_a_column_that_may_shape_the_model() {
    let desk = Desk::new();
    desk.write(
        "roads.csv",
        "from,to,capacity,fftt,truck_ban\n1,2,1000,10,1\n",
    );
    desk.run("assign study.toml --quiet")
        .exits(0)
        .tells(&["may shape the model", "truck_ban"]);
    assert_eq!(
        desk.run("assign study.toml --quiet --ignore truck_ban")
            .exits(0)
            .stderr,
        ""
    );
}
