//! Writes a random instance, with a study file that names its parts.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use truckway_generate::{self as generate, File, Settings};
use truckway_netio::output::{FORMAT_VERSION, Folder};

use crate::error::{Error, refusal};
use crate::settings::FILE_NAME;

/// The first line of the study file, by which a folder's files are known to be generated ones.
const MARK: &str = "# `truckway generate` wrote these files, and may replace them.";

/// Generates an instance into a folder, and gives the paths of its files, the study file last.
///
/// It replaces an earlier instance, but no other files of the same names.
pub fn generate(settings: &Settings, out: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
    let refused = |error: generate::Error| refusal(error.to_string());
    settings.check().map_err(refused)?;
    let names = File::ALL.iter().map(|file| file.name());
    let names: Vec<&str> = names.chain([FILE_NAME]).collect();
    let folder = Folder::prepare(out.as_ref(), &names, &[])?;
    let earlier = fs::read_to_string(folder.path_of(FILE_NAME));
    let mut paths = names.iter().map(|name| folder.path_of(name));
    if !earlier.is_ok_and(|study| study.starts_with(MARK))
        && let Some(path) = paths.find(|path| path.exists())
    {
        let cause = format!("{} exists, and was not generated", path.display());
        return Err(Error::setting(cause, "choose another folder with --out"));
    }
    let instance = generate::generate(settings).map_err(refused)?;
    let mut batch = folder.batch();
    for &file in File::ALL {
        batch.add(file.name(), |out| instance.write(file, out))?;
    }
    batch.add(FILE_NAME, |out| write_study(settings, out))?;
    Ok(batch.commit()?)
}

fn write_study(settings: &Settings, out: &mut dyn Write) -> io::Result<()> {
    let Settings {
        nodes, links, seed, ..
    } = settings;
    writeln!(out, "{MARK}\nformat_version = {FORMAT_VERSION}")?;
    writeln!(
        out,
        "title = \"Random city of {nodes} nodes and {links} links, seed {seed}\""
    )?;
    let keys = [
        ("network", File::Network),
        ("nodes", File::Nodes),
        ("demand", File::Demand),
        ("tasks", File::Tasks),
    ];
    for (key, file) in keys {
        writeln!(out, "{key} = \"{}\"", file.name())?;
    }
    writeln!(out, "length_unit = \"kilometer\"")?;
    writeln!(out, "coordinates = \"projected\"")
}
