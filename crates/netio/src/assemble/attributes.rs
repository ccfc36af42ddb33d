//! What the user says of single links: a link-attributes table, and the lists in the settings.

use std::ops::Range;

use rustc_hash::FxHashMap;
use truckway_core::{NodeId, TruckAccess};

use crate::{
    draft::{
        columns,
        finder::ColumnFinder,
        network::{Draft, Extra},
        unread,
        values::{self, Delay, ValueColumns, Values},
    },
    settings::options::ReadOptions,
    source::{
        ids::Key,
        input::Source,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema},
};

pub(super) fn read(source: &Source, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let document = reader.open(source)?;
    let mut table = Table::find(&document, &schema::LINK_ATTRIBUTES, reader)?;
    let mut finder = ColumnFinder::new(&table, &schema::LINK_ATTRIBUTES, reader.options);
    let id = finder.shared(schema::LINK_ID);
    let ends = finder
        .shared(schema::FROM_NODE)
        .zip(finder.shared(schema::TO_NODE));
    let sides = [0, 1].map(|side| Columns::find(&mut finder, side, draft, reader.options));
    let used = finder.finish();
    if id.is_none() && ends.is_none() {
        return table
            .missing_column("link_id, nor from_node_id and to_node_id")
            .into();
    }
    if sides.iter().all(|side| *side == Columns::default()) {
        let names = "lanes, truck_time or truck_access, nor any other that a link can take";
        return table
            .missing_column(reader.options.compare.as_deref().unwrap_or(names))
            .into();
    }
    used.prepare(&mut table, reader)?;
    unread::report_columns(
        &table,
        &used.columns,
        &schema::LINK_ATTRIBUTES,
        false,
        reader,
    );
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
        // A row for a link that was left out is still checked.
        let along = sides[0].read(cells, draft, scale);
        let against = (sides[1] != sides[0]).then(|| sides[1].read(cells, draft, scale));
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
            let against = against.as_ref().filter(|_| draft.links[index].is_reverse);
            against.unwrap_or(&along).apply(index, draft, cells);
        }
        Ok(())
    })
}

/// The columns of one direction.
#[derive(Default, PartialEq)]
struct Columns {
    values: ValueColumns,
    truck_time: Option<Column>,
    truck_access: Option<Column>,
    street: Option<Column>,
    extras: Vec<(Extra, Column)>,
}

/// What a row says of one direction.
struct Attributes {
    values: Values,
    delay: Option<Delay>,
    truck_time: Option<f64>,
    access: Option<TruckAccess>,
    street: String,
    extras: Vec<(Extra, Option<f64>)>,
}

impl Columns {
    fn find(finder: &mut ColumnFinder, side: usize, draft: &Draft, options: &ReadOptions) -> Self {
        // Parameters mean nothing without their function.
        let has_function = finder.column(schema::DELAY_FUNCTION, side).is_some();
        let is_read = |name: &str| has_function || !["alpha", "beta"].contains(&name);
        Self {
            values: ValueColumns::find(|f| {
                is_read(f.name).then(|| finder.column(f, side)).flatten()
            }),
            truck_time: finder.column(schema::TRUCK_TIME, side),
            truck_access: finder.column(schema::TRUCK_ACCESS, side),
            street: finder.shared(schema::NAME),
            extras: columns::extras(finder, side, draft, options),
        }
    }

    fn read(&self, cells: &mut Cells, draft: &Draft, time_scale: f64) -> Attributes {
        let values = self.values.read(cells, &draft.functions, false);
        Attributes {
            values,
            delay: values
                .function
                .map(|_| self.values.delay(cells, &values, &draft.functions)),
            truck_time: cells.amount(self.truck_time).map(|time| time * time_scale),
            access: values::truck_access(cells, self.truck_access),
            street: cells.text(self.street).to_owned(),
            extras: self
                .extras
                .iter()
                .map(|&(extra, column)| (extra, cells.amount(column)))
                .collect(),
        }
    }
}

impl Attributes {
    fn apply(&self, position: usize, draft: &mut Draft, cells: &mut Cells) {
        let link = &mut draft.links[position];
        link.lanes = self.values.lanes.or(link.lanes);
        link.capacity_factor *= self.values.capacity_factor.unwrap_or(1.0);
        link.delay = self.delay.unwrap_or(link.delay);
        link.truck_time = self.truck_time.or(link.truck_time);
        link.access = self.access.or(link.access);
        let needs_capacity = |delay: Delay| {
            draft
                .functions
                .get(delay.function)
                .needs_capacity(delay.alpha)
        };
        if self.delay.is_some_and(needs_capacity) && link.capacity.is_none_or(|c| c.value() == 0.0)
        {
            let problem = Problem::error(
                ProblemKind::MissingValue,
                "the function needs a capacity, and the link has none",
            );
            cells.report(None, problem.with_remedy("give it one in the link table"));
        }
        if !self.street.is_empty() {
            draft.street_names.resize(draft.links.len(), String::new());
            draft.street_names[position].clone_from(&self.street);
        }
        for &(extra, amount) in &self.extras {
            draft.set_extra(extra, position, amount);
        }
    }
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
            let cause = match (draft.links_named(key), ends) {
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
            let Some(mut links) = draft.links_named(key) else {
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
