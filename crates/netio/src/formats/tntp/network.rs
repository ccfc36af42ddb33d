//! Presents a TNTP network file as a link table.

use std::collections::BTreeMap;

use truckway_core::text::counted;

use super::metadata::Metadata;
use crate::{
    draft::{
        links,
        network::{Dialect, Draft},
    },
    source::{
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Body, Heading, Table, candidates, schema},
};

/// The columns of a file that does not name its own.
#[rustfmt::skip]
const STANDARD: [&str; 10] = [
    "init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll",
    "link_type",
];

pub(crate) fn read(file: &str, text: &str, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let metadata = Metadata::read(text);
    draft.cost_tags = metadata.cost_tags(file, reader);
    draft.zone_count = metadata
        .number("NUMBER OF ZONES")
        .map_or(0, |(_, count)| count as u64);
    let mut file = NetworkFile::open(file, text, &metadata, reader)?;
    (draft.dialect, draft.first_thru_node) = (Dialect::Tntp, file.first_thru_node);
    let rows = links::read(&mut file.table, draft, reader)?;
    if !reader.problems.has_errors() {
        file.compare_counts(rows, draft.nodes.ids.len(), reader);
    }
    Ok(())
}

/// A TNTP network file whose rows are ready to be read.
struct NetworkFile<'a> {
    table: Table<'a>,
    first_thru_node: Option<u64>,
    declared_links: Option<(usize, f64)>,
    declared_nodes: Option<(usize, f64)>,
}

impl<'a> NetworkFile<'a> {
    fn open(file: &str, text: &'a str, metadata: &Metadata, reader: &mut Reader) -> Outcome<Self> {
        let (headings, by_position) = headings(metadata);
        if !by_position.is_empty() {
            let cause = format!("by their places in the header, {}", by_position.join(", "));
            let problem = Problem::assumption(ProblemKind::Column, cause).in_file(file);
            reader.report(problem.with_remedy("if not, name the right ones under [columns.links]"));
        }
        let table = Table::new(file, headings, metadata.lines, Body::Spaced { text });
        let first_thru_node = match metadata.get("FIRST THRU NODE") {
            None => None,
            Some((line, value)) => match metadata.number("FIRST THRU NODE") {
                Some((_, node)) if node.fract() == 0.0 => Some(node as u64),
                _ => {
                    let cause = format!("<FIRST THRU NODE> is `{}`", shown(value));
                    return Problem::error(ProblemKind::InvalidValue, cause)
                        .at(file, line)
                        .with_remedy("give the lowest node number that traffic may pass through")
                        .into();
                }
            },
        };
        if first_thru_node.is_none()
            && reader.options.first_thru_node.is_none()
            && reader.options.through_zones.is_none()
        {
            let cause = "there is no <FIRST THRU NODE>, so traffic may pass through every node";
            let problem = Problem::assumption(ProblemKind::Zones, cause).in_file(file);
            reader.report(problem.with_remedy("--first-thru-node N closes the nodes below N"));
        }
        Ok(Self {
            table: table.bind(&schema::LINKS, reader)?,
            first_thru_node,
            declared_links: metadata.number("NUMBER OF LINKS"),
            declared_nodes: metadata.number("NUMBER OF NODES"),
        })
    }

    /// Compares the header's counts with the rows, which win.
    fn compare_counts(&self, links: usize, nodes: usize, reader: &mut Reader) {
        let mismatch = |(line, declared): (usize, f64), found: usize, noun: &str| {
            let rows = counted(found, noun);
            let cause = format!("the header says {declared} {noun}s, but the rows have {rows}");
            Problem::note(ProblemKind::CountMismatch, cause).at(&self.table.file, line)
        };
        if let Some(declared) = self.declared_links.filter(|d| d.1 != links as f64) {
            let mut problem = mismatch(declared, links, "link");
            if declared.1 > links as f64 {
                problem.severity = crate::source::problem::Severity::Warning;
                problem = problem.with_remedy("the file may be cut off: download it again");
            }
            reader.report(problem);
        }
        // Numbers may have gaps, so a higher count of nodes is usual.
        if let Some(declared) = self.declared_nodes.filter(|d| d.1 < nodes as f64) {
            reader.report(mismatch(declared, nodes, "node"));
        }
    }
}

