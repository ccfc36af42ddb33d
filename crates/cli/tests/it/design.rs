//! `truckway design`.

use serde_json::json;

use crate::support::{Desk, assert_near, assert_total, number};

#[test]
fn every_method_gives_a_feasible_design_and_a_valid_bound() {
    let desk = Desk::new();
    for method in [
        "auto",
        "search",
        "exact",
        "idea",
        "bdea",
        "frozen-flow",
        "shortest",
    ] {
        let result = desk.json(&format!("design study.toml --method {method}"));
        let (link, time, total) = match method {
            "shortest" => ("a", 10.0, 150_000.0 / 7.0),
            _ => ("b", 15.0, 18_750.0),
        };
        assert_eq!(result["method"], method);
        assert_eq!(result["reserved_links"], json!([link]), "{method}");
        assert_eq!(result["routes"][0]["links"], json!([link]));
        assert_eq!(result["routes"][0]["time"], time);
        assert_total(&result, total);
        assert_near(
            &[number(&result["baseline_total_travel_time"])],
            &[18_000.0],
        );
        assert!(number(&result["lower_bound"]) <= 18_750.001, "{method}");
    }
}

#[test]
fn the_summary_says_what_a_planner_needs() {
    let desk = Desk::new();
    desk.run("design study.toml").exits(0).prints(&[
        "Reserving a lane on 1 corridor meets the truck deadline and adds 4.2% to",
        "node 1 to node 2",
        "a delay of 750.00.",
        "78.1% less delay than sending each truck its quickest way",
        "the same delay as planning as if no driver re-routed",
        "Proved optimal",
        "t 1 2 15.00 20.00",
        "Assumed: - every link has 2 lanes",
    ]);
    let run = desk.run("design study.toml --method shortest").exits(0);
    run.prints(&["Not proved optimal", "357% more delay than planning"]);
}

#[test]
fn the_summary_fits_one_screen_and_its_corridors_hold_every_lane() {
    let desk = Desk::new();
    desk.json("generate --nodes 300 --links 1100 --od-pairs 300 --tasks 2000 --out city");
    let run = desk.run("design city --method shortest --out out").exits(0);
    assert!(run.stdout.lines().count() <= 40, "{}", run.stdout);
    assert!(run.stdout.lines().all(|line| line.chars().count() <= 80));
    let result = desk.read_json("out/result.json");
    let corridors = result["corridors"].as_array().unwrap();
    let sorted = |mut links: Vec<String>| {
        links.sort();
        links
    };
    let ids =
        |list: &serde_json::Value| serde_json::from_value::<Vec<String>>(list.clone()).unwrap();
    let links = corridors.iter().flat_map(|it| ids(&it["links"]));
    assert_eq!(
        sorted(links.collect()),
        sorted(ids(&result["reserved_links"]))
    );
}

#[test]
fn a_gain_from_braess_s_paradox_is_not_given_as_a_share_of_delay() {
    let desk = Desk::new();
    // Narrowing the shortcut helps everyone. The truck's quickest way narrows a busy spur instead.
    let roads = "link_id,from,to,free_flow_time,capacity,alpha,beta,truck_time\n\
                 a,1,2,1,100,1,1,1\nb,1,3,45,1,0,1,45\nc,2,4,45,1,0,1,45\nd,3,4,1,100,1,1,1\n\
                 shortcut,2,3,1,1000,1,1,1\nspur,2,5,1,100,1,1,0.1\ntrack,5,3,999,1,0,1,0.1\n";
    desk.write("roads.csv", roads);
    desk.write("trips.csv", "origin,destination,trips\n1,4,4000\n2,5,100\n");
    desk.tasks("t,2,3,5");
    let run = desk.run("design study.toml").exits(0);
    let run = run.prints(&["Braess's paradox", "less delay than sending each truck"]);
    assert!(!run.stdout.contains("% less"), "{}", run.stdout);
}

#[test]
fn a_missed_deadline_names_every_such_task() {
    let desk = Desk::new();
    let late: String = (1..=15).map(|task| format!("late{task},1,2,9\n")).collect();
    desk.tasks(&format!("{late}fine,1,2,10"));
    for command in ["design", "paths", "check"] {
        let run = desk.run(&format!("{command} study.toml")).exits(3);
        let run = run.tells(&["task late1 ", "task late15 ", "takes 10"]);
        assert!(!run.stderr.contains("fine"));
    }
    desk.tasks("t,1,2,20");
    desk.run("design study.toml --lanes 1")
        .exits(3)
        .tells(&["--single-lane minimal"]);
    let shared = desk.json("design study.toml --lanes 1 --single-lane shared");
    assert_eq!(shared["reserved_links"], json!([]));
    assert_near(&[number(&shared["routes"][0]["time"])], &[18.0]);
}

