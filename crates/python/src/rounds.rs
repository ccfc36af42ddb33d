//! Both ends of a search on a cluster. Orders and findings cross as JSON.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use serde_json::json;
use truckway_study::rounds::{self, Limits, News};

use crate::outcome::Outcome;
use crate::study::Study;
use crate::watch::{Ending, watch};

/// A worker's end.
#[pyclass(frozen, module = "truckway._native")]
pub(crate) struct Searcher(Arc<rounds::Searcher>);

#[pymethods]
impl Searcher {
    #[staticmethod]
    fn prepare(
        py: Python<'_>,
        study: &Study,
        callback: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Ending<Self>> {
        let study = study.0.clone();
        watch(py, callback, move |observer| {
            Ok(Self(Arc::new(rounds::Searcher::new(&study, observer)?)))
        })
    }

    fn round(
        &self,
        py: Python<'_>,
        order: &str,
        callback: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Ending<String>> {
        let order = serde_json::from_str(order).map_err(unreadable)?;
        let searcher = Arc::clone(&self.0);
        watch(py, callback, move |observer| {
            Ok(json!(searcher.round(&order, observer)?).to_string())
        })
    }
}

/// The client's end: a design job that asks `gather` for what the workers have found.
#[pyfunction]
pub(crate) fn design_in_rounds(
    py: Python<'_>,
    study: &Study,
    gather: Py<PyAny>,
    callback: Option<&Bound<'_, PyAny>>,
) -> PyResult<Ending<Outcome>> {
    let study = study.0.clone();
    watch(py, callback, move |observer| {
        let mut gather = |limits: &Limits, is_stopping: bool| {
            let asked = Python::attach(|py| {
                let news = gather.call1(py, (json!(limits).to_string(), is_stopping))?;
                serde_json::from_str(&news.extract::<String>(py)?).map_err(unreadable)
            });
            asked.unwrap_or_else(|error| News::failure(format!("the cluster failed ({error})")))
        };
        truckway_study::design_in_rounds(&study, &mut gather, observer).map(Outcome)
    })
}

fn unreadable(error: serde_json::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}
