//! One period's tables of links: the reserved ones, and those that stand out.

use truckway_core::LinkId;

use super::table::{Column, Table, highest};
use crate::measures::{can_congest, change, ends_at_zone, has_real_capacities};
use crate::period::{Period, Traffic};
use crate::run::{Counts, Run};
use crate::units::Units;

/// Makes one period's tables of links.
pub(crate) struct LinkTables<'a> {
    pub(crate) run: &'a Run<'a>,
    pub(crate) period: &'a Period<'a>,
    pub(crate) units: &'a Units,
}

impl LinkTables<'_> {
    pub(crate) fn tables(&self) -> Vec<Table> {
        let traffic = &self.period.traffic;
        let (Some(lanes), Some(baseline)) = (&self.run.lanes, &self.period.baseline) else {
            return vec![self.fullest()];
        };
        let loss = |i: usize| traffic.flows[i] * change(traffic.times[i], baseline.times[i]);
        let most = |sign: f64| top_links((0..traffic.flows.len()).map(|i| sign * loss(i)));
        let note =
            "Changes are against no new lanes. Time lost is the flow times the change in time.";
        let reserved = lanes.reserved_links.as_slice();
        vec![
            self.changed("reserved", "Reserved links", note, reserved, baseline),
            self.changed(
                "links-losing",
                "Links that lose most",
                "",
                &most(1.0),
                baseline,
            ),
            self.changed(
                "links-gaining",
                "Links that gain most",
                "",
                &most(-1.0),
                baseline,
            ),
        ]
    }

    pub(crate) fn worst_counts(&self, counts: &Counts) -> Table {
        let rows = highest(counts.links.iter().map(|it| it.geh));
        let rows = rows.iter().map(|&row| counts.links[row]);
        let figures = [
            Column::numbers("Flow", "in this run", rows.clone().map(|it| it.flow)),
            Column::numbers(
                "Compared with",
                &counts.name,
                rows.clone().map(|it| it.count),
            ),
            Column::changes("Difference", "", rows.clone().map(|it| it.flow - it.count)),
            Column::numbers("GEH", "", rows.clone().map(|it| it.geh)),
        ];
        let links: Vec<_> = rows.map(|it| it.link).collect();
        self.table("counts", "Links that differ most", "", &links, figures)
    }

    fn flow_unit(&self) -> &'static str {
        if self.period.classes.len() > 1 {
            "cars’ worth"
        } else {
            "vehicles"
        }
    }

    fn table(
        &self,
        key: &'static str,
        title: &'static str,
        note: &str,
        links: &[LinkId],
        figures: impl IntoIterator<Item = Column>,
    ) -> Table {
        let (network, streets) = (self.run.network, self.run.street_names);
        let street = |link: &LinkId| streets.get(link.index()).map_or("", String::as_str);
        let ends = links.iter().map(|&link| network.link(link));
        let columns = [
            Column::text("Link", links.iter().map(|&link| network.link_name(link))),
            Column::text("Street", links.iter().map(street)).optional(),
            Column::text("From", ends.clone().map(|it| network.node_name(it.from))),
            Column::text("To", ends.map(|it| network.node_name(it.to))),
        ];
        Table::new(key, title, note, columns.into_iter().chain(figures))
            .pointing_at(links.iter().map(|link| format!("link {}", link.index())))
    }

    fn changed(
        &self,
        key: &'static str,
        title: &'static str,
        note: &str,
        links: &[LinkId],
        baseline: &Traffic<'_>,
    ) -> Table {
        let (Traffic { flows, times, .. }, units) = (self.period.traffic, self.units);
        let ids = links.iter().copied();
        let more = |link: LinkId| change(flows[link], baseline.flows[link]);
        let slower = |link: LinkId| change(times[link], baseline.times[link]);
        let figures = [
            Column::numbers(
                "Flow",
                self.flow_unit(),
                ids.clone().map(|link| flows[link]),
            ),
            Column::changes("Change in flow", self.flow_unit(), ids.clone().map(more)),
            Column::numbers("Time", &units.time, ids.clone().map(|link| times[link])),
            Column::changes("Change in time", &units.time, ids.clone().map(slower)),
            Column::time_lost(units, ids.map(|link| flows[link] * slower(link))),
        ];
        self.table(key, title, note, links, figures)
    }

    fn fullest(&self) -> Table {
        let (period, network, time) = (self.period, self.run.network, &self.units.time);
        // Capacities of 1 rank the links by flow.
        let load = |link| match can_congest(network, link) && !ends_at_zone(network, link) {
            true => period.load(network, link),
            false => 0.0,
        };
        let links = top_links(network.link_ids().map(load));
        let column = |heading, unit: &str, value: &dyn Fn(LinkId) -> f64| {
            Column::numbers(heading, unit, links.iter().copied().map(value))
        };
        let mut figures = vec![column("Flow", self.flow_unit(), &|link| {
            period.traffic.flows[link]
        })];
        if links.iter().any(|&link| network.preload(link) > 0.0) {
            figures.push(column("Preload", self.flow_unit(), &|link| {
                network.preload(link)
            }));
        }
        let (title, note) = if has_real_capacities(network) {
            figures.extend([
                column("Capacity", self.flow_unit(), &|link| {
                    period.capacity(network, link)
                }),
                column("Volume / capacity", "", &load),
            ]);
            ("Fullest links", "")
        } else {
            let note = "Every capacity in the network is 1, so volume over capacity is not shown.";
            ("Busiest links", note)
        };
        figures.extend([
            column("Time", time, &|link| period.traffic.times[link]),
            column("Free-flow time", time, &|link| {
                network.link(link).free_flow_time
            }),
        ]);
        self.table("links-fullest", title, note, &links, figures)
    }
}

fn top_links(scores: impl Iterator<Item = f64>) -> Vec<LinkId> {
    highest(scores).into_iter().map(LinkId::new).collect()
}
