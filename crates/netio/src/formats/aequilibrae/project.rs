//! Reads a project's database. Its links and nodes are ordinary tables, with AB and BA columns.

use crate::{
    draft::{
        classes::ClassSource,
        links,
        network::Draft,
        node_table::{self, Role},
        turns,
    },
    settings::choices::{CapacityPer, DemandKeys, LengthUnit, Permission},
    source::{
        input::Source,
        limits,
        problem::{Outcome, Problem, ProblemKind, listed},
        reader::Reader,
    },
    table::{Builder, Column, Table, layers::Layers, schema},
};

const DATABASE: &str = "project_database.sqlite";

pub(crate) fn database_in(folder: &Source) -> Option<Source> {
    folder
        .files()
        .into_iter()
        .find(|file| file.file_name() == DATABASE)
}

/// The matrix files of a project, those in OMX first.
pub(crate) fn matrices_in(folder: &Source) -> Vec<Source> {
    let matrices = folder
        .files()
        .into_iter()
        .find(|file| file.file_name() == "matrices");
    let mut files = matrices.map_or(Vec::new(), |matrices| matrices.files());
    files.retain(|file| file.has_ending("omx") || file.has_ending("aem"));
    files.sort_by_key(|file| file.has_ending("aem"));
    files
}

pub(crate) fn is_project(layers: &Layers) -> bool {
    let has = |table: &str, column: &str| {
        layers
            .named(table)
            .is_some_and(|layer| layer.headings.iter().any(|name| name == column))
    };
    has("links", "a_node") && has("nodes", "is_centroid") && has("modes", "mode_id")
}

pub(crate) fn read(
    layers: &Layers,
    folder: Option<&Source>,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let table = |name: &str, schema, reader: &mut Reader| {
        layers
            .named(name)
            .map(|layer| layers.read(layer, schema, reader))
            .transpose()
    };
    draft.stated.length = Some(LengthUnit::Meter);
    // Its import from OpenStreetMap halves the lanes of a two-way street.
    draft.conventions.has_part_lanes = true;
    draft.conventions.demand_keys = Some(DemandKeys::Node);
    if let Some(modes) = table("modes", &schema::CONFIG, reader)? {
        read_modes(&modes, draft, reader)?;
    }
    if let Some(nodes) = table("nodes", &schema::NODES, reader)? {
        node_table::read(
            &nodes.bind(&schema::NODES, reader)?,
            Role::Defines,
            draft,
            reader,
        )?;
    }
    // With nothing but centroids, as in Sioux Falls, a path has to pass through some.
    if draft.nodes.facts.iter().all(|node| node.is_centroid)
        && reader.options.through_zones.is_none()
    {
        draft
            .nodes
            .facts
            .iter_mut()
            .for_each(|node| node.is_centroid = false);
        draft.through_zones = Some(Permission::Allowed);
    }
    if let Some(links) = table("links", &schema::LINKS, reader)? {
        links::read(&mut links.bind(&schema::LINKS, reader)?, draft, reader)?;
        draft.stated.capacity_per.get_or_insert(CapacityPer::Link);
    }
    if let Some(listed) = table("turn_restrictions", &schema::TURNS, reader)?
        && !reader.problems.has_errors()
    {
        let rows = restrictions(&listed.bind(&schema::TURNS, reader)?, draft, reader)?;
        turns::read(&rows.finish(&schema::TURNS, reader)?, draft, reader)?;
    }
    if let Some(folder) = folder {
        offer_demand(folder, draft, reader);
    }
    Ok(())
}

/// Lets a class be named as a mode, and so take its links and its `pce`.
fn read_modes(table: &Table, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let column = |key: &str| table.headings.iter().position(|h| h.key == key).map(Column);
    let [name, letter, pce] = ["modename", "modeid", "pce"].map(column);
    table.for_each_row(&mut reader.problems, |cells| {
        let mut class = ClassSource::new(cells.text(name));
        class.mode = Some(cells.text(letter).to_owned());
        class.pce = cells
            .text(pce)
            .parse()
            .ok()
            .filter(|pce: &f64| pce.is_normal() && *pce > 0.0);
        draft.classes.define(class);
        limits::check(
            &table.file,
            "modes",
            draft.classes.defined.len(),
            limits::MODES,
        )
    })
}

/// A restriction holds for the modes that it lists, and is a ban unless it has a penalty.
fn restrictions(table: &Table, draft: &Draft, reader: &mut Reader) -> Outcome<Builder> {
    let fields = [
        schema::FROM_LINK,
        schema::TO_LINK,
        schema::TURN_START,
        schema::VIA_NODE,
        schema::TURN_END,
    ];
    let keys: Vec<_> = fields
        .iter()
        .filter_map(|f| Some((f.name, table.column(f)?)))
        .collect();
    let headings = keys
        .iter()
        .map(|(name, _)| *name)
        .chain(["penalty", "classes"]);
    let mut rows = Builder::new(&table.file, headings);
    let [penalty, modes] = [schema::PENALTY, schema::MODES].map(|field| table.column(field));
    let letter = |mode: &str| {
        let named = draft
            .classes
            .defined
            .iter()
            .find(|class| class.is_called(mode));
        named
            .and_then(|class| class.mode.clone())
            .unwrap_or(mode.to_owned())
    };
    let general = letter(reader.options.mode.as_deref().unwrap_or("c"));
    let classes = draft.classes.list.iter();
    let classes: Vec<_> = classes
        .map(|c| (&*c.name, c.mode.as_deref().map_or(general.clone(), letter)))
        .collect();
    table.for_each_row(&mut reader.problems, |cells| {
        let holds = |letter: &String| cells.is_blank(modes) || cells.text(modes).contains(letter);
        let held: Vec<&str> = classes
            .iter()
            .filter(|(_, letter)| holds(letter))
            .map(|(name, _)| *name)
            .collect();
        if held.is_empty() && !(classes.is_empty() && holds(&general)) {
            return Ok(());
        }
        rows.row(cells.line());
        keys.iter()
            .try_for_each(|&(_, column)| rows.text(cells.text(column)))?;
        match cells.text(penalty) {
            "" => rows.text("banned")?,
            time => rows.digits(time)?,
        }
        rows.text(&if held.len() == classes.len() {
            String::new()
        } else {
            held.join(",")
        })
    })?;
    Ok(rows)
}

/// A project does not say which of its matrices are trips, so only a telling name does.
fn offer_demand(folder: &Source, draft: &mut Draft, reader: &mut Reader) {
    let files = matrices_in(folder);
    let is_called = |file: &&Source| schema::DEMAND.is_called(&file.stem());
    let is_only = |file: &&Source| files.len() == 1 && !file.file_name().contains("skim");
    draft.demand.extend(
        files
            .iter()
            .find(is_called)
            .or(files.iter().find(is_only))
            .cloned(),
    );
    if files.len() > draft.demand.len() && !draft.classes.has_given_demand {
        let cause = format!(
            "the project's matrices are: {}",
            listed(files.iter().map(Source::file_name))
        );
        let problem = Problem::note(ProblemKind::Default, cause).in_file(&folder.name());
        reader.report(
            problem.with_remedy("choose one with --demand, and a matrix in it with --matrix"),
        );
    }
}
