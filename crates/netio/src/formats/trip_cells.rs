//! Reads a table's cells of trips, and counts those that hold no number.

use truckway_core::text::counted;

use crate::{
    draft::trips::Entries,
    source::{
        problem::{Problem, ProblemKind},
        reader::Reader,
    },
    table::{Cells, Column},
};

#[derive(Default)]
pub(super) struct Blanks {
    count: usize,
    first_line: usize,
}

impl Blanks {
    /// The cell's trips, if it has any.
    #[inline]
    pub(super) fn trips(&mut self, cells: &mut Cells, column: Column) -> Option<f64> {
        // A spreadsheet's accounting format shows 0 as a dash.
        if cells.text(column) == "-" {
            return None;
        }
        let trips = cells.amount(column);
        if trips.is_none() && cells.is_blank(column) {
            self.add(1, cells.line());
        }
        trips.filter(|&trips| trips > 0.0)
    }

    pub(super) fn add(&mut self, count: usize, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += count;
    }

    pub(super) fn report(self, entries: &Entries, reader: &mut Reader) {
        if self.count == 0 {
            return;
        }
        let cause = format!(
            "blank or NaN, and so without trips: {}",
            counted(self.count, "cell")
        );
        let problem = match entries.pairs.is_empty() {
            true => Problem::warning(ProblemKind::LeftOut, cause)
                .with_remedy("no other cell has trips: check the column"),
            false => Problem::note(ProblemKind::LeftOut, cause),
        };
        reader.report(problem.at(&entries.file, self.first_line));
    }
}
