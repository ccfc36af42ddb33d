//! The output folder. A run's files are all written in full before any of them replaces another.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;
use tempfile::{NamedTempFile, TempPath};

const TEMPORARY_PREFIX: &str = ".truckway-";
const TEMPORARY_SUFFIX: &str = ".tmp";
/// No running process keeps a temporary file this long, so an older one was left by a kill.
const ABANDONED_AFTER: Duration = Duration::from_secs(3_600);

/// Why a result was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// A result would take the place of one of the run's inputs.
    #[error("{} is an input of this run, and a result would overwrite it", .0.display())]
    WouldOverwriteInput(PathBuf),
    /// The system refused.
    #[error("cannot write {}: {source}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
}

impl WriteError {
    /// Whether the machine failed, as with a full disk, and not the choice of folder.
    pub fn is_machine_failure(&self) -> bool {
        use ErrorKind::*;
        matches!(self, Self::Io { source, .. } if !matches!(
            source.kind(),
            NotFound | PermissionDenied | AlreadyExists | NotADirectory | IsADirectory
                | ReadOnlyFilesystem | InvalidInput | InvalidFilename
        ))
    }

    fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        let path = path.to_owned();
        |source| Self::Io { path, source }
    }
}

/// A folder that is known to take files.
#[derive(Clone, Debug)]
pub struct Folder {
    path: PathBuf,
    inputs: Vec<PathBuf>,
}

impl Folder {
    /// Creates the folder if need be, and proves that the files `names` can be written there
    /// without replacing any of `inputs`. Call it before a long run.
    pub fn prepare(path: &Path, names: &[&str], inputs: &[PathBuf]) -> Result<Self, WriteError> {
        if path.is_file() {
            let cause = io::Error::new(ErrorKind::NotADirectory, "it is a file, not a folder");
            return Err(WriteError::at(path)(cause));
        }
        fs::create_dir_all(path).map_err(WriteError::at(path))?;
        let inputs = inputs.iter().filter_map(|input| input.canonicalize().ok());
        let folder = Self {
            path: path.to_owned(),
            inputs: inputs.collect(),
        };
        for name in names {
            folder.target(name)?;
        }
        folder.remove_abandoned();
        // An empty file fits even on a full disk.
        let probe = folder.temporary();
        probe
            .and_then(|mut file| file.as_file_mut().write_all(b"\n"))
            .map_err(WriteError::at(path))?;
        Ok(folder)
    }

    /// Where a file of this folder lies.
    pub fn path_of(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    /// Whether the folder has a file of this name that is not an input.
    pub fn holds_result(&self, name: &str) -> bool {
        self.target(name).is_ok_and(|path| path.is_file())
    }

    /// Starts a set of files that belong together.
    pub fn batch(&self) -> Batch<'_> {
        let (folder, files) = (self, Vec::new());
        Batch { folder, files }
    }

    fn target(&self, name: &str) -> Result<PathBuf, WriteError> {
        let path = self.path_of(name);
        if path.is_dir() {
            let cause = io::Error::new(ErrorKind::IsADirectory, "a folder has that name");
            return Err(WriteError::at(&path)(cause));
        }
        match path.canonicalize() {
            Ok(real) if self.inputs.contains(&real) => Err(WriteError::WouldOverwriteInput(path)),
            _ => Ok(path),
        }
    }

    /// Unlike the usual temporary file, this has the permissions of any new file.
    fn temporary(&self) -> io::Result<NamedTempFile> {
        tempfile::Builder::new()
            .prefix(TEMPORARY_PREFIX)
            .suffix(TEMPORARY_SUFFIX)
            .make_in(&self.path, |path| File::create_new(path))
    }

    fn remove_abandoned(&self) {
        for entry in self.path.read_dir().into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
            if name.starts_with(TEMPORARY_PREFIX)
                && name.ends_with(TEMPORARY_SUFFIX)
                && age().is_some_and(|age| age > ABANDONED_AFTER)
            {
                // Litter that cannot be removed harms nothing.
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

/// Files that are written but not yet in place. Dropping it removes them.
#[derive(Debug)]
pub struct Batch<'a> {
    folder: &'a Folder,
    files: Vec<(TempPath, PathBuf)>,
}

impl Batch<'_> {
    /// Writes a file to disk under a temporary name.
    pub fn add(
        &mut self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        let target = self.folder.target(name)?;
        let stage = || {
            let (file, path) = self.folder.temporary()?.into_parts();
            let mut writer = BufWriter::with_capacity(1 << 16, file);
            write(&mut writer)?;
            // Some file systems report a full disk only here.
            writer.into_inner()?.sync_all()?;
            Ok(path)
        };
        let path = stage().map_err(WriteError::at(&target))?;
        self.files.push((path, target));
        Ok(())
    }

    /// Like [`add`](Self::add), for a value as indented JSON.
    pub fn add_json(&mut self, name: &str, value: &impl Serialize) -> Result<(), WriteError> {
        self.add(name, |out| {
            serde_json::to_writer_pretty(&mut *out, value)?;
            out.write_all(b"\n")
        })
    }

    /// Gives every file its name, in the order added, and returns their paths.
    pub fn commit(self) -> Result<Vec<PathBuf>, WriteError> {
        let files = self.files.into_iter();
        files
            .map(|(temporary, target)| match temporary.persist(&target) {
                Ok(()) => Ok(target),
                Err(refusal) => Err(WriteError::at(&target)(refusal.error)),
            })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_leaves_the_earlier_files_and_no_litter() {
        let dir = tempfile::tempdir().unwrap();
        fs::write(dir.path().join("a"), "old").unwrap();
        let folder = Folder::prepare(dir.path(), &["a", "b"], &[]).unwrap();
        let mut batch = folder.batch();
        batch.add("a", |file| file.write_all(b"new")).unwrap();
        let full = batch.add("b", |_| Err(ErrorKind::StorageFull.into()));
        assert!(full.unwrap_err().is_machine_failure());
        drop(batch);
        assert_eq!(fs::read_to_string(dir.path().join("a")).unwrap(), "old");
        assert_eq!(dir.path().read_dir().unwrap().count(), 1);
    }

    #[test]
    fn an_input_is_known_under_any_spelling() {
        let dir = tempfile::tempdir().unwrap();
        fs::create_dir(dir.path().join("sub")).unwrap();
        fs::write(dir.path().join("links.csv"), "mine").unwrap();
        let inputs = [dir.path().join("sub/../links.csv")];
        let refusal = Folder::prepare(dir.path(), &["links.csv"], &inputs).unwrap_err();
        assert!(matches!(refusal, WriteError::WouldOverwriteInput(_)));
        let folder = Folder::prepare(dir.path(), &[], &inputs).unwrap();
        assert!(folder.batch().add("links.csv", |_| Ok(())).is_err());
    }
}
