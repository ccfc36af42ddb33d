//! Reads an OMX file: HDF5 with matrices under `/data` and zone ids under `/lookup`.

use hdf5_reader::{Dataset, Datatype, H5Type, Hdf5File, OpenOptions, SliceInfo, SliceInfoElem};

use crate::{
    draft::trips::Entries,
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::{Reader, guarded},
        sniff,
    },
};

/// A matrix is read in bands of rows of this size, and no lookup is larger.
const BAND_BYTES: usize = 16 << 20;

pub(super) fn read(file: &str, bytes: &[u8], reader: &mut Reader) -> Outcome<Entries> {
    guarded(file, || Omx { file }.read(bytes, reader))
}

struct Omx<'a> {
    file: &'a str,
}

impl Omx<'_> {
    fn read(&self, bytes: &[u8], reader: &mut Reader) -> Outcome<Entries> {
        let options = OpenOptions::default()
            .with_chunk_cache_bytes(4 * BAND_BYTES)
            .with_max_chunk_bytes(limits::CHUNK_BYTES)
            .with_max_read_bytes(BAND_BYTES);
        // The parser takes a copy of the file.
        limits::check_room(self.file, bytes.len())?;
        let hdf5 =
            Hdf5File::from_bytes_with_options(bytes, options).map_err(|e| self.damaged(e))?;
        if hdf5.superblock().eof_address > bytes.len() as u64 {
            let problem = Problem::error(ProblemKind::Unreadable, "the file is cut off");
            let problem = problem.with_remedy("export or download it again");
            return problem.in_file(self.file).into();
        }
        let root = hdf5.root_group().and_then(|root| root.member_names());
        let (groups, _) = root.map_err(|e| self.damaged(e))?;
        let datasets = |group: &str| match groups.iter().any(|name| name == group) {
            true => hdf5
                .group(group)
                .and_then(|g| g.datasets())
                .map_err(|e| Box::new(self.damaged(e))),
            false => Ok(Vec::new()),
        };
        let wanted = reader.options.matrix.as_deref();
        let Some(matrix) = self.choose(datasets("data")?, wanted, ("matrix", "matrices"))? else {
            let problem = sniff::wrong_file(self.file, "HDF5 with no matrix under /data", "OMX");
            return problem
                .with_remedy("export the matrix as OMX or CSV")
                .into();
        };
        let zones = match *matrix.shape() {
            [rows, columns] if rows == columns => usize::try_from(rows).unwrap_or(usize::MAX),
            ref shape => {
                let cause = format!("matrix {} has the shape {shape:?}", shown(matrix.name()));
                return self.invalid(cause, "give a square matrix").into();
            }
        };
        limits::check(self.file, "zones", zones, limits::MATRIX_ZONES)?;
        if has_spare_chunks(&matrix) {
            let cause = format!("matrix {} has room for more columns", shown(matrix.name()));
            let remedy = "export it again with no maximum shape";
            return self.invalid(cause, remedy).into();
        }
        self.check_chunk_room(&matrix)?;
        let wanted = reader.options.lookup.as_deref();
        let lookup = self.choose(datasets("lookup")?, wanted, ("lookup", "lookups"))?;
        let mut entries = self.zones(lookup.as_ref(), zones, reader)?;
        self.read_cells(&matrix, bytes.len(), &mut entries, reader)?;
        Ok(entries)
    }

    /// The parser decodes a chunk whole, into one buffer after another, and cannot fail to allocate.
    fn check_chunk_room(&self, dataset: &Dataset) -> Outcome<()> {
        let Some(sides) = dataset.chunks() else {
            return Ok(());
        };
        let cell = dataset.raw_element_size().map_err(|e| self.damaged(e))?;
        let sides = sides.iter().take(dataset.ndim());
        let bytes = sides.fold(cell, |bytes, &side| bytes.saturating_mul(side as usize));
        limits::check(self.file, "bytes in one chunk", bytes, limits::CHUNK_BYTES)?;
        limits::check_room(self.file, 2 * bytes)
    }

    /// The dataset that was asked for, or the only one.
    fn choose(
        &self,
        mut all: Vec<Dataset>,
        wanted: Option<&str>,
        (noun, nouns): (&str, &str),
    ) -> Outcome<Option<Dataset>> {
        all.sort_by(|a, b| a.name().cmp(b.name()));
        let names = if all.is_empty() {
            "none".to_owned()
        } else {
            listed(all.iter().map(Dataset::name))
        };
        let (kind, cause) = match wanted {
            None if all.len() <= 1 => return Ok(all.pop()),
            None => (
                ProblemKind::Ambiguous,
                format!("there are several {nouns}: {names}"),
            ),
            Some(wanted) => match all.iter().position(|dataset| dataset.name() == wanted) {
                Some(position) => return Ok(Some(all.swap_remove(position))),
                None => {
                    let cause = format!(
                        "there is no {noun} `{}`; the file has: {names}",
                        shown(wanted)
                    );
                    (ProblemKind::UnknownId, cause)
                }
            },
        };
        let problem = Problem::error(kind, cause).in_file(self.file);
        problem
            .with_remedy(format!("choose one with --{noun} NAME"))
            .into()
    }

    fn zones(
        &self,
        lookup: Option<&Dataset>,
        count: usize,
        reader: &mut Reader,
    ) -> Outcome<Entries> {
        let ids: Vec<String> = match lookup {
            None => {
                let cause = format!("there is no lookup, so the zones are 1 to {count}");
                reader.report(Problem::assumption(ProblemKind::Zones, cause).in_file(self.file));
                (1..=count).map(|zone| zone.to_string()).collect()
            }
            Some(lookup) if lookup.shape() != [count as u64] => {
                let (name, shape) = (shown(lookup.name()), lookup.shape());
                let cause = format!(
                    "lookup {name} has the shape {shape:?}, but the matrix has {count} zones"
                );
                return self
                    .invalid(cause, "choose another with --lookup NAME")
                    .into();
            }
            Some(lookup) => {
                self.check_chunk_room(lookup)?;
                self.labels(lookup).map_err(|e| self.damaged(e))?
            }
        };
        let mut entries = Entries::new(self.file);
        for (position, id) in ids.iter().enumerate() {
            let key = Key::of(id.trim());
            if entries.zone(key, 0)? != position {
                return Problem::error(
                    ProblemKind::DuplicateId,
                    format!("the lookup has zone {key} twice"),
                )
                .in_file(self.file)
                .with_remedy("choose the lookup of zone ids with --lookup NAME")
                .into();
            }
        }
        Ok(entries)
    }

    fn labels(&self, lookup: &Dataset) -> hdf5_reader::error::Result<Vec<String>> {
        let all = SliceInfo::all(1);
        match lookup.dtype() {
            // These do not all fit a float.
            Datatype::FixedPoint {
                size: 8,
                signed: true,
                ..
            } => converted(lookup, &all, |id: i64| id.to_string()),
            Datatype::FixedPoint { size: 8, .. } => {
                converted(lookup, &all, |id: u64| id.to_string())
            }
            Datatype::FixedPoint { .. } | Datatype::FloatingPoint { .. } => {
                Ok(numbers(lookup, &all)?.iter().map(f64::to_string).collect())
            }
            _ => lookup.read_strings(),
        }
    }

    fn read_cells(
        &self,
        matrix: &Dataset,
        stored: usize,
        entries: &mut Entries,
        reader: &mut Reader,
    ) -> Outcome<()> {
        /// Deflate packs no tighter, so more entries than this are a fill value and not data.
        const MOST_PER_BYTE: usize = 1_100;
        const MOST_FAULTS: usize = 10_000;
        let zones = entries.zones.len();
        let not_available = matrix.attribute("NA").and_then(|na| na.read_as_f64()).ok();
        let is_missing = |trips: f64| {
            not_available.is_some_and(|na| na == trips || (na.is_nan() && trips.is_nan()))
        };
        let band = (BAND_BYTES / size_of::<f64>() / zones.max(1)).max(1);
        let (mut missing, mut faults) = (0, 0);
        for first in (0..zones).step_by(band) {
            let mut rows = SliceInfo::all(2);
            let end = zones.min(first + band) as u64;
            rows.selections[0] = SliceInfoElem::Slice {
                start: first as u64,
                end,
                step: 1,
            };
            let cells = numbers(matrix, &rows).map_err(|e| self.damaged(e))?;
            for (index, trips) in cells
                .into_iter()
                .enumerate()
                .filter(|&(_, trips)| trips != 0.0)
            {
                let (origin, destination) = (first + index / zones, index % zones);
                if is_missing(trips) {
                    missing += 1;
                } else if trips.is_finite() && trips > 0.0 {
                    entries.push(origin, destination, trips)?;
                } else {
                    let [from, to] = [origin, destination].map(|zone| entries.zones.key(zone));
                    let cause = format!("the trips from {from} to {to} are {trips}");
                    let problem = self.invalid(cause, "give finite numbers of at least 0");
                    reader.report(problem.in_column(&shown(matrix.name())));
                    faults += 1;
                    if faults == MOST_FAULTS {
                        return Ok(());
                    }
                }
            }
            if entries.pairs.len() / MOST_PER_BYTE > stored {
                return self
                    .damaged("the matrix claims more cells than the file stores")
                    .into();
            }
        }
        if missing > 0 {
            let cause = format!("cells that hold the matrix's NA value have no trips: {missing}");
            reader.report(Problem::note(ProblemKind::LeftOut, cause).in_file(self.file));
        }
        Ok(())
    }

    fn invalid(&self, cause: String, remedy: &str) -> Problem {
        Problem::error(ProblemKind::InvalidValue, cause)
            .in_file(self.file)
            .with_remedy(remedy)
    }

    fn damaged(&self, error: impl std::fmt::Display) -> Problem {
        let cause = format!(
            "the HDF5 data cannot be read ({})",
            shown(&error.to_string())
        );
        Problem::error(ProblemKind::Unreadable, cause)
            .in_file(self.file)
            .with_remedy("export it again, with zlib compression or none")
    }
}

