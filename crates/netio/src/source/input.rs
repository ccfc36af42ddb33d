//! Where input comes from: a path, or named bytes in memory.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{problem::Problems, text};

/// The endings that a table in a folder may have, the preferred one first.
const TABLE_ENDINGS: [&str; 10] = [
    "csv",
    "csv.gz",
    "xlsx",
    "tsv",
    "tsv.gz",
    "txt",
    "txt.gz",
    "omx",
    "geojson",
    "geojson.gz",
];

/// A file or a GMNS folder. Its format is recognised by its content.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Source {
    /// A file or folder on disk.
    Path(PathBuf),
    /// A file in memory.
    Bytes {
        /// What messages call the file.
        name: String,
        /// Its content, as it would be on disk.
        bytes: Arc<[u8]>,
    },
    /// A GMNS folder in memory.
    Folder {
        /// What messages call the folder.
        name: String,
        /// Its files, named `link.csv`, `node.csv` and so on.
        files: Vec<Source>,
    },
}

impl Source {
    /// A file in memory.
    pub fn bytes(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        let (name, bytes) = (name.into(), bytes.as_ref().into());
        Self::Bytes { name, bytes }
    }

    /// A GMNS folder in memory.
    pub fn folder(name: impl Into<String>, files: impl IntoIterator<Item = Source>) -> Self {
        let (name, files) = (name.into(), files.into_iter().collect());
        Self::Folder { name, files }
    }

    /// What messages call this source.
    pub fn name(&self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            Self::Bytes { name, .. } | Self::Folder { name, .. } => name.clone(),
        }
    }

    /// A folder's table by its name without an ending, in any letter case: `demand` finds
    /// `demand.csv`, `Demand.xlsx` or `demand.csv.gz`. A file has no tables.
    pub fn table(&self, stem: &str) -> Option<Source> {
        let files = self.files();
        TABLE_ENDINGS.iter().find_map(|ending| {
            let wanted = format!("{stem}.{ending}");
            files
                .iter()
                .find(|file| file.file_name() == wanted)
                .cloned()
        })
    }

    pub(crate) fn is_folder(&self) -> bool {
        match self {
            Self::Path(path) => path.is_dir(),
            Self::Bytes { .. } => false,
            Self::Folder { .. } => true,
        }
    }

    /// The last part of the name, in lower case.
    pub(crate) fn file_name(&self) -> String {
        let name = self.name().to_lowercase();
        name.rsplit(['/', '\\']).next().unwrap_or("").to_owned()
    }

    /// The last part of the name, without its ending.
    pub(crate) fn stem(&self) -> String {
        let name = self.name();
        let last = name.rsplit(['/', '\\']).next().unwrap_or("");
        last.rsplit_once('.')
            .map_or(last, |(stem, _)| stem)
            .to_owned()
    }

    pub(crate) fn has_ending(&self, ending: &str) -> bool {
        self.file_name()
            .rsplit_once('.')
            .is_some_and(|(_, own)| own == ending)
    }

    /// The start of a file, by which to tell its format. It is empty for a folder or a pipe.
    pub(crate) fn opening(&self) -> Vec<u8> {
        /// The longest header that a dBASE table can have.
        const BYTES: usize = 1 << 16;
        let mut opening = Vec::new();
        match self {
            Self::Bytes { bytes, .. } => opening.extend(&bytes[..bytes.len().min(BYTES)]),
            Self::Path(path) if path.is_file() => {
                // A file that cannot be read is reported if it is opened.
                let _ =
                    File::open(path).and_then(|f| f.take(BYTES as u64).read_to_end(&mut opening));
            }
            _ => {}
        }
        opening
    }

    /// The same as text, which is empty for a binary file.
    pub(crate) fn opening_text(&self) -> String {
        text::decode(self.opening(), None, "", &mut Problems::default()).unwrap_or_default()
    }

    /// The shapefiles and `.dbf` tables of a folder, or the one that a file on disk is part of.
    pub(crate) fn shapefiles(&self) -> Option<Source> {
        const PARTS: [&str; 5] = ["dbf", "shp", "shx", "prj", "cpg"];
        let is_part = |file: &Source| PARTS.iter().any(|ending| file.has_ending(ending));
        let mut files = match self {
            Self::Path(path) if path.is_file() && is_part(self) => {
                let (mut files, stem) = (self.parent()?.files(), self.stem());
                files.retain(|file| file.stem() == stem);
                let named =
                    |file: Source| Some(path.with_file_name(file.path()?.file_name()?).into());
                files.into_iter().filter_map(named).collect()
            }
            _ => self.files(),
        };
        // macOS writes a file of its own beside each, under the same ending.
        files.retain(|file| is_part(file) && !file.file_name().starts_with("._"));
        let has_layer = files
            .iter()
            .any(|file| file.has_ending("dbf") || file.has_ending("shp"));
        has_layer.then(|| Self::folder(self.name(), files))
    }

    fn path(&self) -> Option<&Path> {
        match self {
            Self::Path(path) => Some(path),
            _ => None,
        }
    }

    /// The folder on disk that holds this file.
    pub(crate) fn parent(&self) -> Option<Source> {
        let Self::Path(path) = self else { return None };
        let parent = path.parent()?;
        let is_bare = parent.as_os_str().is_empty();
        Some(if is_bare { Path::new(".") } else { parent }.into())
    }

    /// A folder's files, in a fixed order.
    pub(crate) fn files(&self) -> Vec<Source> {
        match self {
            Self::Path(path) => {
                let entries = path.read_dir().into_iter().flatten().flatten();
                let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
                paths.sort();
                paths.into_iter().map(Self::Path).collect()
            }
            Self::Bytes { .. } => Vec::new(),
            Self::Folder { files, .. } => files.clone(),
        }
    }
}

impl<P: AsRef<Path>> From<P> for Source {
    fn from(path: P) -> Self {
        Self::Path(path.as_ref().to_owned())
    }
}
