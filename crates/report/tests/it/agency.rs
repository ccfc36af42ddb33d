//! What the page says of corridors, trucks, classes and certainty.

use serde_json::json;
use truckway_core::{CoordinateSystem, LinkId};
use truckway_report::{
    Balance, Class, Corridor, CountedLink, Counts, Evidence, Geometry, Journeys, Lanes, Route, Run,
    Search, Tiles,
};

use crate::support::{HOSTILE, between, design, design_at, figure, map_data};

fn lanes<'a, 'b>(run: &'a mut Run<'b>) -> &'a mut Lanes<'b> {
    run.lanes.as_mut().unwrap()
}

fn search<'a>(run: &'a mut Run<'_>) -> &'a mut Search {
    lanes(run).search.as_mut().unwrap()
}

fn verdict(html: &str) -> &str {
    between(
        between(html, "class=\"verdict", "</p>")
            .rsplit_once("</strong>")
            .unwrap()
            .1,
        " ",
        ".",
    )
}

#[test]
fn a_bound_is_shown_only_where_it_bites() {
    let page = |bound| design(|run| search(run).lower_bound = Some(bound)).unwrap();
    assert!(page(10_900.0).contains("No design can cut the delay by more than 10.0% (100 "));
    for weak in [10_400.0, 9_000.0] {
        let html = page(weak);
        assert_eq!(verdict(&html), "A better design may exist");
        assert!(!html.to_lowercase().contains("lower bound"));
    }
}

#[test]
fn evidence_is_named_as_such_and_one_search_is_none() {
    let page = |searches, reached, near| {
        design(|run| {
            let mut evidence = Evidence::default();
            (evidence.searches, evidence.reached) = (searches, reached);
            (evidence.within_one_percent, evidence.good_designs) = (near, 5);
            evidence.shared_links = lanes(run).reserved_links.clone();
            search(run).evidence = Some(evidence);
            let mut corridor = Corridor::default();
            (corridor.name, corridor.links) = (HOSTILE.into(), vec![LinkId::new(0)]);
            lanes(run).corridors = vec![corridor];
        })
        .unwrap()
    };
    let html = page(4, 2, 3);
    assert_eq!(
        verdict(&html),
        "Evidence, not proof: of 4 independent searches, 2 reached this design and 3 came within 1% of it"
    );
    assert!(between(&html, "<h1>", "</h1>").starts_with("Reserving a lane on 1 corridor "));
    assert!(html.contains("1 corridor in full") && !html.contains("<img"));
    assert_eq!(verdict(&page(1, 1, 1)), "A better design may exist");
}

#[test]
fn mixed_traffic_is_shown_and_never_praised() {
    let mut route = Route::new(vec![LinkId::new(0)], 8.0);
    route.mixed_time = 6.8;
    let routes = Vec::leak(vec![Some(route)]);
    let html = design(|run| lanes(run).routes = routes).unwrap();
    assert!(between(&html, "<h1>", "</h1>").ends_with("in mixed traffic for 85.0% of their time."));
    assert_eq!(figure(&html, "mixed"), "85.0%");
    assert!(!html.contains("less delay"));
}

#[test]
fn the_balance_weighs_trucks_against_traffic_and_lanes() {
    design(|run| {
        let mut balance = Balance::default();
        (balance.truck_time_saved, balance.general_time_lost) = (600.0, 900.0);
        (balance.truck_weight, balance.task_times) = (2.0, vec![9.6]);
        (lanes(run).balance, lanes(run).lane_cost) = (Some(balance), 120.0);
        run.about.time_unit = Some("minute".into());
        assert_eq!(
            run.brief().unwrap().findings[0],
            "Against doing nothing, trucks save 10 hours and general traffic loses 15 hours. The \
             lanes cost as much as 2 hours. With truck time at a weight of 2, the balance is a \
             gain of 3 hours. Doing nothing misses the deadline."
        );
    })
    .unwrap();
}

#[test]
fn rivals_are_compared_on_the_objective_where_there_is_one() {
    design(|run| {
        let search = search(run);
        (search.objective, search.frozen_flow_objective) = (Some(12_000.0), Some(12_500.0));
        let sentence = &run.brief().unwrap().findings[0];
        assert!(sentence.contains("has 500 vehicle time units less overall cost than planning"));
    })
    .unwrap();
}

#[test]
fn a_run_cut_short_says_how_far_off_it_may_be() {
    let html = design(|run| lanes(run).delay_error = Some(200.0)).unwrap();
    assert!(between(&html, "<h1>", "</h1>").contains("adds roughly 10.0%"));
    assert!(html.contains("off by about 200 vehicle time units, or 20.0% of it."));

    let html = design(|run| lanes(run).delay_error = Some(2_000.0)).unwrap();
    assert!(between(&html, "<h1>", "</h1>").ends_with("not known yet."));
    assert_eq!(figure(&html, "delay"), "Not known");
    assert!(!html.contains("less delay"));
}

#[test]
fn zones_and_classes_add_up_what_their_trips_lose() {
    let html = design(|run| {
        let period = &mut run.periods[0];
        for (name, after) in [("car", &[11.0]), (HOSTILE, &[13.0])] {
            let mut class = Class::new(name, period.demand, Journeys::new(1e3 * after[0], after));
            class.before = Some(Journeys::new(1e4, &[10.0]));
            period.classes.push(class);
        }
    })
    .unwrap();
    assert_eq!(
        map_data(&html)["periods"][0]["zones"][0][1],
        json!([0, 2_000, 2])
    );
    let classes = between(&html, "data-table=\"classes\"", "</table>");
    assert!(classes.contains(">+1,000<") && classes.contains(">+3,000<"));
    assert!(!html.contains("<img"));
}

#[test]
fn counts_give_a_scatter_with_rmse_and_geh() {
    let html = design(|run| {
        let mut counts = Counts::default();
        let link = |link, geh| CountedLink::new(LinkId::new(link), 500.0, 600.0, geh);
        (counts.links, counts.rmse) = (vec![link(0, 4.0), link(1, 6.0)], 100.0);
        (run.lanes, run.counts) = (None, Some(counts));
    })
    .unwrap();
    assert_eq!(
        [figure(&html, "rmse"), figure(&html, "geh")],
        ["100", "50.0%"]
    );
    assert!(html.contains("Flows compared"));
}

#[test]
fn only_a_map_in_longitude_and_latitude_may_load_tiles_and_only_from_its_server() {
    let images = |system| {
        let corners = vec![Some([8.0, 50.0]), Some([8.1, 50.0]), Some([8.1, 50.1])];
        let tiles = Tiles::new("http://127.0.0.1:8/t/{z}/{x}/{y}.png", HOSTILE).ok();
        let geometry = Geometry::new(system, corners, 3);
        let html = design_at(Some(&geometry), |run| run.about.tiles = tiles).unwrap();
        assert!(!html.contains("<img"));
        between(&html, "img-src ", ";").to_owned()
    };
    assert_eq!(
        images(CoordinateSystem::Geographic),
        "data: http://127.0.0.1:8"
    );
    assert_eq!(images(CoordinateSystem::Projected), "data:");
    for url in [
        "tiles/{z}/{x}/{y}",
        "https://a.example/{z}/{x}",
        "https://a;b */{z}/{x}/{y}",
        "https://{s}.a.example/{z}/{x}/{y}",
    ] {
        assert!(Tiles::new(url, "").is_err(), "{url}");
    }
}
