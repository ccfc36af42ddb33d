//! What the user says of single links: a link-attributes table, and the lists in the settings.

use std::ops::Range;

use rustc_hash::FxHashMap;
use truckway_core::{NodeId, TruckAccess};

use crate::{
    draft::{
        links::access,
        network::{Draft, REVERSE_SUFFIX},
    },
    source::{
        ids::Key,
        input::Source,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema},
};

/// The links with an id: both of a two-way row, and none of a row that was left out.
fn links_named(draft: &Draft, key: Key) -> Option<Range<usize>> {
    let of_row = |key: Key| {
        let row = draft.row_ids.find(key)? as u32;
        let start = draft.links.partition_point(|link| link.row < row);
        Some(
            start
                ..start
                    + draft.links[start..]
                        .iter()
                        .take_while(|l| l.row == row)
                        .count(),
        )
    };
    of_row(key).or_else(|| {
        let Key::Text(text) = key else { return None };
        let both = of_row(Key::of(text.strip_suffix(REVERSE_SUFFIX)?))?;
        (both.len() == 2).then(|| both.start + 1..both.end)
    })
}

pub(super) fn read(source: &Source, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let document = reader.open(source)?;
    let table = Table::find(&document, &schema::LINK_ATTRIBUTES, reader)?;
    let id = table.column(schema::LINK_ID);
    let ends = table
        .column(schema::FROM_NODE)
        .zip(table.column(schema::TO_NODE));
    let [lanes, truck_time, truck_access] =
        [schema::LANES, schema::TRUCK_TIME, schema::TRUCK_ACCESS].map(|field| table.column(field));
    if id.is_none() && ends.is_none() {
        return table
            .missing_column("link_id, nor from_node_id and to_node_id")
            .into();
    }
    if lanes.or(truck_time).or(truck_access).is_none() {
        return table
            .missing_column("lanes, truck_time or truck_access")
            .into();
    }
    let (from, to) = ends.unzip();
    let read = [id, from, to, lanes, truck_time, truck_access];
    table.note_unread(&read, &schema::LINK_ATTRIBUTES, reader);
    let scale = table.time_scale(schema::TRUCK_TIME, draft.units.time, reader);
    let mut finder = Finder {
        id,
        ends,
        by_ends: FxHashMap::default(),
    };
    for (index, link) in draft.links.iter().enumerate().filter(|_| ends.is_some()) {
        let entry = finder.by_ends.entry((link.from, link.to));
        entry.and_modify(|only| *only = None).or_insert(Some(index));
    }
    // By link: the line that set it, and whether that line was for both directions.
    let mut set_by: Vec<Option<(usize, bool)>> = vec![None; draft.links.len()];
    table.for_each_row(&mut reader.problems, |cells| {
        let links = finder.find(draft, cells).unwrap_or_default();
        let (lanes, truck_time) = (cells.lanes(lanes), cells.amount(truck_time));
        let access = access(cells, truck_access);
        let is_for_both = links.len() > 1;
        for index in links {
            match set_by[index] {
                Some((first, was_for_both)) if was_for_both == is_for_both => {
                    let name = draft.link_name(&draft.links[index]);
                    cells.report_duplicate(id, "link", Key::of(&name), first);
                    break;
                }
                // A row for one direction overrules a row for both.
                Some((_, false)) => continue,
                _ => set_by[index] = Some((cells.line(), is_for_both)),
            }
            let link = &mut draft.links[index];
            link.lanes = lanes.or(link.lanes);
            link.truck_time = truck_time.map(|time| time * scale).or(link.truck_time);
            link.access = access.or(link.access);
        }
        Ok(())
    })
}

/// Finds the links that a row of attributes is for.
struct Finder {
    id: Option<Column>,
    ends: Option<(Column, Column)>,
    /// `None` where links are parallel.
    by_ends: FxHashMap<(NodeId, NodeId), Option<usize>>,
}

