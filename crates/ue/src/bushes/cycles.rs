//! Finds flow that runs in circles, which two PASs of one origin can leave between them.

use rustc_hash::FxHashSet;

use crate::bits::Bits;
use crate::shortest::Tree;

/// Scratch space for the search.
#[derive(Debug, Default)]
pub(super) struct Cycles {
    seen: FxHashSet<u32>,
    path: Vec<u32>,
}

impl Cycles {
    /// A cycle of `open` arcs through `arc`, by a depth-first search backwards among vertices no
    /// nearer the origin than the arc's head.
    pub(super) fn find(&mut self, tree: &Tree<'_>, open: &Bits, arc: u32) -> Option<&[u32]> {
        let Self { seen, path } = self;
        let tail = |arc: u32| tree.graph.tail[arc as usize];
        let head = tree.graph.head[arc as usize];
        let next = |last: u32, seen: &FxHashSet<u32>| {
            tree.graph.arcs_into(tail(last)).find(|&arc| {
                open.get(arc)
                    && tree.distance(tail(arc)) >= tree.distance(head)
                    && !seen.contains(&tail(arc))
            })
        };
        seen.clear();
        // Most searches end here.
        next(arc, seen)?;
        path.clear();
        path.push(arc);
        while let Some(&last) = path.last() {
            if tail(last) == head {
                return Some(path);
            }
            seen.insert(tail(last));
            match next(last, seen) {
                Some(arc) => path.push(arc),
                None => drop(path.pop()),
            }
        }
        None
    }
}
