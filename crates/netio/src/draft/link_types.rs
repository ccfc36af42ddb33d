//! A table of link types, which fills the blanks of the links that share a row's keys.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{
    functions::Functions,
    stated::capacity_per,
    unread,
    values::{self, Capacity, ValueColumns, Values},
};
use crate::{
    settings::choices::{CapacityPer, SpeedUnit},
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::Reader,
    },
    table::{Cells, Column, Heading, Table, schema},
};

/// The keys of columns that describe a row, whatever a link's column of that name holds.
const LABELS: [&str; 6] = ["name", "description", "note", "notes", "comment", "source"];

pub(crate) struct LinkTypes {
    pub(crate) file: String,
    header_line: usize,
    /// The columns that may be keys. Those that the link table has too, are.
    headings: Vec<Heading>,
    /// The last of `headings` is `lanes`, which is a key only if the others leave rows alike.
    has_lanes: bool,
    rows: Vec<Row>,
    pub(crate) speed_unit: Option<SpeedUnit>,
}

struct Row {
    line: usize,
    keys: Vec<String>,
    values: Values,
}

/// The types by their keys, for one link table.
pub(super) struct TypeIndex {
    file: String,
    /// Positions among the key names, with those names.
    keys: Vec<(usize, String)>,
    values: FxHashMap<Vec<String>, (usize, Values)>,
}

impl LinkTypes {
    pub(crate) fn read(table: &Table, functions: &Functions, reader: &mut Reader) -> Outcome<Self> {
        let mut bound = Vec::new();
        let columns = ValueColumns::find(|field| table.column(field).inspect(|&c| bound.push(c)));
        let is_key = |&column: &Column| {
            let key = &*table.heading(column).key;
            !(key.is_empty() || bound.contains(&column) || LABELS.contains(&key))
        };
        let others = (0..table.headings.len()).map(Column).filter(is_key);
        let keys: Vec<Column> = others.chain(columns.lanes).collect();
        let per = columns
            .capacity
            .and_then(|c| capacity_per(&table.heading(c).unit));
        let mut rows = Vec::new();
        table.for_each_row(&mut reader.problems, |cells| {
            let mut values = columns.read(cells, functions, false);
            values.speed = values::stated(cells, columns.speed);
            values.capacity = match (values.capacity, per) {
                (Some(Capacity::Unlabelled(c)), Some(CapacityPer::Lane)) => {
                    Some(Capacity::OfLane(c))
                }
                (Some(Capacity::Unlabelled(c)), Some(CapacityPer::Link)) => {
                    Some(Capacity::OfLink(c))
                }
                (capacity, _) => capacity,
            };
            // A fault in a type is reported here, and not only at each of its links.
            if values.function.is_some() && values.alpha.is_some() {
                columns.delay(
                    cells,
                    &Values {
                        beta: values.beta.or(Some(1.0)),
                        ..values
                    },
                    functions,
                );
            }
            let keys = keys
                .iter()
                .map(|&column| key_in(cells, Some(column)))
                .collect();
            rows.push(Row {
                line: cells.line(),
                keys,
                values,
            });
            limits::check(&table.file, "link types", rows.len(), limits::LINKS)
        })?;
        Ok(Self {
            file: table.file.clone(),
            header_line: table.header_line,
            headings: keys.iter().map(|&c| table.heading(c).clone()).collect(),
            has_lanes: columns.lanes.is_some(),
            rows,
            speed_unit: table.unit(schema::FREE_SPEED),
        })
    }

    pub(super) fn key_names(&self) -> impl Iterator<Item = &str> {
        self.headings.iter().map(|heading| &*heading.text)
    }

