//! The files of a study, by the part that each plays.

use std::collections::BTreeMap;

use crate::{
    draft::classes::{ClassSource, DemandSource},
    source::input::Source,
};

/// The demand of one period.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PeriodSource {
    /// What messages call it.
    pub name: String,
    /// For every class. A class may give the file and the period the matrix, or the other way round.
    pub demand: DemandSource,
    /// By the name of a class: its own in this period.
    pub classes: BTreeMap<String, DemandSource>,
}

impl PeriodSource {
    /// A period with the study's demand.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }
}

/// The files of one study.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sources {
    /// The network: TNTP, a GMNS folder, a link table, a workbook or GeoJSON lines.
    pub network: Source,
    /// Node coordinates: TNTP, a table or GeoJSON. GMNS has its own.
    pub nodes: Option<Source>,
    /// A table of lanes, truck access, preloads, counts and the like, for some of the links.
    pub link_attributes: Option<Source>,
    /// The demand: TNTP, a long or square table, or OMX.
    pub demand: Option<Source>,
    /// Further demand files, whose trips are added to those of `demand`.
    pub more_demand: Vec<Source>,
    /// Whether to read the demand that comes with the network where none is given, such as a GMNS
    /// folder's `demand.csv`. Default false.
    pub own_demand: bool,
    /// The classes of general traffic. Without any, they are the model's own, or there is one.
    pub classes: Vec<ClassSource>,
    /// The periods. Without any, there is one.
    pub periods: Vec<PeriodSource>,
    /// A table of turn bans and penalties.
    pub turns: Option<Source>,
    /// A table that fills the blanks of links by their type.
    pub link_types: Option<Source>,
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
            more_demand: Vec::new(),
            own_demand: false,
            classes: Vec::new(),
            periods: Vec::new(),
            turns: None,
            link_types: None,
            tasks: None,
            checksums: true,
        }
    }

    pub(super) fn demand_files(&self) -> Vec<Source> {
        self.demand
            .iter()
            .chain(&self.more_demand)
            .cloned()
            .collect()
    }

    /// Whether the study or a period names a file that is no class's in particular.
    pub(super) fn has_common_demand(&self) -> bool {
        !self.demand_files().is_empty() || self.periods.iter().any(|p| !p.demand.files.is_empty())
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
