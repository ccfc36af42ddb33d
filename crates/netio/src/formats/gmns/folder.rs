//! Finds the tables of a network: one file, a GMNS folder, or a workbook's sheets.

use crate::{
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, listed},
        reader::{Document, Reader},
    },
    table::{
        Table,
        schema::{self, Schema},
    },
};

/// Where the tables that accompany a link table are.
pub(super) enum Companions<'a> {
    Folder(Source),
    Sheets(&'a Document, Vec<String>),
    None,
}

impl Companions<'_> {
    /// Like [`Self::read`], for a table whose name other programs use for something else.
    pub(super) fn read_if_fits<T>(
        &self,
        schema: &Schema,
        reader: &mut Reader,
        read: impl FnOnce(&Table, &mut Reader) -> Outcome<T>,
    ) -> Option<T> {
        let mut trial = Reader::new(reader.options);
        let is_other = |p: &Problem| matches!(p.kind, ProblemKind::Column | ProblemKind::WrongFile);
        if self.read(schema, &mut trial, |_, _| Ok(())).is_none()
            && trial.problems.iter().any(is_other)
        {
            return None;
        }
        self.read(schema, reader, read)
    }

    /// Reads a table if it is there. A fault in it is reported, and does not stop the others.
    pub(super) fn read<T>(
        &self,
        schema: &Schema,
        reader: &mut Reader,
        read: impl FnOnce(&Table, &mut Reader) -> Outcome<T>,
    ) -> Option<T> {
        let opened;
        let document = match self {
            Self::Folder(folder) => {
                let outcome = reader.open(&table_in(folder, schema)?);
                opened = reader.problems.keep(outcome)?;
                &opened
            }
            Self::Sheets(document, sheets) => {
                let is_named = sheets.iter().any(|sheet| schema.is_called(sheet));
                (is_named || schema.sheet(reader.options).is_some()).then_some(*document)?
            }
            Self::None => return None,
        };
        let outcome = Table::find(document, schema, reader).and_then(|mut table| {
            table.nan_is_blank = true;
            read(&table, reader)
        });
        reader.problems.keep(outcome)
    }
}

fn table_in(folder: &Source, schema: &Schema) -> Option<Source> {
    schema.stems.iter().find_map(|stem| folder.table(stem))
}

/// The GMNS folder that a file stands for: `link.csv` does, beside a `node.csv`.
pub(crate) fn folder_of(file: &Source) -> Option<Source> {
    let is_this = |table: Source| table.file_name() == file.file_name();
    file.parent().filter(|folder| {
        file.file_name().starts_with("link")
            && table_in(folder, &schema::LINKS).is_some_and(is_this)
            && table_in(folder, &schema::NODES).is_some()
    })
}

/// The link table, and the folder that it is part of.
pub(crate) fn link_table(network: &Source) -> Outcome<(Source, Option<Source>)> {
    if !network.is_folder() {
        return Ok((network.clone(), folder_of(network)));
    }
    if let Some(links) = table_in(network, &schema::LINKS) {
        return Ok((links, Some(network.clone())));
    }
    let files = network.files();
    let names = listed(files.iter().map(Source::file_name));
    let holds = if files.is_empty() { "nothing" } else { &names };
    let cause = format!("this folder has no link.csv; it holds {holds}");
    let remedy = match files.iter().find(|file| file.file_name().contains("_net")) {
        Some(file) => format!("name the network file itself: {}", file.name()),
        None => "give a GMNS folder, or name the network file itself".to_owned(),
    };
    let problem = Problem::error(ProblemKind::WrongFile, cause);
    problem.in_file(&network.name()).with_remedy(remedy).into()
}
