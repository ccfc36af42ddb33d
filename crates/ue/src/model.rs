//! The part of a problem that never changes, shared by a solver and its clones.

use std::ops::Range;
use std::sync::OnceLock;

use truckway_core::{Network, NodeId, OdPair, VehicleClass};

use crate::classes::{self, Group, weight_per_car};
use crate::error::Error;
use crate::graph::{Graph, Reach, Rules};
use crate::shortest::{BATCH, Metric, Router, Sweep, Tracer, Tree};
use crate::workers::{Pool, Workers};

/// Origins times links, below which one thread is quickest.
const PARALLEL_SIZE: usize = 60_000;

/// With fewer, a turn costs more than it saves.
const MIN_ORIGINS_FOR_TURNS: usize = 12 * BATCH;

/// The most cars' worth of trips that can be computed with.
const MAX_TRIPS: f64 = 1e30;

/// The trips of one group of classes from one zone.
#[derive(Debug)]
pub(crate) struct Origin {
    pub(crate) node: NodeId,
    pub(crate) source: u32,
    pub(crate) group: usize,
    /// For each of the group's classes: the class, and its pairs in that class's demand.
    pub(crate) pairs: Vec<(usize, Range<usize>)>,
}

#[derive(Debug)]
pub(crate) struct Model {
    pub(crate) network: Network,
    pub(crate) classes: Vec<VehicleClass>,
    pub(crate) groups: Vec<Group>,
    pub(crate) router: Router,
    /// The nodes at which trips start or end, or which nobody may pass through.
    pub(crate) zones: Vec<NodeId>,
    /// In order of group and node.
    pub(crate) origins: Vec<Origin>,
    /// By class, in order.
    pub(crate) unreachable: Vec<Vec<OdPair>>,
    /// All trips, in cars' worth.
    pub(crate) trips: f64,
    /// Flows are whole multiples of this power of two, about 2^-61 of all trips. Their sums are
    /// then exact in any order, and never drift from the paths' flows.
    pub(crate) unit: f64,
    /// The least and the most that a car's worth of any class counts in the total.
    pub(crate) weights: [f64; 2],
    /// What classes count in the total beyond the least weight, at the least.
    pub(crate) least_surplus: OnceLock<f64>,
    pub(crate) workers: Workers,
    scratch: Pool<(Sweep, Tracer)>,
}

impl Model {
    /// `more_zones` can be the ends of paths too.
    pub(crate) fn new(
        network: &Network,
        classes: &[VehicleClass],
        more_zones: &[NodeId],
    ) -> Result<Self, Error> {
        let barred = network.node_ids().map(|node| !network.allows_through(node));
        let mut is_zone: Vec<bool> = barred.collect();
        for &zone in more_zones {
            network.check_node(zone)?;
            is_zone[zone] = true;
        }
        let mut trips = 0.0;
        for class in classes {
            class.check(network)?;
            for pair in class.demand.pairs() {
                network.check_node(pair.origin.max(pair.destination))?;
                trips += class.pce * pair.trips;
                (is_zone[pair.origin], is_zone[pair.destination]) = (true, true);
            }
        }
        if trips >= MAX_TRIPS {
            return Err(Error::TooManyTrips(trips));
        }
        let (members, turns) = classes::group(network, classes);
        let rules = Rules::new(network, &turns);
        let groups = members.iter().enumerate();
        let mut origins: Vec<Origin> = groups
            .flat_map(|(group, members)| origins_of(group, members, classes))
            .collect();
        let sources = (origins.len() / members.len().max(1)).max(more_zones.len());
        let router = Router::new(network, &rules, &is_zone, sources);
        for origin in &mut origins {
            origin.source = router.graph.source(origin.node);
        }
        let group = |(set, members): (usize, Vec<usize>)| Group {
            penalties: classes::penalties(&router.graph, &rules, set, &classes[members[0]]),
            classes: members,
        };
        let with_trips = classes
            .iter()
            .filter(|class| !class.demand.pairs().is_empty());
        let weights = with_trips.map(weight_per_car);
        let size = origins
            .len()
            .max(sources)
            .saturating_mul(network.link_count());
        let mut model = Self {
            network: network.clone(),
            classes: classes.to_vec(),
            groups: members.into_iter().enumerate().map(group).collect(),
            router,
            zones: network.node_ids().filter(|&node| is_zone[node]).collect(),
            origins,
            unreachable: vec![Vec::new(); classes.len()],
            trips,
            unit: (trips.max(1e-200).log2().ceil() - 61.0).exp2(),
            weights: [f64::min, f64::max].map(|best| weights.clone().reduce(best).unwrap_or(1.0)),
            least_surplus: OnceLock::new(),
            workers: Workers {
                parallel: size >= PARALLEL_SIZE,
            },
            scratch: Pool::default(),
        };
        model.find_unreachable();
        Ok(model)
    }

