//! The files under `--out`, and what must never happen to any others.

use std::process::Stdio;

use serde_json::json;

use crate::support::{Desk, ROADS, Run, assert_near};

#[test]
fn a_design_writes_its_files() {
    let desk = Desk::new();
    desk.write(
        "nodes.csv",
        "node_id,longitude,latitude\n1,8.5,47.3\n2,8.55,47.3\n",
    );
    let printed = desk.json("design study.toml --nodes nodes.csv --out a/b");
    let names = "checkpoint.json corridors.csv history.csv links.csv links.geojson report.html \
                 result.json routes.csv routes.geojson stages.csv";
    assert_eq!(desk.list("a/b").join(" "), names);

    let result = desk.read_json("a/b/result.json");
    for (key, value) in printed.as_object().unwrap() {
        assert_eq!(&result[key], value, "{key}");
    }
    assert_eq!(result["settings"]["seed"], 1);
    let inputs = result["inputs"].as_array().unwrap();
    let trips = inputs.iter().find(|input| input["file"] == "trips.csv");
    let sha256 = "c041cdbcf7444e653479ef0f10cd7746634d7b4019b69ce5d8daa7a998924af5";
    assert_eq!(trips.unwrap()["sha256"], sha256);

    for (column, values) in [
        ("flow", [875.0, 125.0]),
        ("time", [18.75, 18.75]),
        ("reserved", [0.0, 1.0]),
        ("baseline_flow", [800.0, 200.0]),
        ("baseline_time", [18.0, 18.0]),
        ("volume_capacity_ratio", [0.875, 0.25]),
    ] {
        assert_near(&desk.column("a/b/links.csv", column), &values);
    }
    assert!(
        desk.read("a/b/routes.csv")
            .ends_with("\nt,1,2,20,15,5,b,1;2,0\n")
    );
    let route = &desk.read_json("a/b/routes.geojson")["features"][0];
    assert_eq!(
        route["geometry"]["coordinates"],
        json!([[8.5, 47.3], [8.55, 47.3]])
    );
    let link = &desk.read_json("a/b/links.geojson")["features"][1];
    assert_eq!(link["properties"]["reserved"], true);
}

#[test]
fn projected_coordinates_give_no_geojson() {
    let desk = Desk::new();
    desk.write(
        "nodes.csv",
        "node_id,x,y\n1,500000,4000000\n2,504000,4000000\n",
    );
    desk.json("design study.toml --nodes nodes.csv --out out");
    assert!(
        !desk
            .list("out")
            .iter()
            .any(|name| name.ends_with(".geojson"))
    );
}

#[test]
fn users_text_stays_text_and_reads_back() {
    let desk = Desk::new();
    desk.write("roads.csv", &ROADS.replace("\nb,", "\n@b,"));
    desk.tasks("=1+1,1,2,20\n<script>x</script>,1,2,20");
    desk.json("design study.toml --out out");
    assert!(desk.read("out/links.csv").contains("\n'@b,"));
    assert!(
        desk.read("out/routes.csv")
            .contains("\n'=1+1,1,2,20,15,5,'@b,")
    );
    assert!(!desk.read("out/report.html").contains("<script>x"));
    let again = desk.json("design study.toml --tasks out/routes.csv");
    assert_eq!(again["routes"][0]["task"], "=1+1");
}

#[test]
fn no_input_is_overwritten() {
    let desk = Desk::new();
    desk.write("links.csv", ROADS);
    desk.refuses(
        "assign study.toml --network links.csv --out .",
        &["links.csv", "overwrite"],
    );
    assert_eq!(desk.read("links.csv"), ROADS);
    desk.json("design study.toml --out out");
    let result = desk.read("out/result.json");
    for args in [
        "design study.toml --start out/result.json --out out",
        "evaluate study.toml --design ./out/result.json --out out/../out",
        "design study.toml --tasks out/routes.csv --out out",
    ] {
        desk.refuses(args, &["is an input"]);
    }
    assert_eq!(desk.read("out/result.json"), result);
}

#[test]
fn an_unwritable_folder_fails_before_the_search() {
    let desk = Desk::new();
    // The search would have ended with exit code 3.
    desk.tasks("t,1,2,1");
    desk.refuses(
        "design study.toml --out roads.csv",
        &["not a folder", "--out"],
    );
    desk.refuses("design study.toml --out roads.csv/below", &["cannot write"]);
    desk.write("out/report.html/file", "");
    desk.refuses("design study.toml --out out", &["report.html"]);
}

#[test]
fn files_of_an_earlier_run_are_pointed_out_and_kept() {
    let desk = Desk::new();
    desk.json("design study.toml --out out");
    desk.run("assign study.toml --out out")
        .tells(&["earlier run", "routes.csv"]);
    assert!(desk.path("out/routes.csv").exists());
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_earlier_result_whole() {
    let desk = Desk::new();
    desk.json("assign study.toml --out out");
    let contents = || -> Vec<_> {
        let names = desk.list("out").into_iter();
        names
            .map(|name| (desk.read(&format!("out/{name}")), name))
            .collect()
    };
    let before = contents();
    // The tables fit within this limit on a file's size, and the report does not.
    let script =
        "trap '' XFSZ; ulimit -f 8; exec \"$0\" assign study.toml --system-optimum --out out";
    let mut shell = std::process::Command::new("sh");
    shell
        .current_dir(desk.path(""))
        .args(["-c", script, env!("CARGO_BIN_EXE_truckway")]);
    Run::from(shell.output().unwrap())
        .exits(1)
        .tells(&["report.html"]);
    assert_eq!(contents(), before);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::new();
    for (args, code) in [
        ("design study.toml -v", 0),
        ("assign study.toml --json", 0),
        ("completions bash", 0),
        ("--help", 0),
        ("assign missing.toml", 2),
    ] {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        let status = desk
            .command(args)
            .stdout(closed())
            .stderr(closed())
            .status();
        assert_eq!(status.unwrap().code(), Some(code), "{args}");
    }
}
