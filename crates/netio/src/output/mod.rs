//! Result files: tables as CSV and GeoJSON, written all or nothing, and saved designs read back.

mod folder;
mod geojson;
mod hdf5;
mod omx;
mod saved;
mod stored;
mod table;

pub use folder::{Batch, Folder, WriteError};
pub use geojson::write_geojson;
pub use omx::write_omx;
pub use saved::{Checksum, SavedDesign, SavedRoute};
pub use stored::FORMAT_VERSION;
pub(crate) use stored::{check_format_version, read_text};
pub use table::{Column, Table};
