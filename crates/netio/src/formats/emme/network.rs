//! Reads a base network, with the other transaction files of its scenario.

use std::collections::BTreeSet;

use super::{
    attributes::Attributes,
    files::{self, Part},
    records::number,
    scenario::Scenario,
    turns,
};
use crate::{
    draft::{self, classes::ClassSource, network::Draft},
    settings::choices::DemandKeys,
    source::{
        ids::Key,
        input::Source,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::{Content, Reader},
    },
    table::{Builder, Heading, schema},
};

/// The fields of a link's record follow its id and nodes.
#[rustfmt::skip]
const HEADINGS: [&str; 12] = [
    "link_id", "from_node_id", "to_node_id", "geometry_id", "length", "modes", "link_type", "lanes",
    "vdf", "ul1", "ul2", "ul3",
];

const REMEDY: &str = "Emme keeps capacities and speeds in ul1 to ul3 or in extra attributes, as each \
    model chooses. Say which under [columns.links] in a study file, such as `lane_capacity = \"ul1\"` \
    and `free_speed = \"ul2\"`. Links that have 0 there take theirs from --link-types, keyed by vdf or \
    link_type, or from `capacity` and `free_speed` under [defaults]";

pub(crate) fn read(
    network: &Source,
    text: &str,
    folder: Option<&Source>,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let file = network.name();
    let mut others = Vec::new();
    let companions = folder.map(|folder| files::companions(network, folder, reader.options));
    for (part, source) in companions.transpose()?.unwrap_or_default() {
        let document = reader.open(&source)?;
        if let Content::Text(text) = document.content {
            others.push((part, document.name, text));
        }
    }
    if !others.is_empty() {
        let name = |path: &String| path.rsplit(['/', '\\']).next().unwrap_or("").to_owned();
        let cause = format!(
            "read with it: {}",
            listed(others.iter().map(|(_, path, _)| name(path)))
        );
        let problem = Problem::note(ProblemKind::Default, cause).in_file(&file);
        reader.report(problem.with_remedy("list any that is not of this scenario under `ignore`"));
    }
    let (mut scenario, mut attributes) = (Scenario::default(), Vec::new());
    scenario.apply(&file, text)?;
    for (part, name, text) in &others {
        match part {
            Part::Attributes => attributes.push(Attributes::read(name, text)?),
            _ => scenario.apply(name, text)?,
        }
    }
    if scenario
        .nodes
        .iter()
        .next()
        .and(scenario.links.iter().next())
        .is_none()
    {
        return Problem::error(
            ProblemKind::MissingValue,
            "the file lacks either its nodes or its links",
        )
        .in_file(&file)
        .with_remedy("export the whole base network, or join its two files into one")
        .into();
    }
    let conventions = &mut draft.conventions;
    (conventions.capacity_remedy, conventions.time_remedy) = (Some(REMEDY), Some(REMEDY));
    (conventions.has_part_lanes, conventions.demand_keys) = (true, Some(DemandKeys::Node));
    conventions.zero_is_unset = true;
    modes(&file, &scenario, draft, reader);
    nodes(&file, &scenario, draft)?;
    let rows = links(&file, &scenario, &attributes, draft)?;
    draft::links::read(&mut rows.finish(&schema::LINKS, reader)?, draft, reader)?;
    if reader.problems.has_errors() {
        return Ok(());
    }
    warn_of_functions(&file, &scenario, draft, reader);
    match turns::table(&scenario, reader)? {
        Some(rows) => draft::turns::read(&rows.finish(&schema::TURNS, reader)?, draft, reader),
        None => Ok(()),
    }
}

