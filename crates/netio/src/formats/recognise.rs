//! Tells each format by its content, and hands the file to its reader.

use super::{aequilibrae, demand_table, emme, gis, gmns, node_file, omx, tntp, visum};
use crate::{
    draft::{network::Draft, trips::Entries},
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, listed},
        reader::{Content, Reader},
        sniff::{self, TextFormat},
    },
    table::layers::Layers,
};

pub(crate) fn read_network(source: &Source, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let recorded = reader.files.len();
    let (mut file, mut folder) = network_file(source)?;
    let mut document = reader.open(&file)?;
    let mut kept = usize::MAX;
    if let Content::Files(files) = document.content {
        // An archive's checksum stands for those of its files.
        kept = Some(reader.files.len())
            .filter(|&now| now > recorded)
            .unwrap_or(kept);
        (file, folder) = network_file(&files)?;
        document = reader.open(&file)?;
    }
    let (name, beside) = (&document.name, folder.clone().or(file.parent()));
    let outcome = match &document.content {
        Content::Text(text) if visum::file::is_visum(text) => {
            visum::network::read(name, text, folder.as_ref(), draft, reader)
        }
        Content::Text(text) if emme::files::is_network(text) => {
            emme::network::read(&file, text, beside.as_ref(), draft, reader)
        }
        Content::Text(text) if visum::matrix::code(text).is_some() => {
            let problem = sniff::wrong_file(name, "a Visum matrix", "a network");
            problem.with_remedy("give it as --demand").into()
        }
        Content::Text(text) if emme::records::first_section(text).is_some() => {
            let problem =
                sniff::wrong_file(name, "another Emme transaction file", "a base network");
            problem
                .with_remedy("give the file with `t nodes` and `t links`, or its folder")
                .into()
        }
        Content::Text(text) if sniff::text_format(text) == TextFormat::TntpNetwork => {
            tntp::network::read(name, text, draft, reader)
        }
        Content::Files(_) | Content::Database(_) => match Layers::of(&document, reader)? {
            layers if aequilibrae::project::is_project(&layers) => {
                aequilibrae::project::read(&layers, beside.as_ref(), draft, reader)
            }
            layers => {
                // Cube gives the pieces and directions of a road one id, and has no blanks.
                draft.conventions.zero_is_unset = true;
                draft.conventions.ids_may_repeat = true;
                gmns::read(&document, None, draft, reader)
                    .and_then(|()| gis::read(&layers, draft, reader))
            }
        },
        _ => gmns::read(&document, folder.clone(), draft, reader)
            .and_then(|()| node_file::read_points(&document, draft, reader)),
    };
    // An archive's files leave the record here, and must not then pass for unread.
    draft.folder = folder.map(|folder| {
        let is_read = |file: &Source| reader.files.iter().any(|read| read.name == file.name());
        let unread = folder.files().into_iter().filter(|file| !is_read(file));
        Source::folder(folder.name(), unread)
    });
    reader.files.truncate(kept);
    outcome
}

/// The file that holds a network's links, and the folder that it stands for or was found in.
pub(super) fn network_file(source: &Source) -> Outcome<(Source, Option<Source>)> {
    let mut missing = match gmns::folder::link_table(source) {
        Err(missing) => missing,
        found => return found,
    };
    if let Some(remedy) = &mut missing.remedy {
        *remedy += "; a folder may also hold shapefiles, or a Visum, Emme or AequilibraE model";
    }
    let mut packages = source.files();
    packages.retain(|file| file.has_ending("gpkg"));
    let finders: [&dyn Fn() -> Vec<Source>; 5] = [
        &|| Vec::from_iter(aequilibrae::project::database_in(source)),
        &|| visum::network::files_in(source, "net"),
        &|| emme::files::networks_in(source),
        &|| Vec::from_iter(source.shapefiles()),
        &|| packages.clone(),
    ];
    let mut found = finders
        .iter()
        .map(|find| find())
        .find(|files| !files.is_empty())
        .ok_or(missing)?;
    if found.len() == 1 {
        return Ok((found.remove(0), Some(source.clone())));
    }
    let names = listed(found.iter().map(Source::file_name));
    Problem::error(
        ProblemKind::Ambiguous,
        format!("there are several networks: {names}"),
    )
    .in_file(&source.name())
    .with_remedy("name the network file itself")
    .into()
}

/// Of a file with several matrices, reads the one that the reader's options name.
pub(crate) fn read_demand(source: &Source, reader: &mut Reader) -> Outcome<Entries> {
    let document = reader.open(source)?;
    let name = &document.name;
    match &document.content {
        Content::Aem(bytes) => aequilibrae::matrix::read(name, bytes, reader),
        Content::Hdf5(bytes) => omx::file::read(name, bytes, reader),
        Content::Text(text) if visum::file::is_visum(text) => {
            visum::demand::read(name, text, reader)
        }
        Content::Text(text) if visum::matrix::code(text).is_some() => {
            visum::matrix::read(name, text, reader)
        }
        Content::Text(text) if emme::records::first_section(text).is_some() => {
            emme::matrix::read(name, text, reader)
        }
        Content::Text(text) if sniff::text_format(text) == TextFormat::TntpTrips => {
            tntp::trips::read(name, text, reader)
        }
        _ => demand_table::read(&document, reader),
    }
}
