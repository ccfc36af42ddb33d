//! Runs independent jobs on rayon's threads, and keeps their scratch space.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Workers {
    /// Waking a thread costs more than a small network's whole iteration.
    pub(crate) parallel: bool,
}

impl Workers {
    /// Results come in the order of the items, so sums over them do not depend on the threads.
    pub(crate) fn map<T: Send, R: Send>(
        self,
        items: impl IntoIterator<Item = T>,
        job: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        let slots: Vec<_> =
            (items.into_iter().map(|item| Mutex::new((Some(item), None)))).collect();
        self.for_each(slots.len(), &|index| {
            let mut slot = slots[index].lock().unwrap_or_else(PoisonError::into_inner);
            slot.1 = slot.0.take().map(&job);
        });
        let result = |slot: Mutex<_>| slot.into_inner().ok().and_then(|(_, result)| result);
        slots.into_iter().filter_map(result).collect()
    }

    /// Not generic, since each copy of rayon's machinery adds a second to the build.
    fn for_each(self, count: usize, job: &(dyn Fn(usize) + Sync)) {
        match self.is_shared() {
            true => (0..count).into_par_iter().with_max_len(1).for_each(job),
            false => (0..count).for_each(job),
        }
    }

    /// Moves to one of rayon's threads, from which jobs are handed out far more cheaply.
    pub(crate) fn enter<R: Send>(self, work: impl FnOnce() -> R + Send) -> R {
        let (mut work, mut result) = (Some(work), None);
        self.run(&mut || result = work.take().map(|work| work()));
        result.expect("the work was done")
    }

    fn run(self, work: &mut (dyn FnMut() + Send)) {
        match self.is_shared() {
            true => rayon::scope(|_| work()),
            false => work(),
        }
    }

    fn is_shared(self) -> bool {
        self.parallel && rayon::current_num_threads() > 1
    }
}

/// Values that jobs borrow, one for each job that runs at the same time.
#[derive(Debug, Default)]
pub(crate) struct Pool<T>(Mutex<Vec<T>>);

impl<T: Default> Pool<T> {
    pub(crate) fn with<R>(&self, job: impl FnOnce(&mut T) -> R) -> R {
        let spare = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut value = spare().pop().unwrap_or_default();
        let result = job(&mut value);
        spare().push(value);
        result
    }
}

/// Sums that jobs add to. They are of whole numbers, so the order does not matter.
pub(crate) struct Tally {
    len: usize,
    parts: Pool<Vec<i64>>,
}

impl Tally {
    pub(crate) fn new(len: usize) -> Self {
        let parts = Pool::default();
        Self { len, parts }
    }

    pub(crate) fn add<R>(&self, job: impl FnOnce(&mut [i64]) -> R) -> R {
        self.parts.with(|part| {
            part.resize(self.len, 0);
            job(part)
        })
    }

    pub(crate) fn sums(self) -> Vec<i64> {
        let parts = self.parts.0.into_inner();
        let mut parts = parts.unwrap_or_else(PoisonError::into_inner);
        let mut sums = parts.pop().unwrap_or_else(|| vec![0; self.len]);
        for part in parts {
            sums.iter_mut()
                .zip(part)
                .for_each(|(sum, part)| *sum += part);
        }
        sums
    }
}
