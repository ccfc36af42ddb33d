//! Finds a table's columns for one direction of travel, and remembers which ones are read.
//!
//! TransCAD and AequilibraE keep both directions in one row, in paired columns such as `AB_CAP`
//! and `BA_CAP`, or `capacity_ab` and `capacity_ba`.

use std::collections::BTreeMap;

use crate::{
    settings::options::ReadOptions,
    source::{problem::Outcome, reader::Reader},
    table::{
        Column, Heading, Table, candidates,
        schema::{Field, Schema},
    },
};

/// Along a row's direction, and against it.
const SIDES: [&str; 2] = ["ab", "ba"];

pub(crate) struct ColumnFinder<'a> {
    table: &'a Table<'a>,
    schema: &'a Schema,
    options: &'a ReadOptions,
    /// By side and column: the heading without the side's mark, or a blank one if it has none.
    bare: [Vec<Heading>; 2],
    /// By side, the fields that those headings stand for.
    fields: [Vec<(&'static Field, Vec<usize>)>; 2],
    used: Used,
}

/// The columns that were asked for.
#[derive(Default)]
pub(crate) struct Used {
    pub(crate) columns: Vec<Option<Column>>,
    numeric: Vec<Column>,
    /// Whether the table's schema does not cover all of `numeric`.
    has_unbound: bool,
    bare: Vec<(Column, Heading)>,
}

impl<'a> ColumnFinder<'a> {
    pub(crate) fn new(table: &'a Table, schema: &'a Schema, options: &'a ReadOptions) -> Self {
        let bare = SIDES.map(|side| {
            let bare = |heading| without(heading, side).unwrap_or_else(|| Heading::new(""));
            table.headings.iter().map(bare).collect::<Vec<_>>()
        });
        // The user names one column of a pair, and means both.
        let rename = |(ours, theirs): (&String, &String)| (ours.clone(), either_side(theirs).text);
        let renamed: BTreeMap<_, _> = schema.renamed(options).iter().map(rename).collect();
        let fields = [0, 1].map(|side| candidates(&bare[side], schema, &renamed));
        Self {
            table,
            schema,
            options,
            bare,
            fields,
            used: Used::default(),
        }
    }

    /// Whether the user named the field's column.
    pub(crate) fn is_chosen(&self, field: &Field) -> bool {
        self.schema.renamed(self.options).contains_key(field.name)
    }

    pub(crate) fn key(&self, column: Column) -> &str {
        let bare = self.used.bare.iter().find(|(paired, _)| *paired == column);
        &bare
            .map_or(self.table.heading(column), |(_, heading)| heading)
            .key
    }

    /// The column of a field that is the same in both directions.
    pub(crate) fn shared(&mut self, field: &Field) -> Option<Column> {
        self.take(self.table.column(field)?, field.is_numeric)
    }

    /// A pair replaces a single column only of its own name: `AB_Time` beside `FFTime` is a result.
    pub(crate) fn column(&mut self, field: &Field, side: usize) -> Option<Column> {
        let found = self.fields[side].iter().find(|(f, _)| f.name == field.name);
        let fits = |&paired: &usize| {
            let is_alike = |single| self.table.heading(single).key == self.bare[side][paired].key;
            self.is_chosen(field) || self.table.column(field).is_none_or(is_alike)
        };
        match found.map(|(_, columns)| columns[0]).filter(fits) {
            Some(paired) => self.take_paired(paired, side, field.is_numeric),
            None => self.shared(field),
        }
    }

    /// A column that no schema knows, such as `toll_<class>`.
    pub(crate) fn named(&mut self, name: &str, side: usize, is_numeric: bool) -> Option<Column> {
        let (whole, bare) = (Heading::new(name), either_side(name));
        let position = |headings: &[Heading], wanted: &Heading| {
            headings
                .iter()
                .position(|h| !h.key.is_empty() && h.key == wanted.key)
        };
        let paired =
            position(&self.bare[side], &whole).or_else(|| position(&self.bare[side], &bare));
        match paired {
            Some(paired) => self.take_paired(paired, side, is_numeric),
            None => {
                let column = Column(position(&self.table.headings, &whole)?);
                self.used.has_unbound |= is_numeric;
                self.take(column, is_numeric)
            }
        }
    }

    fn take_paired(&mut self, column: usize, side: usize, is_numeric: bool) -> Option<Column> {
        self.used.has_unbound |= is_numeric;
        self.used
            .bare
            .push((Column(column), self.bare[side][column].clone()));
        self.take(Column(column), is_numeric)
    }

    fn take(&mut self, column: Column, is_numeric: bool) -> Option<Column> {
        if self.options.ignores(&self.table.heading(column).text) {
            return None;
        }
        self.used.columns.push(Some(column));
        if is_numeric && !self.used.numeric.contains(&column) {
            self.used.numeric.push(column);
        }
        Some(column)
    }

    /// Takes back a column that turned out to mean something else.
    pub(crate) fn release(&mut self, column: Option<Column>) {
        self.used.columns.retain(|used| *used != column);
    }

    pub(crate) fn finish(self) -> Used {
        self.used
    }
}

impl Used {
    /// Gives paired columns their bare keys and units, and settles how all numbers are written.
    pub(crate) fn prepare(&self, table: &mut Table, reader: &mut Reader) -> Outcome<()> {
        for (column, bare) in &self.bare {
            let heading = &mut table.headings[column.0];
            (heading.key, heading.unit) = (bare.key.clone(), bare.unit.clone());
        }
        match self.has_unbound {
            true => table.settle_decimal_mark(&self.numeric, reader),
            false => Ok(()),
        }
    }
}

fn either_side(name: &str) -> Heading {
    let heading = Heading::new(name);
    let bare = SIDES.iter().find_map(|side| without(&heading, side));
    bare.unwrap_or(heading)
}

/// A heading without a side's mark at its start or end, if it has that.
fn without(heading: &Heading, side: &str) -> Option<Heading> {
    let text = heading.text.to_lowercase();
    // In `speed_kph_ab`, the unit shows only once the mark is off.
    let name = if heading.unit.is_empty() {
        &text
    } else {
        &heading.key
    };
    let rest = name
        .strip_suffix(side)
        .or_else(|| name.strip_prefix(side))?;
    let mut bare = Heading::new(rest.trim_matches(|c: char| !c.is_alphanumeric()));
    if bare.unit.is_empty() {
        bare.unit.clone_from(&heading.unit);
    }
    Some(bare)
}
