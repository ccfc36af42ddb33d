//! Settles each link's lanes, whole capacity, truck time and truck access.

use truckway_core::{Link, TruckAccess, text::counted};

use crate::{
    draft::{
        network::{Dialect, Draft, DraftLink},
        values::Capacity,
    },
    settings::{
        choices::{CapacityPer, SingleLane},
        options::ReadOptions,
    },
    source::{
        problem::{Problem, ProblemKind, Severity, shown},
        reader::Reader,
    },
};

const DEFAULT_LANES: u32 = 2;
/// More vehicles an hour than any lane carries.
const ABOVE_ANY_LANE: f64 = 2_600.0;
/// What osm2gmns gives a lane of a minor road, two of which stay below that.
const MINOR_LANES: [f64; 3] = [800.0, 1_000.0, 1_200.0];

/// How many links took each rule.
#[derive(Default)]
struct Tally {
    assumed_lanes: usize,
    /// Those of them whose capacity rests on the assumption.
    assumed_capacity: usize,
    assumed_truck_time: usize,
    single_lane: usize,
}

pub(super) fn settle(draft: &Draft, reader: &mut Reader) -> Vec<Link> {
    let options = reader.options;
    let per = capacity_per(draft, reader);
    let mut tally = Tally::default();
    let mut links = Vec::with_capacity(draft.links.len());
    for row in &draft.links {
        let (lanes, capacity) = lanes_and_capacity(row, per, options, &mut tally);
        let time = row.time.unwrap_or(0.0);
        let capacity = capacity * row.capacity_factor * draft.capacity_factor(options);
        let mut link = Link::new(row.from, row.to, time, capacity);
        (link.alpha, link.beta) = (row.delay.alpha, row.delay.beta);
        (link.lanes, link.length, link.toll) = (lanes, row.length.unwrap_or(0.0), row.toll);
        link.truck_time = row
            .truck_time
            .unwrap_or(time * options.truck_time_factor.unwrap_or(1.0));
        tally.assumed_truck_time += usize::from(row.truck_time.is_none());
        let is_connector = [row.from, row.to]
            .iter()
            .any(|&end| draft.nodes.facts[end].is_centroid);
        link.truck_access = row.access.unwrap_or_else(|| {
            tally.single_lane += usize::from(!is_connector && lanes < 2);
            match options.single_lane {
                _ if is_connector => TruckAccess::Shared,
                _ if lanes >= 2 => TruckAccess::Reserve,
                SingleLane::Shared | SingleLane::Minimal => TruckAccess::Shared,
                SingleLane::Closed => TruckAccess::Closed,
            }
        });
        if let Some((cause, remedy)) = lane_fault(&link, row) {
            let cause = format!("link {} {cause}", shown(&draft.link_name(row)));
            let problem = Problem::error(ProblemKind::Lanes, cause).with_remedy(remedy);
            reader.report(draft.row_places.place(row.row, problem));
        }
        links.push(link);
    }
    summarise(&tally, links.len(), reader);
    links
}

fn lanes_and_capacity(
    row: &DraftLink,
    per: CapacityPer,
    options: &ReadOptions,
    tally: &mut Tally,
) -> (u32, f64) {
    let (value, per) = match row.capacity {
        Some(Capacity::OfLink(value)) => (value, CapacityPer::Link),
        Some(Capacity::OfLane(value)) => (value, CapacityPer::Lane),
        Some(Capacity::Unlabelled(value)) => (value, per),
        None => (0.0, CapacityPer::Link),
    };
    let by_capacity = || {
        let of_lane = options.lane_capacity.filter(|_| per == CapacityPer::Link)?;
        Some(((value / of_lane + 0.5).floor() as u32).max(DEFAULT_LANES))
    };
    let lanes = row
        .lanes
        // Only whole lanes can be reserved, and a fraction of one is still a lane.
        .map(|lanes| {
            if lanes > 0.0 {
                (lanes as u32).max(1)
            } else {
                0
            }
        })
        .or(options.lanes)
        .or_else(by_capacity)
        .unwrap_or_else(|| {
            tally.assumed_lanes += 1;
            tally.assumed_capacity += usize::from(per == CapacityPer::Lane);
            DEFAULT_LANES
        });
    match per {
        CapacityPer::Link => (lanes, value),
        CapacityPer::Lane => (lanes, value * row.lanes.unwrap_or(f64::from(lanes))),
    }
}

