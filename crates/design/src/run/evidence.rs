//! What speaks for a design that is not proved optimal.

use truckway_core::LinkSet;

/// A design is good if its delay is within this share of the best one's.
const GOOD_WITHIN: f64 = 0.01;
/// The most good designs kept, since a run may go on for days. The worst then makes room.
const MAX_KEPT: usize = 1_000;

/// How the searches of a run agree. It is evidence, and no proof: all of them use one method, and
/// could miss the same design.
///
/// Delay here is the objective less the baseline's total.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evidence {
    /// The searches that ran on their own. Each had its own random numbers, and took no design or
    /// measured price from another. They share the baseline, and each is shorter than the run.
    pub searches: usize,
    /// Those of them that ended on the result's lanes, before any pooled their findings.
    pub reached: usize,
    /// Those that ended within 1% of the result's delay, which includes those that reached it.
    pub within_one_percent: usize,
    /// The distinct sets of lanes solved that came within 1%, the result's included, counted up to
    /// 1,000. Most are variations of one another, so they are not independent.
    pub good_designs: usize,
    /// The links that all of those reserve.
    pub shared_links: LinkSet,
}

/// The lanes and objectives that evidence is drawn from.
#[derive(Default)]
pub(crate) struct Findings {
    /// Where each independent search ended. The objective is infinite if it found nothing feasible.
    ends: Vec<(LinkSet, f64)>,
    good: Vec<(LinkSet, f64)>,
}

impl Findings {
    pub(crate) fn add_end(&mut self, lanes: LinkSet, objective: f64) {
        self.ends.push((lanes, objective));
    }

    /// Keeps a solved design for as long as it is good.
    pub(crate) fn add(&mut self, lanes: &LinkSet, objective: f64, baseline: f64) {
        let objectives = self.good.iter().map(|known| known.1);
        let limit = good_limit(objectives.fold(objective, f64::min), baseline);
        self.good.retain(|known| known.1 <= limit);
        let is_new = || self.good.iter().all(|known| known.0 != *lanes);
        if objective.is_finite() && objective <= limit && is_new() {
            if self.good.len() == MAX_KEPT {
                self.good.sort_by(|a, b| a.1.total_cmp(&b.1));
                self.good.pop();
            }
            self.good.push((lanes.clone(), objective));
        }
    }

    /// The evidence for a result, unless no search ended on its own.
    pub(crate) fn evidence(
        &self,
        lanes: &LinkSet,
        objective: f64,
        baseline: f64,
    ) -> Option<Evidence> {
        let limit = good_limit(objective, baseline);
        let is_other = |known: &&(LinkSet, f64)| known.0 != *lanes && known.1 <= limit;
        let others: Vec<_> = self.good.iter().filter(is_other).collect();
        let is_shared = |link: &_| others.iter().all(|other| other.0.contains(*link));
        let reached = self.ends.iter().filter(|end| end.0 == *lanes).count();
        (!self.ends.is_empty()).then(|| Evidence {
            searches: self.ends.len(),
            reached,
            within_one_percent: reached + self.ends.iter().filter(is_other).count(),
            good_designs: (1 + others.len()).min(MAX_KEPT),
            shared_links: lanes.iter().filter(is_shared).collect(),
        })
    }
}

fn good_limit(best: f64, baseline: f64) -> f64 {
    best + GOOD_WITHIN * (best - baseline).abs()
}

#[cfg(test)]
mod tests {
    use truckway_core::LinkId;

    use super::*;

    #[test]
    fn only_designs_within_a_hundredth_of_the_delay_count() {
        let lanes = |links: &[usize]| links.iter().copied().map(LinkId::new).collect::<LinkSet>();
        let mut findings = Findings::default();
        assert_eq!(findings.evidence(&lanes(&[1]), 1_100.0, 1_000.0), None);
        let solved: [(&[usize], f64); 5] = [
            (&[4], 1_102.0),
            (&[1, 2, 5], 1_100.9),
            (&[1, 2, 3], 1_100.0),
            (&[1, 2, 3], 1_100.0),
            (&[], f64::INFINITY),
        ];
        for (links, objective) in solved {
            findings.add(&lanes(links), objective, 1_000.0);
            findings.add_end(lanes(links), objective);
        }
        let expected = Evidence {
            searches: 5,
            reached: 2,
            within_one_percent: 3,
            good_designs: 2,
            shared_links: lanes(&[1, 2]),
        };
        let found = findings.evidence(&lanes(&[1, 2, 3]), 1_100.0, 1_000.0);
        assert_eq!(found, Some(expected));
    }
}
