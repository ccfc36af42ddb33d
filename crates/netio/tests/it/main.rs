//! Tests of the readers, through the public API.

mod checks;
mod columns;
mod demand;
mod formats;
mod gmns;
mod instance;
mod limits;
mod omx;
mod properties;
mod published;
mod support;
mod tables;
mod tntp;
mod trucks;
mod zones;
