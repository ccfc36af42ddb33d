//! A study's settings and inputs, and the jobs that run on them.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use serde_json::Value;
use truckway_study::{self as study, Source};

use crate::error::exception;
use crate::outcome::Outcome;
use crate::watch::{Ending, Observer, watch};

/// A file's name and bytes, or a folder's name and files.
#[derive(FromPyObject)]
enum Packed {
    File(String, PyBackedBytes),
    Folder(String, Vec<Packed>),
}

impl From<Packed> for Source {
    fn from(packed: Packed) -> Self {
        match packed {
            Packed::File(name, bytes) => Self::bytes(name, bytes),
            Packed::Folder(name, files) => Self::folder(name, files.into_iter().map(Self::from)),
        }
    }
}

fn packed<'py>(py: Python<'py>, source: &Source) -> PyResult<(String, Bound<'py, PyAny>)> {
    let content = match source {
        Source::Bytes { bytes, .. } => PyBytes::new(py, bytes).into_any(),
        Source::Folder { files, .. } => {
            let files = files.iter().map(|file| packed(py, file));
            files.collect::<PyResult<Vec<_>>>()?.into_pyobject(py)?
        }
        _ => return packed(py, &source.in_memory().map_err(exception)?),
    };
    Ok((source.name(), content))
}

pub(crate) fn from_json(text: &str) -> PyResult<Value> {
    serde_json::from_str(text).map_err(|error| PyValueError::new_err(error.to_string()))
}

#[pyclass(module = "truckway._native")]
pub(crate) struct Study(pub(crate) study::Study);

#[pymethods]
impl Study {
    #[new]
    fn new(file: Option<PathBuf>) -> PyResult<Self> {
        let study = file.map(study::Study::read).transpose();
        Ok(Self(study.map_err(exception)?.unwrap_or_default()))
    }

    /// Every key with its kind, as JSON.
    #[staticmethod]
    fn schema() -> String {
        study::Study::schema().to_string()
    }

    /// A file, or the tables of a folder, for a machine that cannot see this disk.
    #[staticmethod]
    fn pack(py: Python<'_>, path: PathBuf) -> PyResult<(String, Bound<'_, PyAny>)> {
        packed(py, &path.into())
    }

    fn set(&mut self, key: &str, json: &str) -> PyResult<()> {
        self.0.set(key, from_json(json)?).map_err(exception)
    }

    fn set_source(&mut self, key: &str, source: Packed) -> PyResult<()> {
        self.0.set_source(key, source).map_err(exception)
    }

    fn use_as_defaults(&mut self) {
        self.0.use_as_defaults();
    }

    fn settings(&self) -> String {
        Value::from(self.0.settings().clone()).to_string()
    }

    /// The inputs on disk, by key.
    fn paths(&self) -> Vec<(&str, &PathBuf)> {
        let sources = self.0.sources();
        let on_disk = sources.filter_map(|(key, source)| match source {
            Source::Path(path) => Some((key, path)),
            _ => None,
        });
        on_disk.collect()
    }

    fn run(
        &self,
        py: Python<'_>,
        command: &str,
        callback: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Ending<Outcome>> {
        let job: fn(&study::Study, Observer<'_>) -> _ = match command {
            "assign" => |settings, observer| study::assign(settings, observer),
            "check" => |settings, observer| study::check(settings, observer),
            "design" => |settings, observer| study::design(settings, observer),
            "evaluate" => |settings, observer| study::evaluate(settings, observer),
            "paths" => |settings, observer| study::paths(settings, observer),
            "tradeoff" => |settings, observer| study::tradeoff(settings, observer),
            _ => return Err(PyValueError::new_err(format!("no command {command}"))),
        };
        let study = self.0.clone();
        watch(py, callback, move |observer| {
            job(&study, observer).map(Outcome)
        })
    }
}
