//! Makes a sheet's merged cells read as they look: one value for all the rows that it spans.

use std::collections::BTreeMap;

use calamine::Dimensions;

use super::rows::Grid;
use crate::source::problem::Outcome;

/// A cell's text, and whether it is stored as a number.
type Value<'a> = (&'a str, bool);

/// A region stays one column wide, since what spans several is a title or a label. Values that it
/// hides are dropped, and a row with nothing else in it stays empty.
pub(super) fn spread(file: &str, grid: &Grid, mut regions: Vec<Dimensions>) -> Outcome<Grid> {
    regions.sort_by_key(|region| region.start);
    let mut regions = regions.into_iter().peekable();
    // By first column: the regions that reach the present row, each with its value.
    let mut open: BTreeMap<usize, (Dimensions, Option<Value>)> = BTreeMap::new();
    let mut spread = Grid::default();
    for (line, cells) in grid.lines() {
        let row = line as u32 - 1;
        open.retain(|_, (region, value)| region.end.0 >= row && value.is_some());
        while let Some(region) = regions.next_if(|region| region.start.0 <= row) {
            if region.end.0 >= row {
                open.insert(region.start.1 as usize, (region, None));
            }
        }
        for (column, text, is_typed) in cells {
            match open.range_mut(..=column).next_back() {
                Some((_, (region, value))) if column as u32 <= region.end.1 => {
                    if region.start == (row, column as u32) {
                        *value = Some((text, is_typed));
                    }
                }
                _ => spread.push(file, (line, column), text, is_typed)?,
            }
        }
        for (&column, &(_, value)) in &open {
            if let Some((text, is_typed)) = value {
                spread.push(file, (line, column), text, is_typed)?;
            }
        }
    }
    Ok(spread)
}
