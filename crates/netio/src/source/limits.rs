//! The largest inputs that are read. Each is far above any regional model.

use crate::source::problem::{Outcome, Problem, ProblemKind};

/// Bytes of one file, as stored and again once unpacked.
pub(crate) const FILE_BYTES: u64 = 1 << 30;
/// Bytes of one line of text. The longest real ones are link shapes and matrix rows.
pub(crate) const LINE_BYTES: usize = 16 << 20;
/// Columns of one table.
pub(crate) const COLUMNS: usize = 100_000;
/// Cells of one sheet, or values of one GeoJSON file, which are held in memory.
pub(crate) const CELLS: usize = 50_000_000;
/// Nodes of a network, and so zones of a demand table.
pub(crate) const NODES: usize = 10_000_000;
/// Links of a network.
pub(crate) const LINKS: usize = 10_000_000;
/// Demand entries above zero.
pub(crate) const OD_ENTRIES: usize = 100_000_000;
/// Zones of an OMX matrix, whose cells are all visited.
pub(crate) const MATRIX_ZONES: usize = 30_000;
/// Bytes of one chunk of an OMX matrix, once unpacked.
pub(crate) const CHUNK_BYTES: usize = 256 << 20;
/// Tasks.
pub(crate) const TASKS: usize = 1_000_000;
/// Turns with a rule.
pub(crate) const TURNS: usize = 20_000_000;
/// Classes of general traffic, each of which is one bit of a set.
pub(crate) const CLASSES: usize = 64;
/// Modes, transport systems or demand segments of a network.
pub(crate) const MODES: usize = 1_000;
/// Files of one zip archive.
pub(crate) const ARCHIVE_FILES: usize = 10_000;
/// Lanes of one link.
pub(crate) const LANES: u32 = 1_000;

/// Refuses a file that has more of something than its limit.
#[inline]
pub(crate) fn check(file: &str, what: &str, count: usize, limit: usize) -> Outcome<()> {
    if count <= limit {
        return Ok(());
    }
    too_large(file, format!("it has more than {limit} {what}, the limit")).into()
}

pub(crate) fn check_size(name: &str, size: u64, verb: &str) -> Outcome<()> {
    if size <= FILE_BYTES {
        return Ok(());
    }
    let limit = FILE_BYTES >> 30;
    too_large(name, format!("it {verb} more than {limit} GiB, the limit")).into()
}

/// Makes room for one more item, and refuses the file if memory runs out.
#[inline]
pub(crate) fn make_room<T>(file: &str, items: &mut Vec<T>) -> Outcome<()> {
    items.try_reserve(1).or_else(|_| out_of_memory(file).into())
}

/// Refuses a file if there is no room for what a library will allocate without a way to fail.
pub(crate) fn check_room(file: &str, bytes: usize) -> Outcome<()> {
    let mut room: Vec<u8> = Vec::new();
    // An allocation that is never used would be optimised away.
    std::hint::black_box(&mut room)
        .try_reserve_exact(bytes)
        .or_else(|_| out_of_memory(file).into())
}

#[cold]
pub(crate) fn too_large(file: &str, cause: String) -> Problem {
    Problem::error(ProblemKind::TooLarge, cause)
        .in_file(file)
        .with_remedy("check that this is the right file, or cut it down to the study area")
}

#[cold]
pub(crate) fn out_of_memory(file: &str) -> Problem {
    too_large(file, "it does not fit in the memory available".to_owned())
}
