//! Turns drafts into `core`'s types: ids, units, lanes, zones and access. The same for every format.

mod attributes;
mod coordinates;
pub(crate) mod demand;
pub(crate) mod inputs;
mod lanes;
mod measure;
mod network;
mod nodes;
pub(crate) mod read;
mod settings;
pub(crate) mod sources;
mod units;
mod zones;
