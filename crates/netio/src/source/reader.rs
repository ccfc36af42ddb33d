//! Opens sources: limits their size, records checksums, unpacks and decodes them.

use std::{
    borrow::Cow,
    fs::File,
    io::{self, Read},
    panic::{AssertUnwindSafe, catch_unwind},
    path::{Path, PathBuf},
};

use flate2::bufread::MultiGzDecoder;
use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::{
    settings::options::ReadOptions,
    source::{
        archive, foreign,
        input::Source,
        limits::{self, check_size},
        problem::{Outcome, Problem, ProblemKind, Problems},
        sniff, text,
    },
};

/// The state of one reading: its settings, and what it has found and opened so far.
pub(crate) struct Reader<'a> {
    pub(crate) options: &'a ReadOptions,
    pub(crate) problems: Problems,
    pub(crate) files: Vec<InputFile>,
    pub(crate) checksums: bool,
}

/// A file that was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct InputFile {
    /// The path as given, or the name of bytes in memory.
    pub name: String,
    /// Where it is on disk.
    #[serde(skip)]
    pub path: Option<PathBuf>,
    /// Its size in bytes.
    pub size: u64,
    /// The SHA-256 of its bytes as stored, in lower-case hexadecimal, unless
    /// [`Sources::checksums`](crate::Sources::checksums) is off.
    pub sha256: Option<String>,
}

/// An opened file.
pub(crate) struct Document {
    pub(crate) name: String,
    pub(crate) content: Content,
}

pub(crate) enum Content {
    /// Decoded text, in which every line ends with `\n` or `\r\n`.
    Text(String),
    Workbook(Vec<u8>),
    Hdf5(Vec<u8>),
    /// SQLite, which holds GeoPackages and AequilibraE's projects.
    Database(Vec<u8>),
    /// An AequilibraE matrix.
    Aem(Vec<u8>),
    /// Files that are read together, as a folder: a zip archive's, or the parts of shapefiles.
    Files(Source),
}

impl Document {
    pub(crate) fn has_sheets(&self) -> bool {
        matches!(self.content, Content::Workbook(_))
    }

    pub(crate) fn is_json(&self) -> bool {
        matches!(&self.content, Content::Text(text) if text.trim_start().starts_with('{'))
    }
}

impl<'a> Reader<'a> {
    pub(crate) fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            problems: Problems::default(),
            files: Vec::new(),
            checksums: false,
        }
    }

    pub(crate) fn report(&mut self, problem: Problem) {
        self.problems.push(problem);
    }

    /// A file's bytes as they are stored.
    pub(crate) fn load<'s>(&mut self, source: &'s Source) -> Outcome<Cow<'s, [u8]>> {
        let name = source.name();
        let stored = match source {
            Source::Bytes { bytes, .. } => Cow::Borrowed(&bytes[..]),
            Source::Path(path) if !path.is_dir() => Cow::Owned(read_file(path, &name)?),
            _ => {
                return Problem::error(ProblemKind::WrongFile, "this is a folder")
                    .in_file(&name)
                    .with_remedy("name a file in it")
                    .into();
            }
        };
        check_size(&name, stored.len() as u64, "is")?;
        self.record(source, &stored);
        Ok(stored)
    }

    pub(crate) fn open(&mut self, source: &Source) -> Outcome<Document> {
        let name = source.name();
        if let Some(files) = source.shapefiles() {
            let content = Content::Files(files);
            return Ok(Document { name, content });
        }
        let stored = self.load(source)?;
        let bytes = if stored.starts_with(&[0x1f, 0x8b]) {
            gunzip(&stored, &name)?
        } else {
            stored.into_owned()
        };
        let content = if bytes.starts_with(b"PK\x03\x04") {
            match archive::unpack(&name, &bytes)? {
                Some(folder) => Content::Files(folder),
                None => Content::Workbook(bytes),
            }
        } else if bytes.starts_with(b"SQLite format 3\0") {
            self.warn_of_unsaved_edits(source);
            Content::Database(bytes)
        } else if sniff::is_dbf(&bytes) {
            let ending = if source.has_ending("dbf") { "" } else { ".dbf" };
            let table = Source::bytes(format!("{name}{ending}"), bytes);
            Content::Files(Source::folder(&name, [table]))
        } else if sniff::is_aem(&bytes) {
            Content::Aem(bytes)
        } else if sniff::is_hdf5(&bytes) {
            Content::Hdf5(bytes)
        } else {
            foreign::refuse(&bytes, &name)?;
            let encoding = self.options.encoding.as_deref();
            Content::Text(text::decode(bytes, encoding, &name, &mut self.problems)?)
        };
        if matches!(&content, Content::Text(text) if text.trim_start().is_empty()) {
            return Problem::error(ProblemKind::Unreadable, "the file is empty")
                .in_file(&name)
                .with_remedy("save or download it again")
                .into();
        }
        let document = Document { name, content };
        // JSON is often written on one line, and is not split into lines.
        if let Content::Text(text) = &document.content
            && !document.is_json()
        {
            text::check_line_lengths(&document.name, text)?;
        }
        Ok(document)
    }

    /// SQLite keeps a database's latest changes beside it for as long as a program has it open.
    fn warn_of_unsaved_edits(&mut self, database: &Source) {
        let log = PathBuf::from(format!("{}-wal", database.name()));
        if matches!(database, Source::Path(_)) && log.metadata().is_ok_and(|log| log.len() > 0) {
            let cause = "its latest changes are still in the -wal file beside it, and are not read";
            let problem = Problem::warning(ProblemKind::LeftOut, cause).in_file(&database.name());
            self.report(problem.with_remedy("close the program that has it open"));
        }
    }

    fn record(&mut self, source: &Source, bytes: &[u8]) {
        let file = InputFile {
            name: source.name(),
            path: match source {
                Source::Path(path) => Some(path.clone()),
                _ => None,
            },
            size: bytes.len() as u64,
            sha256: self.checksums.then(|| sha256(bytes)),
        };
        if !self.files.contains(&file) {
            self.files.push(file);
        }
    }
}

