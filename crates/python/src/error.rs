//! Turns a job's failure into one of the package's exceptions.

use pyo3::prelude::*;
use serde_json::{Value, json};
use truckway_study::{Error, Problem};

pub(crate) fn exception(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let arguments = (
        error.kind().exit_code(),
        error.to_string(),
        problems_json(error.problems()),
    );
    Python::attach(|py| {
        py.import("truckway._ending")
            .and_then(|errors| errors.call_method1("from_exit_code", arguments))
            .map_or_else(|failure| failure, PyErr::from_value)
    })
}

/// A list with the fields of `truckway.Problem`.
pub(crate) fn problems_json(problems: &[Problem]) -> String {
    let fields = |problem: &Problem| {
        json!({
            "severity": problem.severity,
            "message": problem.to_string(),
            "file": problem.file,
            "line": problem.line,
            "column": problem.column,
        })
    };
    Value::from_iter(problems.iter().map(fields)).to_string()
}
