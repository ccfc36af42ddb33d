//! Where input comes from: a path, or named bytes in memory.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{Problems, ReadError, network, problem::Outcome, reader, table::schema};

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

    /// The same input with nothing left on disk, to send to another machine.
    ///
    /// Of a folder, only the tables that are read are kept. A `link.csv` that stands for its GMNS
    /// folder gives that folder, less its demand and tasks.
    pub fn in_memory(&self) -> Result<Source, ReadError> {
        let mut problems = Problems::default();
        problems.keep(self.loaded()).ok_or(ReadError { problems })
    }

    fn loaded(&self) -> Outcome<Source> {
        use schema::{
            CONFIG, DEMAND, LINK_ATTRIBUTES, LINKS, NODES, SHAPES, TASKS, USE_GROUPS, ZONES,
        };
        let Self::Path(path) = self else {
            return Ok(self.clone());
        };
        let load = |path: &Path| {
            let name = path.display().to_string();
            Ok(Self::bytes(&name, reader::read_file(path, &name)?))
        };
        let mut tables = vec![LINKS, NODES, CONFIG, SHAPES, USE_GROUPS, ZONES];
        let folder = match network::folder_of(self) {
            _ if path.is_dir() => {
                tables.extend([LINK_ATTRIBUTES, DEMAND, TASKS]);
                self.clone()
            }
            Some(folder) => folder,
            None => return load(path),
        };
        let stems = tables.iter().flat_map(|schema| schema.stems);
        let files = stems.filter_map(|stem| match folder.table(stem)? {
            Self::Path(path) => Some(load(&path)),
            _ => None,
        });
        Ok(Self::folder(
            folder.name(),
            files.collect::<Outcome<Vec<_>>>()?,
        ))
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

/// The files of one study.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sources {
    /// The network: TNTP, a GMNS folder, a link table, a workbook or GeoJSON lines.
    pub network: Source,
    /// Node coordinates: TNTP, a table or GeoJSON. GMNS has its own.
    pub nodes: Option<Source>,
    /// A table of lanes, truck times and truck access for some of the links.
    pub link_attributes: Option<Source>,
    /// The demand: TNTP, a long or square table, or OMX.
    pub demand: Option<Source>,
    /// The task table.
    pub tasks: Option<Source>,
    /// Whether to take the SHA-256 of each file. Default true. It can take as long as the reading.
    pub checksums: bool,
}

impl Sources {
    /// A network alone.
    pub fn new(network: impl Into<Source>) -> Self {
        Self {
            network: network.into(),
            nodes: None,
            link_attributes: None,
            demand: None,
            tasks: None,
            checksums: true,
        }
    }

    /// The same files with node coordinates.
    #[must_use]
    pub fn with_nodes(mut self, nodes: impl Into<Source>) -> Self {
        self.nodes = Some(nodes.into());
        self
    }

    /// The same files with a link-attributes table.
    #[must_use]
    pub fn with_link_attributes(mut self, link_attributes: impl Into<Source>) -> Self {
        self.link_attributes = Some(link_attributes.into());
        self
    }

    /// The same files with demand.
    #[must_use]
    pub fn with_demand(mut self, demand: impl Into<Source>) -> Self {
        self.demand = Some(demand.into());
        self
    }

    /// The same files with tasks.
    #[must_use]
    pub fn with_tasks(mut self, tasks: impl Into<Source>) -> Self {
        self.tasks = Some(tasks.into());
        self
    }
}