/// In lower-case hexadecimal.
pub(crate) fn sha256(bytes: &[u8]) -> String {
    let digest = Sha256::digest(bytes);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(crate) fn read_file(path: &Path, name: &str) -> Outcome<Vec<u8>> {
    let unreadable = |error: io::Error| match error.kind() {
        io::ErrorKind::OutOfMemory => limits::out_of_memory(name),
        io::ErrorKind::NotFound => missing(path).in_file(name),
        _ => Problem::error(ProblemKind::Unreadable, format!("cannot be read: {error}"))
            .in_file(name)
            .with_remedy("check the path and its permissions"),
    };
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    check_size(name, size, "is")?;
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(size as usize)
        .map_err(|_| limits::out_of_memory(name))?;
    // A pipe has no size, so the limit must hold while reading too.
    let mut limited = file.take(limits::FILE_BYTES + 1);
    limited.read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn missing(path: &Path) -> Problem {
    let wanted = Source::from(path);
    let folder = wanted.parent().map_or(Vec::new(), |folder| folder.files());
    let distance = |file: &Source| strsim::osa_distance(&file.file_name(), &wanted.file_name());
    let nearest = folder.iter().min_by_key(|file| distance(file));
    let remedy = match nearest.filter(|file| distance(file) <= 3 && **file != wanted) {
        Some(file) => format!("did you mean {}?", file.name()),
        None => "check the path".to_owned(),
    };
    Problem::error(ProblemKind::Unreadable, "there is no such file").with_remedy(remedy)
}

/// Measures a large stream before storing it, so that one past the limit takes no memory.
fn gunzip(packed: &[u8], name: &str) -> Outcome<Vec<u8>> {
    const UNMEASURED: u64 = 32 << 20;
    let damaged = |error: io::Error| {
        let cause = format!("the gzip data is damaged or cut off ({error})");
        Problem::error(ProblemKind::Unreadable, cause)
            .in_file(name)
            .with_remedy("download or pack it again")
    };
    let mut bytes = Vec::new();
    let mut stream = MultiGzDecoder::new(packed);
    let start = (&mut stream).take(UNMEASURED).read_to_end(&mut bytes);
    if (start.map_err(damaged)? as u64) < UNMEASURED {
        return Ok(bytes);
    }
    let rest = io::copy(&mut stream.take(limits::FILE_BYTES), &mut io::sink());
    let size = UNMEASURED + rest.map_err(damaged)?;
    check_size(name, size, "unpacks to")?;
    bytes.clear();
    bytes
        .try_reserve_exact(size as usize)
        .map_err(|_| limits::out_of_memory(name))?;
    let mut stream = MultiGzDecoder::new(packed);
    stream.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

/// Runs a library's parser of a binary format, and turns its panic on a damaged file into an error.
pub(crate) fn guarded<T>(file: &str, parse: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(parse)).unwrap_or_else(|_| {
        Problem::error(ProblemKind::Unreadable, "the file is damaged")
            .in_file(file)
            .with_remedy("save or download it again")
            .into()
    })
}