    fn find_unreachable(&mut self) {
        let graph = &self.router.graph;
        for origins in self.origins.chunk_by(|a, b| a.group == b.group) {
            let penalties = &self.groups[origins[0].group].penalties;
            let is_open = |arc: u32| penalties.get(arc as usize) != Some(&f64::INFINITY);
            let reach = Reach::new(graph, &is_open, origins.iter().map(|origin| origin.source));
            let lost = self
                .workers
                .map(origins.iter().enumerate(), |(index, origin)| {
                    let mut lost = Vec::new();
                    for (class, range) in &origin.pairs {
                        let pairs = self.classes[*class].demand.pairs()[range.clone()].iter();
                        let cut_off =
                            pairs.filter(|p| !reach.connects(index, graph.target(p.destination)));
                        lost.extend(cut_off.map(|&pair| (*class, pair)));
                    }
                    lost
                });
            for (class, pair) in lost.into_iter().flatten() {
                self.unreachable[class].push(pair);
            }
        }
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.router.graph
    }

    /// About how many origins' shortest paths take as long as preparing for new costs.
    pub(crate) fn origins_to_prepare(&self) -> usize {
        BATCH * self.groups.len() * self.router.sweeps_to_prepare()
    }

    /// Whether there are origins enough for parts of them to take turns, each at costs of its own.
    pub(crate) fn takes_turns(&self) -> bool {
        self.origins.len() >= MIN_ORIGINS_FOR_TURNS.max(self.origins_to_prepare())
    }

    pub(crate) fn every_origin(&self) -> Vec<usize> {
        (0..self.origins.len()).collect()
    }

