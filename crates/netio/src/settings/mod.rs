//! What the user says about how files are read. Plain data, below every layer.

pub(crate) mod choices;
pub(crate) mod options;
