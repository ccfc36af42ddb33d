//! Reads the tables of an SQLite database: a GeoPackage, or SpatiaLite as AequilibraE writes it.

use std::{fmt::Display, io::Read};

use rusqlite::{Connection, MAIN_DB, Params, limits::Limit, types::ValueRef};

use super::{
    geometry::{self, Kind, Parts},
    layer::Layer,
};
use crate::{
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
    },
    table::builder::Builder,
};

/// The columns that are declared so hold geometry.
const GEOMETRY_TYPES: [&str; 7] = [
    "GEOMETRY",
    "POINT",
    "LINESTRING",
    "POLYGON",
    "CURVE",
    "SURFACE",
    "BLOB",
];

/// Tables that start so are the bookkeeping of SQLite, GeoPackage, SpatiaLite and GDAL.
const INTERNAL: [&str; 9] = [
    "sqlite_",
    "gpkg",
    "rtree_",
    "idx_",
    "spatial",
    "geometry_columns",
    "views_geometry",
    "virts_geometry",
    "sql_statements",
];

/// A copy in memory, so that reading never locks the user's file or writes beside it.
pub(super) struct Database {
    file: String,
    connection: Connection,
}

/// A column's name and declared type.
type Declared = (String, String);

impl Database {
    pub(super) fn open(file: &str, bytes: &[u8]) -> Outcome<Self> {
        if !is_whole(bytes) {
            return damaged(file, &"its last page is not whole").into();
        }
        let open = || {
            let mut connection = Connection::open_in_memory()?;
            connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, limits::LINE_BYTES as i32)?;
            // Bytes 18 and 19 may ask for a write-ahead log, which memory cannot have.
            let (start, rest) = (bytes.get(..18), bytes.get(20..));
            let copy = start
                .unwrap_or(&[])
                .chain(&[1, 1][..])
                .chain(rest.unwrap_or(&[]));
            connection.deserialize_read_exact(MAIN_DB, copy, bytes.len(), true)?;
            connection.execute_batch("PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON")?;
            Ok(connection)
        };
        let connection = open().map_err(|error: rusqlite::Error| damaged(file, &error))?;
        let file = file.to_owned();
        Ok(Self { file, connection })
    }

    /// The stored tables. Views and virtual tables would run the file's own code.
    pub(super) fn layers(&self) -> Outcome<Vec<Layer>> {
        let sql = "SELECT name, type FROM sqlite_schema WHERE type = 'table' AND rootpage > 0";
        let tables = self.pairs(sql, []).map_err(|e| damaged(&self.file, &e))?;
        let is_internal = |name: &str| INTERNAL.iter().any(|start| name.starts_with(start));
        let layer = |(name, _): Declared| {
            let (columns, geometry) = self.columns(&name)?;
            Ok(Layer {
                file: format!("{}, table {}", self.file, shown(&name)),
                headings: columns,
                kind: geometry.map(|(_, declared)| Kind::named(&declared)),
                name,
            })
        };
        let tables = tables.into_iter().filter(|(name, _)| !is_internal(name));
        tables.map(layer).collect()
    }

    /// A table's plain columns, and its first of geometry.
    fn columns(&self, table: &str) -> Outcome<(Vec<String>, Option<Declared>)> {
        let all = self.pairs(
            "SELECT name, upper(type) FROM pragma_table_info(?)",
            [table],
        );
        let all = all.map_err(|error| damaged(&self.file, &error))?;
        let is_geometry = |(name, declared): &Declared| match declared.as_str() {
            "BLOB" => name.to_lowercase().contains("geom"),
            _ => GEOMETRY_TYPES.iter().any(|kind| declared.contains(kind)),
        };
        let (shapes, plain): (Vec<_>, Vec<_>) = all.into_iter().partition(is_geometry);
        let names = plain.into_iter().map(|(name, _)| name).collect();
        Ok((names, shapes.into_iter().next()))
    }

    /// Adds a layer's rows, and gives its coordinate system.
    pub(super) fn read(
        &self,
        layer: &Layer,
        rows: &mut Builder,
        mut add_shape: impl FnMut(Option<Parts>, &mut Builder) -> Outcome<()>,
    ) -> Outcome<Option<String>> {
        let damaged = |error: rusqlite::Error| damaged(&layer.file, &error);
        let (plain, geometry) = self.columns(&layer.name)?;
        let columns = plain.iter().chain(geometry.iter().map(|(name, _)| name));
        let columns: Vec<String> = columns.map(|name| quoted(name)).collect();
        let (columns, table) = (columns.join(", "), quoted(&layer.name));
        let sql = format!("SELECT {columns} FROM {table} NOT INDEXED");
        let mut statement = self.connection.prepare(&sql).map_err(damaged)?;
        let mut stored = statement.query([]).map_err(damaged)?;
        let mut line = 0;
        while let Some(row) = stored.next().map_err(damaged)? {
            line += 1;
            limits::check(
                &layer.file,
                "cells",
                line * (plain.len() + 1),
                limits::CELLS,
            )?;
            rows.row(line);
            for column in 0..plain.len() {
                match row.get_ref(column).map_err(damaged)? {
                    ValueRef::Null | ValueRef::Blob(_) => rows.blank(),
                    ValueRef::Integer(whole) => rows.digits(itoa::Buffer::new().format(whole))?,
                    ValueRef::Real(value) => rows.number(value)?,
                    ValueRef::Text(text) => rows.text(&String::from_utf8_lossy(text))?,
                }
            }
            if geometry.is_some() {
                match row.get_ref(plain.len()).map_err(damaged)? {
                    ValueRef::Blob(blob) => add_shape(geometry::of_blob(blob), rows)?,
                    _ => add_shape(Some(Parts::new()), rows)?,
                }
            }
        }
        Ok(geometry.and_then(|_| self.system(&layer.name)))
    }

    /// The system of a layer's coordinates.
    fn system(&self, table: &str) -> Option<String> {
        let tables = [
            [
                "gpkg_geometry_columns",
                "gpkg_spatial_ref_sys",
                "table_name",
                "srs_id",
            ],
            [
                "geometry_columns",
                "spatial_ref_sys",
                "f_table_name",
                "srid",
            ],
        ];
        let columns = [
            "organization || ':' || organization_coordsys_id, definition",
            "auth_name || ':' || auth_srid, srtext",
        ];
        let is_stored = |name: &&str| {
            let sql = "SELECT name, type FROM sqlite_schema WHERE name = ? AND rootpage > 0";
            self.pairs(sql, [name]).is_ok_and(|found| !found.is_empty())
        };
        let mut kinds = tables.into_iter().zip(columns);
        let ([layers, systems, name, id], columns) =
            kinds.find(|(names, _)| names[..2].iter().all(is_stored))?;
        let sql = format!(
            "SELECT {columns} FROM {systems} WHERE {id} > 0 AND {id} = \
             (SELECT {id} FROM {layers} WHERE {name} = ? COLLATE NOCASE) LIMIT 1"
        );
        let (code, definition) = self.pairs(&sql, [table]).ok()?.pop()?;
        // The definition ends with the code, and serves where that is too new to be known.
        let definition =
            Some(definition).filter(|wkt| wkt.contains('[') && !wkt.contains("Undefined"));
        definition.or(Some(code).filter(|code| code.to_uppercase().starts_with("EPSG:")))
    }

    fn pairs(&self, sql: &str, values: impl Params) -> rusqlite::Result<Vec<(String, String)>> {
        let mut statement = self.connection.prepare(sql)?;
        let text = |row: &rusqlite::Row, column: usize| row.get(column).unwrap_or_default();
        let rows = statement.query_map(values, |row| Ok((text(row, 0), text(row, 1))))?;
        rows.take(limits::COLUMNS).collect()
    }
}

/// SQLite reads the rest of a page that is cut off as zeros, and so as no rows.
fn is_whole(bytes: &[u8]) -> bool {
    match bytes.get(16..18) {
        Some([0, 1]) => bytes.len().is_multiple_of(1 << 16),
        Some(&[high, 0]) => bytes.len().is_multiple_of(usize::from(high) << 8),
        _ => false,
    }
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn damaged(file: &str, error: &dyn Display) -> Problem {
    let error = shown(&error.to_string());
    let cause = format!("the database is damaged or cut off ({error})");
    Problem::error(ProblemKind::Unreadable, cause)
        .in_file(file)
        .with_remedy("export or download it again")
}
