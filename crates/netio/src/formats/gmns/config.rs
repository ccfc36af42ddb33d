//! Reads the units and the coordinate system in a GMNS config table.

use crate::{
    draft::network::Draft,
    settings::choices::{LengthUnit, SpeedUnit},
    source::{
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Table, schema},
};

pub(super) fn read(table: &Table, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let options = reader.options;
    let mut rows = 0;
    table.for_each_row(&mut reader.problems, |cells| {
        rows += 1;
        if rows > 1 {
            let problem = Problem::error(ProblemKind::Syntax, "there is more than one row");
            cells.report(None, problem.with_remedy("keep the row of this network"));
            return Ok(());
        }
        let mut unit = |field, is_known: fn(&str) -> bool, is_overruled: bool, flag: &str| {
            let column = table.column(field);
            let text = cells.text(column);
            if !(is_overruled || cells.is_blank(column) || is_known(text)) {
                let cause = format!("`{}` is not a known unit", shown(text));
                let remedy = format!("give the unit with {flag}");
                cells.report(
                    column,
                    Problem::error(ProblemKind::Units, cause).with_remedy(remedy),
                );
            }
            text
        };
        let is_length = |text: &str| text.parse::<LengthUnit>().is_ok();
        let is_speed = |text: &str| text.parse::<SpeedUnit>().is_ok();
        let length = unit(
            schema::LONG_LENGTH,
            is_length,
            options.length_unit.is_some(),
            "--length-unit",
        );
        let speed = unit(
            schema::SPEED_UNIT,
            is_speed,
            options.speed_unit.is_some(),
            "--speed-unit",
        );
        draft.stated.length = length.parse().ok();
        draft.stated.speed = speed.parse().ok();
        if draft.stated.length.is_some() {
            draft.stated.length_place = (table.file.clone(), cells.line());
        }
        let crs = table.column(schema::CRS);
        if !cells.is_blank(crs) {
            draft.crs = Some(cells.text(crs).to_owned());
        }
        Ok(())
    })
}
