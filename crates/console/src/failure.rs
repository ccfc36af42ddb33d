//! Why a command ends without a result.

use truckway_study::ErrorKind;

pub(crate) const MACHINE: u8 = ErrorKind::Machine.exit_code();
pub(crate) const BAD_INPUT: u8 = ErrorKind::Input.exit_code();
pub(crate) const INTERRUPTED: u8 = ErrorKind::Interrupted.exit_code();

/// An exit code, and the errors to print.
pub(crate) struct Failure {
    pub(crate) code: u8,
    pub(crate) messages: Vec<String>,
}

impl Failure {
    pub(crate) fn new(code: u8, message: impl ToString) -> Self {
        let messages = vec![message.to_string()];
        Self { code, messages }
    }
}

impl From<truckway_study::Error> for Failure {
    fn from(error: truckway_study::Error) -> Self {
        Self {
            code: error.kind().exit_code(),
            messages: error.problems().iter().map(ToString::to_string).collect(),
        }
    }
}

impl From<truckway_datasets::Error> for Failure {
    fn from(error: truckway_datasets::Error) -> Self {
        match error {
            truckway_datasets::Error::Interrupted => Self::new(INTERRUPTED, error),
            _ if error.is_bad_input() => Self::new(BAD_INPUT, error),
            _ => Self::new(MACHINE, error),
        }
    }
}
