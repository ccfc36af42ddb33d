//! Where input comes from: a path, or named bytes in memory.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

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
