//! What the catalogue says of a public network.

use std::path::{Path, PathBuf};

/// A public network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dataset {
    /// The name that [`find`](crate::find) takes, such as `sioux-falls`.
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
