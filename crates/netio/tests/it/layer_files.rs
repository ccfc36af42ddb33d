//! Writes shapefiles and SQLite databases of any size, for the tests and the benchmark.

use rusqlite::{Connection, MAIN_DB, params_from_iter, types::Value};
use truckway_core::Point;

/// The cells of CSV without quotes.
fn cells(csv: &str) -> Vec<Vec<&str>> {
    csv.lines().map(|line| line.split(',').collect()).collect()
}

/// A dBASE table. Columns that hold only numbers are numeric.
pub(crate) fn dbf(csv: &str) -> Vec<u8> {
    let table = cells(csv);
    let (names, rows) = (&table[0], &table[1..]);
    let column = |i: usize| rows.iter().map(move |row| row[i]);
    let widths = (0..names.len()).map(|i| column(i).map(str::len).fold(1, usize::max));
    let widths: Vec<usize> = widths.collect();
    let mut bytes = vec![3, 126, 1, 1];
    bytes.extend((rows.len() as u32).to_le_bytes());
    bytes.extend((33 + 32 * names.len() as u16).to_le_bytes());
    bytes.extend((1 + widths.iter().sum::<usize>() as u16).to_le_bytes());
    bytes.resize(32, 0);
    for (i, name) in names.iter().enumerate() {
        let mut field = [0; 32];
        field
            .iter_mut()
            .zip(name.bytes().take(10))
            .for_each(|(to, byte)| *to = byte);
        let is_numeric = column(i).all(|cell| cell.bytes().all(|b| b"-.*0123456789".contains(&b)));
        (field[11], field[16]) = (if is_numeric { b'N' } else { b'C' }, widths[i] as u8);
        bytes.extend(field);
    }
    bytes.push(0x0d);
    for row in rows {
        bytes.push(b' ');
        for (cell, width) in row.iter().zip(&widths) {
            bytes.extend(" ".repeat(width - cell.len()).bytes().chain(cell.bytes()));
        }
    }
    bytes.push(0x1a);
    bytes
}

fn coordinates(points: &[Point]) -> impl Iterator<Item = u8> {
    points
        .iter()
        .flatten()
        .flat_map(|value| value.to_le_bytes())
}

/// A `.shp` file of lines, or of points where each shape has one.
pub(crate) fn shp(shapes: &[Vec<Point>]) -> Vec<u8> {
    let kind: u32 = if shapes[0].len() == 1 { 1 } else { 3 };
    let mut bytes = vec![0; 100];
    bytes[..4].copy_from_slice(&9994_u32.to_be_bytes());
    bytes[28..36].copy_from_slice(&[1000, kind].map(u32::to_le_bytes).concat());
    for (number, points) in (1..).zip(shapes) {
        let mut record = kind.to_le_bytes().to_vec();
        if kind == 3 {
            record.extend([0; 32]);
            record.extend([1, points.len() as u32, 0].map(u32::to_le_bytes).concat());
        }
        record.extend(coordinates(points));
        bytes.extend(
            [number, record.len() as u32 / 2]
                .map(u32::to_be_bytes)
                .concat(),
        );
        bytes.extend(record);
    }
    let words = bytes.len() as u32 / 2;
    bytes[24..28].copy_from_slice(&words.to_be_bytes());
    bytes
}

/// Well-known binary, from its type on.
fn well_known(points: &[Point]) -> Vec<u8> {
    let head = if points.len() == 1 {
        vec![1]
    } else {
        vec![2, points.len() as u32]
    };
    head.into_iter()
        .flat_map(u32::to_le_bytes)
        .chain(coordinates(points))
        .collect()
}

pub(crate) fn geopackage_blob(points: &[Point]) -> Vec<u8> {
    [b"GP\0\x01\xe6\x10\0\0\x01", &well_known(points)[..]].concat()
}

pub(crate) fn spatialite_blob(points: &[Point]) -> Vec<u8> {
    [
        b"\0\x01\xe6\x10\0\0",
        &[0; 32][..],
        b"\x7c",
        &well_known(points),
        b"\xfe",
    ]
    .concat()
}

/// A database of tables, each with its name, its CSV and any geometry.
pub(crate) fn database(tables: &[(&str, &str, Vec<Vec<u8>>)], sql: &str) -> Vec<u8> {
    let write = || {
        let mut database = Connection::open_in_memory()?;
        database.execute_batch("PRAGMA page_size = 1024; BEGIN")?;
        for (name, csv, blobs) in tables {
            let table = cells(csv);
            let mut columns: Vec<String> = table[0]
                .iter()
                .map(|c| format!("\"{c}\" NUMERIC"))
                .collect();
            columns.extend(blobs.first().map(|_| "geometry GEOMETRY".to_owned()));
            database.execute_batch(&format!("CREATE TABLE {name} ({})", columns.join(", ")))?;
            let places = vec!["?"; columns.len()].join(", ");
            let mut insert = database.prepare(&format!("INSERT INTO {name} VALUES ({places})"))?;
            for (i, row) in table[1..].iter().enumerate() {
                let value = |cell: &&str| Value::from((!cell.is_empty()).then(|| cell.to_string()));
                let blob = blobs.get(i).cloned().map(Value::Blob);
                insert.execute(params_from_iter(row.iter().map(value).chain(blob)))?;
            }
        }
        database.execute_batch(&format!("{sql}; COMMIT"))?;
        rusqlite::Result::<_>::Ok(database.serialize(MAIN_DB)?.to_vec())
    };
    write().expect("the tables are sound")
}
