//! Why a network could not be found or stored.

use std::io;
use std::path::PathBuf;

/// A failure to get a network. Its message says what to do.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The catalogue has no such network.
    #[error("there is no dataset `{name}`; {}", match nearest {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => "`truckway datasets list` names them all".to_owned(),
    })]
    #[non_exhaustive]
    UnknownName {
        /// The name given.
        name: String,
        /// The name most like it, if any is.
        nearest: Option<&'static str>,
    },
    /// The folder to copy from lacks a file.
    #[error(
        "{} has no {name}; give a clone of {repository}, or a folder that holds the file",
        folder.display()
    )]
    #[non_exhaustive]
    NotInFolder {
        /// The folder given.
        folder: PathBuf,
        /// The file's name.
        name: &'static str,
        /// The repository that publishes it.
        repository: &'static str,
    },
    /// A file to copy is not the published one.
    #[error(
        "{} is not the published file, whose SHA-256 is {sha256}; take it from commit {commit}, \
         with its line endings unchanged",
        path.display()
    )]
    #[non_exhaustive]
    WrongCopy {
        /// The file.
        path: PathBuf,
        /// The checksum that it should have.
        sha256: &'static str,
        /// The commit that holds the right file.
        commit: &'static str,
    },
    /// Something else stands where a file belongs. It is left as it is.
    #[error(
        "{} exists and is not the published file; move it away, or choose another folder",
        .0.display()
    )]
    Occupied(PathBuf),
    /// A download failed, or brought something other than the published file.
    #[error(
        "cannot download {url}: {cause}; try again, or fetch the files by other means and use --from"
    )]
    #[non_exhaustive]
    Download {
        /// What was asked for.
        url: String,
        /// What went wrong.
        cause: String,
    },
    /// A file or folder could not be read or written.
    #[error("cannot {action} {}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// `read` or `write`.
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// The system's error.
        cause: io::Error,
    },
    /// The observer stopped the transfer. Files that were complete are kept.
    #[error("interrupted")]
    Interrupted,
}

impl Error {
    /// Whether the fault is in what the user gave, and not in the machine or the connection.
    pub fn is_bad_input(&self) -> bool {
        use io::ErrorKind::{AlreadyExists, NotADirectory};
        match self {
            Self::Download { .. } | Self::Interrupted => false,
            Self::Io { cause, .. } => matches!(cause.kind(), AlreadyExists | NotADirectory),
            _ => true,
        }
    }

    pub(crate) fn io(action: &'static str, path: impl Into<PathBuf>, cause: io::Error) -> Self {
        let path = path.into();
        Self::Io {
            action,
            path,
            cause,
        }
    }
}
