//! Reads an `.aem` file: a header, the names of its matrices and lookups, the lookups, and then
//! each pair of zones with its value in every matrix.

use crate::{
    draft::trips::Entries,
    formats::matrix::{self, Matrix},
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::Reader,
    },
};

const HEADER_BYTES: usize = 182;
const MATRIX_NAME_BYTES: usize = 50;
const LOOKUP_NAME_BYTES: usize = 20;

pub(crate) fn read(file: &str, bytes: &[u8], reader: &mut Reader) -> Outcome<Entries> {
    let damaged = |fault: &str| {
        Problem::error(ProblemKind::Unreadable, format!("the matrix {fault}"))
            .in_file(file)
            .with_remedy("export it again, as OMX or with 64-bit floats")
    };
    let mut rest = bytes;
    let mut take = |count: usize| {
        rest.split_off(..count)
            .ok_or_else(|| Box::new(damaged("is cut off")))
    };
    let header = take(HEADER_BYTES)?;
    let zones = whole(&header[10..14]) as u32 as usize;
    limits::check(file, "zones", zones, limits::MATRIX_ZONES)?;
    let [matrices, lookups, kind, size] = [14, 15, 16, 17].map(|at| usize::from(header[at]));
    let value: fn(&[u8]) -> f64 = match (kind, size) {
        (0, 1 | 2 | 4 | 8) => |cell| whole(cell) as f64,
        (1, 4) => |cell| f32::from_bits(whole(cell) as u32).into(),
        (1, 8) => |cell| f64::from_bits(whole(cell) as u64),
        _ => return damaged("has cells of a type that is not read").into(),
    };
    let matrix_names = names(take(matrices * MATRIX_NAME_BYTES)?, MATRIX_NAME_BYTES);
    let lookup_names = names(take(lookups * LOOKUP_NAME_BYTES)?, LOOKUP_NAME_BYTES);
    let ids = take(zones * lookups * 8)?;
    let cells = take((zones * zones).saturating_mul(matrices * size))?;

    let titles: Vec<_> = matrix_names
        .iter()
        .map(|name| vec![name.as_str()])
        .collect();
    let chosen = matrix::choose(file, &titles, reader.options.matrix.as_deref())?;
    // AequilibraE goes by the first lookup.
    let wanted = reader.options.lookup.as_deref();
    let is_wanted = |name: &String| wanted.is_none_or(|wanted| name == wanted);
    let Some(lookup) = lookup_names.iter().position(is_wanted) else {
        let (wanted, names) = (shown(wanted.unwrap_or("")), listed(&lookup_names));
        let cause = format!("there is no lookup `{wanted}`; the file has: {names}");
        let problem = Problem::error(ProblemKind::UnknownId, cause).in_file(file);
        return problem.with_remedy("choose one with --lookup NAME").into();
    };
    let ids = ids.chunks(8).skip(lookup).step_by(lookups);
    let ids: Vec<String> = ids.map(|id| whole(id).to_string()).collect();
    let mut matrix = Matrix::new(file, &matrix_names[chosen]);
    let zones = matrix.zones(&ids, 0)?;
    let mut cells = cells.chunks(size).skip(chosen).step_by(matrices);
    for &origin in &zones {
        for (&destination, cell) in zones.iter().zip(&mut cells) {
            matrix.add([origin, destination], value(cell), 0, reader)?;
        }
    }
    Ok(matrix.finish(reader))
}

/// A signed number of up to eight bytes, the least significant first.
fn whole(bytes: &[u8]) -> i64 {
    let sign = -i64::from(bytes.last().is_some_and(|&last| last >= 0x80));
    let bytes = bytes.iter().rev();
    bytes.fold(sign, |number, &byte| number << 8 | i64::from(byte))
}

fn names(bytes: &[u8], width: usize) -> Vec<String> {
    let name = |name| {
        String::from_utf8_lossy(name)
            .trim_end_matches('\0')
            .to_owned()
    };
    bytes.chunks(width).map(name).collect()
}
