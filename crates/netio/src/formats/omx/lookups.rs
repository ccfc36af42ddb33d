//! Chooses, among an OMX file's lookups, those that hold the ids of its origins and destinations.

use std::collections::BTreeSet;

use crate::source::{
    ids::Key,
    problem::{Outcome, Problem, ProblemKind, listed, shown},
    reader::Reader,
};

const SIDES: [&str; 2] = ["rows", "columns"];

pub(super) struct Lookup {
    pub(super) name: String,
    /// Its `DIM`: 0 if it labels only the rows, and 1 if only the columns.
    pub(super) side: Option<usize>,
    pub(super) labels: Vec<String>,
}

impl Lookup {
    fn fits(&self, side: usize, shape: [usize; 2]) -> bool {
        self.side.is_none_or(|own| own == side) && self.labels.len() == shape[side]
    }

    /// Whether it puts zones in groups, such as districts, and so does not tell them apart.
    fn groups(&self) -> bool {
        let mut seen = BTreeSet::new();
        !self
            .labels
            .iter()
            .all(|label| seen.insert(Key::of(label.trim())))
    }
}

/// The ids of the rows, and those of the columns.
pub(super) fn ids(
    file: &str,
    lookups: &[Lookup],
    shape: [usize; 2],
    reader: &mut Reader,
) -> Outcome<[Vec<String>; 2]> {
    let names = |lookups: &[&Lookup]| listed(lookups.iter().map(|lookup| &lookup.name));
    let all: Vec<&Lookup> = lookups.iter().collect();
    let refuse = |kind, cause: String, remedy: &str| {
        Box::new(
            Problem::error(kind, cause)
                .in_file(file)
                .with_remedy(remedy),
        )
    };
    let choose = "choose one with --lookup NAME";
    let wanted = reader.options.lookup.as_deref().map(|wanted| {
        lookups
            .iter()
            .find(|lookup| lookup.name == wanted)
            .ok_or_else(|| {
                let has = if all.is_empty() { "none" } else { &names(&all) };
                let cause = format!(
                    "there is no lookup `{}`; the file has: {has}",
                    shown(wanted)
                );
                refuse(ProblemKind::UnknownId, cause, choose)
            })
    });
    let wanted = wanted.transpose()?;
    let (groupings, of_ids): (Vec<&Lookup>, Vec<&Lookup>) = all.iter().partition(|l| l.groups());
    if wanted.is_none() && of_ids.is_empty() && shape[0] == shape[1] {
        let cause = format!("so the zones are 1 to {}", shape[0]);
        let problem = match &groupings[..] {
            [] => Problem::assumption(ProblemKind::Zones, format!("there is no lookup, {cause}")),
            _ => {
                let cause = format!("lookup {} only groups zones, {cause}", names(&groupings));
                let problem = Problem::warning(ProblemKind::Zones, cause);
                problem.with_remedy("if they have other ids, add a lookup of those")
            }
        };
        reader.report(problem.in_file(file));
        return Ok(shape.map(|count| (1..=count).map(|zone| zone.to_string()).collect()));
    }
    let side = |side: usize| {
        let fitting = of_ids
            .iter()
            .copied()
            .filter(|lookup| lookup.fits(side, shape));
        // A lookup for one side is paired with one for the other.
        let is_partner =
            |lookup: &&Lookup| wanted.is_none_or(|w| w.side.is_some() == lookup.side.is_some());
        let fitting: Vec<&Lookup> = fitting.filter(is_partner).collect();
        let (count, side_name) = (shape[side], SIDES[side]);
        match (wanted, &fitting[..]) {
            (Some(wanted), _) if wanted.fits(side, shape) => Ok(wanted),
            (Some(wanted), []) if wanted.labels.len() == count => Ok(wanted),
            (_, &[only]) if wanted.is_none_or(|w| w.fits(1 - side, shape)) => Ok(only),
            (None, [_, _, ..]) => {
                let cause = format!("there are several lookups: {}", names(&fitting));
                Err(refuse(ProblemKind::Ambiguous, cause, choose))
            }
            _ => {
                let cause =
                    format!("no one lookup gives the ids of the matrix's {count} {side_name}");
                let remedy =
                    "add one; or, if one lookup serves both sides, name it with --lookup NAME";
                Err(refuse(ProblemKind::Zones, cause, remedy))
            }
        }
    };
    Ok([side(0)?.labels.clone(), side(1)?.labels.clone()])
}
