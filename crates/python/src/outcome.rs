//! A finished job. Its tables and report are made when they are asked for.

use std::path::PathBuf;

use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::Value;
use truckway_core::{CoordinateSystem, NodeId};
use truckway_netio::output::{Folder, WriteError};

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

    /// Whether the coordinates are longitudes and latitudes, the bytes of all links' points, and
    /// how many of those each link has.
    fn shapes(&self) -> Option<(bool, Vec<u8>, Vec<usize>)> {
        let (network, geometry) = (self.0.network()?, self.0.geometry()?);
        let (mut bytes, mut counts) = (Vec::new(), Vec::new());
        for (position, link) in network.links().iter().enumerate() {
            let node = |node: NodeId| *geometry.nodes.get(node.index())?;
            let ends = node(link.from).zip(node(link.to)).map(<[_; 2]>::from);
            let shape = geometry
                .shapes
                .get(position)
                .filter(|shape| shape.len() > 1);
            let points = shape
                .map(Vec::as_slice)
                .or(ends.as_ref().map(|ends| &ends[..]));
            let points = points.unwrap_or_default();
            bytes.extend(points.as_flattened().iter().flat_map(|it| it.to_ne_bytes()));
            counts.push(points.len());
        }
        Some((
            geometry.system == CoordinateSystem::Geographic,
            bytes,
            counts,
        ))
    }

    fn table_names(&self) -> Vec<&str> {
        self.0.table_names().to_vec()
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

/// Writes the files of a pickled result as an outcome would: all or none, and over no input.
#[pyfunction]
pub(crate) fn write_files(
    py: Python<'_>,
    out: PathBuf,
    files: Vec<(String, PyBackedBytes)>,
    inputs: Vec<PathBuf>,
) -> PyResult<Vec<PathBuf>> {
    let write = || -> Result<_, WriteError> {
        let names: Vec<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
        let folder = Folder::prepare(&out, &names, &inputs)?;
        let mut batch = folder.batch();
        for (name, bytes) in &files {
            batch.add(name, |file| file.write_all(bytes))?;
        }
        batch.commit()
    };
    py.detach(write).map_err(exception)
}