    /// `columns` are the link table's for each of [`Self::key_names`]. Speeds become `speed_unit`.
    pub(super) fn index(
        &self,
        columns: &[Option<Column>],
        speed_unit: Option<SpeedUnit>,
        reader: &mut Reader,
    ) -> Outcome<TypeIndex> {
        let mut keys: Vec<usize> = (0..columns.len())
            .filter(|&k| columns[k].is_some())
            .collect();
        if keys.is_empty() {
            let cause = match listed(self.key_names()) {
                names if names.is_empty() => "no column says which links a row is for".to_owned(),
                names => format!("the link table has none of the columns {names}"),
            };
            return Problem::error(ProblemKind::Column, cause)
                .at(&self.file, self.header_line)
                .with_remedy("key the rows by one or more columns of the link table, under the same headings")
                .into();
        }
        let unused = self
            .headings
            .iter()
            .zip(columns)
            .take(columns.len() - usize::from(self.has_lanes));
        let unused = unused
            .filter(|(_, column)| column.is_none())
            .map(|(heading, _)| heading);
        unread::report(
            &self.file,
            unused.map(|heading| (heading, unread::shapes_model(heading))),
            &schema::LINK_TYPES,
            reader,
        );
        let scale = self.speed_unit.zip(speed_unit);
        let scale = scale.map_or(1.0, |(from, to)| {
            from.meters_per_hour() / to.meters_per_hour()
        });
        let has_lanes =
            self.has_lanes && keys.len() > 1 && keys.last() == Some(&(columns.len() - 1));
        let lanes = keys.pop_if(|_| has_lanes);
        self.keyed_by(&keys, scale).or_else(|problem| {
            keys.push(lanes.ok_or(problem)?);
            self.keyed_by(&keys, scale)
        })
    }

    fn keyed_by(&self, keys: &[usize], speed_scale: f64) -> Outcome<TypeIndex> {
        let mut index = TypeIndex {
            file: self.file.clone(),
            keys: keys
                .iter()
                .map(|&k| (k, self.headings[k].text.clone()))
                .collect(),
            values: FxHashMap::default(),
        };
        for row in &self.rows {
            let key: Vec<String> = keys.iter().map(|&k| row.keys[k].clone()).collect();
            let speed = row.values.speed.map(|speed| speed * speed_scale);
            match index.values.entry(key.clone()) {
                Entry::Vacant(entry) => drop(entry.insert((
                    row.line,
                    Values {
                        speed,
                        ..row.values
                    },
                ))),
                Entry::Occupied(entry) => {
                    let first = entry.get().0;
                    let cause = format!(
                        "{} is listed already, at line {first}",
                        index.describe(&key)
                    );
                    return Problem::error(ProblemKind::DuplicateId, cause)
                        .at(&self.file, row.line)
                        .with_remedy("keep one row for each type, and give every key column the link table's heading")
                        .into();
                }
            }
        }
        Ok(index)
    }
}

impl TypeIndex {
    /// Fills the blanks of a link's row. A type that has no row gets a warning.
    pub(super) fn fill(&self, values: &mut Values, cells: &mut Cells, columns: &[Option<Column>]) {
        let key: Vec<String> = self
            .keys
            .iter()
            .map(|(k, _)| key_in(cells, columns[*k]))
            .collect();
        match self.values.get(&key) {
            Some((_, of_type)) => values.fill_from(of_type),
            None if key.iter().all(String::is_empty) => {}
            None => {
                let cause = format!("{} has no row for {}", self.file, self.describe(&key));
                let problem = Problem::warning(ProblemKind::UnknownId, cause);
                cells.report(
                    None,
                    problem.with_remedy("add one, with blanks if it is to fill nothing"),
                );
            }
        }
    }

    fn describe(&self, key: &[String]) -> String {
        let part = |((_, name), value): (&(usize, String), &String)| {
            format!("{} `{}`", shown(name), shown(value))
        };
        self.keys
            .iter()
            .zip(key)
            .map(part)
            .collect::<Vec<_>>()
            .join(" and ")
    }
}

/// `3.0` and `3` are one key, and so are `Freeway` and `freeway`.
fn key_in(cells: &Cells, column: Option<Column>) -> String {
    Key::of(cells.text(column)).to_name().to_lowercase()
}
