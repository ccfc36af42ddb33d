//! What a new user meets first: help, the demo, generated cities and public networks.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use crate::support::{Desk, assert_total, number};

pub(crate) const COMMANDS: [&str; 11] = [
    "init",
    "design",
    "evaluate",
    "assign",
    "paths",
    "check",
    "tradeoff",
    "generate",
    "demo",
    "datasets get",
    "completions",
];

#[test]
fn every_command_has_examples_that_parse() {
    let desk = Desk::new();
    for command in COMMANDS.into_iter().chain([""]) {
        let help = desk.run(&format!("{command} -h")).exits(0).stdout;
        let examples = help
            .lines()
            .filter_map(|line| line.strip_prefix("  truckway "));
        let examples: Vec<_> = examples
            .map(|line| line.split(" > ").next().unwrap())
            .collect();
        assert!(!examples.is_empty(), "{command}");
        for example in examples {
            // Help is printed only once all the flags before it are understood.
            desk.run(&format!("{example} --help")).exits(0);
        }
    }
    desk.run("--version")
        .exits(0)
        .prints(&[env!("CARGO_PKG_VERSION")]);
    desk.run("completions bash")
        .exits(0)
        .prints(&["--lane-capacity", "frozen-flow"]);
    desk.refuses("desing", &["design"]);
}

#[test]
fn the_demo_ends_by_saying_where_its_report_is() {
    let desk = Desk::new();
    let run = desk.run("demo --max-evaluations 30").exits(0);
    let report = run.stdout.trim_end().rsplit(' ').next().unwrap();
    assert!(report.starts_with("truckway-demo"), "{report}");
    assert!(desk.read(report).contains("Demo city"));

    let result = desk.read_json("truckway-demo/result.json");
    let again = desk.json("evaluate truckway-demo/city --design truckway-demo/result.json");
    assert_total(&again, number(&result["total_travel_time"]));
    desk.write("truckway-demo/city/tasks.csv", "mine");
    desk.json("demo --method shortest");
    assert_eq!(desk.read("truckway-demo/city/tasks.csv"), "mine");
}

#[cfg(unix)]
#[test]
fn the_report_opens_in_the_users_browser() {
    use std::os::unix::fs::symlink;

    use crate::support::{Run, wait_until};

    let desk = Desk::new();
    // This browser only leaves a trace: it removes what it is asked to show.
    symlink("/bin/rm", desk.path("rm")).unwrap();
    let open = |browser: &str| {
        let mut command = desk.command("design study.toml --out out --open");
        Run::from(command.env("BROWSER", desk.path(browser)).output().unwrap()).exits(0)
    };
    open("rm");
    wait_until(|| !desk.path("out/report.html").exists());
    open("missing").tells(&["cannot start a browser", "report.html"]);
    desk.refuses("design study.toml --open", &["--out"]);
}

#[test]
fn a_generated_city_is_the_same_for_a_seed_and_ready_to_use() {
    let desk = Desk::new();
    for (seed, out) in [(9, "a"), (7, "a"), (7, "b"), (8, "c")] {
        let size = "--nodes 20 --links 70 --od-pairs 30 --tasks 3";
        desk.json(&format!("generate {size} --seed {seed} --out {out}"));
    }
    assert_eq!(desk.read("a/network.tntp"), desk.read("b/network.tntp"));
    assert_ne!(desk.read("a/network.tntp"), desk.read("c/network.tntp"));
    let result = desk.json("design a/study.toml --method shortest --out out");
    assert_eq!(result["routes"].as_array().unwrap().len(), 3);
    assert_eq!(desk.column("out/links.csv", "flow").len(), 70);
    desk.refuses("generate --nodes 20 --links 5 --out d", &["links is 5"]);
    assert!(!desk.path("d").exists());
    desk.refuses("generate --out .", &["tasks.csv exists"]);
}

#[test]
fn datasets_are_listed_and_a_failed_download_is_the_machines_fault() {
    let desk = Desk::new();
    assert!(number(&desk.json("datasets list")["datasets"][0]["bytes"]) > 0.0);
    desk.run("datasets list").exits(0).prints(&["sioux-falls"]);
    desk.refuses(
        "datasets get sioux-fall --from .",
        &["did you mean `sioux-falls`"],
    );
    desk.refuses("datasets get braess --from .", &["Braess_net.tntp"]);

    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = server.local_addr().unwrap();
    std::thread::spawn(move || {
        for mut client in server.incoming().flatten() {
            let lines = BufReader::new(&client).lines().map_while(Result::ok);
            lines.take_while(|line| !line.is_empty()).for_each(drop);
            let _ = client.write_all(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n");
        }
    });
    let run = desk.run(&format!("datasets get braess --mirror http://{address}"));
    run.exits(1).tells(&["404", "--from"]);
}
