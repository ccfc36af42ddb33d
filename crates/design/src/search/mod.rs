//! The search that lists no routes: price the lanes, re-route at those prices, solve, and learn.
//!
//! [`layout`], [`moves`] and [`anneal`] find designs that are cheap at fixed prices. [`guess`] and
//! [`learning`] supply the prices. A [`walk`] takes turns at both, as boldly as its [`pass`] says,
//! and a [`team`] runs several.

pub(crate) mod anneal;
mod guess;
pub(crate) mod layout;
mod learning;
mod moves;
mod pass;
pub(crate) mod team;
mod walk;
