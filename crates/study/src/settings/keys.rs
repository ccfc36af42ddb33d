//! Every setting, declared once. Flags, help, Python's keywords and the saved record follow.
//!
//! A key that is also a field of `ReadOptions` reaches the readers by its name alone.

use std::fmt::Display;
use std::str::FromStr;
use std::sync::LazyLock;

use serde_json::{Value, json};
use truckway_design::{self as design, Method};
use truckway_netio::{
    CapacityPer, Coordinates, DecimalMark, DemandKeys, LengthUnit, Permission, SingleLane,
    SpeedUnit, TimeUnit,
};
use truckway_ue::{self as ue, Algorithm};

use super::kind::Kind::*;
use super::setting::{Given, Role, Setting, section};
use super::tables::{CLASS, DEFAULTS, DELAY_TABLE, PERIOD};
use crate::job::Job::{self, Assign, Check, Design, Evaluate, Tradeoff};

const EVERY_JOB: &[Job] = &[Assign, Design, Evaluate, Job::Paths, Check, Tradeoff];
const WITH_TRUCKS: &[Job] = &[Design, Evaluate, Job::Paths, Check, Tradeoff];
const SEARCHES: &[Job] = &[Design, Tradeoff];

/// Whole numbers that survive JSON and TOML, and fit a `usize`.
const MOST: u64 = u32::MAX as u64;
/// Link-based algorithms need thousands of iterations to pass this gap.
const LINK_BASED_GAP: f64 = 1e-4;

pub(crate) const ALGORITHMS: [(&str, Algorithm); 5] = [
    ("path", Algorithm::Path),
    ("fw", Algorithm::FrankWolfe),
    ("cfw", Algorithm::ConjugateFrankWolfe),
    ("bfw", Algorithm::BiconjugateFrankWolfe),
    ("msa", Algorithm::Msa),
];

macro_rules! per_table {
    ($kind:expr) => {
        Table(&[
            ("links", $kind),
            ("nodes", $kind),
            ("link_attributes", $kind),
            ("link_types", $kind),
            ("turns", $kind),
            ("demand", $kind),
            ("tasks", $kind),
        ])
    };
}

/// One of a reader's choices, in any spelling that it takes.
macro_rules! choice {
    ($choice:ty) => {
        Word(|word| parsed::<$choice>(word, <$choice>::NAMES))
    };
}

macro_rules! one_of {
    ($words:expr) => {
        Word(|word| one_of(word, $words.into_iter().collect()))
    };
}

/// In the order of the help and of a result's record.
pub(crate) static SETTINGS: LazyLock<Vec<Setting>> = LazyLock::new(|| {
    let sections = [
        inputs, jobs, search, accuracy, trucks, costs, traffic, reading, output,
    ];
    sections.iter().flat_map(|section| section()).collect()
});

pub(crate) fn find(name: &str) -> Option<&'static Setting> {
    SETTINGS.iter().find(|setting| setting.name == name)
}

#[rustfmt::skip]
fn inputs() -> Vec<Setting> {
    let key = section("Inputs", Role::Model, EVERY_JOB);
    vec![
        key("network", Path, "The roads: a model's folder or file, or a table of links"),
        key("demand", Paths, "General traffic's trips, as a table or a matrix; repeat it to add files"),
        key("tasks", Path, "The truck trips: a table of task_id,origin,destination,deadline")
            .only_for(WITH_TRUCKS),
        key("nodes", Path, "Node coordinates, for the map"),
        key("link_attributes", Path, "A table of lanes, truck times and truck access by link"),
        key("turns", Path, "A table of turn bans and penalties"),
        key("link_types", Path, "A table that fills links' blank capacities, speeds and functions")
            .rare(),
        key("classes", List(&CLASS), "Vehicle classes, each with its own demand and costs"),
        key("periods", List(&PERIOD), "Several demands, each with its weight in the total"),
    ]
}

