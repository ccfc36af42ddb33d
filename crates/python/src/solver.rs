//! An assignment that is kept for warm starts.

use pyo3::prelude::*;
use truckway_study as study;

use crate::error::exception;
use crate::outcome::Outcome;
use crate::study::{Study, from_json};
use crate::watch::{Ending, watch};

/// It never changes: each step gives a new one, so a failed or abandoned step harms nothing.
#[pyclass(frozen, module = "truckway._native")]
pub(crate) struct Solver(study::Solver);

impl Solver {
    fn changed(
        &self,
        change: impl FnOnce(&mut study::Solver) -> Result<(), study::Error>,
    ) -> PyResult<Self> {
        let mut solver = self.0.clone();
        change(&mut solver).map_err(exception)?;
        Ok(Self(solver))
    }
}

#[pymethods]
impl Solver {
    #[staticmethod]
    fn read(py: Python<'_>, study: &Study) -> PyResult<Ending<Self>> {
        let study = study.0.clone();
        watch(py, None, move |observer| {
            study::Solver::new(&study, observer).map(Self)
        })
    }

    fn with_setting(&self, key: &str, json: &str) -> PyResult<Self> {
        let value = from_json(json)?;
        self.changed(|solver| solver.set(key, value))
    }

    fn with_capacities(&self, capacities: Vec<(String, f64)>) -> PyResult<Self> {
        self.changed(|solver| solver.set_capacities(&capacities))
    }

    fn with_reserved_links(&self, links: Vec<String>) -> PyResult<Self> {
        self.changed(|solver| solver.set_reserved_links(&links))
    }

    fn solve(
        &self,
        py: Python<'_>,
        callback: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Ending<(Self, Outcome)>> {
        let mut solver = self.0.clone();
        watch(py, callback, move |observer| {
            let outcome = solver.solve(observer)?;
            Ok((Self(solver), Outcome(outcome)))
        })
    }
}
