use truckway_report::{Cost, Tradeoff};

use crate::{HOSTILE, between};

fn tradeoff() -> Tradeoff {
    let cost = |delay, lanes| Some(Cost::new(delay, lanes, 0.0, true));
    let mut tradeoff = Tradeoff::default();
    tradeoff.deadlines = vec![
        (1.5, cost(600.0, 9)),
        (1.2, cost(600.0, 9)),
        (1.0, cost(800.0, 7)),
        (0.9, None),
    ];
    tradeoff.dropped_tasks = vec![(HOSTILE.into(), cost(100.0, 2))];
    tradeoff
}

#[test]
fn the_headline_asks_for_no_more_loosening_than_helps() {
    let html = tradeoff().html().unwrap();
    assert_eq!(
        between(&html, "<h1>", "</h1>"),
        "Deadlines 20% looser would cut the delay to general traffic by 25.0%."
    );
    assert!(html.contains("<td>No feasible route</td>"));
    assert!(!html.contains("<img"));
}

#[test]
fn the_chart_marks_points_with_no_feasible_route() {
    let svg = tradeoff().svg().unwrap();
    assert!(svg.starts_with("<svg xmlns="));
    // Once in the chart of delay, and once in that of lanes.
    assert_eq!(svg.matches("class=\"infeasible\"").count(), 2);
    assert_eq!(svg.matches("<circle").count(), 6);
    assert!(!svg.contains("<img"));
}

#[test]
fn nothing_feasible_is_still_a_page() {
    let mut tradeoff = Tradeoff::default();
    tradeoff.deadlines = vec![(1.0, None)];
    let html = tradeoff.html().unwrap();
    assert!(html.contains("None of the deadlines tried can be met."));
    assert!(!tradeoff.svg().unwrap().contains("NaN"));
}

#[test]
fn only_real_savings_are_claimed() {
    let answer = |given: f64, looser: f64| {
        let cost = |delay| Some(Cost::new(delay, 1, 0.0, true));
        let mut tradeoff = Tradeoff::default();
        tradeoff.baseline_total_travel_time = 1e6;
        tradeoff.deadlines = vec![(1.0, cost(given)), (2.0, cost(looser))];
        tradeoff.dropped_tasks = vec![("mail".into(), cost(given))];
        between(&tradeoff.html().unwrap(), "<h1>", "</header>").to_owned()
    };
    assert!(answer(100.0, -50.0).contains("by 150 vehicle time units."));
    let noise = answer(1e-4, 0.0);
    assert!(noise.starts_with("The deadlines as given need 1 lane and a delay of 0 "));
    assert!(
        noise.contains("Dropping any one task does not cut"),
        "{noise}"
    );
}
