//! Reads a network file, with the demand file of its folder.

use super::{
    demand,
    file::{File, is_visum},
    links::Links,
    nodes::Nodes,
    systems::Systems,
    turns,
    values::Units,
};
use crate::{
    draft::{self, classes::ClassSource, network::Draft},
    settings::choices::{CapacityPer, DemandKeys, LengthUnit, SpeedUnit},
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::{Content, Reader},
    },
    table::schema,
};

/// A folder's Visum files with an ending.
pub(crate) fn files_in(folder: &Source, ending: &str) -> Vec<Source> {
    let mut files = folder.files();
    files.retain(|file| file.has_ending(ending) && is_visum(&file.opening_text()));
    files
}

pub(crate) fn read(
    name: &str,
    text: &str,
    folder: Option<&Source>,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let file = File::new(name, text)?;
    let (units, systems) = (file.units()?, Systems::read(&file, reader.options, reader)?);
    (draft.stated.length, draft.stated.speed) = match units {
        Units::Metric => (
            Some(LengthUnit::Kilometer),
            Some(SpeedUnit::KilometersPerHour),
        ),
        Units::Imperial => (Some(LengthUnit::Mile), Some(SpeedUnit::MilesPerHour)),
    };
    draft.uses.mode = Some(systems.general.to_owned());
    draft.uses.modes_are_words = true;
    draft.conventions.demand_keys = Some(DemandKeys::Zone);
    draft.conventions.capacity_remedy = Some("save the network again with the links' CapPrT");
    draft.conventions.time_remedy = Some("save the network again with the links' Length and v0PrT");
    let settings = file.table("NETWORK")?;
    let projection = settings.column("PROJECTIONDEFINITION");
    settings.for_each(|row| {
        let wkt = row.text(projection).replace("\"\"", "\"");
        draft.crs = Some(wkt).filter(|wkt| !wkt.is_empty());
        Ok(())
    })?;
    let demand = folder.map_or(Vec::new(), |folder| files_in(folder, "dmd"));
    if let [_] = demand[..] {
        draft.demand = demand;
    }
    classes(name, &systems, draft, reader)?;

    let nodes = Nodes::read(&file, draft, reader)?;
    let links = Links {
        file: &file,
        units,
        systems: &systems,
        nodes: &nodes,
    };
    let (rows, ids) = links.read(draft, reader)?;
    let mut table = rows
        .without_blank_columns()
        .finish(&schema::LINKS, reader)?;
    draft::links::read(&mut table, draft, reader)?;
    draft.stated.capacity_per = Some(CapacityPer::Link);
    if draft.link_types.is_none() && reader.options.defaults.alpha.is_none() {
        let cause =
            "the volume-delay functions are among Visum's procedure settings, not in a .net file";
        let remedy = "give delay_function, alpha and beta for each link_type with --link-types";
        let problem = Problem::warning(ProblemKind::Default, cause).in_file(name);
        reader.report(problem.with_remedy(format!("{remedy}, or for all links under [defaults]")));
    }
    let rows = turns::read(&file, &systems, &nodes, &ids, reader)?;
    if rows.is_empty() || reader.problems.has_errors() {
        return Ok(());
    }
    draft::turns::read(&rows.finish(&schema::TURNS, reader)?, draft, reader)
}

/// Lets a class be named as a demand segment or a system. Where the study has no traffic of its
/// own, each segment that has a matrix in the folder's demand file is one.
fn classes(file: &str, systems: &Systems, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let class = |name: &str, system: &str, pce: f64| ClassSource {
        mode: Some(system.to_owned()),
        pce: Some(pce).filter(|&pce| pce > 0.0),
        ..ClassSource::new(name)
    };
    let has_own = draft.classes.has_given_demand || reader.options.matrix.is_some();
    let document = match draft.demand.first().filter(|_| !has_own) {
        Some(source) => Some(reader.open(source)?),
        None => None,
    };
    let matrices = match document.as_ref().map(|d| (&d.name, &d.content)) {
        Some((name, Content::Text(text))) => {
            demand::matrices_of(&File::new(name, text)?, &systems.segments)?
        }
        _ => vec![None; systems.segments.len()],
    };
    let (mut assigned, mut others) = (Vec::new(), Vec::new());
    for (segment, matrix) in systems.segments.iter().zip(matrices) {
        let mut class = class(segment.code, segment.system, segment.pce);
        if matrix.is_some() {
            (class.demand.files, class.demand.matrix) = (draft.demand.clone(), matrix);
            assigned.push(class);
            continue;
        }
        if segment.occupancy != 1.0 && segment.system == systems.general {
            let (code, persons) = (shown(segment.code), segment.occupancy);
            let cause = format!(
                "segment {code} has {persons} persons to a vehicle, but trips are read as vehicles"
            );
            let problem = Problem::warning(ProblemKind::Units, cause).in_file(file);
            reader.report(
                problem.with_remedy("if they are persons, divide them with demand_multiplier"),
            );
        }
        others.push(class);
    }
    if !assigned.is_empty() {
        let title = |c: &ClassSource| {
            format!(
                "{} (matrix {})",
                c.name,
                c.demand.matrix.as_deref().unwrap_or("")
            )
        };
        let cause = format!(
            "the demand segments with a matrix are: {}",
            listed(assigned.iter().map(title))
        );
        reader.report(Problem::note(ProblemKind::Default, cause).in_file(file));
        let names: Vec<String> = assigned.iter().map(|class| class.name.clone()).collect();
        draft.classes.offer(file, assigned, reader);
        // Those matrices count persons.
        for segment in systems
            .segments
            .iter()
            .filter(|s| names.iter().any(|name| name == s.code))
        {
            let position = draft.classes.position(segment.code);
            if let Some(demand) = position.map(|position| &mut draft.classes.list[position].demand)
                && demand.files.is_empty()
            {
                *demand.multiplier.get_or_insert(1.0) /= segment.occupancy;
            }
        }
    }
    let names = systems
        .all
        .iter()
        .flat_map(|s| [s.code, s.name].map(|name| class(name, s.code, s.pce)));
    others
        .into_iter()
        .chain(names)
        .for_each(|class| draft.classes.define(class));
    Ok(())
}
