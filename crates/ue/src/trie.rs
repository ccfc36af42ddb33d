//! The paths from one origin, stored once where they share a beginning.
//!
//! A path is named by its last step. A step's parent comes before it, so one pass forward prices
//! every path and one pass backward loads them all.

/// The empty path.
pub(crate) const ROOT: u32 = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) parent: u32,
    pub(crate) arc: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Trie {
    steps: Vec<Step>,
}

impl Default for Trie {
    fn default() -> Self {
        Self {
            steps: vec![Step {
                parent: ROOT,
                arc: 0,
            }],
        }
    }
}

impl Trie {
    pub(crate) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(crate) fn clear(&mut self) {
        self.steps.truncate(1);
    }

    #[inline]
    pub(crate) fn push(&mut self, parent: u32, arc: u32) -> u32 {
        self.steps.push(Step { parent, arc });
        self.steps.len() as u32 - 1
    }

    /// Every step but the root, with its index.
    pub(crate) fn steps(&self) -> impl DoubleEndedIterator<Item = (usize, Step)> + '_ {
        self.steps_from(1)
    }

    pub(crate) fn steps_from(
        &self,
        first: usize,
    ) -> impl DoubleEndedIterator<Item = (usize, Step)> + '_ {
        (first..self.steps.len()).zip(self.steps[first..].iter().copied())
    }

    /// A path's arcs, last first.
    pub(crate) fn arcs(&self, mut path: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::from_fn(move || {
            let step = (path != ROOT).then(|| self.steps[path as usize])?;
            path = step.parent;
            Some(step.arc)
        })
    }

    /// The cost of the path to each step.
    pub(crate) fn price(&self, costs: &[f64], sums: &mut Vec<f64>) {
        if sums.len() < self.len() {
            sums.resize(self.len(), 0.0);
        }
        let sums = &mut sums[..self.len()];
        for (index, step) in self.steps() {
            sums[index] = sums[step.parent as usize] + costs[step.arc as usize];
        }
    }

    /// Adds to `loads` the flow that `ending` says ends at each step.
    pub(crate) fn load(&self, ending: &mut [i64], loads: &mut [i64]) {
        for (index, step) in self.steps().rev() {
            let flow = ending[index];
            loads[step.arc as usize] += flow;
            ending[step.parent as usize] += flow;
        }
    }

    /// The arcs of two paths after the step at which they part, last first.
    pub(crate) fn fork(&self, mut paths: [u32; 2], arcs: &mut [Vec<u32>; 2]) {
        arcs.iter_mut().for_each(Vec::clear);
        while paths[0] != paths[1] {
            for side in [0, 1] {
                while paths[side] > paths[1 - side] {
                    let step = self.steps[paths[side] as usize];
                    arcs[side].push(step.arc);
                    paths[side] = step.parent;
                }
            }
        }
    }

    /// A copy with only the given paths. `moved` gets each kept step's new index.
    pub(crate) fn pruned(&self, paths: impl Iterator<Item = u32>, moved: &mut Vec<u32>) -> Self {
        moved.clear();
        moved.resize(self.len(), 0);
        paths.for_each(|path| moved[path as usize] = 1);
        let mut count = 1;
        for (index, step) in self.steps().rev() {
            moved[step.parent as usize] |= moved[index];
            count += moved[index] as usize;
        }
        moved[ROOT as usize] = ROOT;
        // Dropped steps are written too and then overwritten, which spares a branch.
        let mut steps = vec![self.steps[0]; count + 1];
        let mut next = 1;
        for (index, step) in self.steps() {
            steps[next as usize] = Step {
                parent: moved[step.parent as usize],
                arc: step.arc,
            };
            next += std::mem::replace(&mut moved[index], next);
        }
        steps.truncate(count);
        Self { steps }
    }
}
