//! The search, which lists no routes.

mod graft;
mod prices;
pub(crate) mod reroute;
mod routing;
pub(crate) mod walk;
