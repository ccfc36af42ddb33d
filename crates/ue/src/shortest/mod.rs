//! Distances from several origins at once, and the paths behind them.

mod batch;
mod dijkstra;
mod hierarchy;
mod order;
mod router;
mod trace;
mod tree;

pub(crate) use batch::{BATCH, Sweep};
pub(crate) use router::{Metric, Router};
pub(crate) use trace::Tracer;
pub(crate) use tree::Tree;
