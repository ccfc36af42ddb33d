//! A finished job. Its tables and report are made when they are asked for.

use std::path::PathBuf;

use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use serde_json::Value;

use crate::columns::{self, NamedColumn};
use crate::error::{exception, problems_json};

#[pyclass(frozen, module = "truckway._native")]
pub(crate) struct Outcome(pub(crate) truckway_study::Outcome);

#[pymethods]
impl Outcome {
    /// The object in `result.json`.
    fn record(&self, py: Python<'_>) -> String {
        py.detach(|| Value::from(self.0.record()).to_string())
    }

    fn problems(&self) -> String {
        problems_json(&self.0.problems)
    }

    /// The ids of all nodes, and of all links.
    fn ids(&self) -> (Vec<&str>, Vec<&str>) {
        self.0.network().map_or_else(Default::default, |network| {
            let nodes = network.node_ids().map(|node| network.node_name(node));
            let links = network.link_ids().map(|link| network.link_name(link));
            (nodes.collect(), links.collect())
        })
    }

    fn table<'py>(&self, py: Python<'py>, name: &str) -> PyResult<Vec<NamedColumn<'py>>> {
        let table = py.detach(|| self.0.table(name));
        columns::of(
            py,
            &table.ok_or_else(|| PyKeyError::new_err(name.to_owned()))?,
        )
    }

    fn report(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| self.0.report()).map_err(exception)
    }

    fn write(&self, py: Python<'_>, out: PathBuf) -> PyResult<Vec<PathBuf>> {
        py.detach(|| self.0.write(out)).map_err(exception)
    }
}
