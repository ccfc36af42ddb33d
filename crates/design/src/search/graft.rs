//! Splits the difference between two designs into parts that can be taken over one by one.
//!
//! A distant design that loses as a whole may still win in one district.

use rustc_hash::FxHashMap;
use truckway_core::{Design, LinkId};

/// The designs that have one group of `donor`'s routes, and otherwise `host`'s.
///
/// No two groups have a say in the same lane, so their changes add up to the whole difference.
/// `takes_lane` is indexed by link.
pub(super) fn grafts<'a>(
    host: &'a Design,
    donor: &'a Design,
    takes_lane: &[bool],
) -> impl Iterator<Item = Design> + use<'a> {
    let pairs = || host.routes.iter().zip(&donor.routes).enumerate();
    // A lane that some task holds in both designs is there whichever routes are taken.
    let mut in_play = takes_lane.to_vec();
    for (_, (own, other)) in pairs() {
        for &link in own.links.iter().filter(|link| other.links.contains(link)) {
            in_play[link] = false;
        }
    }
    // By task: the first task of its group.
    let mut groups: Vec<usize> = (0..host.routes.len()).collect();
    let mut users: FxHashMap<LinkId, usize> = FxHashMap::default();
    for (task, (own, other)) in pairs() {
        for &link in own
            .links
            .iter()
            .chain(&other.links)
            .filter(|&&link| in_play[link])
        {
            let (ours, theirs) = (groups[task], groups[*users.entry(link).or_insert(task)]);
            if ours != theirs {
                let members = groups
                    .iter_mut()
                    .filter(|group| **group == ours.max(theirs));
                members.for_each(|group| *group = ours.min(theirs));
            }
        }
    }
    let mut leaders: Vec<usize> = users.values().map(|&task| groups[task]).collect();
    leaders.sort_unstable();
    leaders.dedup();
    let graft = move |leader: usize| {
        let mut design = host.clone();
        for (task, _) in groups
            .iter()
            .enumerate()
            .filter(|(_, group)| **group == leader)
        {
            design.routes[task].clone_from(&donor.routes[task]);
        }
        design
    };
    leaders.into_iter().map(graft)
}

#[cfg(test)]
mod tests {
    use truckway_core::Route;

    use super::*;

    fn design(routes: &[&[usize]]) -> Design {
        let route =
            |links: &&[usize]| Route::new(links.iter().copied().map(LinkId::new).collect(), 0.0);
        Design::new(routes.iter().map(route).collect())
    }

    fn all(host: &Design, donor: &Design, takes_lane: &[bool]) -> Vec<Design> {
        grafts(host, donor, takes_lane).collect()
    }

    #[test]
    fn tasks_that_share_a_changing_lane_move_together() {
        // Tasks 0 and 3 are tied only through task 4. Link 0 is held either way, and ties nobody.
        let host = design(&[&[0, 1], &[0, 2], &[3], &[4], &[1, 5]]);
        let donor = design(&[&[0, 6], &[0, 7], &[3], &[8], &[4, 9]]);
        let expected = [
            design(&[&[0, 6], &[0, 2], &[3], &[8], &[4, 9]]),
            design(&[&[0, 1], &[0, 7], &[3], &[4], &[1, 5]]),
        ];
        assert_eq!(all(&host, &donor, &[true; 10]), expected);
    }

    #[test]
    fn links_without_a_new_lane_tie_nobody() {
        let (host, donor) = (design(&[&[0, 1], &[0, 2]]), design(&[&[3], &[4]]));
        assert_eq!(all(&host, &donor, &[true; 5]), [design(&[&[3], &[4]])]);
        let expected = [design(&[&[3], &[0, 2]]), design(&[&[0, 1], &[4]])];
        assert_eq!(
            all(&host, &donor, &[false, true, true, true, true]),
            expected
        );
        assert_eq!(all(&host, &donor, &[false; 5]), []);
    }
}
