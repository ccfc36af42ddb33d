//! Writes square matrices as OMX 0.2.

use std::io::{self, Read, Write};

use super::hdf5::{self, Datatype, MOST_CHUNKS, Object, SUPERBLOCK_BYTES};

/// Keeps a group's members, and each name, within the 16 bits that HDF5 counts them in.
const MOST_NAMED: usize = 60_000;

/// Writes named matrices, each stored row by row, and the lookup `zone` of their zones' ids.
///
/// Ids that are all whole numbers are stored as numbers, and others as text. A `/` in a name
/// becomes `_`. Cells are not compressed, since times and distances hardly shrink.
pub fn write_omx(
    out: &mut dyn Write,
    zones: &[impl AsRef<str>],
    matrices: &[(impl AsRef<str>, &[f64])],
) -> io::Result<()> {
    let zones: Vec<&str> = zones.iter().map(AsRef::as_ref).collect();
    let named = matrices.iter();
    let named = named.map(|(name, cells)| (name.as_ref().replace(['/', '\0'], "_"), *cells));
    write(out, &zones, &named.collect::<Vec<_>>())
}

fn write(out: &mut dyn Write, zones: &[&str], matrices: &[(String, &[f64])]) -> io::Result<()> {
    let count = zones.len();
    if let Some(fault) = fault(count, matrices) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, fault));
    }
    // `openmatrix` lists only matrices that are stored in chunks, and the last chunk is whole too.
    let band = count.div_ceil(MOST_CHUNKS);
    let matrix_bytes = (count.next_multiple_of(band) * count) as u64 * 8;
    let start_of = |matrix: usize| SUPERBLOCK_BYTES + matrix as u64 * matrix_bytes;

    let mut tail = Vec::new();
    let mut append = |bytes: Vec<u8>| {
        let address = start_of(matrices.len()) + tail.len() as u64;
        tail.extend(hdf5::padded(&bytes));
        address
    };
    let mut members = Vec::new();
    for (position, (name, _)) in matrices.iter().enumerate() {
        let index = append(hdf5::chunk_index(start_of(position), count, band));
        let matrix = Object::matrix(count, band, index).with_text("CLASS", "CARRAY");
        members.push((name.as_str(), append(matrix.encoded())));
    }
    let data = append(Object::group(members).encoded());
    let (datatype, ids) = lookup(zones);
    let (bytes, address) = (ids.len(), append(ids));
    let ids = append(Object::vector(datatype, count, address, bytes).encoded());
    let lookups = append(Object::group([("zone", ids)]).encoded());
    let shape = (count as i32).to_le_bytes().repeat(2);
    let root = Object::group([("data", data), ("lookup", lookups)])
        .with_text("OMX_VERSION", "0.2")
        .with_attribute("SHAPE", Datatype::Integer(4), &[2], &shape);
    let (root, end) = (append(root.encoded()), append(Vec::new()));

    out.write_all(&hdf5::superblock(root, end))?;
    let mut bytes = Vec::new();
    for (_, cells) in matrices {
        for row in cells.chunks(count) {
            bytes.clear();
            bytes.extend(row.iter().flat_map(|cell| cell.to_le_bytes()));
            out.write_all(&bytes)?;
        }
        let spare = matrix_bytes - cells.len() as u64 * 8;
        io::copy(&mut io::repeat(0).take(spare), out)?;
    }
    out.write_all(&tail)
}

fn fault(zones: usize, matrices: &[(String, &[f64])]) -> Option<String> {
    if zones == 0 || matrices.len() > MOST_NAMED {
        return Some(format!(
            "an OMX file needs a zone, and holds at most {MOST_NAMED} matrices"
        ));
    }
    matrices.iter().enumerate().find_map(|(i, (name, cells))| {
        let is_taken = matrices[..i].iter().any(|(other, _)| other == name);
        if is_taken || name.is_empty() || name == "." || name.len() > MOST_NAMED {
            return Some(format!("a matrix needs a name of its own, not `{name}`"));
        }
        let count = cells.len();
        (count != zones * zones).then(|| format!("{name} has {count} cells for {zones} zones"))
    })
}

/// The narrowest type that gives every id back as it is written, and the ids in it.
fn lookup(zones: &[&str]) -> (Datatype, Vec<u8>) {
    let number = |id: &&str| id.parse().ok().filter(|n: &i64| n.to_string() == *id);
    if let Some(numbers) = zones.iter().map(number).collect::<Option<Vec<i64>>>() {
        let is_narrow = numbers.iter().all(|&id| i32::try_from(id).is_ok());
        let size = if is_narrow { 4 } else { 8 };
        let bytes = |id: &i64| id.to_le_bytes().into_iter().take(size);
        let ids = numbers.iter().flat_map(bytes).collect();
        return (Datatype::Integer(size as u16), ids);
    }
    let size = zones.iter().map(|id| id.len()).fold(1, usize::max);
    let ids = zones.iter();
    let ids = ids.flat_map(|id| id.bytes().chain(std::iter::repeat(0)).take(size));
    (Datatype::Text(size as u32), ids.collect())
}
