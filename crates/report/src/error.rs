//! Why a report could not be made.

/// A description of a run whose parts don't fit together.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A column has the wrong number of entries.
    #[error("cannot make the report: {what} has {found} entries, but needs {expected}")]
    #[non_exhaustive]
    LengthMismatch {
        /// The column at fault.
        what: &'static str,
        /// Its length.
        found: usize,
        /// The length that it needs.
        expected: usize,
    },
    /// A part is absent, or names a node or link outside the network.
    #[error("cannot make the report: {0}")]
    Inconsistent(&'static str),
    /// A template failed, which is a fault in this crate.
    #[error("cannot make the report: {0}")]
    Template(String),
    /// An address is not that of map tiles.
    #[error(
        "`{0}` is no address of map tiles, such as https://example.org/tiles/{{z}}/{{x}}/{{y}}.png"
    )]
    TileUrl(String),
}

impl From<minijinja::Error> for Error {
    fn from(error: minijinja::Error) -> Self {
        Self::Template(error.to_string())
    }
}
