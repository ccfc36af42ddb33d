//! Stores a network's files: each whole and checked, or not at all.

use std::fs;
use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::origin::Location;
use crate::{DataFile, Dataset, Error, Origin, Role};

const CHUNK: u64 = 64 * 1024;

/// How far a transfer has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The name of the file in hand.
    pub file: &'static str,
    /// The bytes so far, over all the network's files.
    pub bytes: u64,
    /// The size of all its files.
    pub total_bytes: u64,
}

/// A file that is in place and has passed its checksum.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StoredFile {
    /// Where it is.
    pub path: PathBuf,
    /// What it holds.
    pub role: Role,
    /// Whether it was there before, and so was not fetched.
    pub was_present: bool,
}

impl Dataset {
    /// Stores the network's files in its [`folder`](Self::folder) under `root`.
    ///
    /// Files that are there already are checked and kept, so a second call finishes a first that
    /// failed. `observer` hears of the bytes as they come, and may stop the transfer.
    pub fn get(
        &self,
        origin: &Origin,
        root: &Path,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Vec<StoredFile>, Error> {
        let folder = root.join(self.folder);
        let (mut stored, mut done) = (Vec::new(), 0);
        for file in self.files {
            let mut report = |bytes| {
                observer(&Progress {
                    file: file.name(),
                    bytes: done + bytes,
                    total_bytes: self.size(),
                })
            };
            let path = folder.join(file.name());
            let was_present = path.exists();
            if was_present {
                let present = Location::Path(path.clone());
                if !path.is_file() || read_checked(&present, file, &mut report)?.is_none() {
                    return Err(Error::Occupied(path));
                }
            } else {
                let location = origin.locate(self, file)?;
                let bytes = read_checked(&location, file, &mut report)?
                    .ok_or_else(|| location.wrong_content(self, file))?;
                store(&folder, &path, &bytes).map_err(|cause| Error::io("write", &path, cause))?;
            }
            done += file.size;
            stored.push(StoredFile {
                path,
                role: file.role,
                was_present,
            });
        }
        Ok(stored)
    }
}

/// The bytes at `location`, if they are those of `file`.
fn read_checked(
    location: &Location,
    file: &DataFile,
    report: &mut dyn FnMut(u64) -> ControlFlow<()>,
) -> Result<Option<Vec<u8>>, Error> {
    let unreadable = |cause| location.unreadable(cause);
    // One byte too many tells a wrong file, however long it goes on.
    let mut source = location.open().map_err(unreadable)?.take(file.size + 1);
    let mut bytes = Vec::new();
    while source
        .by_ref()
        .take(CHUNK)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?
        > 0
    {
        if report(file.size.min(bytes.len() as u64)).is_break() {
            return Err(Error::Interrupted);
        }
    }
    Ok((sha256(&bytes) == file.sha256).then_some(bytes))
}

fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

fn store(folder: &Path, path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    // Made by `create_new`, the file gets the usual permissions and not a temporary file's.
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|error| error.error)
}
