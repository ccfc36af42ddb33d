//! Which ways traffic runs on a row of a link table.

use rustc_hash::FxHashSet;

use super::{
    columns::Columns,
    network::{Draft, DraftLink},
};
use crate::{
    source::problem::{Outcome, Problem, ProblemKind, shown},
    table::{Cells, Table},
};

const AS_LISTED: [bool; 2] = [true, false];
const REVERSED: [bool; 2] = [false, true];
const BOTH: [bool; 2] = [true, true];

/// Whether there is travel along the row's direction, and against it. `None` if no cell says.
#[inline]
pub(super) fn of_row(cells: &mut Cells, columns: &Columns) -> Option<[bool; 2]> {
    let Some(column) = columns.direction else {
        return Some([true, !cells.flag(columns.directed)?]);
    };
    let text = cells.text(column);
    let ways = match text.starts_with(char::is_alphabetic) && !cells.is_blank(column) {
        true => named(text),
        false => match cells.signed(column)? {
            1.0 => Some(AS_LISTED),
            -1.0 => Some(REVERSED),
            0.0 => Some(BOTH),
            _ => None,
        },
    };
    if ways.is_none() {
        let cause = format!("{} is not a direction", shown(text));
        let remedy = "write 1 (as listed), -1 (reversed) or 0 (both), or rename the column";
        cells.refuse(column, cause, remedy);
    }
    ways
}

fn named(text: &str) -> Option<[bool; 2]> {
    let word = text.to_lowercase().replace(['-', '_', ' '], "");
    match word.strip_suffix("bound").unwrap_or(&word) {
        "both" | "twoway" => Some(BOTH),
        "forward" | "oneway" | "ft" | "ab" => Some(AS_LISTED),
        "backward" | "reverse" | "tf" | "ba" => Some(REVERSED),
        // A heading on the map says which carriageway the row is.
        "n" | "s" | "e" | "w" | "ne" | "nw" | "se" | "sw" | "nb" | "sb" | "eb" | "wb" | "north"
        | "south" | "east" | "west" | "in" | "out" => Some(AS_LISTED),
        _ => None,
    }
}

/// Refuses a table that has each direction of a street in its own row, and yet marks both rows as
/// not `oneway`. OSMnx writes such tables, and every two-way street would count twice.
pub(super) fn check_not_doubled(table: &Table, columns: &Columns, draft: &Draft) -> Outcome<()> {
    if columns
        .directed
        .is_none_or(|column| table.heading(column).key != "oneway")
    {
        return Ok(());
    }
    // The two directions' lengths are sums in opposite orders.
    let size = |link: &DraftLink| {
        link.length
            .or(link.time)
            .map(|size| (size as f32).to_bits())
    };
    let reverses = || draft.links.iter().filter(|link| link.is_reverse);
    let rows: FxHashSet<_> = reverses()
        .map(|link| (link.to, link.from, size(link)))
        .collect();
    let has_twin = |link: &&DraftLink| rows.contains(&(link.from, link.to, size(link)));
    let twins = || {
        reverses()
            .filter(|link| link.from != link.to)
            .filter(has_twin)
    };
    match twins()
        .next()
        .filter(|_| 2 * twins().count() > reverses().count())
    {
        Some(link) => {
            let cause = "two-way rows are also listed in reverse, so their roads would count twice";
            Problem::error(ProblemKind::Ambiguous, cause)
                .at(&table.file, link.line as usize)
                .with_remedy("if each row is one direction, delete or rename the oneway column")
                .into()
        }
        None => Ok(()),
    }
}
