//! The TNTP text formats: metadata in angle brackets, `~` comments, and rows ended by `;`.

mod metadata;
pub(super) mod network;
pub(super) mod trips;