fn lane_fault(link: &Link, row: &DraftLink) -> Option<(String, &'static str)> {
    let has_truck_lane = matches!(
        link.truck_access,
        TruckAccess::Reserve | TruckAccess::Existing
    );

    if has_truck_lane && link.lanes < 2 {
        let lanes = counted(link.lanes as usize, "lane");
        let cause = format!("has {lanes}, so a truck lane would leave none for cars");
        Some((
            cause,
            "give it 2 lanes or more, or make its truck access shared or closed",
        ))
    } else if link.lanes == 0 && link.capacity == 0.0 && link.alpha > 0.0 && row.capacity.is_some()
    {
        Some((
            "has 0 lanes, and so no capacity".to_owned(),
            "give it lanes, or delete the row",
        ))
    } else {
        None
    }
}

/// What a plain `capacity` column covers. It is said aloud wherever it could be the other.
fn capacity_per(draft: &Draft, reader: &mut Reader) -> CapacityPer {
    if let Some(per) = reader.options.capacity_per {
        return per;
    }
    let unlabelled = || {
        draft.links.iter().filter_map(|link| match link.capacity {
            Some(Capacity::Unlabelled(capacity)) => Some((capacity, link.lanes)),
            _ => None,
        })
    };
    // osm2gmns 1.0 multiplies by the lanes, against the specification. Earlier releases do not.
    let is_multiplied = || {
        let wide = || unlabelled().filter_map(|(c, lanes)| Some((c, lanes.filter(|&n| n > 1.0)?)));
        let is_major = |(c, lanes): (f64, f64)| c > ABOVE_ANY_LANE && c / lanes <= ABOVE_ANY_LANE;
        let is_minor = |(c, lanes): (f64, f64)| MINOR_LANES.contains(&(c / lanes));
        wide().any(is_major) || (wide().next().is_some() && wide().all(is_minor))
    };
    let (per, reason) = match (draft.stated.capacity_per, draft.dialect) {
        (Some(per), _) => (per, ", as the header says"),
        (None, Dialect::Gmns) if draft.stated.is_from_osm && is_multiplied() => {
            (CapacityPer::Link, ", as osm2gmns 1.0 writes it")
        }
        (None, Dialect::Gmns) => (CapacityPer::Lane, ", as GMNS specifies"),
        (None, Dialect::Plain) if unlabelled().any(|(_, lanes)| lanes > Some(1.0)) => {
            (CapacityPer::Link, "")
        }
        _ => return CapacityPer::Link,
    };
    if unlabelled().next().is_some() {
        let (covers, other) = match per {
            CapacityPer::Link => ("for all lanes together", CapacityPer::Lane),
            CapacityPer::Lane => ("per lane", CapacityPer::Link),
        };
        let problem =
            Problem::assumption(ProblemKind::Lanes, format!("capacity is {covers}{reason}"));
        reader.report(
            problem
                .in_file(&draft.file)
                .with_remedy(format!("if not, give --capacity-per {other}")),
        );
    }
    per
}

fn summarise(tally: &Tally, links: usize, reader: &mut Reader) {
    let options = reader.options;
    let which = |count: usize, lack: &str| match count == links {
        true => "every link".to_owned(),
        false => format!("each of {} without {lack}", counted(count, "link")),
    };
    if tally.assumed_lanes > 0 {
        let mut cause = format!(
            "{} has {DEFAULT_LANES} lanes",
            which(tally.assumed_lanes, "a count")
        );
        let mut severity = Severity::Assumption;
        if tally.assumed_capacity > 0 {
            cause.push_str(", which multiply its capacity per lane");
            severity = Severity::Warning;
        }
        let remedy = "give --lanes, --lane-capacity or a lanes column";
        reader.report(Problem::new(severity, ProblemKind::Lanes, cause).with_remedy(remedy));
    }
    if tally.assumed_truck_time > 0 && options.truck_time_factor.is_none() {
        let links = which(tally.assumed_truck_time, "a truck time");
        let cause = format!("a truck takes the free-flow time on {links}");
        let problem = Problem::assumption(ProblemKind::Trucks, cause);
        reader.report(problem.with_remedy("give --truck-time-factor or a truck_time column"));
    }
    if tally.single_lane > 0 && options.single_lane == SingleLane::Closed {
        let cause = format!(
            "trucks stay off {}",
            counted(tally.single_lane, "one-lane link")
        );
        let problem = Problem::assumption(ProblemKind::Trucks, cause);
        reader.report(problem.with_remedy(
            "--single-lane minimal lets them cross those in mixed traffic, as far as they must",
        ));
    }
}
