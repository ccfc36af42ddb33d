//! The GMNS Plus and TAPLite dialect: `settings.csv`, `mode_type.csv`, and its rule for zones.

use truckway_core::text::plain;

use crate::{
    draft::{classes::ClassSource, network::Draft, unread, values},
    settings::choices::{LengthUnit, Permission},
    source::{
        ids::Key,
        input::Source,
        limits,
        problem::{Outcome, Problem, ProblemKind, Problems, shown},
        reader::Reader,
    },
    table::{Table, schema},
};

/// A movement with this penalty or more is banned.
pub(super) const BANNING_PENALTY: f64 = 10.0;
/// TAPLite's value of time, by the hour, for a class without one.
const VALUE_OF_TIME: f64 = 10.0;

/// The keys of link columns that only this dialect has. Path4GMNS and DTALite number theirs by period.
#[rustfmt::skip]
const OWN_COLUMNS: [&str; 7] = ["vdfplf", "vdflength", "vdffreespeed", "vdftype", "vdffftt", "vdfalpha", "alloweduse"];

pub(super) fn has_own_columns(links: &Table) -> bool {
    links
        .headings
        .iter()
        .any(|heading| OWN_COLUMNS.contains(&&*heading.key))
}

/// What `first_through_node_id` says, with its place.
pub(super) struct FirstThroughNode {
    id: u64,
    file: String,
    line: usize,
}

