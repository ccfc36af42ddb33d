//! Speaks of the columns that are not read: loudly of those that look as if they shape the model.

use crate::{
    source::{
        problem::{Problem, ProblemKind, Problems, listed},
        reader::Reader,
    },
    table::{Cells, Column, Heading, Table, schema::Schema},
};

/// Parts of a name that suggest a function, a ban, a period's factor, a cost or a volume.
#[rustfmt::skip]
const TELLING_PARTS: [&str; 25] = [
    "vdf", "delayf", "function", "alpha", "beta", "conic", "akcelik", "capacity", "lanes", "prohib",
    "restrict", "forbid", "banned", "closed", "allowed", "uturn", "penalty", "factor", "preload",
    "background", "volume", "toll", "oneway", "tsysset", "twoway",
];

/// The same for words that are too short to look for inside others.
#[rustfmt::skip]
const TELLING_WORDS: [&str; 20] = [
    "bpr", "vdf", "func", "cap", "lane", "ban", "bans", "mode", "modes", "access", "hov", "turn",
    "plf", "phf", "capfac", "confac", "vol", "pce", "hours", "delay",
];

/// Words that mark a count or another run's result, which only `--compare` has a use for.
const RESULT_WORDS: [&str; 7] = [
    "ref", "obs", "observed", "count", "counted", "raw", "baseline",
];

const DIRECTIONS: [&str; 2] = ["dir", "direction"];

pub(super) fn shapes_model(heading: &Heading) -> bool {
    let text = heading.text.to_lowercase();
    let words = || text.split(|c: char| !c.is_alphabetic());
    let is_result =
        !heading.key.contains("lanecount") && words().any(|word| RESULT_WORDS.contains(&word));
    !is_result
        && (DIRECTIONS.contains(&&*heading.key)
            || words().any(|word| TELLING_WORDS.contains(&word))
            || TELLING_PARTS.iter().any(|part| heading.key.contains(part)))
}

/// Reports the columns that are not among `read`. One that holds only blanks and zeros shapes nothing.
pub(crate) fn report_columns(
    table: &Table,
    read: &[Option<Column>],
    schema: &Schema,
    is_quiet: bool,
    reader: &mut Reader,
) {
    let is_unread =
        |&column: &Column| !table.heading(column).text.is_empty() && !read.contains(&Some(column));
    let unread: Vec<Column> = (0..table.headings.len())
        .map(Column)
        .filter(is_unread)
        .collect();
    let suspects = || {
        unread
            .iter()
            .copied()
            .filter(|&c| shapes_model(table.heading(c)))
    };
    let mut empty: Vec<Column> = suspects().collect();
    if !empty.is_empty() {
        // A fault in the rows is reported when they are read.
        let _ = table.for_each_row(&mut Problems::default(), |cells| {
            empty.retain(|&column| says_nothing(table.heading(column), cells, column));
            Ok(())
        });
    }
    let found = unread.iter().map(|&column| {
        let heading = table.heading(column);
        (heading, shapes_model(heading) && !empty.contains(&column))
    });
    report(
        &table.file,
        found.filter(|&(_, matters)| matters || !is_quiet),
        schema,
        reader,
    );
}

fn says_nothing(heading: &Heading, cells: &Cells, column: Column) -> bool {
    let number = cells.text(column).parse::<f64>();
    match DIRECTIONS.contains(&&*heading.key) {
        // 0 is two-way and -1 reversed, while a compass point only names the carriageway.
        true => !number.is_ok_and(|number| number <= 0.0),
        false => cells.is_blank(column) || number == Ok(0.0),
    }
}

/// Names unread columns, each given with whether it may shape the model.
pub(super) fn report<'a>(
    file: &str,
    unread: impl Iterator<Item = (&'a Heading, bool)>,
    schema: &Schema,
    reader: &mut Reader,
) {
    let unread = unread.filter(|(heading, _)| !reader.options.ignores(&heading.text));
    let (telling, others): (Vec<_>, Vec<_>) = unread.partition(|&(_, matters)| matters);
    let names = |columns: &[(&Heading, bool)]| listed(columns.iter().map(|(h, _)| &h.text));
    let remedy = format!(
        "if one matters, name it under [columns.{}] in a study file",
        schema.key
    );
    if !telling.is_empty() {
        let cause = format!(
            "these columns may shape the model, but are not read: {}",
            names(&telling)
        );
        let problem = Problem::warning(ProblemKind::Column, cause).in_file(file);
        reader.report(problem.with_remedy(format!("{remedy}; list the others under `ignore`")));
    }
    if !others.is_empty() {
        let cause = format!("these columns are not read: {}", names(&others));
        reader.report(
            Problem::note(ProblemKind::Column, cause)
                .in_file(file)
                .with_remedy(remedy),
        );
    }
}

/// A failed export often leaves the header alone, and the model would silently lack the rest.
pub(crate) fn warn_if_empty(table: &Table, rows: usize, reader: &mut Reader) {
    if rows == 0 {
        let problem = Problem::warning(ProblemKind::MissingValue, "the table has no rows");
        reader.report(
            problem
                .in_file(&table.file)
                .with_remedy("check that the file is complete"),
        );
    }
}