#[test]
fn one_design_serves_weighted_periods() {
    let desk = Desk::new();
    desk.write("night.csv", "origin,destination,trips\n1,2,400\n");
    let total = 2.0 * 18_750.0 + 3.0 * 400.0 * 14.0;
    let by_flags = desk.json("design study.toml --period trips.csv 2 --period night.csv 3");
    assert_total(&by_flags, total);
    assert_eq!(by_flags["periods"][1]["name"], "night");

    let periods = "[[periods]]\nweight = 2\n[[periods]]\nweight = 3\ndemand_multiplier = 0.4\n";
    desk.write("day.toml", &(desk.read("study.toml") + periods));
    assert_total(&desk.json("design day.toml --out out"), total);
    assert_near(
        &desk.column("out/links.csv", "flow"),
        &[875.0, 125.0, 400.0, 0.0],
    );
    assert_eq!(desk.column("out/links.csv", "period"), [1.0, 1.0, 2.0, 2.0]);
    assert_total(
        &desk.json("assign day.toml --gap 1e-12"),
        total - 2.0 * 750.0,
    );
}

#[test]
fn a_run_can_start_from_an_earlier_result() {
    let desk = Desk::new();
    desk.json("generate --nodes 30 --tasks 5 --out city");
    let good = desk.json("design city --max-evaluations 60 --out first");
    let poor = "design city --method idea --population 3 --generations 0";
    let total = |args: &str| number(&desk.json(args)["total_travel_time"]);
    let best = number(&good["total_travel_time"]) * (1.0 + 1e-8);
    assert!(total(poor) > best);
    assert!(total(&format!("{poor} --start first/result.json")) <= best);
}

#[test]
fn resuming_refuses_changed_inputs() {
    let desk = Desk::new();
    desk.refuses("design study.toml --resume", &["--out"]);
    let resume = "design study.toml --out out --resume";
    desk.run(resume).exits(0).tells(&["no checkpoint"]);
    desk.run(&format!(
        "{resume} --seed 9 --truck-time-factor 1 --lanes 2"
    ))
    .exits(0)
    .tells(&["resumed"]);
    let checkpoint = desk.read("out/checkpoint.json");
    desk.refuses(&format!("{resume} --lanes 3"), &["lanes was 2 and is 3"]);
    desk.tasks("t,1,2,21");
    desk.refuses(resume, &["tasks.csv", "changed"]);
    assert_eq!(desk.read("out/checkpoint.json"), checkpoint);
}

#[test]
fn results_do_not_depend_on_threads() {
    let desk = Desk::new();
    desk.json("generate --nodes 30 --tasks 5 --seed 2 --out city");
    for method in ["auto", "idea"] {
        let [one, three] = [1, 3].map(|threads| {
            let flags = format!("--method {method} --max-evaluations 80 --threads {threads}");
            desk.json(&format!("design city {flags} --out {threads}"));
            let mut result = desk.read_json(&format!("{threads}/result.json"));
            result["seconds"].take();
            (result, desk.read(&format!("{threads}/links.csv")))
        });
        assert!(number(&one.0["evaluations"]) <= 80.0);
        assert_eq!(one, three);
    }
}

#[test]
fn a_task_that_stays_put_has_one_note_and_no_delay() {
    let desk = Desk::new();
    desk.json("generate --out city");
    desk.tasks("home,1,1,0");
    let run = desk.run("design city --tasks tasks.csv").exits(0);
    assert_eq!(run.stderr.matches("task home").count(), 1, "{}", run.stderr);
    let run = run.prints(&["travel time unchanged", "Proved optimal"]);
    assert!(!run.stdout.contains("0.000"), "{}", run.stdout);
}

#[test]
fn a_second_run_into_a_folder_loses_no_better_design() {
    let desk = Desk::new();
    let kept = |name: &str| desk.read_json(&format!("out/{name}.json"))["reserved_links"].clone();
    desk.json("design study.toml --method shortest --out out");
    assert_eq!(kept("checkpoint"), json!(["a"]));
    desk.json("design study.toml --out out");
    assert_eq!(kept("checkpoint"), json!(["b"]));

    let worse = desk.run("design study.toml --method shortest --out out --quiet");
    worse.exits(0).tells(&["better design", "--resume"]);
    assert_eq!(kept("result"), json!(["a"]));
    assert_eq!(kept("checkpoint"), json!(["b"]));

    desk.json("design study.toml --deadline-factor 0.6 --out out");
    assert_eq!(kept("checkpoint"), json!(["a"]));
    assert_eq!(kept("checkpoint.previous"), json!(["b"]));
}
