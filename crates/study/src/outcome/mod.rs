//! A finished job, and the forms that its result takes: JSON, tables, a report and files.

mod columns;
pub(crate) mod corridors;
mod files;
mod links;
mod page;
mod tables;
mod trips;

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use serde_json::{Map, Value, json};
use truckway_core::{Geometry, LinkSet, Network, Route};
use truckway_design::{self as design, HistoryPoint, PeriodTraffic};
use truckway_netio::output::{Checksum, FORMAT_VERSION};
use truckway_netio::{Problem, Units};
use truckway_ue as ue;

use crate::error::ErrorKind;
use crate::job::Job;
use crate::model::Model;
use crate::settings::resolve::Settings;
use crate::summary::Summary;

/// What a job found. Tables and the report are made only when they are asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The figures.
    pub summary: Summary,
    /// Warnings, notes and assumptions, in the order found. Only a check has errors here too.
    pub problems: Vec<Problem>,
    /// The network's units, where they are known.
    pub units: Units,
    /// How long the job took, without writing its files.
    pub seconds: f64,
    /// The files that the job wrote to the study's `out` folder.
    pub files: Vec<PathBuf>,
    settings: Settings,
    details: Details,
}

/// What tables and reports need beyond the summary.
#[derive(Clone, Debug, Default)]
pub(crate) struct Details {
    /// `None` if a check could not read it.
    pub(crate) model: Option<Arc<Model>>,
    pub(crate) flows: Option<Flows>,
    /// That of a design to start from or to evaluate.
    pub(crate) saved_checksum: Option<Checksum>,
    /// A tradeoff's designs, by point. An infeasible point has none.
    pub(crate) points: Vec<Option<design::TradeoffPoint>>,
}

/// General traffic on the links, and the lanes that it lost.
#[derive(Clone, Debug)]
pub(crate) struct Flows {
    /// The model's, with any capacities that a solver changed.
    pub(crate) network: Network,
    pub(crate) reserved_links: LinkSet,
    /// By task.
    pub(crate) routes: Vec<Option<Route>>,
    pub(crate) periods: Vec<PeriodFlows>,
    pub(crate) history: Vec<HistoryPoint>,
    /// By period and class.
    pub(crate) classes: Vec<Vec<ue::ClassTotals>>,
    /// The same when nothing is done, with the trucks last, or else in the baseline.
    pub(crate) classes_before: Vec<Vec<ue::ClassTotals>>,
    class_flows: OnceLock<Vec<Vec<ue::ClassFlows>>>,
    /// By period, or empty: the trips that use the selected links.
    pub(crate) selected: Vec<ue::SelectLink>,
    pub(crate) do_nothing: Option<design::DoNothing>,
    pub(crate) stages: Vec<design::BuildStage>,
}

impl Flows {
    pub(crate) fn new(
        network: &Network,
        reserved_links: LinkSet,
        periods: Vec<PeriodFlows>,
        classes: Vec<Vec<ue::ClassTotals>>,
    ) -> Self {
        Self {
            network: network.clone(),
            reserved_links,
            routes: Vec::new(),
            periods,
            history: Vec::new(),
            classes,
            classes_before: Vec::new(),
            class_flows: OnceLock::new(),
            selected: Vec::new(),
            do_nothing: None,
            stages: Vec::new(),
        }
    }

    /// By period and class. The split costs about a solve, so it waits for a table that shows it.
    fn class_flows(&self, stop: &(dyn Fn() -> bool + Sync)) -> &[Vec<ue::ClassFlows>] {
        let split = |period: &PeriodFlows| period.equilibrium().class_flows_until(stop);
        (self.class_flows).get_or_init(|| self.periods.iter().map(split).collect())
    }

    /// Each link's flow, weighted over the periods: what is set against counts.
    pub(crate) fn weighted(&self, model: &Model) -> Vec<f64> {
        let flow = |link| model.weighted(self.periods.iter().map(|it| it.solution().flows[link]));
        self.network.link_ids().map(flow).collect()
    }
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each period")]
pub(crate) enum PeriodFlows {
    /// The solver stays for its skims and paths.
    Assigned(ue::Solution, ue::Solver),
    /// With the lanes, and without.
    Compared(PeriodTraffic, PeriodTraffic),
}

impl PeriodFlows {
    fn solution(&self) -> &ue::Solution {
        match self {
            Self::Assigned(solution, _) => solution,
            Self::Compared(traffic, _) => &traffic.solution,
        }
    }

