//! The lowest layer: bytes, gzip, encodings, numbers, ids, limits, and problems with file and line.

pub(crate) mod archive;
pub(crate) mod foreign;
pub(crate) mod formula;
pub(crate) mod ids;
pub(crate) mod input;
pub(crate) mod limits;
pub(crate) mod number;
pub(crate) mod problem;
pub(crate) mod reader;
pub(crate) mod sniff;
pub(crate) mod text;
