//! The file formats, each of which fills a draft, and how they are recognised. None knows another.

mod aequilibrae;
mod demand_table;
mod emme;
pub(crate) mod flows;
mod gis;
mod gmns;
mod matrix;
pub(crate) mod node_file;
mod omx;
mod portable;
mod recognise;
mod square_table;
pub(crate) mod survey;
mod task_ends;
pub(crate) mod task_table;
mod tntp;
mod trip_cells;
mod visum;

pub(crate) use recognise::{read_demand, read_network};
