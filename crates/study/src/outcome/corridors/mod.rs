//! Groups reserved links into corridors, which are what an agency would name and build.

mod roads;
mod runs;

use serde::Serialize;
use truckway_core::{Geometry, LinkId, LinkSet, Network, Route, Task};

use roads::Roads;
use runs::Run;

/// A run of reserved links along one road, both directions together.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Corridor {
    /// The street's name, or else its ends.
    pub name: String,
    /// Where it starts: a cross street, one that is near, or else a node.
    pub from: String,
    /// Where it ends.
    pub to: String,
    /// Its links, in order along it. Each reserved link is in one corridor.
    pub links: Vec<String>,
    /// Their length, so each direction counts.
    pub length: f64,
    /// Whether it has lanes in both directions.
    pub both_directions: bool,
    /// The tasks that use any of it.
    pub tasks: Vec<String>,
    /// Their trucks, if they have volumes.
    pub trucks_per_hour: Option<f64>,
    #[serde(skip)]
    pub(crate) link_ids: Vec<LinkId>,
    #[serde(skip)]
    pub(crate) task_positions: Vec<usize>,
}

/// The corridors of some reserved links, the longest first. `routes` has one entry per task.
pub(crate) fn find(
    network: &Network,
    geometry: Option<&Geometry>,
    street_names: &[String],
    reserved: &LinkSet,
    tasks: &[Task],
    routes: &[Option<Route>],
) -> Vec<Corridor> {
    let roads = Roads {
        network,
        geometry,
        street_names,
    };
    let runs = runs::find(&roads, reserved, routes);
    let mut run_of = vec![None; network.link_count()];
    for (position, run) in runs.iter().enumerate() {
        run.links.iter().for_each(|&it| run_of[it] = Some(position));
    }
    let mut users = vec![Vec::new(); runs.len()];
    for (task, route) in routes.iter().enumerate() {
        let links = route.iter().flat_map(|route| &route.links);
        for run in links.filter_map(|&link| run_of[link]) {
            if users[run].last() != Some(&task) {
                users[run].push(task);
            }
        }
    }
    let describe = |(run, users)| corridor(&roads, run, tasks, users);
    let mut corridors: Vec<_> = runs.into_iter().zip(users).map(describe).collect();
    corridors
        .sort_by(|a, b| (b.length.total_cmp(&a.length)).then(b.links.len().cmp(&a.links.len())));
    corridors
}

fn corridor(roads: &Roads<'_>, run: Run<'_>, tasks: &[Task], users: Vec<usize>) -> Corridor {
    let network = roads.network;
    let mut ends = run.ends.map(|node| roads.place(node, run.street));
    if ends[0] == ends[1] {
        ends = run.ends.map(|node| roads.place_by_id(node));
    }
    let volumes = users.iter().filter_map(|&it| tasks[it].trucks_per_hour);
    let name = if run.street.is_empty() {
        ends.join(" to ")
    } else {
        run.street.into()
    };
    let [from, to] = ends;
    Corridor {
        name,
        from,
        to,
        links: run
            .links
            .iter()
            .map(|&it| network.link_name(it).into())
            .collect(),
        length: run.links.iter().map(|&it| network.link(it).length).sum(),
        both_directions: run.both_directions,
        tasks: users.iter().map(|&it| tasks[it].name.clone()).collect(),
        trucks_per_hour: volumes.reduce(|sum, volume| sum + volume),
        link_ids: run.links,
        task_positions: users,
    }
}

#[cfg(test)]
mod tests {
    use truckway_core::{CoordinateSystem, NodeId, Point};

    use super::*;

    /// The corridors as `name: links`, with the links up to `reserved` reserved.
    fn corridors(
        places: &[Point],
        links: &[(usize, usize, &str)],
        reserved: usize,
        routes: &[&[usize]],
    ) -> Vec<Corridor> {
        let (from, to): (Vec<_>, Vec<_>) = links.iter().map(|it| (it.0, it.1)).unzip();
        let ones = vec![1.0; links.len()];
        let network = Network::from_arrays(&from, &to, &ones, &ones).unwrap();
        let nodes = places.iter().copied().map(Some).collect();
        let geometry = Geometry::new(CoordinateSystem::Projected, nodes, links.len());
        let streets: Vec<String> = links.iter().map(|it| it.2.into()).collect();
        let mut task = Task::new("t", NodeId::new(0), NodeId::new(1), 9.0);
        task.trucks_per_hour = Some(10.0);
        let route = |links: &&[usize]| {
            Some(Route::new(
                links.iter().map(|&it| LinkId::new(it)).collect(),
                0.0,
            ))
        };
        find(
            &network,
            (!places.is_empty()).then_some(&geometry),
            &streets,
            &(0..reserved).map(LinkId::new).collect(),
            &vec![task; routes.len()],
            &routes.iter().map(route).collect::<Vec<_>>(),
        )
    }

    fn groups(corridors: &[Corridor]) -> Vec<Vec<usize>> {
        let links = |it: &Corridor| it.link_ids.iter().map(|link| link.index()).collect();
        corridors.iter().map(links).collect()
    }

    #[test]
    fn a_street_is_one_corridor_in_both_directions_and_ends_at_its_cross_streets() {
        let links = [
            (1, 2, "Main"),
            (0, 1, "MAIN "),
            (2, 1, "Main"),
            (2, 3, "Elm"),
            (0, 4, "Oak"),
        ];
        let found = corridors(&[], &links, 4, &[&[1, 0, 3], &[2]]);
        assert_eq!(groups(&found), [vec![1, 0, 2], vec![3]]);
        let main = &found[0];
        assert_eq!([&main.name, &main.from, &main.to], ["MAIN", "Oak", "Elm"]);
        assert_eq!(
            (main.both_directions, main.trucks_per_hour),
            (true, Some(20.0))
        );
        assert_eq!(
            (found[1].both_directions, found[1].trucks_per_hour),
            (false, Some(10.0))
        );
    }

    #[test]
    fn unnamed_links_go_straight_on_at_a_junction_or_else_where_trucks_go() {
        let links = [(0, 1, ""), (1, 2, ""), (1, 3, "")];
        let places = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.1], [1.0, 1.0]];
        let routes: [&[usize]; 2] = [&[0, 2], &[1]];
        assert_eq!(
            groups(&corridors(&places, &links, 3, &routes)),
            [vec![0, 1], vec![2]]
        );
        let blind = corridors(&[], &links, 3, &routes);
        assert_eq!(groups(&blind), [vec![0, 2], vec![1]]);
        assert_eq!(
            blind[0].name,
            format!("{} to {}", blind[0].from, blind[0].to)
        );
    }

    #[test]
    fn carriageways_join_and_far_stretches_of_a_street_do_not() {
        let places = [
            [0.0, 0.0],
            [9.0, 0.0],
            [9.0, 0.2],
            [0.0, 0.2],
            [50.0, 0.0],
            [55.0, 0.0],
        ];
        for name in ["I-1", ""] {
            let found = corridors(&places, &[(0, 1, name), (2, 3, name), (4, 5, name)], 3, &[]);
            assert_eq!(groups(&found), [vec![0, 1], vec![2]], "{name}");
            assert!(found[0].both_directions);
        }
    }

    #[test]
    fn a_ring_and_a_loop_lose_no_link() {
        let links = [(0, 1, "Ring"), (1, 2, "Ring"), (2, 0, "Ring"), (1, 1, "")];
        let mut all = groups(&corridors(&[], &links, 4, &[])).concat();
        all.sort_unstable();
        assert_eq!(all, [0, 1, 2, 3]);
    }
}