#[rustfmt::skip]
fn trucks() -> Vec<Setting> {
    let key = section("Lanes and trucks", Role::Model, WITH_TRUCKS);
    vec![
        key("lanes", Whole(1, 1_000), "Lanes of each link whose file gives none")
            .or(|given| json!((!given.contains_key("lane_capacity")).then_some(2)))
            .only_for(EVERY_JOB),
        key("lane_capacity", AboveZero, "Without --lanes, count lanes as capacity / C, at least 2")
            .takes("C").only_for(EVERY_JOB),
        key("truck_time_factor", AboveZero, "A truck's time over the free-flow time")
            .or(|_| json!(1.0)),
        key("single_lane", choice!(SingleLane), "What trucks may do on one-lane links; minimal suits real streets")
            .takes("RULE").or(|_| json!(SingleLane::default())),
        key("mixed_allowance", AtLeastZero, "Under minimal, further time in mixed traffic, as a share of the deadline")
            .or(|_| json!(design::Rules::DEFAULT_MIXED_ALLOWANCE)).rare(),
        key("existing_links", List(&Id), "Links that have a truck lane already")
            .only_for(EVERY_JOB).rare(),
        key("closed_links", List(&Id), "Links that trucks may not use").rare(),
        key("shared_links", List(&Id), "Links where trucks run in mixed traffic").rare(),
        key("deadline_factor", AboveZero, "Multiply every deadline").or(|_| json!(1.0)).rare(),
    ]
}

#[rustfmt::skip]
fn costs() -> Vec<Setting> {
    let key = section("Volumes and costs", Role::Model, &[Design, Evaluate, Check, Tradeoff]);
    vec![
        key("max_lane_length", AtLeastZero, "A budget on the length of new lanes").takes("LENGTH"),
        key("lane_cost", AtLeastZero, "The cost of a lane by unit of length, in the total's unit")
            .or(|_| json!(design::Rules::default().lane_cost)),
        key("truck_weight", AtLeastZero, "What a truck-minute counts, against one of general traffic")
            .or(|_| json!(design::Rules::default().truck_weight)),
        key("truck_lane_capacity", AboveZero, "The most trucks an hour on one reserved lane")
            .takes("C").rare(),
        key("truck_pce", AboveZero, "Cars' worth of road that a truck takes if nothing is built")
            .or(|_| json!(design::Rules::default().truck_pce)).rare(),
    ]
}

#[rustfmt::skip]
fn traffic() -> Vec<Setting> {
    let key = section("General traffic", Role::Model, EVERY_JOB);
    vec![
        key("demand_multiplier", AtLeastZero, "Multiply every trip").or(|_| json!(1.0)),
        key("capacity_factor", AboveZero, "Multiply every capacity, for a demand of several hours")
            .or(|_| json!(1.0)),
        key("toll_factor", AtLeastZero, "Time units that one unit of toll is worth")
            .or(|_| json!(0.0)),
        key("distance_factor", AtLeastZero, "Time units that one unit of length is worth")
            .or(|_| json!(0.0)),
        key("through_zones", choice!(Permission), "Whether paths may pass through zones")
            .takes("RULE").or_in_words("the format's rule"),
        key("u_turns", choice!(Permission), "Whether vehicles may turn back at a node")
            .takes("RULE").rare(),
        key("unlisted_turns", choice!(Permission), "The other turns at a node that has a turn rule")
            .takes("RULE").rare(),
        key("delay_function", Text, "The delay function of links whose file names none")
            .or_in_words("bpr").rare(),
        key("delay_functions", Named(&DELAY_TABLE), "Your own delay functions, as tables of points"),
        key("drop_unreachable", Flag, "Leave out trips that have no path, and say how many"),
    ]
}