    fn equilibrium(&self) -> &ue::Solver {
        match self {
            Self::Assigned(_, solver) => solver,
            Self::Compared(traffic, _) => &traffic.solver,
        }
    }

    fn solver(&self) -> Option<&ue::Solver> {
        match self {
            Self::Assigned(_, solver) => Some(solver),
            Self::Compared(..) => None,
        }
    }

    fn baseline(&self) -> Option<&ue::Solution> {
        match self {
            Self::Assigned(..) => None,
            Self::Compared(_, baseline) => Some(&baseline.solution),
        }
    }
}

impl Details {
    pub(crate) fn new(model: &Arc<Model>, flows: Option<Flows>) -> Self {
        Self {
            model: Some(Arc::clone(model)),
            flows,
            ..Self::default()
        }
    }
}

impl Outcome {
    pub(crate) fn new(
        summary: Summary,
        problems: Vec<Problem>,
        seconds: f64,
        settings: &Settings,
        details: Details,
    ) -> Self {
        let units = details.model.as_ref().map(|model| model.inputs.units);
        Self {
            summary,
            problems,
            units: units.unwrap_or_default(),
            seconds,
            files: Vec::new(),
            settings: settings.clone(),
            details,
        }
    }

    /// The study's title, or else the name of its network.
    pub fn title(&self) -> String {
        self.settings.title()
    }

    /// The network, unless a check could not read it.
    pub fn network(&self) -> Option<&Network> {
        Some(&self.details.model.as_ref()?.inputs.network)
    }

    /// Node positions and link shapes, if the files have any.
    pub fn geometry(&self) -> Option<&Geometry> {
        self.inputs()?.geometry.as_ref()
    }

    pub(crate) fn inputs(&self) -> Option<&truckway_netio::Inputs> {
        Some(&self.details.model.as_ref()?.inputs)
    }

    /// Why the `truckway` command does not exit with 0, although there is a result: the job was
    /// interrupted, or a check found what would stop a design.
    pub fn failure(&self) -> Option<ErrorKind> {
        match self.status() {
            "interrupted" => Some(ErrorKind::Interrupted),
            "invalid" => Some(ErrorKind::Input),
            "infeasible" => Some(ErrorKind::Infeasible),
            _ => None,
        }
    }

    /// The object that `--json` prints.
    pub fn json(&self) -> Map<String, Value> {
        let mut object = Map::new();
        object.insert("format_version".into(), FORMAT_VERSION.into());
        if let Value::Object(summary) = json!(self.summary) {
            object.extend(summary);
        }
        object.insert("units".into(), json!(self.units));
        object.insert("problems".into(), json!(self.problems));
        object.insert("seconds".into(), self.seconds.into());
        object
    }

    /// The object in `result.json`: [`json`](Self::json), and what reproduces the run.
    pub fn record(&self) -> Map<String, Value> {
        let mut object = self.json();
        object.insert("version".into(), env!("CARGO_PKG_VERSION").into());
        object.insert(
            "settings".into(),
            self.settings.study().record(self.job()).into(),
        );
        object.insert("inputs".into(), json!(self.checksums()));
        object
    }

    fn job(&self) -> Job {
        match self.summary {
            Summary::Assign(_) => Job::Assign,
            Summary::Design(_) => Job::Design,
            Summary::Evaluate(_) => Job::Evaluate,
            Summary::Paths(_) => Job::Paths,
            Summary::Check(_) => Job::Check,
            Summary::Tradeoff(_) => Job::Tradeoff,
        }
    }

    fn status(&self) -> &'static str {
        match &self.summary {
            Summary::Assign(summary) => summary.status,
            Summary::Design(summary) => summary.status,
            Summary::Evaluate(summary) => summary.status,
            Summary::Paths(_) => "completed",
            Summary::Check(summary) => summary.status,
            Summary::Tradeoff(summary) => summary.status,
        }
    }

    fn checksums(&self) -> Vec<Checksum> {
        let read = self
            .details
            .model
            .iter()
            .flat_map(|model| model.checksums());
        read.chain(self.details.saved_checksum.clone()).collect()
    }
}
