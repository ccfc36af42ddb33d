use serde_json::json;
use truckway_core::LinkId;
use truckway_report::{Cost, Network, Tradeoff, TradeoffDesign, TradeoffMap};

use crate::support::{HOSTILE, between, map_data};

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
    assert!(html.contains("<td>No feasible design</td>"));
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

#[test]
fn every_budget_s_design_is_on_the_map() {
    let network = Network::from_arrays(&[0, 0], &[1, 1], &[1.0; 2], &[9.0; 2]).unwrap();
    let mut map = TradeoffMap::new(network, Vec::new());
    let mut tradeoff = Tradeoff::default();
    tradeoff.about.length_unit = Some("metre".into());
    tradeoff.lengths.push((1_000.0, None));
    for (link, (length, delay)) in [(5_000.0, 60.0), (2_000.0, 100.0)].into_iter().enumerate() {
        let mut cost = Cost::new(delay, 1, length, false);
        cost.design = Some(link);
        tradeoff.lengths.push((length, Some(cost)));
        let mut design = TradeoffDesign::default();
        design.reserved_links = [LinkId::new(link)].into_iter().collect();
        map.designs.push(design);
    }
    tradeoff.map = Some(map);
    let html = tradeoff.html().unwrap();
    assert_eq!(
        between(&html, "<h1>", "</h1>"),
        "3 km more lane than the shortest design would cut the delay to general traffic by 40.0%."
    );
    let second = json!({"name": "At most 2 km", "reserved": [1], "tasks": []});
    assert_eq!(map_data(&html)["designs"][1], second);
    // Once in the chart, and once in the table.
    assert_eq!(html.matches("data-target=\"design 1\"").count(), 2);

    tradeoff.map.as_mut().unwrap().designs.pop();
    assert!(tradeoff.html().is_err());
}
