//! Long runs that are interrupted or killed.

use std::process::{Child, Command, Stdio};

use crate::support::{Desk, Run, assert_total, number, wait_until};

/// Kills a run that a failed test leaves behind.
struct Running(Option<Child>);

impl Drop for Running {
    fn drop(&mut self) {
        if let Some(mut child) = self.0.take() {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

/// A search that would go on for hours, once it has saved its first design.
fn endless_search(desk: &Desk) -> Running {
    desk.json("generate --nodes 60 --tasks 12 --out city");
    let mut command =
        desk.command("design city --method idea --generations 100000000 --out out --json");
    let child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let running = Running(Some(child.unwrap()));
    wait_until(|| desk.path("out/checkpoint.json").exists());
    running
}

#[test]
fn ctrl_c_writes_the_best_design() {
    ends_with_its_best_design("INT");
}

#[test]
fn so_does_a_batch_system_that_ends_the_job() {
    ends_with_its_best_design("TERM");
}

fn ends_with_its_best_design(signal: &str) {
    let desk = Desk::new();
    let mut running = endless_search(&desk);
    desk.refuses("assign city --out out", &["another run is writing to out"]);
    let child = running.0.take().unwrap();
    let signal = format!("kill -{signal} {}", child.id());
    let sent = Command::new("sh").args(["-c", &signal]).status();
    assert!(sent.unwrap().success());
    let result = Run::from(child.wait_with_output().unwrap())
        .exits(130)
        .json();
    assert_eq!(result["status"], "interrupted");
    let total = number(&result["total_travel_time"]);
    assert_total(&desk.json("evaluate city --design out/result.json"), total);
}

#[test]
fn a_killed_run_resumes_from_its_checkpoint() {
    let desk = Desk::new();
    drop(endless_search(&desk));
    assert!(!desk.path("out/result.json").exists());
    let checkpoint = desk.read_json("out/checkpoint.json");
    let spent = number(&checkpoint["evaluations"]);
    // Which design was saved depends on timing, and its saved total is only a search's estimate.
    let saved = desk.json("evaluate city --design out/checkpoint.json");
    let flags = format!("--method idea --seed 2 --max-evaluations {}", spent + 5.0);
    let result = desk.json(&format!("design city {flags} --out out --resume"));
    assert!((spent..=spent + 5.0).contains(&number(&result["evaluations"])));
    let saved_total = number(&saved["total_travel_time"]);
    assert!(number(&result["total_travel_time"]) <= saved_total * (1.0 + 1e-6));
}