/// The names in the comment above the rows, with the standard ones where those say nothing.
/// The texts say which unknown names were taken for standard ones.
fn headings(metadata: &Metadata) -> (Vec<Heading>, Vec<String>) {
    let standard = STANDARD.map(Heading::new);
    let position = |headings: &[Heading], name: &str| {
        let found = candidates(headings, &schema::LINKS, &BTreeMap::new());
        let found = found.into_iter().find(|(field, _)| field.name == name);
        found.map(|(_, columns)| columns[0])
    };
    let is_header = |names: &Vec<Heading>| {
        let has = |name: &str| position(names, name).is_some();
        let ends = ["from_node_id", "to_node_id"].map(|name| position(names, name));
        let has_ends = matches!(ends, [Some(from), Some(to)] if from + 1 == to);
        names.len() >= 4
            && (has("capacity") || has_ends && (has("length") || has("free_flow_time")))
    };
    let mut named = metadata.comments.iter().rev().map(|line| split_names(line));
    let mut headings = named.find(is_header).unwrap_or_default();
    let mut by_position = Vec::new();
    let fields = candidates(&standard, &schema::LINKS, &BTreeMap::new());
    let is_in_order = fields.iter().all(|(field, columns)| {
        columns[0] > 4 || position(&headings, field.name).is_none_or(|at| at == columns[0])
    });
    if is_in_order {
        let known = candidates(&headings, &schema::LINKS, &BTreeMap::new());
        let is_unknown = |index: usize| known.iter().all(|(_, columns)| columns[0] != index);
        // A short header that goes on after the time with other names has no BPR columns.
        let has_bpr = known
            .iter()
            .any(|(field, _)| ["alpha", "beta"].contains(&field.name))
            || headings.len() >= STANDARD.len() - 1
            || headings.len() <= 5;
        for (index, name) in standard.into_iter().enumerate() {
            let is_absent = index >= 5 && !has_bpr;
            let field = fields.iter().find(|(_, columns)| columns[0] == index);
            let is_elsewhere = field.is_some_and(|(f, _)| position(&headings, f.name).is_some());
            if index >= headings.len() {
                headings.push(if is_elsewhere || is_absent {
                    Heading::new("")
                } else {
                    name
                });
            } else if index < 7 && is_unknown(index) && !is_elsewhere && !is_absent {
                by_position.push(format!("{} is {}", shown(&headings[index].text), name.text));
                headings[index].key = name.key;
            }
        }
    }
    // The published files keep their units only in the header that they first had.
    if let Some((_, original)) = metadata.get("ORIGINAL HEADER") {
        let original = split_names(original.trim_start_matches('~'));
        for heading in headings.iter_mut().filter(|h| h.unit.is_empty()) {
            let field = candidates(
                std::slice::from_ref(heading),
                &schema::LINKS,
                &BTreeMap::new(),
            );
            if let Some(at) = field.first().and_then(|(f, _)| position(&original, f.name)) {
                heading.unit.clone_from(&original[at].unit);
            }
        }
    }
    (headings, by_position)
}

/// Splits at tabs if there are any, and else at blanks that are not inside a well-known name.
fn split_names(line: &str) -> Vec<Heading> {
    const MOST: usize = 200;
    let line = line.split(';').next().unwrap_or("").trim();
    if line.matches('\t').count() >= 3 {
        let names = line.split('\t').filter(|name| !name.trim().is_empty());
        return names.take(MOST).map(Heading::new).collect();
    }
    let mut names: Vec<String> = Vec::new();
    for word in line.split_whitespace().take(MOST) {
        let continues = ["node", "flow", "time", "limit"].contains(&&*word.to_lowercase());
        let in_brackets = |name: &str| name.contains('(') && !name.contains(')');
        match names.last_mut() {
            Some(name) if continues || word.starts_with('(') || in_brackets(name) => {
                name.push(' ');
                name.push_str(word);
            }
            _ => names.push(word.to_owned()),
        }
    }
    names.iter().map(|name| Heading::new(name)).collect()
}
