//! Reads a study from its file.

use std::path::Path;

use truckway_netio::Source;
use truckway_netio::study_file::StudyFile;

use super::value::plain;
use super::{FILE_NAME, Faults, Study};
use crate::error::{Error, ErrorKind, refusal};

impl Study {
    /// Reads a study file, or a folder's `study.toml`. Its paths are relative to its folder.
    /// The error holds every fault.
    ///
    /// Any other folder, or a model's file such as `links.csv`, is the network of a study with no
    /// further keys.
    pub fn read(source: impl Into<Source>) -> Result<Self, Error> {
        let source = match source.into() {
            Source::Path(path) if path.join(FILE_NAME).is_file() => path.join(FILE_NAME).into(),
            source => source,
        };
        let file = match StudyFile::read(&source) {
            Err(_) if may_be_model(&source) => {
                let mut study = Self::default();
                study.set_source("network", source)?;
                return Ok(study);
            }
            file => file?,
        };
        let path = match source {
            Source::Path(path) => Some(path),
            _ => None,
        };
        let base = path.as_deref().and_then(Path::parent);
        let (mut study, mut faults) = (Self::default(), Faults::new());
        for (key, value) in file.entries() {
            if study.values.contains_key(&plain(key)) {
                let problem = refusal(format!("`{key}` is given twice"));
                faults.push((vec![key.into()], problem.with_remedy("give each key once")));
            } else if let Err(found) = study.store(key, value, base.unwrap_or(Path::new(""))) {
                faults.extend(found);
            }
        }
        if !faults.is_empty() {
            let place = |(trail, problem): (Vec<String>, _)| file.place(&trail, problem);
            return Err(Error::new(ErrorKind::Input, faults.into_iter().map(place)));
        }
        study.use_as_defaults();
        study.file = path;
        Ok(study)
    }
}

/// Whether what does not read as a study may be a network, and is not just a study with a slip.
fn may_be_model(source: &Source) -> bool {
    let Source::Path(path) = source else {
        return false;
    };
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    path.is_dir() || (path.is_file() && !["", "toml", "json"].iter().any(|it| ending == *it))
}
