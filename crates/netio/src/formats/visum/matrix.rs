//! Reads Visum's matrices in text: `$V` (square), `$O` (a pair to a line), and `$E` and `$S` (an
//! origin to a line).

use super::values;
use crate::{
    draft::trips::Entries,
    formats::matrix::Matrix,
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
};

/// The letters of a text's format code, such as `OR` of `$OR;D2`.
pub(crate) fn code(text: &str) -> Option<&str> {
    let (_, first) = lines(text).next()?;
    let code = words(first).next()?.strip_prefix('$')?;
    let (form, flags) = code.split_at_checked(1)?;
    ("VOEST".contains(form) && flags.chars().all(|flag| "MNR".contains(flag))).then_some(code)
}

/// The lines that are not blank or comments, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, ';' | ',' | '"');
    let lines = text.lines().map(move |line| line.trim_matches(is_padding));
    (1..)
        .zip(lines)
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('*'))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    // A comma is a decimal mark, unless a spreadsheet has put commas between all the values.
    let is_separator = |c: char| matches!(c, ' ' | '\t' | ';' | '"');
    let has_commas = !line.contains(is_separator) && line.matches(',').nth(1).is_some();
    let words = line.split(move |c| is_separator(c) || (has_commas && c == ','));
    words.filter(|word| !word.is_empty())
}

pub(crate) fn read(file: &str, text: &str, reader: &mut Reader) -> Outcome<Entries> {
    let code = code(text).unwrap_or_default();
    let mut lines = lines(text)
        .skip(1)
        .take_while(|(_, line)| !line.starts_with('$'));
    let mut cells = Cells {
        matrix: Matrix::new(file, ""),
        factor: 1.0,
        file,
        reader,
    };
    // `M` adds a line for the means of transport, and `N` leaves out the period and the factor.
    let mut header = lines.by_ref().skip(usize::from(code.contains('M')));
    if !code.contains('N') {
        let (line, factor) = header.nth(1).unwrap_or_default();
        cells.set_factor(factor, line)?;
    } else if code.contains('M') {
        lines.next();
    }
    match &code[..1.min(code.len())] {
        "V" => cells.square(lines)?,
        "O" => lines.try_for_each(|(line, text)| cells.pair(text, line))?,
        "E" => cells.marked_origins(lines)?,
        "S" => lines.try_for_each(|(line, text)| cells.row(text, line))?,
        _ => {
            return Problem::error(
                ProblemKind::WrongFile,
                "this is a partial matrix in $T form",
            )
            .in_file(file)
            .with_remedy("save it in $O or $V form")
            .into();
        }
    }
    Ok(cells.matrix.finish(reader))
}

struct Cells<'a, 'b> {
    file: &'a str,
    matrix: Matrix,
    factor: f64,
    reader: &'a mut Reader<'b>,
}

impl Cells<'_, '_> {
    fn set_factor(&mut self, text: &str, line: usize) -> Outcome<()> {
        let Some(factor) = values::number(text).filter(|&factor| factor >= 0.0) else {
            let cause = format!("`{}` stands where the factor should", shown(text));
            let remedy = "give a line with the period and one with the factor before the trips";
            return self.malformed(cause, line).with_remedy(remedy).into();
        };
        if factor != 1.0 {
            let cause = format!("the trips were multiplied by the matrix's factor of {factor}");
            self.reader
                .report(Problem::note(ProblemKind::Units, cause).at(self.file, line));
        }
        self.factor = factor;
        Ok(())
    }

    fn square<'t>(&mut self, lines: impl Iterator<Item = (usize, &'t str)>) -> Outcome<()> {
        let mut words = lines.flat_map(|(line, text)| words(text).map(move |word| (line, word)));
        let (mut last_line, count) = words.next().unwrap_or_default();
        let Ok(count) = count.parse::<usize>() else {
            let cause = format!("`{}` stands where the number of zones should", shown(count));
            return self.malformed(cause, last_line).into();
        };
        limits::check(self.file, "zones", count, limits::MATRIX_ZONES)?;
        let ids: Vec<&str> = words.by_ref().take(count).map(|(_, id)| id).collect();
        let zones = self.matrix.zones(&ids, last_line + 1)?;
        let (mut found, wanted) = (0, count * count);
        for (line, trips) in words {
            if found < wanted {
                self.add([zones[found / count], zones[found % count]], trips, line)?;
            }
            (found, last_line) = (found + 1, line);
        }
        if found == wanted {
            return Ok(());
        }
        let cause = format!("{count} zones need {wanted} values, but there are {found}");
        self.malformed(cause, last_line).into()
    }

    fn pair(&mut self, text: &str, line: usize) -> Outcome<()> {
        if words(text).count() == 3 {
            return self.row(text, line);
        }
        let cause = format!(
            "`{}` is not an origin, a destination and trips",
            shown(text)
        );
        self.malformed(cause, line).into()
    }

    /// An origin, and then destinations with their trips.
    fn row(&mut self, text: &str, line: usize) -> Outcome<()> {
        let mut words = words(text);
        let origin = self.zone(words.next().unwrap_or(""), line)?;
        self.destinations(origin, words, line)
    }

    /// A minus marks each origin, whose destinations may run on over several lines.
    fn marked_origins<'t>(&mut self, lines: impl Iterator<Item = (usize, &'t str)>) -> Outcome<()> {
        let mut origin = None;
        for (line, text) in lines {
            let mut words = words(text).peekable();
            if let Some(marked) = words.next_if(|word| word.starts_with('-')) {
                origin = Some(self.zone(&marked[1..], line)?);
            }
            let unmarked = || self.malformed("no origin is marked with a minus".to_owned(), line);
            self.destinations(origin.ok_or_else(unmarked)?, words, line)?;
        }
        Ok(())
    }

    fn destinations<'t>(
        &mut self,
        origin: usize,
        mut words: impl Iterator<Item = &'t str>,
        line: usize,
    ) -> Outcome<()> {
        while let Some(destination) = words.next() {
            let destination = self.zone(destination, line)?;
            self.add([origin, destination], words.next().unwrap_or(""), line)?;
        }
        Ok(())
    }

    fn zone(&mut self, id: &str, line: usize) -> Outcome<usize> {
        self.matrix.entries.zone(Key::of(id), line)
    }

    fn add(&mut self, zones: [usize; 2], trips: &str, line: usize) -> Outcome<()> {
        let Some(value) = values::number(trips).or((trips == "-").then_some(0.0)) else {
            let cause = format!("`{}` is not a number of trips", shown(trips));
            return self.malformed(cause, line).into();
        };
        self.matrix
            .add(zones, value * self.factor, line, self.reader)
    }

    fn malformed(&self, cause: String, line: usize) -> Problem {
        Problem::error(ProblemKind::Syntax, cause)
            .at(self.file, line)
            .with_remedy("correct it; or, if the file is cut off, save the matrix again")
    }
}
