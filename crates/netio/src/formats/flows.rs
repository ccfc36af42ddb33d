//! Reads link flows, such as the best known ones that are published beside TNTP networks.

use rustc_hash::FxHashMap;
use truckway_core::{LinkId, Network, NodeId};

use crate::{
    settings::options::ReadOptions,
    source::{
        ids::{Ids, Key},
        input::Source,
        problem::{Outcome, Problem, ProblemKind, ReadError, shown},
        reader::Reader,
    },
    table::{Table, schema},
};

/// One link's row of a flow file.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinkFlow {
    /// The flow.
    pub flow: f64,
    /// The cost at that flow, if the file has one.
    pub cost: Option<f64>,
}

/// Reads a table of `from, to, volume, cost`, and gives its rows indexed by [`LinkId`].
///
/// Every link needs a row. Parallel links take theirs in order.
pub fn read_flows(source: &Source, network: &Network) -> Result<Vec<LinkFlow>, ReadError> {
    let options = ReadOptions::default();
    let mut reader = Reader::new(&options);
    let flows = read(source, network, &mut reader);
    match reader.problems.keep(flows) {
        Some(flows) if !reader.problems.has_errors() => Ok(flows),
        _ => Err(ReadError {
            problems: reader.problems,
        }),
    }
}

fn read(source: &Source, network: &Network, reader: &mut Reader) -> Outcome<Vec<LinkFlow>> {
    let document = reader.open(source)?;
    let table = Table::find(&document, &schema::FLOWS, reader)?;
    let ends = [
        table.require(schema::FROM_NODE)?,
        table.require(schema::TO_NODE)?,
    ];
    let (flow, cost) = (table.require(schema::FLOW)?, table.column(schema::COST));
    let mut nodes = Ids::default();
    for node in network.node_ids() {
        nodes.add(Key::of(network.node_name(node)));
    }
    let mut waiting: FxHashMap<[Option<NodeId>; 2], Vec<LinkId>> = FxHashMap::default();
    for id in network.link_ids().rev() {
        let link = network.link(id);
        waiting
            .entry([Some(link.from), Some(link.to)])
            .or_default()
            .push(id);
    }
    let mut flows = vec![None; network.link_count()];
    table.for_each_row(&mut reader.problems, |cells| {
        let [Some(from), Some(to)] = ends.map(|column| cells.id(column)) else {
            return Ok(());
        };
        let ends = [from, to].map(|key| nodes.find(key).map(NodeId::new));
        let flow = cells
            .needed_amount(flow, "give the link's flow")
            .unwrap_or(0.0);
        match waiting.get_mut(&ends).and_then(Vec::pop) {
            Some(link) => {
                flows[link] = Some(LinkFlow {
                    flow,
                    cost: cells.amount(cost),
                })
            }
            None => {
                let cause = format!("the network has no further link from {from} to {to}");
                let problem = Problem::error(ProblemKind::UnknownId, cause);
                cells.report(
                    None,
                    problem.with_remedy("check that the file belongs to this network"),
                );
            }
        }
        Ok(())
    })?;
    let row_of = |link: LinkId| {
        flows[link].ok_or_else(|| {
            let cause = format!("link {} has no row", shown(network.link_name(link)));
            let problem = Problem::error(ProblemKind::MissingValue, cause).in_file(&table.file);
            Box::new(problem.with_remedy("check that the file is complete"))
        })
    };
    network.link_ids().map(row_of).collect()
}
