//! Runs independent jobs on rayon's threads, each with scratch space.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::bushes::Builder;
use crate::shortest::{Distances, Tracer};

/// Buffers that a job may use as it likes. No result depends on what they held before.
#[derive(Debug, Default)]
pub(crate) struct Scratch {
    pub(crate) distances: Distances,
    pub(crate) tracer: Tracer,
    pub(crate) builder: Builder,
}

/// A store of scratch space, shared by a solver and its clones.
#[derive(Debug)]
pub(crate) struct Workers {
    spare: Mutex<Vec<Scratch>>,
    /// Waking a thread costs more than a small network's whole iteration.
    parallel: bool,
}

impl Workers {
    pub(crate) fn new(parallel: bool) -> Self {
        Self {
            spare: Mutex::default(),
            parallel,
        }
    }

    /// Results come in the order of the items, so sums over them do not depend on the threads.
    pub(crate) fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        job: impl Fn(T, &mut Scratch) -> R + Sync,
    ) -> Vec<R> {
        if self.parallel && rayon::current_num_threads() > 1 {
            let items: Vec<T> = items.into_iter().collect();
            items
                .into_par_iter()
                .with_max_len(1)
                .map(|item| self.with(|scratch| job(item, scratch)))
                .collect()
        } else {
            self.with(|scratch| items.into_iter().map(|item| job(item, scratch)).collect())
        }
    }

    /// Moves to one of rayon's threads, from which jobs are handed out far more cheaply.
    pub(crate) fn enter<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        if self.parallel && rayon::current_num_threads() > 1 {
            rayon::scope(|_| work())
        } else {
            work()
        }
    }

    fn with<R>(&self, job: impl FnOnce(&mut Scratch) -> R) -> R {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scratch = spare().pop().unwrap_or_default();
        let result = job(&mut scratch);
        spare().push(scratch);
        result
    }
}
