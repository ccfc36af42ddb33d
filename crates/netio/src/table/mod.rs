//! One view of every table, whether it is delimited text, TNTP rows, a sheet or GeoJSON.
//!
//! Text is never split ahead of time: rows are streamed, so a table costs no more than its file.

mod builder;
mod cell;
mod decimal;
pub(crate) mod duration;
mod frame;
mod geojson;
mod header;
mod heading;
pub(crate) mod layers;
mod layout;
mod locate;
mod merged;
mod notes;
mod parts;
mod rows;
mod scan;
pub(crate) mod schema;
pub(crate) mod shape;
pub(crate) mod square;
pub(crate) mod workbook;

pub(crate) use builder::Builder;
pub(crate) use cell::{Cells, bad_number};
pub(crate) use frame::Table;
pub(crate) use heading::{Column, Heading, candidates, filled, is_margin};
pub(crate) use layout::Layout;
pub(crate) use locate::several_sheets;
pub(crate) use rows::Body;
