//! `truckway._native`: the jobs of `truckway-study`, for the Python package beside this crate.
//!
//! Settings and summaries cross as JSON, and tables as columns. The package gives them their
//! public form, and `_native.pyi` describes this module to it.

mod columns;
mod error;
mod outcome;
mod rounds;
mod solver;
mod study;
mod watch;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        columns::to_csv, outcome::Outcome, outcome::write_files, rounds::Searcher,
        rounds::design_in_rounds, solver::Solver, study::Study,
    };

    /// Runs the command line, and gives its exit code.
    #[pyfunction]
    fn main(py: Python<'_>, args: Vec<OsString>) -> u8 {
        py.detach(|| truckway_console::run(args))
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
