//! Puts an instance together: its streets become links, and then it gets its trips.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use truckway_core::{
    CoordinateSystem, Demand, Geometry, Link, Network, NetworkBuilder, NodeId, Point, Task,
};

use crate::draw::{round, uniform};
use crate::{Error, Settings, layout, trips};

/// A lane design problem. Nodes, links and tasks are named by their numbers from 1, as in TNTP.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// The streets, with lengths in kilometres. Every link can have a lane reserved.
    pub network: Network,
    /// General traffic.
    pub demand: Demand,
    /// The truck tasks.
    pub tasks: Vec<Task>,
    /// Each node's position, in metres on a plane.
    pub geometry: Geometry,
    /// The demand starts and ends at the first this many nodes.
    pub zones: usize,
}

/// Draws an instance of exactly the size asked for.
pub fn generate(settings: &Settings) -> Result<Instance, Error> {
    settings.check()?;
    let stream = |number| {
        let mut rng = ChaCha8Rng::seed_from_u64(settings.seed);
        rng.set_stream(number);
        rng
    };
    let zones = settings.zone_count();
    let points = layout::place_nodes(settings.nodes, zones, &mut stream(0));
    let network = build_network(settings, &points, &mut stream(1))?;
    let demand = trips::demand(settings, &network, &points, &mut stream(2))?;
    let tasks = trips::tasks(settings, &network, &mut stream(3));
    let nodes = points.into_iter().map(Some).collect();
    Ok(Instance {
        geometry: Geometry::new(CoordinateSystem::Projected, nodes, network.link_count()),
        network,
        demand,
        tasks,
        zones,
    })
}

fn build_network(
    settings: &Settings,
    points: &[Point],
    rng: &mut ChaCha8Rng,
) -> Result<Network, Error> {
    let mut streets = layout::choose_streets(points, settings.links.div_ceil(2));
    // The last street is not one that holds the network together.
    let one_way = streets.last().copied().filter(|_| settings.links % 2 == 1);
    streets.sort_unstable_by(layout::by_length(points));
    let mut times: Vec<f64> = streets
        .iter()
        .map(|_| uniform(settings.free_flow_time, rng))
        .collect();
    times.sort_unstable_by(f64::total_cmp);

    let mut links = Vec::with_capacity(settings.links);
    for (street, time) in streets.into_iter().zip(times) {
        let [from, to] = street.map(NodeId::new);
        let lanes = rng.random_range(settings.lanes[0]..=settings.lanes[1]);
        let capacity = f64::from(lanes) * settings.lane_capacity;
        let mut link = Link::new(from, to, round(time, 1e2), capacity);
        link.lanes = lanes;
        link.length = round(layout::length(points, street) / 1e3, 1e3);
        link.truck_time = round(link.free_flow_time * settings.truck_time_factor, 1e6);
        links.push(link);
        if one_way != Some(street) {
            (link.from, link.to) = (to, from);
            links.push(link);
        }
    }
    links.sort_unstable_by_key(|link| (link.from, link.to));

    let mut builder = NetworkBuilder::default();
    for number in 1..=points.len() {
        builder.add_node(number.to_string());
    }
    for (position, link) in links.into_iter().enumerate() {
        builder.add_link((position + 1).to_string(), link);
    }
    Ok(builder.build()?)
}
