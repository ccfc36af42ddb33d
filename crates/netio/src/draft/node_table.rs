//! Reads the rows of a node table.

use truckway_core::{Point, text::counted};

use super::network::Draft;
use crate::{
    source::{
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::{Table, schema, shape},
};

/// What a node table does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It lists the network's nodes.
    Defines,
    /// It adds to those that the links use.
    Describes,
}

pub(crate) fn read(
    table: &Table,
    role: Role,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let id = table.require(schema::NODE_ID)?;
    let [x, y, geometry, zone, node_type, is_centroid] = [
        schema::X,
        schema::Y,
        schema::GEOMETRY,
        schema::ZONE_ID,
        schema::NODE_TYPE,
        schema::IS_CENTROID,
    ]
    .map(|field| table.column(field));
    if role == Role::Describes && x.and(y).or(geometry).or(zone).or(is_centroid).is_none() {
        return table.missing_column("x_coord or y_coord").into();
    }
    if table.crs.is_some() {
        draft.crs.clone_from(&table.crs);
    }
    let nodes = &mut draft.nodes;
    let mut lines = vec![0; nodes.ids.len()];
    let (mut rows, mut unused) = (0, 0);
    table.for_each_row(&mut reader.problems, |cells| {
        rows += 1;
        let Some(key) = cells.id(id) else {
            return Ok(());
        };
        let node = match nodes.ids.find(key) {
            Some(node) if lines[node] > 0 => {
                cells.report_duplicate(Some(id), "node", key, lines[node]);
                return Ok(());
            }
            Some(node) => node,
            None if role == Role::Defines => nodes.add(&table.file, key)?,
            None => {
                unused += 1;
                return Ok(());
            }
        };
        lines.resize(nodes.ids.len(), 0);
        lines[node] = cells.line();
        // GeoJSON's coordinate system is that of its geometry, and not of its properties.
        let own = if table.crs.is_none() {
            cells.signed(x).zip(cells.signed(y))
        } else {
            None
        };
        let point = own
            .map(Point::from)
            .or_else(|| shape::in_cell(cells, geometry).first().copied());
        let facts = &mut nodes.facts[node];
        facts.position = point.or(facts.position);
        facts.is_centroid |= cells.flag(is_centroid) == Some(true)
            || cells.text(node_type).eq_ignore_ascii_case("centroid");
        if let Some(key) = zone
            .filter(|&zone| !cells.is_blank(zone))
            .and_then(|zone| cells.id(zone))
        {
            facts.zone = Some(nodes.zones.intern(key) as u32);
        }
        Ok(())
    })?;
    if role == Role::Describes && unused == rows {
        return Problem::error(
            ProblemKind::UnknownId,
            "none of these nodes is in the network",
        )
        .in_file(&table.file)
        .with_remedy("check that the file belongs to this network")
        .into();
    }
    if unused > 0 {
        let cause = format!("left out: {} that no link uses", counted(unused, "node"));
        reader.report(Problem::note(ProblemKind::LeftOut, cause).in_file(&table.file));
    }
    Ok(())
}
