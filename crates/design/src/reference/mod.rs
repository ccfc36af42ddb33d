//! The methods that the search is compared with.

pub(crate) mod evolve;
pub(crate) mod frozen;
