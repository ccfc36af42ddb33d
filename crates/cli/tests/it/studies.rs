//! Study files, and how flags combine with them.

use crate::support::{Desk, STUDY, assert_total};

#[test]
fn paths_are_relative_to_the_file() {
    let desk = Desk::new();
    desk.write(
        "sub/s.toml",
        &(STUDY.replace("= \"", "= \"../") + "out = \"results\""),
    );
    assert_total(&desk.json("design sub/s.toml"), 18_750.0);
    assert!(desk.path("sub/results/result.json").exists());
}

#[test]
fn a_model_can_stand_in_a_studys_place() {
    let desk = Desk::new();
    assert_total(&desk.json("assign roads.csv --demand trips.csv"), 18_000.0);
    desk.write(
        "model/link.csv",
        &desk.read("roads.csv").replace("capacity", "link_capacity"),
    );
    desk.write(
        "model/node.csv",
        "node_id,zone_id,x_coord,y_coord\n1,1,0,0\n2,2,3000,0\n",
    );
    desk.write("model/demand.csv", &desk.read("trips.csv"));
    assert_total(&desk.json("assign model --length-unit km"), 18_000.0);
}

#[test]
fn flags_win() {
    let desk = Desk::new();
    desk.write(
        "s.toml",
        &format!("{STUDY}lanes = 3\nreserve = [\"a\"]\ntruck-time-factor = 9"),
    );
    // A lane capacity of 500 gives two lanes, and the file's count must not overrule it.
    for flags in ["--lanes 2", "--lane-capacity 500", "--set lanes=2"] {
        let args = format!("design s.toml --truck-time-factor 1 {flags} --out out");
        assert_total(&desk.json(&args), 18_750.0);
    }
    assert_total(
        &desk.json("evaluate s.toml --lanes 2 --design out/result.json"),
        18_750.0,
    );

    desk.write(
        "p.toml",
        "network = \"roads.csv\"\n[[periods]]\ndemand = \"none.csv\"\nweight = 5",
    );
    assert_total(&desk.json("assign p.toml --demand trips.csv"), 18_000.0);
}

#[test]
fn every_fault_of_a_file_has_its_line_and_a_remedy() {
    let desk = Desk::new();
    let faults = "lane_capacty = 1800\ngap = -1\nmethod = \"idae\"\njson = true\n\
                  [[periods]]\nweight = 0\nseed = 3\n[columns.link]\ncapacity = \"C\"";
    desk.write("s.toml", &format!("{STUDY}{faults}"));
    desk.refuses(
        "design s.toml",
        &[
            "s.toml, line 4: unknown key `lane_capacty` help: did you mean `lane_capacity`?",
            "line 5: gap is -1 help: give a number of at least 0",
            "line 6: method is `idae` help: give one of auto,",
            "line 7: unknown key `json` help: --json is a flag only",
            "line 9: weight in item 1 of periods is 0",
            "line 10: unknown key `seed` in item 1 of periods help: move `seed` above",
            "line 11: unknown key `link` in columns help: did you mean `links`?",
        ],
    );
}

#[test]
fn bad_flags_are_refused_by_name() {
    let desk = Desk::new();
    for flag in [
        "--gap NaN",
        "--gap -1e-3",
        "--lanes 0",
        "--lanes 2.5",
        "--time-limit -5",
        "--time-limit inf",
        "--threads 99999",
        "--max-evaluations 0",
        "--method best",
        "--length-unit furlong",
        "--set lanes",
    ] {
        let name = flag.split(' ').next().unwrap();
        desk.refuses(
            &format!("design study.toml {flag}"),
            &[&format!("{name} is"), "help:"],
        );
    }
    for flag in ["--reserve", "--lanes"] {
        let args = format!("evaluate study.toml {flag} --out out");
        desk.refuses(&args, &[&format!("{flag} needs a value")]);
    }
    desk.refuses(
        "design study.toml --period trips.csv 1e308",
        &["weight of period trips"],
    );
    desk.refuses(
        "paths study.toml --seed 1",
        &["--seed does not belong here", "follow: design, tradeoff"],
    );
    desk.refuses("design", &["--network", "--demand", "--tasks"]);
    desk.write("roads.toml", &desk.read("roads.csv"));
    desk.refuses("design roads.toml", &["does not look like a study file"]);
    assert_total(&desk.json("design study.toml --time-limit 1e300"), 18_750.0);
}

#[test]
fn the_users_own_column_names_can_be_mapped() {
    let desk = Desk::new();
    desk.write(
        "roads.csv",
        &desk
            .read("roads.csv")
            .replace("capacity", "Q_AM")
            .replace("free_flow_time", "TT"),
    );
    desk.write(
        "s.toml",
        &format!("{STUDY}[columns.links]\ncapacity = \"Q_AM\""),
    );
    assert_total(
        &desk.json("assign s.toml --set columns.links.free_flow_time=TT"),
        18_000.0,
    );
}
