//! Takes the files that a format reads into memory.

use std::path::Path;

use super::gmns::{self, folder};
use crate::{
    source::{
        input::Source,
        problem::{Outcome, Problems, ReadError},
        reader,
    },
    table::schema,
};

impl Source {
    /// The same input with nothing left on disk, to send to another machine.
    ///
    /// Of a folder, only the tables that are read are kept. A `link.csv` that stands for its GMNS
    /// folder gives that folder, less its demand and tasks.
    pub fn in_memory(&self) -> Result<Source, ReadError> {
        let mut problems = Problems::default();
        problems.keep(self.loaded()).ok_or(ReadError { problems })
    }

    fn loaded(&self) -> Outcome<Source> {
        let Self::Path(path) = self else {
            return Ok(self.clone());
        };
        let load = |path: &Path| {
            let name = path.display().to_string();
            Ok(Self::bytes(&name, reader::read_file(path, &name)?))
        };
        let (folder, tables) = match folder::folder_of(self) {
            _ if path.is_dir() => (
                self.clone(),
                &[schema::LINK_ATTRIBUTES, schema::DEMAND, schema::TASKS][..],
            ),
            Some(folder) => (folder, &[][..]),
            None => return load(path),
        };
        let mut files = gmns::files(&folder);
        let stems = tables.iter().flat_map(|schema| schema.stems);
        files.extend(stems.filter_map(|stem| folder.table(stem)));
        files.sort_by_key(Source::name);
        files.dedup();
        let files = files.into_iter().filter_map(|file| match file {
            Self::Path(path) => Some(load(&path)),
            _ => None,
        });
        Ok(Self::folder(
            folder.name(),
            files.collect::<Outcome<Vec<_>>>()?,
        ))
    }
}
