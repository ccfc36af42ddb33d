//! One origin's paths and their flows.

use std::sync::Arc;

use crate::model::Origin;
use crate::trie::Trie;

/// A path of an OD pair other than its main one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Alternative {
    pub(super) pair: u32,
    pub(super) path: u32,
    pub(super) flow: i64,
    /// The sum of its arcs' keys less that of the main path's. Alternatives with equal keys
    /// differ from their main paths in the same arcs.
    pub(super) key: u64,
}

#[derive(Clone, Debug)]
pub(super) struct OriginPaths {
    pub(super) trie: Arc<Trie>,
    /// By pair: the path that carries whatever its alternatives do not.
    pub(super) main: Arc<Vec<u32>>,
    /// In order of pair.
    pub(super) alternatives: Vec<Alternative>,
    /// The trie's size when it last held nothing but these paths.
    pub(super) pruned_len: usize,
}

impl OriginPaths {
    pub(super) fn new(trie: &Trie, main: &[u32]) -> Self {
        Self {
            trie: Arc::new(trie.clone()),
            main: Arc::new(main.to_vec()),
            alternatives: Vec::new(),
            pruned_len: trie.len(),
        }
    }

    /// The alternatives of each pair that has any.
    pub(super) fn choices(&self) -> impl Iterator<Item = &[Alternative]> {
        self.alternatives.chunk_by(|a, b| a.pair == b.pair)
    }

    /// Every path with its flow, in order of pair.
    pub(super) fn flows<'a>(&'a self, origin: &'a Origin) -> impl Iterator<Item = (u32, i64)> + 'a {
        let mut choices = self.choices().peekable();
        self.main
            .iter()
            .zip(&origin.trips)
            .enumerate()
            .flat_map(move |(pair, (&main, &trips))| {
                let others = choices
                    .next_if(|others| others[0].pair as usize == pair)
                    .unwrap_or_default();
                let main_flow = trips - others.iter().map(|other| other.flow).sum::<i64>();
                std::iter::once((main, main_flow))
                    .chain(others.iter().map(|other| (other.path, other.flow)))
            })
    }

    /// Makes each pair's busiest path its main one, since all shifts go to or from that path.
    /// Then forgets the empty alternatives that `keep` refuses, given their position.
    pub(super) fn tidy(&mut self, origin: &Origin, keep: impl Fn(usize) -> bool) {
        for others in self.alternatives.chunk_by_mut(|a, b| a.pair == b.pair) {
            let pair = others[0].pair as usize;
            let main_flow = origin.trips[pair] - others.iter().map(|other| other.flow).sum::<i64>();
            let busiest = (0..others.len())
                .max_by_key(|&index| others[index].flow)
                .unwrap_or(0);
            if others[busiest].flow > main_flow {
                let key = others[busiest].key;
                std::mem::swap(
                    &mut Arc::make_mut(&mut self.main)[pair],
                    &mut others[busiest].path,
                );
                (others[busiest].flow, others[busiest].key) = (main_flow, 0);
                others
                    .iter_mut()
                    .for_each(|other| other.key = other.key.wrapping_sub(key));
            }
        }
        let mut position = 0;
        self.alternatives.retain(|other| {
            position += 1;
            other.flow > 0 || keep(position - 1)
        });
    }

    /// Drops the trie's dead branches once they are likely to be a good part of it.
    pub(super) fn prune(&mut self, moved: &mut Vec<u32>) {
        if (self.trie.len() as f64) < self.pruned_len as f64 * 1.3 {
            return;
        }
        let paths = self
            .main
            .iter()
            .copied()
            .chain(self.alternatives.iter().map(|other| other.path));
        self.trie = Arc::new(self.trie.pruned(paths, moved));
        self.pruned_len = self.trie.len();
        self.main = Arc::new(self.main.iter().map(|&path| moved[path as usize]).collect());
        self.alternatives
            .iter_mut()
            .for_each(|other| other.path = moved[other.path as usize]);
    }
}
