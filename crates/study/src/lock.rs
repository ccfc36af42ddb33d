//! Keeps two runs from writing into one folder at once.
//!
//! The lock is the system's, on a file in the folder, so it ends with the process however that
//! ends. The file itself means nothing.

use std::fs::{self, File, TryLockError};
use std::path::Path;

use truckway_netio::output::Folder;

use crate::error::Error;

const FILE_NAME: &str = ".truckway.lock";

/// A folder that no other run writes to until this is dropped.
#[derive(Debug)]
pub(crate) struct LockedFolder {
    pub(crate) folder: Folder,
    _lock: Option<File>,
}

impl LockedFolder {
    pub(crate) fn new(folder: Folder) -> Result<Self, Error> {
        let path = folder.path_of(FILE_NAME);
        let mut options = File::options();
        options.create(true).write(true).truncate(false);
        let lock = loop {
            let Ok(file) = options.open(&path) else {
                break None;
            };
            match file.try_lock() {
                Ok(()) if is_at(&file, &path) => break Some(file),
                // Its last holder removed it between our opening and our locking.
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => {
                    let name = path.parent().unwrap_or(&path).display();
                    let cause = format!("another run is writing to {name}");
                    let remedy = "wait until it has ended, or choose another folder with --out";
                    return Err(Error::setting(cause, remedy));
                }
                // Some cluster file systems have no locks, which is no reason to refuse a run.
                Err(TryLockError::Error(_)) => break None,
            }
        };
        Ok(Self {
            folder,
            _lock: lock,
        })
    }
}

impl Drop for LockedFolder {
    fn drop(&mut self) {
        // A file that stays is harmless.
        let _ = fs::remove_file(self.folder.path_of(FILE_NAME));
    }
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let inode = |data: fs::Metadata| data.ino();
    file.metadata().map(inode).ok() == fs::metadata(path).map(inode).ok()
}

#[cfg(not(unix))]
fn is_at(_: &File, path: &Path) -> bool {
    path.exists()
}