/// Cars are `c` by custom. Where that is no mode of road traffic, they are the main one that is.
fn modes(file: &str, scenario: &Scenario, draft: &mut Draft, reader: &mut Reader) {
    let on_roads = scenario
        .modes
        .iter()
        .filter(|mode| matches!(mode.kind, "1" | "4"));
    for mode in on_roads.clone() {
        for name in [mode.letter, mode.name] {
            let mode = Some(mode.letter.to_owned());
            draft.classes.define(ClassSource {
                mode,
                ..ClassSource::new(name)
            });
        }
    }
    let customary = on_roads.clone().find(|mode| mode.letter == "c");
    let general = customary.or(on_roads.clone().find(|mode| mode.kind == "1"));
    let general = general.map_or("c", |mode| mode.letter);
    draft.uses.mode = Some(general.to_owned());
    if reader.options.mode.is_none() {
        let titles = on_roads.map(|mode| format!("{} ({})", mode.letter, mode.name));
        let titles: Vec<String> = titles.collect();
        let colon = if titles.is_empty() { "" } else { ": " };
        let remedy = format!(
            "--mode sets this, and --truck-mode the trucks' mode{colon}{}",
            listed(titles)
        );
        let cause = format!("general traffic has the links of mode {}", shown(general));
        reader.report(
            Problem::assumption(ProblemKind::Default, cause)
                .in_file(file)
                .with_remedy(remedy),
        );
    }
}

fn nodes(file: &str, scenario: &Scenario, draft: &mut Draft) -> Outcome<()> {
    for ([id], node) in scenario.nodes.iter() {
        let (key, [x, y]) = (Key::Number(id.into()), node.position);
        let position = draft.nodes.add(file, key)?;
        let facts = &mut draft.nodes.facts[position];
        (facts.position, facts.is_centroid) = (x.zip(y).map(Into::into), node.is_centroid);
    }
    draft.nodes.listed_in = Some("the file's nodes".to_owned());
    Ok(())
}

fn links(
    file: &str,
    scenario: &Scenario,
    attributes: &[Attributes],
    draft: &mut Draft,
) -> Outcome<Builder> {
    let mut headings = HEADINGS.map(str::to_owned).to_vec();
    let mut keys: BTreeSet<String> = HEADINGS.iter().map(|h| Heading::new(h).key).collect();
    for name in attributes.iter().flat_map(|table| &table.names) {
        // `@lanes` must not be taken for `lanes`.
        let is_free = keys.insert(Heading::new(name).key);
        headings.push(format!("{}{name}", if is_free { "" } else { "extra" }));
    }
    let mut rows = Builder::new(file, headings);
    for (index, (ends, link)) in (0..).zip(scenario.links.iter()) {
        let mut digits = [itoa::Buffer::new(); 2];
        let [from, to] = &mut digits;
        let [from, to] = [from.format(ends[0]), to.format(ends[1])];
        rows.row(link.line);
        rows.joined(&[from, "-", to])?;
        rows.digits(from)?;
        rows.digits(to)?;
        let shape = scenario.shape(ends).map(|points| {
            draft
                .shape_library
                .add(Key::Number(index), link.line, points);
            index as f64
        });
        rows.numbers(&[shape])?;
        let mut fields = link.fields;
        // A star asks for the length between the nodes.
        fields[0] = fields[0].trim_start_matches('*');
        fields[1] = if link.modes.is_empty() {
            "closed"
        } else {
            &link.modes
        };
        let extra = attributes.iter().flat_map(|table| table.of(ends));
        for (column, field) in fields.iter().chain(extra).enumerate() {
            let is_plain = field
                .bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b'.');
            match (is_plain, column) {
                (_, 1) => rows.text(field)?,
                (true, _) => rows.digits(field)?,
                (false, _) => match number(field) {
                    Some(value) => rows.number(value)?,
                    None => rows.text(field)?,
                },
            }
        }
    }
    Ok(rows)
}

fn warn_of_functions(file: &str, scenario: &Scenario, draft: &Draft, reader: &mut Reader) {
    let options = reader.options;
    let is_given = options.defaults.alpha.is_some() || options.columns.links.contains_key("alpha");
    if is_given || draft.link_types.is_some() || options.delay_function.is_some() {
        return;
    }
    let functions = scenario
        .links
        .iter()
        .filter_map(|(_, link)| link.fields[4].parse().ok());
    let functions: BTreeSet<u32> = functions.filter(|&function| function > 0).collect();
    let names = listed(functions.iter().map(|function| format!("fd{function}")));
    let names = if names.is_empty() {
        names
    } else {
        format!(" ({names})")
    };
    let cause = format!(
        "the volume-delay functions{names} are expressions in Emme's database, and are not read"
    );
    let remedy = "give delay_function, alpha and beta for each vdf with --link-types, or for all links under [defaults]";
    reader.report(
        Problem::warning(ProblemKind::Default, cause)
            .in_file(file)
            .with_remedy(remedy),
    );
}
