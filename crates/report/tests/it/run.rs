use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use truckway_core::CoordinateSystem;
use truckway_report::{Demand, Geometry, Network, Period, Run, SearchStep, Traffic};

use crate::support::{HOSTILE, between, design, design_at, figure, map_data};

#[test]
fn a_design_leads_with_its_answer() {
    let html = design(|_| {}).unwrap();
    assert_eq!(
        between(&html, "<h1>", "</h1>"),
        "Reserving a lane on 1 link meets the truck deadline and adds 10.0% to general traffic’s travel time."
    );
    assert_eq!(figure(&html, "delay"), "+10.0%");
    assert_eq!(figure(&html, "shortest"), "75.0% less delay");
    assert_eq!(figure(&html, "frozen_flow"), "Same delay");
    assert_eq!(figure(&html, "verdict"), "Not proved optimal");
    assert_eq!(html, design(|_| {}).unwrap());
}

#[test]
fn a_lane_that_helps_is_called_a_cut() {
    let html = design(|run| run.total_travel_time = 9_000.0).unwrap();
    assert!(html.contains("cuts general traffic’s travel time by 10.0%"));
    assert_eq!(figure(&html, "delay"), "−10.0%");
    assert_eq!(
        figure(&html, "shortest"),
        "5,000 vehicle time units less delay"
    );
}

#[test]
fn a_design_with_no_delay_saves_all_of_its_rival_s() {
    let html = design(|run| run.total_travel_time = 10_000.000_01).unwrap();
    assert_eq!(figure(&html, "shortest"), "100% less delay");
}

#[test]
fn a_task_without_a_route_is_not_called_served() {
    let html = design(|run| run.lanes.as_mut().unwrap().routes = &[None]).unwrap();
    assert!(between(&html, "<h1>", "</h1>").contains("misses the truck deadline"));
    assert_eq!(
        map_data(&html)["designs"][0]["tasks"][0]["time"],
        Value::Null
    );
}

#[test]
fn a_task_s_time_and_slack_add_up_to_its_deadline_as_written() {
    let html = design(|_| {}).unwrap();
    let row = between(&html, "data-target=\"task 0\"", "</tr>");
    for cell in [">8.00<", ">9.50<", ">1.50<"] {
        assert!(row.contains(cell), "{row}");
    }
}

#[test]
fn an_early_weak_bound_does_not_flatten_the_chart_of_the_search() {
    let step = |evaluations, bound| SearchStep::new(evaluations, 11_000.0, Some(bound));
    let page = |history: Vec<SearchStep>| {
        design(|run| {
            let search = run.lanes.as_mut().unwrap().search.as_mut().unwrap();
            (search.evaluations, search.history) = (100, history);
            search.lower_bound = Some(10_900.0);
        })
    };
    let chart = page(vec![step(1, 100.0), step(3, 10_450.0)]).unwrap();
    assert!(!between(&chart, "Progress of the search", "</svg>").contains('−'));
    let chart = page(vec![step(1, 100.0), step(50, 10_450.0)]).unwrap();
    assert!(between(&chart, "Progress of the search", "</svg>").contains("−10k"));
}

#[test]
fn an_unconverged_assignment_says_so() {
    let html = design(|run| run.lanes = None).unwrap();
    assert_eq!(figure(&html, "verdict"), "Not converged");
    assert_eq!(figure(&html, "total"), "11,000");
    assert_eq!(map_data(&html)["designs"], json!([]));
}

#[test]
fn names_stay_text() {
    let html = design(|run| {
        let pair = vec![(HOSTILE.to_owned(), HOSTILE.to_owned())];
        run.periods.push(run.periods[0].clone());
        run.about.title = HOSTILE.into();
        run.about.time_unit = Some(HOSTILE.into());
        run.about.warnings = vec![HOSTILE.into()];
        (run.about.settings, run.about.checksums) = (pair.clone(), pair);
    })
    .unwrap();
    assert!(!html.contains("<img"));
    assert_eq!(html.matches("</script>").count(), 2);
    assert_eq!(map_data(&html)["designs"][0]["tasks"][0]["name"], HOSTILE);
}

#[test]
fn the_policy_admits_only_the_page_s_own_script_and_style() {
    let html = design(|_| {}).unwrap();
    let policy = between(&html, "Content-Security-Policy\" content=\"", "\"");
    assert!(policy.starts_with("default-src 'none';"));
    for (kind, start, end) in [
        ("style", "<style>", "</style>"),
        ("script", "<script type=\"module\">", "</script>"),
    ] {
        let hash = STANDARD.encode(Sha256::digest(between(&html, start, end)));
        assert!(policy.contains(&format!("{kind}-src 'sha256-{hash}';")));
    }
}

#[test]
fn north_is_up_and_a_computed_layout_says_so() {
    let corners = vec![Some([0.0, 0.0]), Some([0.0, 1.0]), Some([2.0, 1.0])];
    let geometry = Geometry::new(CoordinateSystem::Projected, corners, 3);
    let data = map_data(&design_at(Some(&geometry), |_| {}).unwrap());
    assert_eq!(data["nodes"], json!([[0, 125_000], [0, 0], [250_000, 0]]));
    assert_eq!(data["note"], Value::Null);

    let nowhere = Geometry::new(CoordinateSystem::Projected, vec![Some([0.0; 2]); 3], 3);
    for geometry in [None, Some(&nowhere)] {
        let html = design_at(geometry, |_| {}).unwrap();
        assert!(between(&html, "id=\"map-note\">", "<").starts_with("Computed layout"));
    }
}

#[test]
fn capacities_of_one_are_not_taken_for_real_ones() {
    let assignment = |capacity: f64| {
        let network = Network::from_arrays(&[0, 1], &[1, 2], &[5.0; 2], &[capacity; 2]).unwrap();
        let demand = Demand::from_arrays(&[0], &[2], &[1_000.0]).unwrap();
        let traffic = Traffic::new(&[1e3; 2], &[6.0, 11.0], &[17.0]);
        let periods = vec![Period::new("all", &demand, traffic)];
        let run = Run::new(&network, periods, 17_000.0, "converged", 0.0);
        run.html().unwrap()
    };
    let real = assignment(900.0);
    assert_eq!(figure(&real, "overloaded"), "2");
    assert_eq!(map_data(&real)["links"]["capacity"], json!([900, 900]));
    assert!(real.contains("Fullest links") && real.contains(">Capacity"));

    let folded = assignment(1.0);
    assert_eq!(figure(&folded, "slowed"), "1");
    assert_eq!(map_data(&folded)["links"]["capacity"], json!([0, 0]));
    assert!(folded.contains("Busiest links"));
    assert!(!folded.contains("Links over capacity") && !folded.contains(">Capacity"));
}

#[test]
fn parts_that_do_not_fit_are_refused() {
    let refusal = |change: fn(&mut Run<'_>)| design(change).unwrap_err().to_string();
    assert!(refusal(|run| run.periods.clear()).contains("no demand period"));
    assert!(refusal(|run| run.periods[0].baseline = None).contains("baseline"));
    let short = refusal(|run| run.periods[0].traffic.times = &[1.0]);
    assert!(short.contains("times has 1 entries, but needs 3"));
}
