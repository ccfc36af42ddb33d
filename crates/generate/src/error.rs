//! Why an instance cannot be made.

use truckway_core::ModelError;

/// Settings that describe no instance.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field of [`crate::Settings`] is outside its range.
    #[error("{name} is {value}, but must be {expected}")]
    #[non_exhaustive]
    InvalidSetting {
        /// The field at fault.
        name: &'static str,
        /// The value given.
        value: String,
        /// The values allowed.
        expected: String,
    },
    /// The values drawn break the model's rules.
    #[error(transparent)]
    Model(#[from] ModelError),
}
