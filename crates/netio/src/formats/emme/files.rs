//! Finds the transaction files of one scenario among those of a folder, by content and by name.

use super::{
    attributes,
    records::{Section, first_section},
};
use crate::{
    settings::options::ReadOptions,
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, listed},
    },
};

/// What a file holds, of the things that belong to a road network.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    Network,
    Modes,
    Attributes,
    Shapes,
    Turns,
}

fn part_of(text: &str) -> Option<Part> {
    match first_section(text) {
        Some(Section::Nodes | Section::Links) => Some(Part::Network),
        Some(Section::Modes) => Some(Part::Modes),
        Some(Section::Vertices) => Some(Part::Shapes),
        Some(Section::Turns) => Some(Part::Turns),
        Some(Section::Attributes) | None => attributes::are_in(text).then_some(Part::Attributes),
        _ => None,
    }
}

fn parts(folder: &Source) -> Vec<(Part, Source)> {
    let part = |file: Source| Some((part_of(&file.opening_text())?, file));
    folder.files().into_iter().filter_map(part).collect()
}

pub(crate) fn is_network(text: &str) -> bool {
    matches!(first_section(text), Some(Section::Nodes | Section::Links))
}

pub(crate) fn networks_in(folder: &Source) -> Vec<Source> {
    let networks = parts(folder)
        .into_iter()
        .filter(|(part, _)| *part == Part::Network);
    networks.map(|(_, file)| file).collect()
}

/// How many words two files' names share, as `am_turns.in` and `am_roadway.in` do `am`.
fn likeness(a: &Source, b: &Source) -> usize {
    let [a, b] = [a, b].map(|file| file.stem().to_lowercase());
    let is_gap = |c: char| !c.is_alphanumeric();
    let words = a.split(is_gap).filter(|word| !word.is_empty());
    words
        .filter(|word| b.split(is_gap).any(|other| other == *word))
        .count()
}

/// The files that go with a base network: of each kind, those whose names are most like its own.
pub(crate) fn companions(
    network: &Source,
    folder: &Source,
    options: &ReadOptions,
) -> Outcome<Vec<(Part, Source)>> {
    let (networks, mut others): (Vec<_>, Vec<_>) = parts(folder)
        .into_iter()
        .partition(|(part, _)| *part == Part::Network);
    others.retain(|(_, file)| {
        let own = likeness(file, network);
        !options.ignores(&file.file_name())
            && networks
                .iter()
                .all(|(_, other)| likeness(file, other) <= own)
    });
    let best = |kind: Part| {
        let of_kind = others.iter().filter(|(part, _)| *part == kind);
        of_kind.map(|(_, file)| likeness(file, network)).max()
    };
    let is_best = |(part, file): &&(Part, Source)| best(*part) == Some(likeness(file, network));
    let chosen: Vec<(Part, Source)> = others.iter().filter(is_best).cloned().collect();
    let turns = chosen.iter().filter(|(part, _)| *part == Part::Turns);
    if turns.clone().count() > 1 {
        let names = listed(turns.map(|(_, file)| file.file_name()));
        let cause = format!("several files could hold this network's turns: {names}");
        return Problem::error(ProblemKind::Ambiguous, cause)
            .in_file(&network.name())
            .with_remedy(
                "keep each scenario in a folder of its own, or list the others under `ignore`",
            )
            .into();
    }
    Ok(chosen)
}
