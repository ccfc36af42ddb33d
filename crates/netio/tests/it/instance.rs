//! Writes a network, its demand and its tasks as a folder of tables that read back exactly.

use truckway_core::{
    CoordinateSystem, Demand, Geometry, Network, NodeId, Point, Task, TruckAccess,
};

use truckway_netio::escape_formula;

/// The name and text of each file of an instance: `link.csv`, `node.csv`, `demand.csv`,
/// `tasks.csv` and, given coordinates, `config.csv`. Their folder is the network.
///
/// Capacities are written as `link_capacity`, and times in the network's own unit. Truck access is
/// left blank where it follows from the lanes, so that settings still apply.
pub(crate) fn write_instance(
    network: &Network,
    demand: &Demand,
    tasks: &[Task],
    geometry: Option<&Geometry>,
) -> Vec<(&'static str, String)> {
    let node = |node: NodeId| network.node_name(node).to_owned();
    let pairs = demand.pairs().iter();
    let pairs = pairs.map(|pair| {
        [
            node(pair.origin),
            node(pair.destination),
            pair.trips.to_string(),
        ]
    });
    let tasks = tasks.iter().map(|task| {
        [
            task.name.clone(),
            node(task.origin),
            node(task.destination),
            task.deadline.to_string(),
        ]
    });
    let mut files = vec![
        ("link.csv", links(network, geometry)),
        ("node.csv", nodes(network, geometry)),
        (
            "demand.csv",
            table(["o_node_id", "d_node_id", "volume"], pairs),
        ),
        (
            "tasks.csv",
            table(["task_id", "origin", "destination", "deadline"], tasks),
        ),
    ];
    if let Some(geometry) = geometry {
        let crs = if geometry.system == CoordinateSystem::Geographic {
            "EPSG:4326"
        } else {
            "local plane"
        };
        let row = [crs, "WKT"].map(str::to_owned);
        files.push(("config.csv", table(["crs", "geometry_field_format"], [row])));
    }
    files
}

fn links(network: &Network, geometry: Option<&Geometry>) -> String {
    #[rustfmt::skip]
    let header = [
        "link_id", "from_node_id", "to_node_id", "directed", "lanes", "link_capacity",
        "free_flow_time", "alpha", "beta", "length", "toll", "truck_time", "truck_access", "geometry",
    ];
    let rows = network.link_ids().map(|id| {
        let link = network.link(id);
        let is_connector = !network.allows_through(link.from) || !network.allows_through(link.to);
        let access = match link.truck_access {
            TruckAccess::Reserve if is_connector => "reserve",
            TruckAccess::Existing => "existing",
            TruckAccess::Shared if !is_connector => "shared",
            TruckAccess::Closed if is_connector || link.lanes >= 2 => "closed",
            _ => "",
        };
        let shape = geometry.and_then(|geometry| geometry.shapes.get(id.index()));
        [
            network.link_name(id).to_owned(),
            network.node_name(link.from).to_owned(),
            network.node_name(link.to).to_owned(),
            "1".to_owned(),
            link.lanes.to_string(),
            link.capacity.to_string(),
            link.free_flow_time.to_string(),
            link.alpha.to_string(),
            link.beta.to_string(),
            link.length.to_string(),
            link.toll.to_string(),
            link.truck_time.to_string(),
            access.to_owned(),
            shape.map_or(String::new(), |shape| line_string(shape)),
        ]
    });
    table(header, rows)
}

fn line_string(shape: &[Point]) -> String {
    if shape.is_empty() {
        return String::new();
    }
    let points: Vec<String> = shape.iter().map(|[x, y]| format!("{x} {y}")).collect();
    format!("LINESTRING ({})", points.join(", "))
}

fn nodes(network: &Network, geometry: Option<&Geometry>) -> String {
    let rows = network.node_ids().map(|node| {
        let position = geometry.and_then(|geometry| *geometry.nodes.get(node.index())?);
        let [x, y] = position
            .map(|point| point.map(|value| value.to_string()))
            .unwrap_or_default();
        let node_type = if network.allows_through(node) {
            ""
        } else {
            "centroid"
        };
        [
            network.node_name(node).to_owned(),
            x,
            y,
            node_type.to_owned(),
        ]
    });
    table(["node_id", "x_coord", "y_coord", "node_type"], rows)
}

fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let mut text = header.join(",") + "\n";
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            match escape_formula(cell) {
                cell if cell.contains([',', '"', '\r', '\n']) => {
                    text.push_str(&format!("\"{}\"", cell.replace('"', "\"\"")));
                }
                cell => text.push_str(&cell),
            }
            text.push(if column + 1 < N { ',' } else { '\n' });
        }
    }
    text
}
