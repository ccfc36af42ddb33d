//! An assignment's tables by origin and destination, keyed by the demand's own ids.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::iter;

use truckway_core::ndarray::Array2;
use truckway_netio::output::{Table, write_omx};
use truckway_ue as ue;

use super::columns::of_class;
use crate::model::{Model, Period};

/// Between the ids of a list in one cell, as in GMNS tools' `link_sequence`.
pub(super) const SEPARATOR: &str = ";";
const PATHS_IN_A_PART: usize = 10_000;

/// A table in parts, at least one, so that millions of rows can be written in little memory.
pub(super) type Parts<'a> = Box<dyn Iterator<Item = Table> + 'a>;

/// A period's skims over all zones. Their names hold the class's if there are several.
fn matrices<'a>(
    model: &Model,
    period: &'a Period,
    solver: &'a ue::Solver,
) -> impl Iterator<Item = (&'static str, Array2<f64>)> + 'a {
    let (zones, classes) = (model.zone_nodes(), &period.classes);
    classes
        .iter()
        .enumerate()
        .flat_map(move |(position, class)| {
            let skims = solver.class_skims(position, &zones);
            let skims = skims.expect("the zones are nodes of the solver's network");
            let name = |quantity| match classes.len() {
                1 => quantity,
                _ => of_class(quantity, &class.name),
            };
            [
                (name("cost"), skims.cost),
                (name("time"), skims.time),
                (name("distance"), skims.distance),
                (name("toll"), skims.toll),
            ]
        })
}

/// One part per origin.
pub(super) fn skims<'a>(model: &'a Model, period: &'a Period, solver: &'a ue::Solver) -> Parts<'a> {
    let (zones, matrices) = (
        &model.inputs.zones,
        Vec::from_iter(matrices(model, period, solver)),
    );
    Box::new((0..zones.len().max(1)).map(move |origin| {
        let mut table = Table::default();
        table.text("origin", zones.iter().map(|_| &zones[origin].id));
        table.text("destination", zones.iter().map(|zone| &zone.id));
        for (name, matrix) in &matrices {
            table.numbers(
                name,
                (0..zones.len()).map(|column| matrix[[origin, column]]),
            );
        }
        table
    }))
}

/// The matrices of every period, whose name ends theirs if there are several.
pub(super) fn write_skims<'a>(
    model: &'a Model,
    solvers: impl Iterator<Item = &'a ue::Solver>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let zones: Vec<String> = model.inputs.zones.iter().map(|it| it.id.clone()).collect();
    let of_period = |(period, solver): (&'a Period, _)| {
        matrices(model, period, solver).map(move |(name, matrix)| {
            let name = match model.periods.len() {
                1 => name.to_owned(),
                _ => format!("{name}_{}", period.name),
            };
            (name, matrix.into_iter().collect::<Vec<f64>>())
        })
    };
    let matrices: Vec<_> = model
        .periods
        .iter()
        .zip(solvers)
        .flat_map(of_period)
        .collect();
    let matrices: Vec<_> = matrices
        .iter()
        .map(|(name, cells)| (name, &cells[..]))
        .collect();
    write_omx(out, &zones, &matrices)
}

pub(super) fn used_paths<'a>(
    model: &'a Model,
    period: &'a Period,
    solver: &'a ue::Solver,
) -> Parts<'a> {
    let network = &model.inputs.network;
    let (mut all, mut has_more) = (solver.used_paths(), true);
    Box::new(iter::from_fn(move || {
        let paths: Vec<_> = has_more.then(|| all.by_ref().take(PATHS_IN_A_PART).collect())?;
        has_more = paths.len() == PATHS_IN_A_PART;
        let paths = || paths.iter();
        let links = |path: &ue::UsedPath| {
            let names = path.links.iter().map(|&link| network.link_name(link));
            names.collect::<Vec<_>>().join(SEPARATOR)
        };
        let mut table = Table::default();
        table.text("origin", paths().map(|it| model.zone_id(it.origin)));
        table.text(
            "destination",
            paths().map(|it| model.zone_id(it.destination)),
        );
        table.numbers("flow", paths().map(|it| it.flow));
        table.numbers("cost", paths().map(|it| it.cost));
        table.text("links", paths().map(links));
        if model.inputs.has_classes {
            table.text("class", paths().map(|it| &period.classes[it.class].name));
        }
        Some(table)
    }))
}

/// The OD pairs that use the selected links, with their vehicles in all and by class.
pub(super) fn selected(model: &Model, period: &Period, selected: &ue::SelectLink) -> Table {
    let mut rows = BTreeMap::new();
    for (class, pairs) in selected.trips.iter().enumerate() {
        for pair in pairs {
            let row = rows.entry((pair.origin, pair.destination));
            row.or_insert_with(|| vec![0.0; period.classes.len()])[class] += pair.trips;
        }
    }
    let mut table = Table::default();
    table.text("origin", rows.keys().map(|it| model.zone_id(it.0)));
    table.text("destination", rows.keys().map(|it| model.zone_id(it.1)));
    table.numbers("trips", rows.values().map(|it| it.iter().sum::<f64>()));
    let named = period.classes.iter().filter(|_| model.inputs.has_classes);
    for (position, class) in named.enumerate() {
        table.numbers(
            of_class("trips", &class.name),
            rows.values().map(|it| it[position]),
        );
    }
    table
}
