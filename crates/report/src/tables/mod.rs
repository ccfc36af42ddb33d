//! The report's tables.

pub(crate) mod links;
pub(crate) mod table;
pub(crate) mod travellers;
pub(crate) mod trucks;
