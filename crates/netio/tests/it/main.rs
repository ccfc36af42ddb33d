//! Tests of the readers, through the public API.

mod checks;
mod classes;
mod columns;
mod demand;
mod directions;
mod formats;
mod functions;
mod gmns;
mod instance;
mod limits;
mod omx;
mod properties;
mod published;
mod support;
mod tables;
mod taplite;
mod tntp;
mod trucks;
mod turns;
mod zones;
