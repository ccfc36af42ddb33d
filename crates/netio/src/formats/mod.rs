//! The file formats, each of which fills a draft, and how they are recognised. None knows another.

mod aequilibrae;
mod demand_table;
pub(crate) mod flows;
mod gis;
mod gmns;
mod matrix;
pub(crate) mod node_file;
mod omx;
mod portable;
mod square_table;
pub(crate) mod task_table;
mod tntp;

use crate::{
    draft::{network::Draft, trips::Entries},
    source::{
        input::Source,
        problem::Outcome,
        reader::{Content, Document, Reader},
        sniff::{self, TextFormat},
    },
    table::layers::Layers,
};

pub(crate) fn read_network(source: &Source, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let before = reader.files.len();
    let (mut document, mut folder) = open_network(source, reader)?;
    let mut stored = None;
    if let Content::Files(files) = document.content {
        // An archive's checksum stands for those of its files.
        stored = Some(reader.files.len()).filter(|&count| count > before);
        (document, folder) = open_network(&files, reader)?;
    }
    let outcome = match &document.content {
        Content::Text(text) if sniff::text_format(text) == TextFormat::TntpNetwork => {
            tntp::network::read(&document.name, text, draft, reader)
        }
        Content::Files(_) | Content::Database(_) => {
            let layers = Layers::of(&document, reader)?;
            gmns::read(&document, None, draft, reader)
                .and_then(|()| gis::read(&layers, draft, reader))
        }
        _ => gmns::read(&document, folder, draft, reader),
    };
    reader.files.truncate(stored.unwrap_or(usize::MAX));
    outcome
}

/// The file that holds a network's links, and the folder whose other files go with it.
fn open_network(source: &Source, reader: &mut Reader) -> Outcome<(Document, Option<Source>)> {
    let (file, folder) = match gmns::folder::link_table(source) {
        Err(_) if source.shapefiles().is_some() => (source.clone(), None),
        found => found?,
    };
    Ok((reader.open(&file)?, folder))
}

/// Of a file with several matrices, reads the one that the reader's options name.
pub(crate) fn read_demand(source: &Source, reader: &mut Reader) -> Outcome<Entries> {
    let document = reader.open(source)?;
    match &document.content {
        Content::Aem(bytes) => aequilibrae::matrix::read(&document.name, bytes, reader),
        Content::Hdf5(bytes) => omx::file::read(&document.name, bytes, reader),
        Content::Text(text) if sniff::text_format(text) == TextFormat::TntpTrips => {
            tntp::trips::read(&document.name, text, reader)
        }
        _ => demand_table::read(&document, reader),
    }
}
