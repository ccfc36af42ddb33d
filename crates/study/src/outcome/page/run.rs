//! The report of a job, and its main sentences.

use truckway_core::Network;
use truckway_report::{Brief, CountedLink, Counts, Run};

use super::about::about;
use super::lanes::lanes;
use super::traffic::{OdCosts, periods};
use crate::error::{Error, refusal};
use crate::model::Model;
use crate::outcome::{Flows, Outcome};
use crate::summary::{self, Summary};
use crate::validation::geh;

impl Outcome {
    /// The report, as one HTML page. Paths and checks have none.
    pub fn report(&self) -> Result<String, Error> {
        match &self.summary {
            Summary::Tradeoff(summary) => Ok(self.tradeoff_page(summary).html()?),
            _ => self.with_run(OdCosts::of, |run| run.html()),
        }
    }

    /// The answer of an assignment, an evaluation or a design, in the words of its report.
    pub fn brief(&self) -> Result<Brief, Error> {
        self.with_run(|_, _| Vec::new(), |run| run.brief())
    }

    fn with_run<T>(
        &self,
        od_costs: fn(&Model, &Flows) -> Vec<Vec<OdCosts>>,
        show: fn(&Run<'_>) -> Result<T, truckway_report::Error>,
    ) -> Result<T, Error> {
        let no_report = || refusal("paths and checks have no report").into();
        let (total, relative_gap, summary) = match &self.summary {
            Summary::Assign(summary) => (summary.total_travel_time, summary.relative_gap, None),
            Summary::Design(summary::Design { lanes, .. })
            | Summary::Evaluate(summary::Evaluation { lanes, .. }) => {
                (lanes.total_travel_time, lanes.relative_gap, Some(lanes))
            }
            _ => return Err(no_report()),
        };
        let (Some(model), Some(flows)) = (&self.details.model, &self.details.flows) else {
            return Err(no_report());
        };
        let has_hidden_lanes = summary.is_none() && !flows.reserved_links.is_empty();
        let narrowed = has_hidden_lanes.then(|| narrowed(flows)).transpose()?;
        let network = narrowed.as_ref().unwrap_or(&flows.network);
        let zone_names: Vec<_> = network
            .node_ids()
            .map(|it| model.zone_id(it).to_owned())
            .collect();
        let od_costs = od_costs(model, flows);
        let selected = match &self.summary {
            Summary::Assign(summary) => summary.select_link.as_ref(),
            _ => None,
        };
        let selected = selected.iter().flat_map(|it| &it.links);
        let selected: Vec<_> = selected
            .filter_map(|name| network.find_link(name))
            .collect();

        let periods = periods(model, flows, &od_costs, &selected);
        let mut run = Run::new(network, periods, total, self.status(), relative_gap);
        run.geometry = model.inputs.geometry.as_ref();
        (run.street_names, run.zone_names) = (&model.inputs.street_names, &zone_names);
        run.lanes = summary.map(|summary| lanes(self, summary, model, flows));
        run.about = about(self);
        if let Summary::Assign(summary) = &self.summary {
            run.system_optimum = summary.system_optimum;
            run.counts = summary
                .comparison
                .as_ref()
                .map(|it| counts(it, model, flows));
        }
        Ok(show(&run)?)
    }
}

/// The network less a solver's reserved lanes, which the report of an assignment knows nothing of.
fn narrowed(flows: &Flows) -> Result<Network, Error> {
    let mut builder = flows.network.to_builder();
    for link in flows.reserved_links.iter() {
        builder.links_mut()[link].capacity = flows.network.link(link).car_capacity(true);
    }
    Ok(builder
        .build()
        .map_err(|error| refusal(error.to_string()))?)
}

fn counts(comparison: &summary::Comparison, model: &Model, flows: &Flows) -> Counts {
    let links = flows.network.link_ids().zip(flows.weighted(model));
    let counted = links
        .zip(&model.inputs.compared)
        .filter_map(|((link, flow), &count)| {
            Some(CountedLink::new(link, count?, flow, geh(flow, count?)))
        });
    let mut counts = Counts::default();
    counts.name.clone_from(&comparison.column);
    (counts.links, counts.rmse) = (counted.collect(), comparison.rmse);
    counts
}
