//! The network as the solver sees it.
//!
//! - A *road* is a chain of links that all carry the same flow, since no path can join or leave it.
//! - A *vertex* is a junction as it looks on arrival. Only turn rules make several of one node.
//! - An *arc* is a road entered from one vertex. Turn penalties and bans are thus costs of arcs, and
//!   no search needs to know of them.
//! - A zone that paths cannot pass freely is a *terminal*: a sink that only receives arcs and a
//!   source that only sends them.

mod expand;
mod numbered;
mod reach;
mod roads;
mod rules;

pub(crate) use expand::Expansion;
pub(crate) use numbered::{Graph, mix};
pub(crate) use reach::Reach;
pub(crate) use rules::Rules;
