//! Files that store typed tables with geometry: shapefiles, `.dbf` tables and SQLite databases.

mod database;
mod dbf;
mod geometry;
mod layer;
mod set;
mod shapefile;

pub(crate) use set::Layers;
