//! The answer in sentences and a few figures, for the page and the terminal alike.

mod assignment;
pub(crate) mod certainty;
pub(crate) mod figure;
pub(crate) mod gains;
mod lanes;
pub(crate) mod rivals;
pub(crate) mod summary;
