//! The demo city, the catalogue, and getting networks from a folder or a server on loopback.

mod catalogue;
mod demo;
mod get;
