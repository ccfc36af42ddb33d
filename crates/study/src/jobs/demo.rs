//! The made-up city that is built in.

use std::path::{Path, PathBuf};

use truckway_netio::Source;
use truckway_netio::output::Folder;

use crate::error::Error;
use crate::settings::{FILE_NAME, Study};

const STUDY: &str = include_str!("demo.toml");

/// The study of the demo city, with its files in memory.
pub fn demo() -> Result<Study, Error> {
    let city = truckway_datasets::demo();
    let mut study = Study::read(Source::bytes(FILE_NAME, STUDY))?;
    for (key, file) in [
        ("network", city.network),
        ("nodes", city.nodes),
        ("link_attributes", city.streets),
        ("classes.0.demand", city.demand),
        ("classes.1.demand", city.vans),
        ("tasks", city.tasks),
    ] {
        // Where the command keeps them, so that its result leads to them.
        let name = format!("city/{}", file.name);
        study.set_source(key, Source::bytes(name, file.text))?;
    }
    Ok(study)
}

/// Writes the demo city's files to a folder, and gives the path of its study file.
///
/// Files that are there already are kept, since the user may have changed them.
pub fn write_demo(out: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let folder = Folder::prepare(out.as_ref(), &[], &[])?;
    let files = truckway_datasets::demo()
        .files()
        .map(|file| (file.name, file.text));
    let mut batch = folder.batch();
    for (name, text) in files.chain([(FILE_NAME, STUDY)]) {
        if !folder.path_of(name).exists() {
            batch.add(name, |out| out.write_all(text.as_bytes()))?;
        }
    }
    batch.commit()?;
    Ok(folder.path_of(FILE_NAME))
}
