//! Reads an OMX file: HDF5 with matrices under `/data` and zone ids under `/lookup`.

use hdf5_reader::{Dataset, Datatype, Hdf5File, OpenOptions, SliceInfo, SliceInfoElem};

use super::cells::{self, numbers};
use super::lookups::{self, Lookup};
use crate::{
    draft::trips::Entries,
    formats::matrix::{self, Matrix},
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::{Reader, guarded},
        sniff,
    },
};

/// A matrix is read in bands of rows of this size, and no lookup is larger.
const BAND_BYTES: usize = 16 << 20;

pub(crate) fn read(file: &str, bytes: &[u8], reader: &mut Reader) -> Outcome<Entries> {
    guarded(file, || Omx { file }.read(bytes, reader))
}

struct Omx<'a> {
    file: &'a str,
}

impl Omx<'_> {
    fn read(&self, bytes: &[u8], reader: &mut Reader) -> Outcome<Entries> {
        let options = OpenOptions::default()
            .with_filter_registry(cells::filters())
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
                .map(|mut all| {
                    all.sort_by(|a, b| a.name().cmp(b.name()));
                    all
                })
                .map_err(|e| Box::new(self.damaged(e))),
            false => Ok(Vec::new()),
        };
        let matrices = datasets("data")?;
        if matrices.is_empty() {
            let problem = sniff::wrong_file(self.file, "HDF5 with no matrix under /data", "OMX");
            return problem
                .with_remedy("export the matrix as OMX or CSV")
                .into();
        }
        let names: Vec<_> = matrices.iter().map(|matrix| vec![matrix.name()]).collect();
        let stored =
            &matrices[matrix::choose(self.file, &names, reader.options.matrix.as_deref())?];
        let &[rows, columns] = stored.shape() else {
            let cause = format!(
                "matrix {} has the shape {:?}",
                shown(stored.name()),
                stored.shape()
            );
            return self
                .invalid(cause, "give a matrix of origins by destinations")
                .into();
        };
        let shape = [rows, columns].map(|side| usize::try_from(side).unwrap_or(usize::MAX));
        limits::check(
            self.file,
            "zones",
            shape[0].max(shape[1]),
            limits::MATRIX_ZONES,
        )?;
        if has_spare_chunks(stored) {
            let cause = format!("matrix {} has room for more columns", shown(stored.name()));
            let remedy = "export it again with no maximum shape";
            return self.invalid(cause, remedy).into();
        }
        self.check_chunk_room(stored)?;
        let lookups = datasets("lookup")?;
        let lookups = lookups
            .iter()
            .map(|lookup| self.lookup(lookup, shape, reader.options.lookup.as_deref()));
        let lookups = lookups.collect::<Outcome<Vec<_>>>()?;
        let mut matrix = Matrix::new(self.file, stored.name());
        let [origins, destinations] = lookups::ids(self.file, &lookups, shape, reader)?;
        let zones = [matrix.zones(&origins, 0)?, matrix.zones(&destinations, 0)?];
        self.read_cells(stored, bytes.len(), &zones, &mut matrix, reader)?;
        Ok(matrix.finish(reader))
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

    /// A lookup, with its labels if they could serve a side of the matrix.
    fn lookup(&self, stored: &Dataset, shape: [usize; 2], wanted: Option<&str>) -> Outcome<Lookup> {
        // The specification gives 0 for rows and 1 for columns. R's package writes words.
        let side = stored.attribute("DIM").ok().and_then(|side| {
            let text = side.read_as_f64().map(|number| number.to_string());
            match text.or_else(|_| side.read_string()).ok()?.chars().next()? {
                '0' | 'r' => Some(0),
                '1' | 'c' => Some(1),
                _ => None,
            }
        });
        let mut labels = Vec::new();
        let may_serve = side.is_some() || wanted.is_none_or(|wanted| wanted == stored.name());
        if may_serve && shape.iter().any(|&side| stored.shape() == [side as u64]) {
            self.check_chunk_room(stored)?;
            labels = cells::labels(stored).map_err(|e| self.damaged(e))?;
        }
        let name = stored.name().to_owned();
        Ok(Lookup { name, side, labels })
    }

    fn read_cells(
        &self,
        stored: &Dataset,
        file_bytes: usize,
        [origins, destinations]: &[Vec<usize>; 2],
        matrix: &mut Matrix,
        reader: &mut Reader,
    ) -> Outcome<()> {
        /// Deflate packs no tighter, so more entries than this are a fill value and not data.
        const MOST_PER_BYTE: usize = 1_100;
        let not_available = stored.attribute("NA").and_then(|na| na.read_as_f64()).ok();
        // The cells hold the value only as nearly as their type can.
        let not_available = not_available.map(|na| match stored.dtype() {
            Datatype::FloatingPoint { size: 4, .. } => f64::from(na as f32),
            _ => na,
        });
        let width = destinations.len().max(1);
        let band = (BAND_BYTES / size_of::<f64>() / width).max(1);
        for (index, origins) in origins.chunks(band).enumerate() {
            let mut rows = SliceInfo::all(2);
            rows.selections[0] = SliceInfoElem::Slice {
                start: (index * band) as u64,
                end: (index * band + origins.len()) as u64,
                step: 1,
            };
            let cells = numbers(stored, &rows).map_err(|e| self.damaged(e))?;
            for (&origin, row) in origins.iter().zip(cells.chunks(width)) {
                let cells = destinations
                    .iter()
                    .zip(row)
                    .filter(|(_, trips)| **trips != 0.0);
                for (&destination, &trips) in cells {
                    let trips = if Some(trips) == not_available {
                        f64::NAN
                    } else {
                        trips
                    };
                    matrix.add([origin, destination], trips, 0, reader)?;
                }
            }
            if matrix.entries.pairs.len() / MOST_PER_BYTE > file_bytes {
                return self
                    .damaged("the matrix claims more cells than the file stores")
                    .into();
            }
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