#[rustfmt::skip]
fn reading() -> Vec<Setting> {
    let key = section("Reading files", Role::Model, EVERY_JOB);
    let keys = [
        key("length_unit", choice!(LengthUnit), "The unit of link lengths").takes("UNIT"),
        key("speed_unit", choice!(SpeedUnit), "The unit of link speeds").takes("UNIT"),
        key("time_unit", choice!(TimeUnit), "The unit of link times and deadlines").takes("UNIT"),
        key("demand_keys", choice!(DemandKeys), "What the ids in the demand file stand for")
            .takes("KIND"),
        key("capacity_per", choice!(CapacityPer), "What the capacity column covers").takes("WHAT"),
        key("first_thru_node", Whole(0, u64::MAX), "Nobody passes through nodes numbered below N"),
        key("coordinates", choice!(Coordinates), "What node coordinates mean").takes("KIND"),
        key("crs", Text, "The files' coordinate system: an EPSG code, a PROJ string or WKT"),
        key("mode", Text, "General traffic's mode in a Visum, Emme or AequilibraE network"),
        key("truck_mode", Text, "The mode whose links and turns trucks may use")
            .or_in_words("as general traffic"),
        key("matrix", Text, "The matrix, or the column of trips, to read"),
        key("lookup", Text, "The OMX lookup that holds the zone ids"),
        key("encoding", Text, "The code page of text that is not Unicode, such as gbk"),
        key("decimal_mark", choice!(DecimalMark), "For numbers that can be read both ways")
            .takes("MARK"),
        key("ignore", List(&Text), "Columns and files to leave unread, without a warning")
            .takes("NAME,..."),
        key("sheets", per_table!(Text), "The workbook sheet of each table"),
        key("columns", per_table!(Named(&Text)), "Your own column names, by table and by ours"),
        key("defaults", DEFAULTS, "Values for links that lack their own"),
    ];
    keys.map(Setting::rare).into()
}

#[rustfmt::skip]
fn accuracy() -> Vec<Setting> {
    let key = section("Accuracy and time", Role::Method, &[Assign, Design, Tradeoff]);
    let gap = |given: &Given| match given.get("algorithm") {
        Some(name) if name != ALGORITHMS[0].0 => json!(LINK_BASED_GAP),
        _ => json!(ue::Settings::default().relative_gap),
    };
    vec![
        key("time_limit", AtLeastZero, "End the run after this long, with the best result so far")
            .takes("SECONDS").only_for(EVERY_JOB),
        key("algorithm", one_of!(ALGORITHMS.map(|(name, _)| name)), "How equilibria are solved")
            .or(|_| json!(ALGORITHMS[0].0)),
        key("gap", AtLeastZero, "The relative gap to reach")
            .takes("G").or(gap).or_in_words("1e-8 with path, else 1e-4"),
        key("max_iterations", Whole(1, MOST), "The most iterations of one solve")
            .or(|_| json!(ue::Settings::default().max_iterations)).rare(),
    ]
}

#[rustfmt::skip]
fn search() -> Vec<Setting> {
    let key = section("Search", Role::Method, SEARCHES);
    let evolves = |given: &Given| {
        let method = given.get("method").and_then(Value::as_str);
        matches!(method, Some("idea" | "bdea" | "random"))
    };
    vec![
        key("method", one_of!(Method::ALL.iter().map(|it| it.name())), "How to choose the design")
            .or(|_| json!(Method::default().name())),
        key("seed", Whole(0, u64::MAX), "Seeds every random choice").or(|_| json!(usual().seed)),
        key("max_evaluations", Whole(1, u64::MAX), "Stop the search after solving this many designs"),
        key("start", Path, "Start from the design in an earlier result").takes("RESULT.json"),
        key("resume", Flag, "Go on from the checkpoint in --out")
            .only_for(&[Design]).with_role(Role::Process),
        key("max_stages", Whole(0, 1_000), "The most stages in the order of building; 0 for none")
            .or(|_| json!(usual().max_stages)).only_for(&[Design]).rare(),
        key("max_routes", Whole(1, MOST), "The most routes listed for a task")
            .takes("K").or(|_| json!(usual().max_routes)).rare(),
        key("population", Whole(3, 100_000), "Individuals of idea and bdea")
            .or(|_| json!(usual().evolution.population)).only_if(evolves).rare(),
        key("generations", Whole(0, MOST), "Generations of idea and bdea")
            .or(|_| json!(usual().evolution.generations)).only_if(evolves).rare(),
        key("mutation_factor", AboveZero, "Mutation step of idea and bdea")
            .takes("F").or(|_| json!(usual().evolution.mutation_factor)).only_if(evolves).rare(),
    ]
}

