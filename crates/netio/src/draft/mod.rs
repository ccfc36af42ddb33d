//! A model as its files give it, the same for every format, and the tables that fill it.
//!
//! A format hands over tables under our column names, which [`Builder`](crate::table::Builder)
//! makes from typed cells: nodes to [`node_table::read`], links to [`links::read`], then
//! turns to [`turns::read`]. What the
//! files leave open stays open here, and `assemble` settles it.

pub(crate) mod classes;
pub(crate) mod columns;
mod direction;
pub(crate) mod finder;
pub(crate) mod functions;
mod link_row;
pub(crate) mod link_types;
pub(crate) mod links;
pub(crate) mod network;
pub(crate) mod node_table;
pub(crate) mod nodes;
pub(crate) mod shapes;
pub(crate) mod stated;
pub(crate) mod trips;
pub(crate) mod turns;
pub(crate) mod unread;
pub(crate) mod uses;
pub(crate) mod values;
