//! One period's tables: its reserved lanes, and the links and journeys that stand out.

use truckway_core::{LinkId, OdPair};

use super::{Column, Table, change};
use crate::wording::Units;
use crate::{Period, Run, Traffic};

/// The rows of a table of extremes.
const ROWS: usize = 10;

/// Makes one period's tables.
pub(super) struct Tabulator<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) period: &'a Period<'a>,
    pub(super) units: &'a Units,
}

impl Tabulator<'_> {
    pub(super) fn tables(&self) -> Vec<Table> {
        let traffic = &self.period.traffic;
        let (Some(lanes), Some(baseline)) = (&self.run.lanes, &self.period.baseline) else {
            let pairs = (!traffic.od_costs.is_empty()).then(|| self.longest_pairs());
            return [self.fullest_links()].into_iter().chain(pairs).collect();
        };
        let link_loss = |i: usize| traffic.flows[i] * change(traffic.times[i], baseline.times[i]);
        let links = |sign: f64| -> Vec<LinkId> {
            let losses = (0..traffic.flows.len()).map(|i| sign * link_loss(i));
            highest(losses).into_iter().map(LinkId::new).collect()
        };
        let note =
            "Changes are against no new lanes. Time lost is the flow times the change in time.";
        let mut tables = vec![
            self.changed_links(
                "reserved",
                "Reserved lanes",
                note,
                lanes.reserved_links.as_slice(),
                baseline,
            ),
            self.changed_links(
                "links-losing",
                "Links that lose most",
                "",
                &links(1.0),
                baseline,
            ),
            self.changed_links(
                "links-gaining",
                "Links that gain most",
                "",
                &links(-1.0),
                baseline,
            ),
        ];
        if !traffic.od_costs.is_empty() && !baseline.od_costs.is_empty() {
            tables.push(self.changed_pairs(
                "pairs-losing",
                "Journeys that lose most",
                1.0,
                baseline,
            ));
            tables.push(self.changed_pairs(
                "pairs-gaining",
                "Journeys that gain most",
                -1.0,
                baseline,
            ));
        }
        tables
    }

    fn time_lost(&self, losses: impl Iterator<Item = f64> + Clone) -> Column {
        match losses.clone().all(|loss| loss < 0.0) {
            true => Column::numbers("Time saved", &self.units.total, losses.map(f64::abs)),
            false => Column::numbers("Time lost", &self.units.total, losses),
        }
    }

    fn link_table(
        &self,
        key: &'static str,
        title: &'static str,
        note: &str,
        links: &[LinkId],
        figures: impl IntoIterator<Item = Column>,
    ) -> Table {
        let network = self.run.network;
        let street = |link: &LinkId| {
            self.run
                .street_names
                .get(link.index())
                .map_or("", String::as_str)
        };
        let mut columns = vec![Column::text(
            "Link",
            links.iter().map(|&link| network.link_name(link)),
        )];
        if links.iter().any(|link| !street(link).is_empty()) {
            columns.push(Column::text("Street", links.iter().map(street)));
        }
        let ends = links.iter().map(|&link| network.link(link));
        columns.push(Column::text(
            "From",
            ends.clone().map(|link| network.node_name(link.from)),
        ));
        columns.push(Column::text(
            "To",
            ends.map(|link| network.node_name(link.to)),
        ));
        columns.extend(figures);
        Table::new(key, title, note, columns)
            .pointing_at(links.iter().map(|link| format!("link {}", link.index())))
    }

    fn changed_links(
        &self,
        key: &'static str,
        title: &'static str,
        note: &str,
        links: &[LinkId],
        baseline: &Traffic<'_>,
    ) -> Table {
        let (Traffic { flows, times, .. }, units) = (self.period.traffic, self.units);
        let ids = links.iter().copied();
        let slower = |link: LinkId| change(times[link], baseline.times[link]);
        let figures = [
            Column::numbers("Flow", "vehicles", ids.clone().map(|link| flows[link])),
            Column::changes(
                "Change in flow",
                "vehicles",
                ids.clone()
                    .map(|link| change(flows[link], baseline.flows[link])),
            ),
            Column::numbers("Time", &units.time, ids.clone().map(|link| times[link])),
            Column::changes("Change in time", &units.time, ids.clone().map(slower)),
            self.time_lost(ids.map(|link| flows[link] * slower(link))),
        ];
        self.link_table(key, title, note, links, figures)
    }

    fn fullest_links(&self) -> Table {
        let (Traffic { flows, times, .. }, network) = (self.period.traffic, self.run.network);
        // Capacities of 1 rank the links by flow.
        let capacity = |link: LinkId| network.link(link).car_capacity(false);
        let load = |link: LinkId| match network.link(link).alpha > 0.0
            && !crate::map::ends_at_zone(network, link)
        {
            true => flows[link] / capacity(link),
            false => 0.0,
        };
        let links: Vec<_> = highest(network.link_ids().map(load))
            .into_iter()
            .map(LinkId::new)
            .collect();
        let ids = links.iter().copied();
        let flow = Column::numbers("Flow", "vehicles", ids.clone().map(|link| flows[link]));
        let mut figures = vec![flow];
        let (title, note) = if crate::map::has_real_capacities(network) {
            figures.extend([
                Column::numbers("Capacity", "vehicles", ids.clone().map(capacity)),
                Column::numbers("Volume / capacity", "", ids.clone().map(load)),
            ]);
            ("Fullest links", "")
        } else {
            let note = "Every capacity in the network is 1, so volume over capacity is not shown.";
            ("Busiest links", note)
        };
        figures.extend([
            Column::numbers(
                "Time",
                &self.units.time,
                ids.clone().map(|link| times[link]),
            ),
            Column::numbers(
                "Free-flow time",
                &self.units.time,
                ids.map(|link| network.link(link).free_flow_time),
            ),
        ]);
        self.link_table("links-fullest", title, note, &links, figures)
    }

    fn pair_table(
        &self,
        key: &'static str,
        title: &'static str,
        rows: &[usize],
        figures: impl IntoIterator<Item = Column>,
    ) -> Table {
        let network = self.run.network;
        let pairs = rows.iter().map(|&row| self.period.demand.pairs()[row]);
        let columns = [
            Column::text(
                "From",
                pairs.clone().map(|pair| network.node_name(pair.origin)),
            ),
            Column::text(
                "To",
                pairs
                    .clone()
                    .map(|pair| network.node_name(pair.destination)),
            ),
            Column::numbers("Trips", "", pairs.clone().map(|pair| pair.trips)),
            Column::numbers(
                "Time",
                &self.units.time,
                rows.iter().map(|&row| self.period.traffic.od_costs[row]),
            ),
        ];
        let target =
            |pair: OdPair| format!("pair {} {}", pair.origin.index(), pair.destination.index());
        let note = "Origin-destination pairs. Their times include any toll and distance terms.";
        Table::new(key, title, note, columns.into_iter().chain(figures))
            .pointing_at(pairs.map(target))
    }

    fn changed_pairs(
        &self,
        key: &'static str,
        title: &'static str,
        sign: f64,
        baseline: &Traffic<'_>,
    ) -> Table {
        let pairs = self.period.demand.pairs();
        let slower = |row: usize| change(self.period.traffic.od_costs[row], baseline.od_costs[row]);
        let loss = |row: usize| pairs[row].trips * slower(row);
        let rows = highest((0..pairs.len()).map(|row| sign * loss(row)));
        let figures = [
            Column::changes(
                "Change in time",
                &self.units.time,
                rows.iter().copied().map(slower),
            ),
            self.time_lost(rows.iter().copied().map(loss)),
        ];
        self.pair_table(key, title, &rows, figures)
    }

    fn longest_pairs(&self) -> Table {
        let pairs = self.period.demand.pairs();
        let total = |row: usize| pairs[row].trips * self.period.traffic.od_costs[row];
        let rows = highest((0..pairs.len()).map(total));
        let figures = [Column::numbers(
            "In all",
            &self.units.total,
            rows.iter().copied().map(total),
        )];
        self.pair_table(
            "pairs-longest",
            "Journeys that take most time in all",
            &rows,
            figures,
        )
    }
}

/// The positions of the highest scores above 0, highest first.
fn highest(scores: impl Iterator<Item = f64>) -> Vec<usize> {
    let mut scored: Vec<_> = scores
        .enumerate()
        .filter(|(_, score)| score.is_finite() && *score > 0.0)
        .collect();
    let order = |a: &(usize, f64), b: &(usize, f64)| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0));
    if scored.len() > ROWS {
        scored.select_nth_unstable_by(ROWS, order);
        scored.truncate(ROWS);
    }
    scored.sort_by(order);
    scored.into_iter().map(|(position, _)| position).collect()
}
