//! Lower bounds, and proofs that a design is the best or that none is feasible.

pub(crate) mod bound;
pub(crate) mod cuts;
pub(crate) mod exact;
pub(crate) mod feasible;
mod leaves;
mod nodes;
pub(crate) mod tree;
