//! Reads the sheets of an `.xlsx` workbook.

use std::{
    borrow::Cow,
    io::{Cursor, Read},
};

use calamine::{DataRef, Reader as _, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::{
    duration, merged,
    rows::{DATE, Grid, UNCALCULATED},
    schema::Schema,
};
use crate::{
    settings::options::ReadOptions,
    source::{
        archive::damaged,
        limits,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::guarded,
    },
};

const MOST_SHEETS: usize = 1_000;

pub(crate) struct Workbook<'a> {
    file: &'a str,
    xlsx: Xlsx<Cursor<&'a [u8]>>,
    awaits_calculation: bool,
}

impl<'a> Workbook<'a> {
    pub(crate) fn open(file: &'a str, bytes: &'a [u8]) -> Outcome<Self> {
        let xlsx = guarded(file, || {
            Ok(Xlsx::new(Cursor::new(bytes)).map_err(|e| damaged(file, e))?)
        })?;
        Ok(Self {
            file,
            xlsx,
            awaits_calculation: awaits_calculation(bytes),
        })
    }

    /// The visible sheets that hold cells.
    pub(crate) fn sheets(&self) -> Vec<String> {
        self.worksheets(true).collect()
    }

    pub(super) fn hidden_sheets(&self) -> Vec<String> {
        self.worksheets(false).take(MOST_SHEETS).collect()
    }

    fn worksheets(&self, are_visible: bool) -> impl Iterator<Item = String> {
        let sheets = self.xlsx.sheets_metadata().iter();
        let wanted = sheets.filter(move |sheet| {
            sheet.typ == SheetType::WorkSheet
                && (sheet.visible == SheetVisible::Visible) == are_visible
        });
        wanted.map(|sheet| sheet.name.clone())
    }

    /// The sheet that the user chose for a table, or the one with its name, or else all of them.
    pub(crate) fn sheets_for(
        &self,
        schema: &Schema,
        options: &ReadOptions,
    ) -> Outcome<Vec<String>> {
        let Some(wanted) = schema.sheet(options) else {
            let mut sheets = self.sheets();
            if sheets.iter().any(|sheet| schema.is_called(sheet)) {
                sheets.retain(|sheet| schema.is_called(sheet));
            }
            limits::check(self.file, "sheets", sheets.len(), MOST_SHEETS)?;
            return Ok(sheets);
        };
        let all = self.xlsx.sheet_names();
        let is_wanted =
            |sheet: &&String| sheet.trim().to_lowercase() == wanted.trim().to_lowercase();
        if let Some(sheet) = all.iter().find(is_wanted) {
            return Ok(vec![sheet.clone()]);
        }
        let cause = format!(
            "there is no sheet `{}`; the sheets are: {}",
            shown(wanted),
            listed(&all)
        );
        Problem::error(ProblemKind::UnknownId, cause)
            .in_file(self.file)
            .with_remedy(format!("correct `{}` under [sheets]", schema.key))
            .into()
    }

    /// A sheet's filled cells. The size that the sheet claims plays no part.
    pub(crate) fn grid(&mut self, sheet: &str) -> Outcome<Grid> {
        let file = self.file;
        guarded(file, || {
            let mut cells = self
                .xlsx
                .worksheet_cells_reader(sheet)
                .map_err(|e| damaged(file, e))?;
            let mut grid = Grid::default();
            while let Some(cell) = cells
                .next_cell_with_formula_metadata()
                .map_err(|e| damaged(file, e))?
            {
                let is_placeholder = match cell.value {
                    DataRef::Empty => true,
                    DataRef::Int(0) | DataRef::Float(0.0) => self.awaits_calculation,
                    _ => false,
                };
                let (text, is_typed) = match cell.formula.is_some() && is_placeholder {
                    true => (UNCALCULATED.into(), false),
                    false => text_of(&cell.value),
                };
                if !text.is_empty() {
                    let (row, column) = cell.pos;
                    grid.push(file, (row as usize + 1, column as usize), &text, is_typed)?;
                }
            }
            drop(cells);
            let regions = self.xlsx.merge_cells_by_sheet_name(sheet);
            match regions.map_err(|e| damaged(file, e))? {
                regions if regions.is_empty() => Ok(grid),
                regions => merged::spread(file, &grid, regions),
            }
        })
    }
}

/// Whether a workbook asks to be calculated when it is opened. XlsxWriter, which pandas uses, does
/// so, and stores 0 as the result of every formula.
fn awaits_calculation(bytes: &[u8]) -> bool {
    let asks = || {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
        let mut xml = String::new();
        let mut part = archive.by_name("xl/workbook.xml").ok()?;
        part.read_to_string(&mut xml).ok()?;
        Some(xml.contains(r#"fullCalcOnLoad="1""#))
    };
    asks() == Some(true)
}

/// A cell as text, and whether it was stored as a number. What is no value must not pass as one.
fn text_of<'a>(value: &'a DataRef) -> (Cow<'a, str>, bool) {
    match value {
        DataRef::Int(number) => (number.to_string().into(), true),
        DataRef::Float(number) => (number.to_string().into(), true),
        DataRef::Bool(flag) => (flag.to_string().into(), false),
        DataRef::SharedString(text) => ((*text).into(), false),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            (text.into(), false)
        }
        DataRef::DateTime(time) => {
            let text = duration::of_spreadsheet(time.as_f64(), time.is_duration());
            (text.map_or(DATE.into(), Cow::Owned), false)
        }
        DataRef::Error(error) => (error.to_string().into(), false),
        DataRef::Empty => ("".into(), false),
    }
}
