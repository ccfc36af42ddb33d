//! Finds a matrix among a table's opening rows: zone ids along the top and down the side.

use super::{
    heading::{Heading, filled, is_margin},
    layout::Layout,
    schema,
};
use crate::source::{
    ids::Key,
    number,
    problem::{Outcome, Problem, ProblemKind, shown},
};

/// Where a matrix stands among a table's opening rows.
#[derive(Clone, Copy)]
pub(crate) struct Square {
    /// The row of zone ids.
    pub(crate) row: usize,
    /// The column of zone ids.
    pub(crate) corner: usize,
    /// R and some others write no cell above that column.
    pub(crate) lacks_corner: bool,
    /// The first row of cells. pandas puts the name of its index on a row above that.
    pub(crate) body: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Origin,
    Destination,
}

impl Square {
    pub(crate) fn find(layout: &Layout) -> Option<Self> {
        // Below a row of numbers there is only data.
        let is_data = |row: usize| {
            let cells = layout.opening[row].headings.iter();
            cells.filter(|cell| is_number(cell)).count() >= 2
        };
        let rows = 0..layout.opening.len().checked_sub(1)?;
        // Below the header of a long table too, however its blanks make the rows look.
        let is_long = |row: usize| {
            let cells = layout.opening[row]
                .headings
                .iter()
                .filter(|cell| !cell.text.is_empty());
            let ends: Vec<Option<End>> = cells.map(end_in_header).collect();
            ends.len() > 2
                && ends.contains(&Some(End::Origin))
                && ends.contains(&Some(End::Destination))
        };
        rows.take_while(|&row| row == 0 || !(is_data(row - 1) || is_long(row - 1)))
            .find_map(|row| Self::at(layout, row))
    }

    fn at(layout: &Layout, row: usize) -> Option<Self> {
        let header = filled(&layout.opening[row].headings);
        let is_index_name = matches!(filled(&layout.opening[row + 1].headings), [name] if end_named(name).is_some());
        let body = row + 1 + usize::from(is_index_name);
        let next = filled(&layout.opening.get(body)?.headings);
        let first = next.iter().position(|cell| !cell.text.is_empty())?;
        let has_side_label = end_named(&next[first]).is_some()
            && header.get(first + 1).is_some_and(|cell| !is_number(cell));
        let corner = first + usize::from(has_side_label);
        let (origin, zones) = (next.get(corner)?, header.get(corner + 1..)?);
        let is_origin = |zone: &Heading| Key::of(&zone.text) == Key::of(&origin.text);
        let is_under_header =
            row > 0 && filled(&layout.opening[row - 1].headings).len() >= next.len();
        let lacks_corner = corner == 0
            && next.len() == header.len() + 1
            && is_origin(&header[0])
            && !is_under_header;
        let is_numbered =
            is_number(origin) && zones.iter().all(|z| is_number(z) || is_margin(&z.text));
        let has_labels = zones.len() >= 2
            && !is_number(&header[corner])
            && zones.iter().all(|zone| !zone.text.is_empty())
            && (is_numbered || zones.iter().any(is_origin));
        let is_amount =
            |cell: &Heading| matches!(&*cell.key, "" | "na" | "nan" | "null") || is_number(cell);
        // A sheet does not store the cells of a row that is all blank.
        let cells = &layout.opening[body].headings[corner + 1..];
        let has_amounts = cells.iter().any(is_amount) || (cells.is_empty() && is_numbered);
        (has_amounts && (has_labels || lacks_corner)).then_some(Self {
            row,
            corner,
            lacks_corner,
            body,
        })
    }

    /// Whether the rows are destinations, by the corner or by a label above or beside the matrix.
    pub(crate) fn is_transposed(self, layout: &Layout) -> Outcome<bool> {
        let cells = |row: usize| &layout.opening[row].headings;
        let above = self.row.checked_sub(1).map(cells);
        let above = above.and_then(|cells| cells.get(self.corner + 1..));
        let top =
            match above.map(|cells| Vec::from_iter(cells.iter().filter(|c| !c.text.is_empty()))) {
                Some(labels) if labels.len() == 1 => end_named(labels[0]),
                _ => None,
            };
        let labels = if self.body > self.row + 1 {
            1
        } else {
            self.corner
        };
        let side = cells(self.row + 1)[..labels].iter().find_map(end_named);
        let corner = &cells(self.row)[self.corner];
        match (&ends_in(corner)[..], top, side) {
            ([rows, columns, ..], ..) if rows != columns => Ok(*rows == End::Destination),
            (_, Some(top), _) => Ok(top == End::Origin),
            (.., Some(side)) => Ok(side == End::Destination),
            // A pivot table's corner names its index, while a bare `to` may point at the columns.
            _ if corner.key != "to" && end_in_header(corner) == Some(End::Destination) => Ok(true),
            ([End::Destination, ..], ..) => {
                let cause = format!(
                    "the corner, `{}`, may name the rows or the columns",
                    shown(&corner.text)
                );
                Problem::error(ProblemKind::Ambiguous, cause)
                    .at(&layout.file, layout.opening[self.row].line)
                    .with_remedy("write from/to there if the rows are origins, or else to/from")
                    .into()
            }
            _ => Ok(false),
        }
    }
}

/// The ends of a trip that a label's words name, in order.
fn ends_in(label: &Heading) -> Vec<End> {
    let text = label.text.to_lowercase();
    let words = text.split(|c: char| !c.is_alphabetic());
    let ends = words.filter_map(|word| match word {
        "from" | "o" | "orig" | "origin" | "origins" => Some(End::Origin),
        "to" | "d" | "dest" | "destination" | "destinations" => Some(End::Destination),
        _ => None,
    });
    ends.collect()
}

/// The end of a trip that a label such as `Origin` or `to_zone` stands for. A title names none.
fn end_named(label: &Heading) -> Option<End> {
    let ids = ["id", "zones", "zone", "taz", "node"];
    let bare = ids
        .iter()
        .fold(&*label.key, |key, id| key.trim_end_matches(id));
    // One letter may be a zone's name.
    ends_in(&Heading::new(bare))
        .pop()
        .filter(|_| label.key.len() > 1)
}

/// The end of a trip that a label would head in a long table.
fn end_in_header(label: &Heading) -> Option<End> {
    let is = |field: &schema::Field| field.aliases.contains(&&*label.key);
    match (is(schema::ORIGIN), is(schema::DESTINATION)) {
        (true, _) => Some(End::Origin),
        (_, true) => Some(End::Destination),
        _ => end_named(label),
    }
}

fn is_number(heading: &Heading) -> bool {
    number::readings(&heading.text) != (None, None)
}

/// The line of a table's first row, if that is data and not a header.
pub(crate) fn starts_with_numbers(layout: &Layout) -> Option<usize> {
    let row = layout.opening.first()?;
    let cells = filled(&row.headings);
    (cells.len() >= 3 && cells.iter().all(is_number)).then_some(row.line)
}
