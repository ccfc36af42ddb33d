//! A model as its files give it, the same for every format, and the tables that fill it.
//!
//! A format hands over tables under our column names, which [`Builder`](crate::table::Builder)
//! makes from typed cells: nodes to [`node_table::read`], then links to [`links::read`]. What the
//! files leave open stays open here, and `assemble` settles it.

mod columns;
mod direction;
pub(crate) mod links;
pub(crate) mod network;
pub(crate) mod node_table;
pub(crate) mod nodes;
pub(crate) mod shapes;
pub(crate) mod stated;
pub(crate) mod trips;
pub(crate) mod uses;
