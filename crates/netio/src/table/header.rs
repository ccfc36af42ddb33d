//! Matches a table's headings with the fields that a reader knows.

use super::{
    decimal,
    frame::Table,
    heading::{Column, candidates, missing, squeezed},
    schema::{self, Field, Schema},
};
use crate::source::{
    problem::{Outcome, Problem, ProblemKind, shown},
    reader::Reader,
};

impl Table<'_> {
    /// Matches the headings with a schema's fields, and settles how their numbers are written.
    pub(crate) fn bind(mut self, schema: &Schema, reader: &mut Reader) -> Outcome<Self> {
        self.bound = bind(&self, schema, reader)?;
        let numeric = schema.fields.iter().filter(|field| field.is_numeric);
        let numeric: Vec<Column> = numeric.filter_map(|field| self.column(field)).collect();
        self.settle_decimal_mark(&numeric, reader)?;
        Ok(self)
    }

    pub(crate) fn settle_decimal_mark(
        &mut self,
        of: &[Column],
        reader: &mut Reader,
    ) -> Outcome<()> {
        use schema::{DESTINATION_X, DESTINATION_Y, ORIGIN_X, ORIGIN_Y, X, Y};
        let coordinates = [X, Y, ORIGIN_X, ORIGIN_Y, DESTINATION_X, DESTINATION_Y];
        let coordinates = coordinates.map(|field| self.column(field));
        self.mark = decimal::settle(self, of, &coordinates, reader)?;
        Ok(())
    }
}

fn bind(
    table: &Table,
    schema: &Schema,
    reader: &mut Reader,
) -> Outcome<Vec<(&'static str, Column)>> {
    let renamed = schema.renamed(reader.options);
    let found = candidates(&table.headings, schema, &renamed);
    let here = |problem: Problem| problem.at(&table.file, table.header_line);
    for (ours, theirs) in renamed.iter() {
        if !found.iter().any(|(field, _)| field.name == ours) {
            let remedy = format!("correct `{ours}` under [columns.{}]", schema.key);
            return here(missing(&table.headings, &shown(theirs)).with_remedy(remedy)).into();
        }
    }
    for (field, columns) in &found {
        let [best, next, ..] = columns[..] else {
            continue;
        };
        let (best, next) = (&table.headings[best], &table.headings[next]);
        let remedy = format!(
            "name another as `{}` under [columns.{}]",
            field.name, schema.key
        );
        let (best_text, next_text) = (shown(&best.text), shown(&next.text));
        if best.key == next.key {
            let cause = format!(
                "two columns could be {}: {best_text} and {next_text}",
                field.name
            );
            let problem = Problem::error(ProblemKind::Column, cause);
            return here(problem.with_remedy("delete or rename one of them")).into();
        }
        let cause = format!("there are several periods, and {best_text} was read");
        reader.report(here(
            Problem::assumption(ProblemKind::Column, cause).with_remedy(remedy),
        ));
    }
    warn_of_misspellings(table, schema, &found, reader);
    let first = |(field, columns): (&Field, Vec<usize>)| (field.name, Column(columns[0]));
    Ok(found.into_iter().map(first).collect())
}

/// A misspelt optional column would otherwise turn into a default without a word.
fn warn_of_misspellings(
    table: &Table,
    schema: &Schema,
    found: &[(&Field, Vec<usize>)],
    reader: &mut Reader,
) {
    let is_used = |i: usize| found.iter().any(|(_, columns)| columns.contains(&i));
    let unused = (0..table.headings.len()).filter(|&i| !is_used(i));
    for heading in unused.map(|i| &table.headings[i]) {
        let is_absent = |field: &Field| found.iter().all(|(f, _)| f.name != field.name);
        let is_near = |field: &Field| {
            let name = squeezed(field.name);
            name.len() >= 5
                && name.len().abs_diff(heading.key.len()) <= 1
                && strsim::osa_distance(&name, &heading.key) == 1
        };
        if let Some(field) = schema.fields.iter().find(|f| is_absent(f) && is_near(f)) {
            let problem = Problem::warning(ProblemKind::Column, "this column is not read")
                .at(&table.file, table.header_line)
                .in_column(&shown(&heading.text))
                .with_remedy(format!("if it is {}, spell it so", field.name));
            reader.report(problem);
        }
    }
}