    /// Cuts a sorted list of origins into those that share a sweep. They are of one group.
    pub(crate) fn batches<'a>(&'a self, origins: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        let groups = origins.chunk_by(|&a, &b| self.origins[a].group == self.origins[b].group);
        groups.flat_map(|group| group.chunks(BATCH))
    }

    pub(crate) fn group_of(&self, class: usize) -> usize {
        let holds = |group: &Group| group.classes.contains(&class);
        self.groups
            .iter()
            .position(holds)
            .expect("the class exists")
    }

    /// Whether a car's worth counts the same in the total, whatever its class.
    pub(crate) fn has_one_weight(&self) -> bool {
        self.weights[0] == self.weights[1]
    }

    pub(crate) fn flows(&self, loads: &[i64]) -> Vec<f64> {
        loads.iter().map(|&load| load as f64 * self.unit).collect()
    }

    /// A class's vehicles that have a path.
    pub(crate) fn loaded_trips(&self, class: usize) -> f64 {
        let pairs = self.reachable(class, self.classes[class].demand.pairs());
        pairs.fold(0.0, |sum, pair| sum + pair.trips)
    }

    /// An origin's pairs, class by class.
    pub(crate) fn pairs<'a>(
        &'a self,
        origin: &'a Origin,
    ) -> impl Iterator<Item = (usize, &'a [OdPair])> {
        let of_class = |(class, range): &(usize, Range<usize>)| {
            (*class, &self.classes[*class].demand.pairs()[range.clone()])
        };
        origin.pairs.iter().map(of_class)
    }

    /// The target and the flow, in units, of each of a class's pairs that has a path.
    #[inline]
    pub(crate) fn loads<'a>(
        &'a self,
        class: usize,
        pairs: &'a [OdPair],
    ) -> impl Iterator<Item = (u32, i64)> + 'a {
        let per_trip = self.classes[class].pce / self.unit;
        self.reachable(class, pairs).map(move |pair| {
            let load = ((pair.trips * per_trip + 0.5) as i64).max(1);
            (self.graph().target(pair.destination), load)
        })
    }

    #[inline]
    pub(crate) fn reachable<'a>(
        &'a self,
        class: usize,
        pairs: &'a [OdPair],
    ) -> impl Iterator<Item = &'a OdPair> {
        let (lost, ends) = (&self.unreachable[class], |p: &OdPair| {
            (p.origin, p.destination)
        });
        let is_lost = move |pair: &OdPair| lost.binary_search_by_key(&ends(pair), ends).is_ok();
        pairs
            .iter()
            .filter(move |pair| lost.is_empty() || !is_lost(pair))
    }

    /// The cost of a class's pairs on shortest paths, in cars' worth.
    pub(crate) fn shortest_cost(&self, class: usize, pairs: &[OdPair], tree: &Tree<'_>) -> f64 {
        let cost =
            |pair: &OdPair| pair.trips * tree.distance(self.graph().target(pair.destination));
        self.classes[class].pce * self.reachable(class, pairs).map(cost).sum::<f64>()
    }

    /// Each class's share of the cost of an origin's trips on shortest paths.
    pub(crate) fn class_shares(&self, origin: &Origin, tree: &Tree<'_>) -> Vec<(usize, f64)> {
        if let [(class, _)] = origin.pairs[..] {
            return vec![(class, 1.0)];
        }
        let cost = |(class, pairs)| (class, self.shortest_cost(class, pairs, tree));
        let mut shares: Vec<(usize, f64)> = self.pairs(origin).map(cost).collect();
        let total: f64 = shares.iter().map(|share| share.1).sum();
        // Where the shortest paths cost nothing, any shares will do.
        let even = (shares.len() as f64).recip();
        (shares.iter_mut())
            .for_each(|share| share.1 = if total > 0.0 { share.1 / total } else { even });
        shares
    }

    /// Hands `job` the shortest paths from a batch of sources, one by one with its place there.
    pub(crate) fn grow<R>(
        &self,
        metric: &Metric<'_>,
        sources: impl Iterator<Item = u32>,
        wanted: &dyn Fn(usize) -> u64,
        mut job: impl FnMut(usize, &Tree<'_>, &mut Tracer) -> R,
    ) -> Vec<R> {
        self.scratch.with(|(sweep, tracer)| {
            let trees = metric.trees(sources, wanted, sweep).enumerate();
            trees
                .map(|(place, tree)| job(place, &tree, tracer))
                .collect()
        })
    }

    /// Hands `job` each origin of a batch with its shortest paths. `metrics` is by group.
    pub(crate) fn look<R>(
        &self,
        metrics: &[Metric<'_>],
        batch: &[usize],
        wanted: &dyn Fn(usize) -> u64,
        mut job: impl FnMut(usize, &Tree<'_>, &mut Tracer) -> R,
    ) -> Vec<R> {
        let sources = batch.iter().map(|&origin| self.origins[origin].source);
        self.grow(
            &metrics[self.origins[batch[0]].group],
            sources,
            wanted,
            |place, tree, tracer| job(batch[place], tree, tracer),
        )
    }

    /// What `job` makes of each of a sorted list of origins and its shortest paths. To find all
    /// tight arcs, as `wanted` can ask, pays only for a job that traces most of the tree.
    pub(crate) fn look_at<R: Send>(
        &self,
        metrics: &[Metric<'_>],
        origins: &[usize],
        wanted: u64,
        job: impl Fn(usize, &Tree<'_>, &mut Tracer) -> R + Sync,
    ) -> Vec<R> {
        let batches = self.workers.map(self.batches(origins), |batch| {
            self.look(metrics, batch, &|_| wanted, &job)
        });
        batches.into_iter().flatten().collect()
    }

    /// What `job` makes of each origin and its distances.
    pub(crate) fn look_at_all<R: Send>(
        &self,
        metrics: &[Metric<'_>],
        job: impl Fn(&Origin, &Tree<'_>) -> R + Sync,
    ) -> impl Iterator<Item = R> {
        let job = |origin: usize, tree: &Tree<'_>, _: &mut Tracer| job(&self.origins[origin], tree);
        (self.look_at(metrics, &self.every_origin(), 0, job)).into_iter()
    }

    pub(crate) fn refuse_unreachable(&self) -> Result<(), Error> {
        let mut classes = self.classes.iter().zip(&self.unreachable);
        let Some((class, pairs)) = classes.find(|(_, pairs)| !pairs.is_empty()) else {
            return Ok(());
        };
        Err(Error::Unreachable {
            pair: pairs[0],
            origin: self.network.node_name(pairs[0].origin).to_owned(),
            destination: self.network.node_name(pairs[0].destination).to_owned(),
            pair_count: pairs.len(),
            trips: pairs.iter().map(|pair| pair.trips).sum(),
            class: Some(class.name.clone()).filter(|name| !name.is_empty()),
        })
    }
}

/// A group's origins, without their sources.
fn origins_of(group: usize, members: &[usize], classes: &[VehicleClass]) -> Vec<Origin> {
    let mut runs = Vec::new();
    for &class in members {
        let (pairs, mut start) = (classes[class].demand.pairs(), 0);
        while let Some(first) = pairs.get(start) {
            let end = pairs.partition_point(|pair| pair.origin <= first.origin);
            runs.push((first.origin, class, start..end));
            start = end;
        }
    }
    runs.sort_by_key(|run| run.0);
    let origin = |runs: &[(NodeId, usize, Range<usize>)]| Origin {
        node: runs[0].0,
        source: 0,
        group,
        pairs: runs.iter().map(|run| (run.1, run.2.clone())).collect(),
    };
    runs.chunk_by(|a, b| a.0 == b.0).map(origin).collect()
}