/// HDF5 1.10 numbers the chunks of a matrix that may grow by its maximum shape. `hdf5-reader`
/// 0.13 goes by the present one, and so would put trips in the wrong cells.
fn has_spare_chunks(matrix: &Dataset) -> bool {
    match (matrix.max_dims(), matrix.chunks().as_deref()) {
        (Some(most @ &[_, columns]), Some(&[_, chunk, ..])) if !most.contains(&u64::MAX) => {
            let across = |columns: u64| columns.div_ceil(u64::from(chunk.max(1)));
            across(columns) != across(matrix.shape()[1])
        }
        _ => false,
    }
}

fn converted<T: H5Type + Copy, U>(
    dataset: &Dataset,
    part: &SliceInfo,
    convert: fn(T) -> U,
) -> hdf5_reader::error::Result<Vec<U>> {
    Ok(dataset
        .read_slice::<T>(part)?
        .iter()
        .copied()
        .map(convert)
        .collect())
}

fn numbers(dataset: &Dataset, part: &SliceInfo) -> hdf5_reader::error::Result<Vec<f64>> {
    match *dataset.dtype() {
        Datatype::FixedPoint { size, signed, .. } => match (size, signed) {
            (1, true) => converted::<i8, _>(dataset, part, f64::from),
            (1, false) => converted::<u8, _>(dataset, part, f64::from),
            (2, true) => converted::<i16, _>(dataset, part, f64::from),
            (2, false) => converted::<u16, _>(dataset, part, f64::from),
            (4, true) => converted::<i32, _>(dataset, part, f64::from),
            (4, false) => converted::<u32, _>(dataset, part, f64::from),
            (_, true) => converted(dataset, part, |value: i64| value as f64),
            (_, false) => converted(dataset, part, |value: u64| value as f64),
        },
        Datatype::FloatingPoint { size: 4, .. } => converted::<f32, _>(dataset, part, f64::from),
        _ => converted(dataset, part, |value: f64| value),
    }
}