/// Takes the period's hours. Like TAPLite, it reads the first row only.
pub(super) fn read_settings(
    table: &Table,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<Option<FirstThroughNode>> {
    let [start, end, first, base_demand] = [
        schema::PERIOD_START,
        schema::PERIOD_END,
        schema::FIRST_THROUGH_NODE,
        schema::BASE_DEMAND_MODE,
    ]
    .map(|field| table.column(field));
    let (mut rows, mut found) = (0, None);
    table.for_each_row(&mut reader.problems, |cells| {
        rows += 1;
        if rows > 1 {
            let problem = Problem::warning(ProblemKind::LeftOut, "only the first row is read");
            cells.report(
                None,
                problem.with_remedy("give further periods under [[periods]] in a study file"),
            );
            return Ok(());
        }
        match (cells.amount(start), cells.amount(end), end) {
            (Some(start), Some(end), Some(column)) if end <= start => {
                let cause = format!(
                    "the period ends at {}, but starts at {}",
                    plain(end),
                    plain(start)
                );
                cells.refuse(
                    column,
                    cause,
                    "give a later hour: 30 for six on the next morning",
                );
            }
            (Some(start), Some(end), _) => {
                draft.conventions.capacity_factor = Some(end - start);
                if end - start != 1.0 {
                    let cause = format!(
                        "capacities are multiplied by the period's {} hours",
                        plain(end - start)
                    );
                    cells.report(None, Problem::note(ProblemKind::Units, cause));
                }
            }
            (None, None, _) => {}
            _ => {
                let blank = [start, end]
                    .into_iter()
                    .find(|&column| cells.is_blank(column));
                if let Some(column) = blank {
                    let problem = Problem::error(
                        ProblemKind::MissingValue,
                        "the period has only one of its two hours",
                    );
                    cells.report(
                        column,
                        problem.with_remedy("give its starting and its ending hour"),
                    );
                }
            }
        }
        if cells.signed(base_demand).is_some_and(|mode| mode != 0.0) {
            let problem = Problem::warning(
                ProblemKind::LeftOut,
                "the base demand and its volumes are not read",
            );
            cells.report(
                base_demand,
                problem.with_remedy("give fixed volumes in a preload column"),
            );
        }
        // -1 leaves it to the zones.
        let id = cells.signed(first).filter(|&id| id >= 0.0);
        found = id.map(|id| FirstThroughNode {
            id: id as u64,
            file: table.file.clone(),
            line: cells.line(),
        });
        Ok(())
    })?;
    unread::warn_if_empty(table, rows, reader);
    Ok(found)
}

/// Closes the zones to through traffic. The nodes must still be in the order of their file.
pub(super) fn settle_zones(first: Option<FirstThroughNode>, draft: &mut Draft) -> Outcome<()> {
    let nodes = &mut draft.nodes;
    let count = nodes.ids.len();
    let zone_of = |node: usize| {
        let zone = nodes.facts[node]
            .zone
            .map(|zone| nodes.zones.key(zone as usize));
        zone.filter(|&zone| zone != Key::Number(0))
    };
    let zones: Vec<usize> = match first {
        Some(FirstThroughNode { id: 0, .. }) => Vec::new(),
        Some(FirstThroughNode { id, file, line }) => match nodes.ids.find(Key::Number(id)) {
            Some(position) => (0..position).collect(),
            None => {
                return Problem::error(
                    ProblemKind::UnknownId,
                    format!("the network has no node {id}"),
                )
                .at(&file, line)
                .in_column("first_through_node_id")
                .with_remedy("give the first node that is not a zone, or -1")
                .into();
            }
        },
        None => {
            let zones: Vec<usize> = (0..count).filter(|&node| zone_of(node).is_some()).collect();
            if zones.is_empty() || zones.iter().any(|&n| zone_of(n) != Some(nodes.ids.key(n))) {
                return Ok(());
            }
            if zones.len() == count {
                Vec::new()
            } else {
                zones
            }
        }
    };
    draft.through_zones = Some(Permission::Allowed);
    zones
        .into_iter()
        .for_each(|node| nodes.facts[node].is_centroid = true);
    Ok(())
}

/// Reads the classes, whose demand files are in `folder`.
pub(super) fn read_mode_types(
    table: &Table,
    folder: Option<&Source>,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let name = table.require(schema::MODE_TYPE)?;
    let [vot, pce, occupancy, operating_cost, file] = [
        schema::VALUE_OF_TIME,
        schema::PCE,
        schema::OCCUPANCY,
        schema::OPERATING_COST,
        schema::DEMAND_FILE,
    ]
    .map(|field| table.column(field));
    let length = reader
        .options
        .length_unit
        .or(draft.stated.length)
        .unwrap_or(LengthUnit::Meter);
    let per_hour = 3_600.0 / reader.options.time_unit.map_or(60.0, |unit| unit.seconds());
    let (mut classes, mut lines): (Vec<ClassSource>, _) = (Vec::new(), Vec::new());
    table.for_each_row(&mut reader.problems, |cells| {
        let Some(key) = cells.id(name) else {
            return Ok(());
        };
        let mut class = ClassSource::new(key.to_name());
        if let Some(first) = classes
            .iter()
            .position(|other| other.is_called(&class.name))
        {
            cells.report_duplicate(Some(name), "class", key, lines[first]);
            return Ok(());
        }
        let toll_factor = per_hour / values::above_zero(cells, vot).unwrap_or(VALUE_OF_TIME);
        class.toll_factor = Some(toll_factor);
        // The operating cost is by the mile.
        let miles = length.meters() / LengthUnit::Mile.meters();
        class.distance_factor = cells
            .amount(operating_cost)
            .map(|cost| cost * miles * toll_factor);
        (class.pce, class.weight) = (values::above_zero(cells, pce), cells.amount(occupancy));
        if !cells.is_blank(file) {
            let found = folder.and_then(|folder| file_in(folder, cells.text(file)));
            if found.is_none() && draft.classes.list.is_empty() && !draft.classes.has_given_demand {
                let cause = format!(
                    "the folder has no file {}, so class {key} is left out",
                    shown(cells.text(file))
                );
                let problem = Problem::warning(ProblemKind::Unreadable, cause);
                cells.report(
                    file,
                    problem.with_remedy("put the class's demand there, or correct the name"),
                );
            }
            class.demand.files.extend(found);
        }
        classes.push(class);
        lines.push(cells.line());
        limits::check(&table.file, "classes", classes.len(), limits::CLASSES)
    })?;
    unread::warn_if_empty(table, classes.len(), reader);
    // As in TAPLite, the other classes are assigned all the same.
    let has_trips = |class: &ClassSource| !class.demand.files.is_empty();
    let is_only = classes.len() == 1 && (file.is_none() || draft.classes.has_given_demand);
    let (loaded, others) = classes
        .into_iter()
        .partition(|class| is_only || has_trips(class));
    draft.classes.offer(&table.file, loaded, reader);
    others
        .into_iter()
        .for_each(|class| draft.classes.define(class));
    Ok(())
}

/// The demand files that a table of classes names.
pub(super) fn demand_files(table: &Table, folder: &Source) -> Vec<Source> {
    let mut files = Vec::new();
    // A fault in the rows is reported when they are read.
    let _ = table.for_each_row(&mut Problems::default(), |cells| {
        files.extend(file_in(
            folder,
            cells.text(table.column(schema::DEMAND_FILE)),
        ));
        Ok(())
    });
    files
}

fn file_in(folder: &Source, name: &str) -> Option<Source> {
    let name = name
        .trim_start_matches("./")
        .trim_start_matches(".\\")
        .to_lowercase();
    let is_it =
        |file: &Source| file.file_name().trim_end_matches(".gz") == name.trim_end_matches(".gz");
    folder.files().into_iter().find(is_it)
}
