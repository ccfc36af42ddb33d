//! What the catalogue says of a public network, and how to look one up.

use std::path::{Path, PathBuf};

use crate::Error;
use crate::catalogue::DATASETS;

/// A public network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dataset {
    /// The name that [`find`] takes, such as `sioux-falls`.
    pub name: &'static str,
    /// A few words on its size, and on anything unusual.
    pub description: &'static str,
    /// The folder in which its files are stored, such as `SiouxFalls`.
    pub folder: &'static str,
    /// Where it comes from, and on what terms.
    pub publisher: &'static Publisher,
    /// Its files.
    pub files: &'static [DataFile],
}

/// A GitHub repository that publishes networks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Publisher {
    /// Its `owner/name`.
    pub repository: &'static str,
    /// The commit at which the files are taken.
    pub commit: &'static str,
    /// The terms of use, in short.
    pub terms: &'static str,
    /// How to cite it.
    pub citation: &'static str,
}

/// One file of a public network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DataFile {
    /// What it holds.
    pub role: Role,
    /// Its path in the publisher's repository.
    pub path: &'static str,
    /// Its size in bytes.
    pub size: u64,
    /// Its SHA-256, in lower-case hexadecimal.
    pub sha256: &'static str,
}

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The links.
    Network,
    /// The trips.
    Demand,
    /// The coordinates of a network that has none of its own.
    Nodes,
    /// The published equilibrium flows.
    Flows,
    /// Anything else, such as the further tables of a GMNS folder.
    Other,
}

impl DataFile {
    /// The name under which it is stored: the last part of its path.
    pub fn name(&self) -> &'static str {
        self.path
            .rsplit_once('/')
            .map_or(self.path, |(_, name)| name)
    }
}

impl Dataset {
    /// The size of all its files, in bytes.
    pub fn size(&self) -> u64 {
        self.files.iter().map(|file| file.size).sum()
    }

    /// The input with a role, once the network is stored under `root`. A GMNS network is its folder.
    pub fn path(&self, root: &Path, role: Role) -> Option<PathBuf> {
        let folder = root.join(self.folder);
        match self.files.iter().find(|file| file.role == role)?.name() {
            "link.csv" => Some(folder),
            name => Some(folder.join(name)),
        }
    }
}

/// Every public network: first those ready for assignment, by size.
pub fn catalogue() -> &'static [Dataset] {
    DATASETS
}

/// The network with a name or a folder name, whatever the letter case and punctuation.
pub fn find(name: &str) -> Result<&'static Dataset, Error> {
    let key = |name: &str| -> String {
        let letters = name.chars().filter(|c| c.is_alphanumeric());
        letters.flat_map(char::to_lowercase).take(100).collect()
    };
    let wanted = key(name);
    let matches = |dataset: &&Dataset| [dataset.name, dataset.folder].map(key).contains(&wanted);
    DATASETS.iter().find(matches).ok_or_else(|| {
        let likeness = |name: &str| strsim::jaro_winkler(&key(name), &wanted);
        let names = DATASETS.iter().map(|dataset| dataset.name);
        let nearest = names.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        Error::UnknownName {
            name: name.to_owned(),
            nearest: nearest.filter(|name| likeness(name) > 0.75),
        }
    })
}
