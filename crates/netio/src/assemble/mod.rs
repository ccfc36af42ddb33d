//! Turns drafts into `core`'s types: ids, units, lanes, zones and access. The same for every format.

mod attributes;
mod classes;
mod coordinates;
mod crs;
pub(crate) mod demand;
mod demand_keys;
pub(crate) mod inputs;
mod lanes;
mod leftovers;
mod measure;
mod network;
mod nodes;
pub(crate) mod read;
mod settings;
pub(crate) mod sources;
mod turns;
mod units;
mod zones;