impl Finder {
    fn find(&self, draft: &Draft, cells: &mut Cells) -> Option<Range<usize>> {
        let id = self
            .id
            .filter(|&id| self.ends.is_none() || !cells.is_blank(id));
        let ends = self
            .ends
            .filter(|&(from, _)| id.is_none() || !cells.is_blank(from));
        let mut node = |column: Column| {
            let key = cells.id(column)?;
            draft.nodes.find_or_report(key, column, cells)
        };
        let ends = match ends {
            Some((from, to)) => Some(node(from).zip(node(to))?),
            None => None,
        };
        let between = |(from, to): (NodeId, NodeId)| {
            let [from, to] = [from, to].map(|node| draft.nodes.ids.key(node.index()));
            format!("from {from} to {to}")
        };
        let (kind, cause, remedy) = if let Some(id) = id {
            let key = cells.id(id)?;
            let cause = match (links_named(draft, key), ends) {
                (None, _) => format!("the network has no link {key}{}", draft.row_ids.hint(key)),
                (Some(mut links), Some(ends)) if !links.is_empty() => {
                    match links.find(|&i| (draft.links[i].from, draft.links[i].to) == ends) {
                        Some(link) => return Some(link..link + 1),
                        None => format!("link {key} does not run {}", between(ends)),
                    }
                }
                (links, _) => return links,
            };
            (
                ProblemKind::UnknownId,
                cause,
                "use the network's link ids: in TNTP, row numbers from 1",
            )
        } else {
            match self.by_ends.get(&ends?) {
                Some(&Some(link)) => return Some(link..link + 1),
                Some(None) => {
                    let cause = format!("several links run {}", between(ends?));
                    (
                        ProblemKind::Ambiguous,
                        cause,
                        "say which in a link_id column",
                    )
                }
                None => {
                    let cause = format!("no link runs {}", between(ends?));
                    (
                        ProblemKind::UnknownId,
                        cause,
                        "check the ids and their order",
                    )
                }
            }
        };
        cells.report(id, Problem::error(kind, cause).with_remedy(remedy));
        None
    }
}

/// Applies the settings' lists of links, which overrule every file.
pub(super) fn apply_lists(draft: &mut Draft, reader: &mut Reader) {
    let options = reader.options;
    let lists = [
        ("closed_links", &options.closed_links, TruckAccess::Closed),
        ("shared_links", &options.shared_links, TruckAccess::Shared),
        (
            "existing_links",
            &options.existing_links,
            TruckAccess::Existing,
        ),
    ];
    let mut listed_in = FxHashMap::default();
    for (list, ids, access) in lists {
        for key in ids.iter().map(|id| Key::typed(id)) {
            let Some(mut links) = links_named(draft, key) else {
                let cause = format!("{list} has {key}, but the network has no such link");
                let remedy = "use the network's link ids: in TNTP, row numbers from 1";
                reader.report(Problem::error(ProblemKind::UnknownId, cause).with_remedy(remedy));
                continue;
            };
            if links.len() == 2 {
                let reverse = draft.link_name(&draft.links[links.start + 1]);
                // A result's reserved links have one direction each, and are fed back as this list.
                let is_one_way = access == TruckAccess::Existing;
                links.end -= usize::from(is_one_way);
                if !ids.iter().any(|id| Key::typed(id) == Key::Text(&reverse)) {
                    let covers = if is_one_way {
                        "does not cover"
                    } else {
                        "also covers"
                    };
                    let cause =
                        format!("{key} in {list} {covers} its reverse, {}", shown(&reverse));
                    let remedy = "a link-attributes table with from,to sets each direction";
                    reader.report(Problem::note(ProblemKind::Trucks, cause).with_remedy(remedy));
                }
            }
            for link in links {
                draft.links[link].access = Some(access);
                if let Some(other) = listed_in.insert(link, list).filter(|&other| other != list) {
                    let cause = format!("link {key} is in both {other} and {list}");
                    let problem = Problem::error(ProblemKind::Setting, cause);
                    reader.report(problem.with_remedy("keep it in one list"));
                }
            }
        }
    }
}