/// The settings that one job alone has.
#[rustfmt::skip]
fn jobs() -> Vec<Setting> {
    let assign = section("Assignment", Role::Method, &[Assign]);
    let evaluate = section("Lanes to evaluate", Role::Method, &[Evaluate]);
    let paths = section("Routes", Role::Method, &[Job::Paths]);
    let tradeoff = section("Tradeoff", Role::Method, &[Tradeoff]);
    vec![
        assign("system_optimum", Flag, "Minimise the total cost, not each driver's own"),
        assign("compare", Text, "Set the flows against a link column of counts or of the model's own")
            .takes("COLUMN"),
        assign("select_link", List(&Id), "Find the trips that use any of these links"),
        assign("skims", Flag, "With --out, write time, distance and toll between all zones")
            .adds_file(),
        assign("skims_format", one_of!(["csv", "omx"]), "The skims' file; giving it implies --skims")
            .takes("FORMAT").or_in_words("csv").adds_file(),
        assign("used_paths", Flag, "With --out, write every used path and its flow").adds_file(),
        evaluate("reserve", List(&Id), "The links that lose a lane"),
        evaluate("design", Path, "Take the lanes from a result").takes("RESULT.json"),
        paths("limit", Whole(1, MOST), "The most routes for a task")
            .takes("K").or(|given| given.get("max_routes").cloned().unwrap_or(json!(usual().max_routes))),
        tradeoff("vary", one_of!(["both", "deadlines", "tasks", "length"]), "Scale the deadlines, drop each task, both, or limit the lanes' length")
            .takes("WHAT").or(|_| json!("both")),
        tradeoff("deadline_factors", List(&AboveZero), "The factors on all deadlines")
            .or(|_| json!(design::TradeoffSettings::default().deadline_factors)),
        tradeoff("max_lane_lengths", List(&AtLeastZero), "The budgets of --vary length")
            .or_in_words("six, from the shortest design to the best"),
    ]
}

#[rustfmt::skip]
fn output() -> Vec<Setting> {
    let key = section("Output", Role::Process, EVERY_JOB);
    vec![
        key("out", Path, "Write the result files to this folder").takes("DIR"),
        key("title", Text, "The study's name in the summary and the report")
            .takes("TEXT").with_role(Role::Method).rare(),
        key("tile_url", Text, "The report's background map: an address with {z}, {x} and {y}, or none")
            .takes("URL").or_in_words("OpenStreetMap").rare(),
        key("tile_attribution", Text, "The credit that the background map's terms ask for")
            .takes("TEXT").rare(),
        key("threads", Whole(0, 1_024), "Threads to use; results don't depend on it")
            .or_in_words("all cores"),
    ]
}

fn usual() -> design::Settings {
    design::Settings::default()
}

fn parsed<T: FromStr + Display>(
    word: &str,
    names: &[&'static str],
) -> Result<String, Vec<&'static str>> {
    let choice = word.parse::<T>().map_err(|_| names.to_vec())?;
    Ok(choice.to_string())
}

fn one_of(word: &str, names: Vec<&'static str>) -> Result<String, Vec<&'static str>> {
    let word = word.trim().to_lowercase().replace('_', "-");
    names.contains(&word.as_str()).then_some(word).ok_or(names)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_is_in_the_manual() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/commands.md");
        let manual = std::fs::read_to_string(manual).unwrap();
        for Setting { name, .. } in SETTINGS.iter() {
            assert!(manual.contains(&format!("`{name}`")), "{name}");
        }
    }

    #[test]
    fn every_option_of_the_readers_is_a_key() {
        let options = json!(truckway_netio::ReadOptions::default());
        for (name, value) in options.as_object().unwrap() {
            let kind = find(name).unwrap_or_else(|| panic!("{name}")).kind;
            for field in value.as_object().into_iter().flat_map(|table| table.keys()) {
                assert!(kind.below(field).is_some(), "{name}.{field}");
            }
        }
    }
}
