//! Takes the files that a format reads into memory.

use super::{aequilibrae::project, emme, gmns, recognise, visum};
use crate::{
    settings::options::ReadOptions,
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
    /// Of a folder, only the files that are read are kept. A file that is read with others, as a
    /// `link.csv` or a shapefile is, gives a folder of those, less any demand and tasks.
    pub fn in_memory(&self) -> Result<Source, ReadError> {
        let mut problems = Problems::default();
        problems.keep(self.loaded()).ok_or(ReadError { problems })
    }

    fn loaded(&self) -> Outcome<Source> {
        let Self::Path(path) = self else {
            return Ok(self.clone());
        };
        let Some((folder, mut files)) = self.with_companions()? else {
            let name = self.name();
            return Ok(Self::bytes(&name, reader::read_file(path, &name)?));
        };
        files.sort_by_key(Source::name);
        files.dedup();
        Self::folder(folder.name(), files).with_files_loaded()
    }

    fn with_files_loaded(&self) -> Outcome<Source> {
        let load = |file: Source| match &file {
            Self::Path(path) => Ok(Self::bytes(
                file.name(),
                reader::read_file(path, &file.name())?,
            )),
            Self::Folder { .. } => file.with_files_loaded(),
            Self::Bytes { .. } => Ok(file),
        };
        let files: Outcome<Vec<Source>> = self.files().into_iter().map(load).collect();
        Ok(Self::folder(self.name(), files?))
    }

    /// The folder that this is or stands for, and the files that reading it may open.
    fn with_companions(&self) -> Outcome<Option<(Source, Vec<Source>)>> {
        let (file, found_in) =
            recognise::network_file(self).unwrap_or((self.clone(), Some(self.clone())));
        let Some(folder) = found_in.clone().or(file.parent()) else {
            return Ok(None);
        };
        let mut files = vec![file.clone()];
        if let Some(parts) = file.shapefiles() {
            files = parts.files();
        } else if project::database_in(&folder)
            .is_some_and(|own| own.file_name() == file.file_name())
        {
            let name = format!("{}/matrices", folder.name());
            files.push(Self::folder(name, project::matrices_in(&folder)));
        } else if emme::files::is_network(&file.opening_text()) {
            let parts = emme::files::companions(&file, &folder, &ReadOptions::default())?;
            files.extend(parts.into_iter().map(|(_, part)| part));
        } else if found_in.is_none() {
            return Ok(None);
        } else {
            files.retain(|_| self.is_folder() && file != *self);
            files.extend(gmns::files(&folder));
            files.extend(
                visum::network::files_in(&folder, "dmd")
                    .into_iter()
                    .filter(|_| file.has_ending("net")),
            );
        }
        if self.is_folder() {
            let tables = [schema::LINK_ATTRIBUTES, schema::DEMAND, schema::TASKS];
            let stems = tables.iter().flat_map(|schema| schema.stems);
            files.extend(stems.filter_map(|stem| folder.table(stem)));
        }
        Ok(Some((folder, files)))
    }
}
