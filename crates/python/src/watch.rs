//! Runs a job without the GIL, while the calling thread attends to Ctrl-C and to the callback.
//!
//! Python runs signal handlers only on its main thread, and a job calls its observer from any.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use pyo3::exceptions::{PyBaseException, PyStopIteration};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use truckway_study::{Error, ErrorKind, Event, Progress};

use crate::error::exception;

const BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(50);

pub(crate) type Observer<'a> = &'a mut (dyn FnMut(&Event<'_>) -> ControlFlow<()> + Send);

/// What a job made, and the exception that stopped it early. It has at least one of them.
pub(crate) type Ending<T> = (Option<T>, Option<Py<PyBaseException>>);

/// The first exception from a signal or the callback asks the job for its best result so far.
/// A second one is raised at once, and leaves the job to end by itself.
///
/// A `threading.Event` in the callback's place stops the job once it is set, and never holds it up.
pub(crate) fn watch<T: Send + 'static>(
    py: Python<'_>,
    callback: Option<&Bound<'_, PyAny>>,
    job: impl FnOnce(Observer<'_>) -> Result<T, Error> + Send + 'static,
) -> PyResult<Ending<T>> {
    let event = callback.filter(|it| !it.is_callable());
    let callback = callback.filter(|it| it.is_callable());
    let stopping = Arc::new(AtomicBool::new(false));
    let (report, mut reports) = mpsc::channel();
    let (resume, resumed) = mpsc::channel();
    let (has_callback, should_stop) = (callback.is_some(), Arc::clone(&stopping));
    let mut observer = move |event: &Event<'_>| {
        // Waiting for the callback makes a stop from it fall at the same step in every run.
        if let Event::Progress(progress) = event
            && has_callback
            && report.send(*progress).is_ok()
        {
            resumed.recv().ok();
        }
        match should_stop.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    };
    let worker = thread::Builder::new().spawn(move || job(&mut observer))?;

    let mut stop: Option<PyErr> = None;
    loop {
        let reports = &mut reports;
        let received = py.detach(move || reports.recv_timeout(BETWEEN_SIGNAL_CHECKS));
        let attended = match (received, callback) {
            (Err(RecvTimeoutError::Disconnected), _) => break,
            (Ok(progress), Some(callback)) if stop.is_none() => call(callback, &progress),
            _ if stop.is_none() => event.map_or(Ok(()), stop_if_set),
            _ => Ok(()),
        };
        if let Err(raised) = attended.and_then(|()| py.check_signals()) {
            if stopping.swap(true, Ordering::Relaxed) {
                return Err(raised);
            }
            stop = Some(raised);
        }
        if received.is_ok() {
            resume.send(()).ok();
        }
    }
    let made = py.detach(|| worker.join());
    let stop = stop.map(|raised| raised.into_value(py));
    match made.unwrap_or_else(|payload| panic::resume_unwind(payload)) {
        Ok(made) => Ok((Some(made), stop)),
        Err(error) if error.kind() == ErrorKind::Interrupted => Ok((None, stop)),
        Err(error) => Err(exception(error)),
    }
}

fn stop_if_set(event: &Bound<'_, PyAny>) -> PyResult<()> {
    match event.call_method0("is_set")?.is_truthy()? {
        true => Err(PyStopIteration::new_err(())),
        false => Ok(()),
    }
}

/// Calls back with the fields of `truckway.Progress` as keywords.
fn call(callback: &Bound<'_, PyAny>, progress: &Progress) -> PyResult<()> {
    let fields = PyDict::new(callback.py());
    fields.set_item("stage", progress.stage.name())?;
    fields.set_item("fraction_done", progress.fraction_done)?;
    fields.set_item("evaluations", progress.evaluations)?;
    fields.set_item("iterations", progress.iterations)?;
    fields.set_item("relative_gap", progress.relative_gap)?;
    fields.set_item("total_travel_time", progress.total_travel_time)?;
    fields.set_item(
        "baseline_total_travel_time",
        progress.baseline_total_travel_time,
    )?;
    fields.set_item("lower_bound", progress.lower_bound)?;
    fields.set_item("seconds_left", progress.seconds_left)?;
    callback.call((), Some(&fields)).map(drop)
}
