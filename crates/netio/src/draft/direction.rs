//! Which ways traffic runs on a row of a link table.

use rustc_hash::FxHashSet;

use super::{
    columns::{Columns, Side},
    network::{Draft, DraftLink},
};
use crate::{
    source::{
        ids::{Ids, Key},
        problem::{Outcome, Problem, ProblemKind, Problems, shown},
        reader::Reader,
    },
    table::{Cells, Column, Table},
};

const AS_LISTED: [bool; 2] = [true, false];
const REVERSED: [bool; 2] = [false, true];
const BOTH: [bool; 2] = [true, true];

/// How a table's rows say which ways they run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Directions {
    /// By a `direction` column, as in TransCAD and AequilibraE.
    Coded,
    /// By a `directed` column, or else all as listed.
    Flagged,
    /// By which of their AB and BA columns are filled.
    Paired,
    /// Each direction has its own row, whatever the `direction` column says, as in Cube.
    RowEach,
}

impl Directions {
    pub(super) fn find(table: &Table, columns: &Columns, reader: &mut Reader) -> Self {
        match (columns.direction, columns.is_paired) {
            (None, true) if columns.directed.is_none() => Self::Paired,
            (None, _) => Self::Flagged,
            (Some(column), _) if lists_both_directions(table, columns, column) => {
                let name = shown(&table.heading(column).text);
                let cause = format!(
                    "each direction has its own row, so a {name} of 0 does not make a row two-way"
                );
                reader.report(Problem::assumption(ProblemKind::Column, cause).in_file(&table.file));
                Self::RowEach
            }
            (Some(_), _) => Self::Coded,
        }
    }

    /// Whether there is travel along the row's direction, and against it. `None` if no cell says.
    #[inline]
    pub(super) fn of_row(self, cells: &mut Cells, columns: &Columns) -> Option<[bool; 2]> {
        match self {
            Self::Coded => coded(cells, columns.direction?),
            Self::Flagged => Some([true, !cells.flag(columns.directed)?]),
            Self::Paired => Some(filled_sides(cells, columns)),
            Self::RowEach => match coded(cells, columns.direction?) {
                Some(REVERSED) => Some(REVERSED),
                _ => Some(AS_LISTED),
            },
        }
    }
}

/// Whether rows that the column calls two-way are listed in reverse too: most of them, or any at
/// all under Cube's headings `A` and `B`. Paired columns speak against it, so then it takes both.
fn lists_both_directions(table: &Table, columns: &Columns, direction: Column) -> bool {
    if columns.is_paired && !columns.is_cube {
        return false;
    }
    let (mut nodes, mut two_way) = (Ids::default(), FxHashSet::default());
    // A fault in the rows is reported when they are read.
    let _ = table.for_each_row(&mut Problems::default(), |cells| {
        if cells.text(direction).parse() == Ok(0.0) {
            two_way.insert(
                columns
                    .ends
                    .map(|end| nodes.intern(Key::of(cells.text(end)))),
            );
        }
        Ok(())
    });
    let has_twin = |&&[from, to]: &&[usize; 2]| from != to && two_way.contains(&[to, from]);
    let twins = two_way.iter().filter(has_twin).count();
    2 * twins > two_way.len() || (columns.is_cube && !columns.is_paired && twins > 0)
}

/// The directions whose own columns give a capacity, lanes, a time or a speed.
fn filled_sides(cells: &Cells, columns: &Columns) -> [bool; 2] {
    let own = |side: &Side| {
        [
            side.values.any_capacity(),
            side.values.lanes,
            side.time,
            side.values.speed,
        ]
    };
    let [along, against] = [&columns.sides[0], &columns.sides[1]].map(own);
    let is_filled = |ours: [Option<Column>; 4], theirs: [Option<Column>; 4]| {
        let mut own = ours.into_iter().filter(|column| !theirs.contains(column));
        own.any(|column| !cells.is_blank(column) && cells.text(column).parse() != Ok(0.0))
    };
    let backward = is_filled(against, along);
    [is_filled(along, against) || !backward, backward]
}

fn coded(cells: &mut Cells, column: Column) -> Option<[bool; 2]> {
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
            let remedy =
                "if each row is one direction, delete the oneway column, or give --ignore oneway";
            let problem = Problem::error(ProblemKind::Ambiguous, cause).with_remedy(remedy);
            draft.row_places.place(link.row, problem).into()
        }
        None => Ok(()),
    }
}
