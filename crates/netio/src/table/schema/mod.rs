//! The columns of each kind of table, with the other names that they go by.
//!
//! Aliases are in lower case without punctuation, the preferred one first. A final `#` stands for
//! an optional period number. An earlier field of a schema has first pick of the columns.

mod kind;
mod network;
mod trips;

pub(crate) use kind::{Field, Schema};
pub(crate) use network::*;
pub(crate) use trips::*;
