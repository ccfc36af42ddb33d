//! The file formats, each of which fills a draft, and how they are recognised. None knows another.

mod demand_table;
pub(crate) mod flows;
mod gmns;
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
        reader::{Content, Reader},
        sniff::{self, TextFormat},
    },
};

pub(crate) fn read_network(source: &Source, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let (file, folder) = gmns::folder::link_table(source)?;
    let document = reader.open(&file)?;
    match &document.content {
        Content::Text(text) if sniff::text_format(text) == TextFormat::TntpNetwork => {
            tntp::network::read(&document.name, text, draft, reader)
        }
        _ => gmns::read(&document, folder, draft, reader),
    }
}

/// Of a file with several matrices, reads the one that the reader's options name.
pub(crate) fn read_demand(source: &Source, reader: &mut Reader) -> Outcome<Entries> {
    let document = reader.open(source)?;
    match &document.content {
        Content::Hdf5(bytes) => omx::read(&document.name, bytes, reader),
        Content::Text(text) if sniff::text_format(text) == TextFormat::TntpTrips => {
            tntp::trips::read(&document.name, text, reader)
        }
        _ => demand_table::read(&document, reader),
    }
}
