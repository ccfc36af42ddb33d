//! The files of a study, by the part that each plays.

use crate::source::input::Source;

/// The files of one study.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sources {
    /// The network: TNTP, a GMNS folder, a link table, a workbook or GeoJSON lines.
    pub network: Source,
    /// Node coordinates: TNTP, a table or GeoJSON. GMNS has its own.
    pub nodes: Option<Source>,
    /// A table of lanes, truck times and truck access for some of the links.
    pub link_attributes: Option<Source>,
    /// The demand: TNTP, a long or square table, or OMX.
    pub demand: Option<Source>,
    /// The task table.
    pub tasks: Option<Source>,
    /// Whether to take the SHA-256 of each file. Default true. It can take as long as the reading.
    pub checksums: bool,
}

impl Sources {
    /// A network alone.
    pub fn new(network: impl Into<Source>) -> Self {
        Self {
            network: network.into(),
            nodes: None,
            link_attributes: None,
            demand: None,
            tasks: None,
            checksums: true,
        }
    }

    /// The same files with node coordinates.
    #[must_use]
    pub fn with_nodes(mut self, nodes: impl Into<Source>) -> Self {
        self.nodes = Some(nodes.into());
        self
    }

    /// The same files with a link-attributes table.
    #[must_use]
    pub fn with_link_attributes(mut self, link_attributes: impl Into<Source>) -> Self {
        self.link_attributes = Some(link_attributes.into());
        self
    }

    /// The same files with demand.
    #[must_use]
    pub fn with_demand(mut self, demand: impl Into<Source>) -> Self {
        self.demand = Some(demand.into());
        self
    }

    /// The same files with tasks.
    #[must_use]
    pub fn with_tasks(mut self, tasks: impl Into<Source>) -> Self {
        self.tasks = Some(tasks.into());
        self
    }
}
